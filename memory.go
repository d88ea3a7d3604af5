package avl

import (
	"fmt"

	"github.com/topdownavl/avl/internal/arena"
)

// Clone returns an independent tree with the same entries and order. Keys and
// values are copied as by assignment. It costs O(1) and is a read; the two trees
// may then be used by different goroutines with no lock between them.
//
// The two share their nodes. A write to either copies those that it passes or
// rebalances, each once, and costs O(log n), amortised. So a clone serves as a
// snapshot, or as a transaction that is kept or dropped.
func (t *Tree[K, V]) Clone() *Tree[K, V] {
	c := new(Tree[K, V])
	if s := t.peek(); s != nil {
		to := c.init(s.order).state
		to.walk.lookAhead, to.walk.lowRank = s.walk.lookAhead, s.walk.lowRank
		s.arena.Lend(&to.arena)
	}
	return c
}

// Clone returns a new tree with the span's entries, in the order of its tree. It
// shares nothing with that tree, compares keys only to find the span's ends, and
// costs O(log n + k).
func (s Span[K, V]) Clone() *Tree[K, V] {
	c := new(Tree[K, V])
	if from := s.tree.peek(); from != nil {
		var run arena.Run[K, V]
		for key, value := range s.All() {
			run.Extend(key, value)
		}
		arena.Load(&c.init(from.order).state.arena, &run)
	}
	return c
}

// Grow makes room, so that the next n insertions neither allocate nor move
// nodes. A later [Tree.Clone], [Tree.Compact] or [Tree.Clear] ends that promise.
// Until those insertions come, the tree keeps their room, however it shrinks. A
// [Tree.SetAll] on an empty tree holds that room while its sequence runs, and may
// allocate to learn the keys' prefixes.
// It costs O(Len + n) if there is not room already. It panics, and changes nothing, if n
// is negative, if Len + n exceeds 2^30, or if no Go slice could hold so many entries. As
// with make, room that is merely more than the machine has ends the program.
//
// After a Clone it takes room for the worst case, some hundreds of nodes for each
// insertion. So a short transaction that may be dropped should not call it.
func (t *Tree[K, V]) Grow(n int) {
	if n < 0 {
		panic(fmt.Sprintf("avl: Grow called with a negative count, %d", n))
	}
	t.ready().arena.Grow(n)
}

// Compact gives the tree slices of its own, with no spare memory, and lays a large
// tree out afresh, which speeds up searches and scans after many updates. It costs
// O(n).
//
// It leaves no room to grow in. So the tree moves again, at a cost of O(n), within a
// write or two of its next insertion, or at its first update after a Clone. Call it on
// a tree that will mostly be read.
func (t *Tree[K, V]) Compact() { t.ready().arena.Compact() }

// Clear removes every entry and gives back their memory. Whatever t has stored
// since the last Clone that it took part in can be collected at once, so Clear is
// the way to abort a transaction with large values. It costs O(1) for a tree that
// shares nothing, and otherwise O(1) for each node written since that Clone.
func (t *Tree[K, V]) Clear() { t.ready().arena.Clear() }
