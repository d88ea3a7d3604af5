// Package weightbalanced is a weight-balanced tree with bottom-up repairs, for
// comparing write counts.
//
// Every update changes the size of every node on its path. The O(1) bound for
// this family leaves those counters out, so they are kept in Extra, and counted apart.
package weightbalanced

import (
	"errors"

	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// The usual integer parameters.
const (
	delta = 3 // a subtree weighs at most this many times its sibling
	gamma = 2 // a rotation is double if the inner grandchild weighs this many times the outer
)

// A Tree is a weight-balanced tree. The zero Tree is empty.
type Tree struct{ bst.Tree }

// weight is the number of nodes, plus one.
func weight(x *bst.Node) int {
	if x == nil {
		return 1
	}
	return x.Extra
}

func sum(x *bst.Node) int { return weight(x.Child[0]) + weight(x.Child[1]) }

func tooHeavy(x *bst.Node, s int) bool { return weight(x.Child[s]) > delta*weight(x.Child[1-s]) }

func (t *Tree) reweigh(nodes ...*bst.Node) {
	for _, x := range nodes {
		t.Touch(x).Extra = sum(x)
	}
}

// Plant takes the shape as it is. Not every AVL tree is weight-balanced; Check tells.
func (t *Tree) Plant(s *shapes.Shape) {
	t.SetRoot(shapes.Build(s, nil, func(s *shapes.Shape, key int64, l, r *bst.Node) *bst.Node {
		return &bst.Node{Key: key, Child: [2]*bst.Node{l, r}, Extra: s.Size() + 1}
	}))
}

// Insert adds key, and reports whether it was absent.
func (t *Tree) Insert(key int64) bool {
	added := t.Attach(key)
	if added != nil {
		t.reweigh(added)
		t.repair()
	}
	return added != nil
}

// Delete removes key, and reports whether it was present.
func (t *Tree) Delete(key int64) bool {
	found := t.Detach(key) != nil
	if found {
		t.repair()
	}
	return found
}

func (t *Tree) repair() {
	for i := len(t.Path) - 1; i > 0; i-- {
		x := t.Path[i].Node
		t.reweigh(x)
		for s, y := range x.Child {
			if tooHeavy(x, s) {
				top := t.Rotate(t.Path[i-1], s, weight(y.Child[1-s]) >= gamma*weight(y.Child[s]))
				t.reweigh(x, y, top)
				break
			}
		}
	}
	t.Commit()
}

// Check returns an error unless t is a weight-balanced tree.
func (t *Tree) Check() error {
	return t.CheckEach(func(x *bst.Node) error {
		if x.Extra != sum(x) || tooHeavy(x, 0) || tooHeavy(x, 1) {
			return errors.New("a weight is wrong or out of balance")
		}
		return nil
	})
}
