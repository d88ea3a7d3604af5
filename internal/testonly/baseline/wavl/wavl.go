// Package wavl is the weak AVL tree of Haeupler, Sen and Tarjan, with bottom-up
// repairs, for comparing write counts.
//
// A node's Balance is its two rank differences, as in our AVL tree. Extra holds
// its rank, which follows from those and is there only to keep the code short.
package wavl

import (
	"errors"

	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// A Tree is a weak AVL tree. The zero Tree is empty.
type Tree struct{ bst.Tree }

func rank(x *bst.Node) int {
	if x == nil {
		return -1
	}
	return x.Extra
}

func diff(x *bst.Node, s int) int { return x.Extra - rank(x.Child[s]) }

// balance packs the rank differences of x.
func balance(x *bst.Node) int { return 4*diff(x, 0) + diff(x, 1) }

func isTallLeaf(x *bst.Node) bool { return x.Child == [2]*bst.Node{} && x.Extra > 0 }

func (t *Tree) promote(x *bst.Node, by int) { t.Touch(x).Extra += by }

// Plant takes an AVL tree as it is, with heights for ranks.
func (t *Tree) Plant(s *shapes.Shape) {
	t.SetRoot(shapes.Build(s, nil, func(s *shapes.Shape, key int64, l, r *bst.Node) *bst.Node {
		x := &bst.Node{Key: key, Child: [2]*bst.Node{l, r}, Extra: s.Rank()}
		x.Balance = balance(x)
		return x
	}))
}

// commit stores the rank differences that the update may have changed.
func (t *Tree) commit() {
	for _, p := range t.Path {
		t.Touch(p.Node)
	}
	for x := range t.Touched() {
		if x != t.Path[0].Node {
			x.Balance = balance(x)
		}
	}
	t.Commit()
}

// Insert adds key, and reports whether it was absent.
func (t *Tree) Insert(key int64) bool {
	defer t.commit()
	added := t.Attach(key)
	if added == nil {
		return false
	}
	t.Touch(added)
	for i := len(t.Path) - 1; i > 0 && diff(t.Path[i].Node, t.Path[i].Side) == 0; i-- {
		x, s := t.Path[i].Node, t.Path[i].Side
		if diff(x, 1-s) == 1 {
			t.promote(x, 1)
			continue
		}
		y := x.Child[s]
		if top := t.Rotate(t.Path[i-1], s, diff(y, s) == 2); top != y {
			t.promote(top, 1)
			t.promote(y, -1)
		}
		t.promote(x, -1)
		break
	}
	return true
}

// Delete removes key, and reports whether it was present.
func (t *Tree) Delete(key int64) bool {
	defer t.commit()
	if t.Detach(key) == nil {
		return false
	}
	for i := len(t.Path) - 1; i > 0; i-- {
		x, far := t.Path[i].Node, 1-t.Path[i].Side
		switch y := x.Child[far]; {
		case diff(x, 1-far) < 3 && !isTallLeaf(x):
			return true
		case diff(x, far) == 2:
			t.promote(x, -1)
		case diff(y, 0) == 2 && diff(y, 1) == 2:
			t.promote(x, -1)
			t.promote(y, -1)
		default:
			top := t.Rotate(t.Path[i-1], far, diff(y, far) == 2)
			t.promote(top, 1)
			t.promote(x, -1)
			if top != y {
				t.promote(top, 1)
				t.promote(y, -1)
			}
			if top != y || isTallLeaf(x) {
				t.promote(x, -1)
			}
			return true
		}
	}
	return true
}

// Check returns an error unless t is a weak AVL tree.
func (t *Tree) Check() error {
	return t.CheckEach(func(x *bst.Node) error {
		if min(diff(x, 0), diff(x, 1)) < 1 || max(diff(x, 0), diff(x, 1)) > 2 || isTallLeaf(x) {
			return errors.New("a rank breaks the weak AVL rule")
		}
		if x.Balance != balance(x) {
			return errors.New("stale rank differences")
		}
		return nil
	})
}
