// Package splay is the splay tree of Sleator and Tarjan, with bottom-up
// splaying, for comparing write counts.
package splay

import (
	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// A Tree is a splay tree. The zero Tree is empty.
type Tree struct{ bst.Tree }

// Plant takes the shape as it is.
func (t *Tree) Plant(s *shapes.Shape) {
	t.SetRoot(shapes.Build(s, nil, func(_ *shapes.Shape, key int64, l, r *bst.Node) *bst.Node {
		return &bst.Node{Key: key, Child: [2]*bst.Node{l, r}}
	}))
}

// Insert adds key, and reports whether it was absent. It splays key's node.
func (t *Tree) Insert(key int64) bool {
	added := t.Attach(key) != nil
	t.splay(t.Path)
	return added
}

// Delete removes key, and reports whether it was present. It splays the parent
// of the node that it unlinked, or the last node that it met.
func (t *Tree) Delete(key int64) bool {
	found := t.Detach(key) != nil
	t.splay(t.Path[:len(t.Path)-1])
	return found
}

// splay lifts the node that path leads to, if any, to the root, and ends the
// update. Each zig, zig-zig or zig-zag is one rebuild.
func (t *Tree) splay(path []bst.Step) {
	for i := len(path) - 1; i > 0; i -= 2 {
		s := path[i].Side
		switch {
		case i == 1:
			t.Rotate(path[0], s, false)
		case path[i-1].Side == s:
			t.Turn(path[i-2], s)
			t.Rotate(path[i-2], s, false)
		default:
			t.Rotate(path[i-2], 1-s, true)
		}
	}
	t.Commit()
}

// Check returns an error unless the keys are in order, the only rule there is.
func (t *Tree) Check() error { return t.CheckEach(func(*bst.Node) error { return nil }) }
