// Package bst is what the comparison trees have in common: a binary search tree
// of int64 keys that counts its writes.
package bst

import (
	"errors"
	"iter"
)

// A Node has its smaller keys under Child[0]. Call [Tree.Touch] before changing it.
type Node struct {
	Key     int64
	Child   [2]*Node
	Balance int // what a family stores to stay balanced; a change is a write
	Extra   int // a size or a rank; a change to this alone is not counted as a write

	touched bool
}

// A Step is a node, and the side on which a walk leaves it. It names a slot.
type Step struct {
	*Node
	Side int
}

// Next returns the node in the slot.
func (p Step) Next() *Node { return p.Child[p.Side] }

// Counts are totals over all updates so far.
type Counts struct {
	Writes   int // existing nodes, and the root pointer, whose key, links or Balance changed
	Extras   int // other nodes whose Extra changed
	Rebuilds int // single and double rotations
}

// A Tree is an unbalanced search tree. The zero Tree is empty.
type Tree struct {
	Counts
	Path []Step // of the update under way; Path[0] is the root's slot

	head    Node // its Child[0] is the root pointer
	journal []entry
	passing *Node // the node that the update adds or removes
}

type entry struct {
	node *Node
	was  Node
}

// Root returns the root, or nil.
func (t *Tree) Root() *Node { return t.head.Child[0] }

// SetRoot replaces the whole tree, and counts nothing.
func (t *Tree) SetRoot(x *Node) { t.head.Child[0] = x }

// Totals returns the counts.
func (t *Tree) Totals() Counts { return t.Counts }

// Touch notes the state of x, which is about to change, and returns x.
func (t *Tree) Touch(x *Node) *Node {
	if !x.touched {
		t.journal = append(t.journal, entry{x, *x})
		x.touched = true
	}
	return x
}

// Touched yields the nodes touched in this update.
func (t *Tree) Touched() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for _, e := range t.journal {
			if !yield(e.node) {
				return
			}
		}
	}
}

// Commit ends an update, and counts the nodes that differ from before it.
func (t *Tree) Commit() {
	for _, e := range t.journal {
		x := e.node
		switch x.touched = false; {
		case x == t.passing:
		case x.Key != e.was.Key || x.Child != e.was.Child || x.Balance != e.was.Balance:
			t.Writes++
		case x.Extra != e.was.Extra:
			t.Extras++
		}
	}
	t.journal, t.passing = t.journal[:0], nil
}

// Link puts x in the slot p.
func (t *Tree) Link(p Step, x *Node) { t.Touch(p.Node).Child[p.Side] = x }

// Slot returns the last step of the path.
func (t *Tree) Slot() Step { return t.Path[len(t.Path)-1] }

// search makes Path lead to key's slot, and returns the node there, or nil.
func (t *Tree) search(key int64) *Node {
	t.Path = append(t.Path[:0], Step{&t.head, 0})
	x := t.Root()
	for ; x != nil && x.Key != key; x = t.Slot().Next() {
		side := 0
		if key > x.Key {
			side = 1
		}
		t.Path = append(t.Path, Step{x, side})
	}
	return x
}

// Attach adds key as a leaf and returns it, or returns nil if key is present.
// Either way Path then leads to key's slot.
func (t *Tree) Attach(key int64) *Node {
	if t.search(key) != nil {
		return nil
	}
	t.passing = &Node{Key: key}
	t.Link(t.Slot(), t.passing)
	return t.passing
}

// Detach removes key, and returns the node that it unlinked: key's, or that of
// its successor, whose key has moved up. It returns nil if key is absent. Path
// then leads to the slot that the node had.
func (t *Tree) Detach(key int64) *Node {
	target := t.search(key)
	if target == nil {
		return nil
	}
	x, side := target, 1
	for ; x.Child[side] != nil; x, side = x.Child[side], 0 {
		t.Path = append(t.Path, Step{x, side})
	}
	t.Touch(target).Key = x.Key
	t.Link(t.Slot(), x.Child[1-side])
	t.passing = x
	return x
}

// Turn lifts the child on side s of the node in slot p, and counts no rebuild.
func (t *Tree) Turn(p Step, s int) {
	x := p.Next()
	y := x.Child[s]
	t.Link(Step{x, s}, y.Child[1-s])
	t.Link(Step{y, 1 - s}, x)
	t.Link(p, y)
}

// Rotate lifts the child on side s of the node in slot p or, if double is set,
// that child's inner child. It returns the lifted node.
func (t *Tree) Rotate(p Step, s int, double bool) *Node {
	t.Rebuilds++
	if double {
		t.Turn(Step{p.Next(), s}, 1-s)
	}
	t.Turn(p, s)
	return p.Next()
}

// Nodes yields the nodes in order, each with its depth.
func (t *Tree) Nodes() iter.Seq2[*Node, int] {
	return func(yield func(*Node, int) bool) {
		var walk func(x *Node, depth int) bool
		walk = func(x *Node, depth int) bool {
			return x == nil || walk(x.Child[0], depth+1) && yield(x, depth) && walk(x.Child[1], depth+1)
		}
		walk(t.Root(), 0)
	}
}

// Size returns the number of nodes and the height, in O(n).
func (t *Tree) Size() (nodes, height int) {
	height = -1
	for _, depth := range t.Nodes() {
		nodes, height = nodes+1, max(height, depth)
	}
	return nodes, height
}

// CheckEach checks key order, and returns the first error that rule finds in a node.
func (t *Tree) CheckEach(rule func(*Node) error) error {
	var prev *Node
	for x := range t.Nodes() {
		if prev != nil && prev.Key >= x.Key {
			return errors.New("keys out of order")
		}
		if err := rule(x); err != nil {
			return err
		}
		prev = x
	}
	return nil
}
