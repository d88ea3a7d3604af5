package avl

import "fmt"

// slots accounts for the arena's slots. Those below used have been handed out:
//
//	  null   shared or dead       live or free      untouched
//	|------|----------------|--------------------|-------------|
//	0      1            watermark               used       len(nodes)
//
// Clones read the slots below the watermark, so these are never written again.
// An update copies the live (shared) ones that it needs, which leaves them dead.
//
//	I2  The children of a shared node are shared.
//	I3  Each slot in use is exactly one of null, live, free and dead.
type slots struct {
	shared    int // live nodes below the watermark
	dead      int
	used      id
	watermark id
	free      id // the first free slot; a free slot's node is the id of the next
}

// room returns how many nodes can be allocated before the arena is full.
func (a *arena[K, V]) room() int { return len(a.tree.nodes) - 1 - a.count - a.slots.dead }

// allocate returns a vacant slot. There must be room.
func (a *arena[K, V]) allocate() id {
	x := a.slots.free
	if x == null {
		a.slots.used++
		return a.slots.used - 1
	}
	a.slots.free = id(a.tree.nodes[x])
	return x
}

// vacate frees the slot of x, which is not shared.
func (a *arena[K, V]) vacate(x id) { a.tree.nodes[x], a.slots.free = node(a.slots.free), x }

// own is [skeleton.own] for a node below the guard.
func (a *arena[K, V]) own(x id) id {
	if shared := x; shared < a.slots.watermark {
		x = a.allocate()
		a.tree.nodes[x] = a.tree.nodes[shared]
		a.copyEntry(x, shared)
		a.slots.shared--
		a.slots.dead++
	}
	if a.tree.observer != nil {
		a.tree.observer.owning(x)
	}
	return x
}

// freeze raises the watermark over every slot handed out so far.
func (a *arena[K, V]) freeze() {
	if a.slots.used > a.slots.watermark {
		a.slots.watermark, a.slots.free = a.slots.used, null
		a.slots.shared, a.slots.dead = a.count, int(a.slots.used)-1-a.count
	}
}

// maxCopies bounds the shared nodes that one update copies: 3 a level for the
// path and its rotations, and under 48 for each batch, which passes at least 4
// levels, and for the last climb.
func (a *arena[K, V]) maxCopies() int { return min(a.slots.shared, 16*(a.tree.root.rank+4)) }

// checkLimit panics if n more entries are too many.
func (a *arena[K, V]) checkLimit(n int) {
	if n > maxLen-a.count {
		panic(overLimit(a.count, n))
	}
}

// overLimit stays out of line, so that checkLimit is inlined.
//
//go:noinline
func overLimit(have, more int) string {
	return fmt.Sprintf("avl: %d entries and %d more exceed the limit of %d", have, more, maxLen)
}
