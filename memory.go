package avl

import (
	"fmt"

	"github.com/topdownavl/avl/internal/arena"
)

// Clone returns an independent tree with the same entries and order. Keys and
// values are copied as by assignment. It costs O(1) and is a read; the two trees
// may then be used by different goroutines with no lock between them.
//
// The two trees share their memory. A write to either usually copies only the entries on the path from
// the root to its key, and costs O(log n), amortised. So a clone serves as a snapshot, or as a
// transaction that you keep or drop. [Changes] lists what differs between the two. A clone that was
// left unused while the other tree had many writes may have to copy itself, in O(n), when you start to
// write to it.
func (t *Tree[K, V]) Clone() *Tree[K, V] {
	c := new(Tree[K, V])
	if s := t.peek(); s != nil {
		to := c.init(s.order).state
		to.walk.lookAhead, to.walk.lowRank = s.walk.lookAhead, s.walk.lowRank
		s.arena.Lend(&to.arena)
	}
	return c
}

// Clone returns a new tree with the span's entries and the same order. Unlike [Tree.Clone], it
// copies them, and shares no memory. It costs O(log n + k), and compares keys only to find the span's ends.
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

// Grow reserves room for n more entries, so that the next n insertions do not allocate or copy the
// tree. It costs O(Len + n) if there is not enough room already.
//
// The room stays reserved until those insertions come, even if the tree shrinks. [Tree.Clone],
// [Tree.Compact] and [Tree.Clear] cancel the reservation. [Tree.SetAll] on an empty tree uses the
// reserved room, though it may still allocate a little. If its iterator itself inserts into the tree,
// those insertions cannot use the room.
//
// An insertion into a tree that shares memory with a clone usually copies a few entries, but can copy
// hundreds. Grow reserves room for that worst case, so it may reserve far more than n entries, or copy
// the whole tree. Do not call it on a clone that you will write to only briefly.
//
// Grow panics, and changes nothing, if n is negative, if Len + n exceeds 2^30, or if no Go slice could
// hold so many entries. As with make, asking for more memory than the machine has ends the program.
func (t *Tree[K, V]) Grow(n int) {
	if n < 0 {
		panic(fmt.Sprintf("avl: Grow called with a negative count, %d", n))
	}
	t.ready().arena.Grow(n)
}

// Compact frees the tree's spare memory, and ends its sharing of memory with clones. It also puts a
// large tree's entries in a better order in memory, which speeds up searches and scans. It costs O(n).
//
// Compact leaves almost no spare room. The next few insertions make the tree copy itself again, in
// O(n). If you clone the compacted tree, the first write of any kind does so. Call it rarely on a tree
// that you still write to.
func (t *Tree[K, V]) Compact() { t.ready().arena.Compact() }

// Clear removes every entry and gives back their memory. It costs O(1) for a tree that shares no
// memory with a clone. Otherwise it costs no more than the writes to t since the cloning did.
//
// Values that you store in a clone lie in slices that the original tree also uses, so dropping the
// clone may not free them. If they are large, call Clear on the clone first, which does not affect the
// original. It frees all of them but those that the clone held when it was itself cloned.
func (t *Tree[K, V]) Clear() { t.ready().arena.Clear() }
