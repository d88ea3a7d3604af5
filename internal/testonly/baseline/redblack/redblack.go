// Package redblack is a red-black tree with the usual bottom-up repairs, for
// comparing write counts. Half-balanced trees are exactly those that can be
// coloured red and black, so it stands for that family too.
package redblack

import (
	"errors"

	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// Colours, kept in a node's Balance. A new node is red.
const (
	red = iota
	black
)

// A Tree is a red-black tree. The zero Tree is empty.
type Tree struct{ bst.Tree }

func isRed(x *bst.Node) bool { return x != nil && x.Balance == red }

func (t *Tree) paint(colour int, nodes ...*bst.Node) {
	for _, x := range nodes {
		t.Touch(x).Balance = colour
	}
}

// Plant colours an AVL tree: a node is red if its rank is even and its parent's
// is one more.
func (t *Tree) Plant(s *shapes.Shape) {
	t.SetRoot(shapes.Build(s, nil, func(s *shapes.Shape, key int64, l, r *bst.Node) *bst.Node {
		x := &bst.Node{Key: key, Child: [2]*bst.Node{l, r}, Balance: black}
		for i, child := range []*shapes.Shape{s.Left, s.Right} {
			if s.Rank()%2 == 1 && child.Rank() == s.Rank()-1 {
				x.Child[i].Balance = red
			}
		}
		return x
	}))
}

// Insert adds key, and reports whether it was absent.
func (t *Tree) Insert(key int64) bool {
	defer t.Commit()
	if t.Attach(key) == nil {
		return false
	}
	// The child of Path[i] is red. The root is black, so a red parent has a parent.
	for i := len(t.Path) - 1; i > 0 && isRed(t.Path[i].Node); i -= 2 {
		parent, grand := t.Path[i], t.Path[i-1]
		t.paint(red, grand.Node)
		if !isRed(grand.Child[1-grand.Side]) {
			t.paint(black, t.Rotate(t.Path[i-2], grand.Side, parent.Side != grand.Side))
			break
		}
		t.paint(black, grand.Child[:]...)
	}
	t.paint(black, t.Root())
	return true
}

// Delete removes key, and reports whether it was present.
func (t *Tree) Delete(key int64) bool {
	defer t.Commit()
	gone := t.Detach(key)
	if gone == nil || isRed(gone) {
		return gone != nil
	}
	// The child of Path[i] is one black node short.
	for i := len(t.Path) - 1; ; i-- {
		if x := t.Path[i].Next(); isRed(x) {
			t.paint(black, x)
			return true
		}
		if i == 0 || t.borrow(t.Path[i-1], t.Path[i]) {
			return true
		}
	}
}

// borrow evens out the black heights under p, which is in slot. It reports
// whether p's subtree has its old black height.
func (t *Tree) borrow(slot, p bst.Step) bool {
	far := 1 - p.Side
	if isRed(p.Child[far]) {
		top := t.Rotate(slot, far, false)
		t.paint(black, top)
		t.paint(red, p.Node)
		slot = bst.Step{Node: top, Side: p.Side}
	}
	sibling, colour := p.Child[far], p.Balance
	if !isRed(sibling.Child[0]) && !isRed(sibling.Child[1]) {
		t.paint(red, sibling)
		t.paint(black, p.Node)
		return colour == red
	}
	top := t.Rotate(slot, far, !isRed(sibling.Child[far]))
	t.paint(colour, top)
	t.paint(black, top.Child[:]...)
	return true
}

// Check returns an error unless t is a red-black tree.
func (t *Tree) Check() error {
	return t.CheckEach(func(x *bst.Node) error {
		if isRed(x) && (x == t.Root() || isRed(x.Child[0]) || isRed(x.Child[1])) {
			return errors.New("a red node is the root or has a red child")
		}
		if blackHeight(x.Child[0]) != blackHeight(x.Child[1]) {
			return errors.New("black heights differ")
		}
		return nil
	})
}

func blackHeight(x *bst.Node) (h int) {
	for ; x != nil; x = x.Child[0] {
		h += x.Balance
	}
	return h
}
