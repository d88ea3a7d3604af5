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
type slots struct {
	count     int // live nodes
	shared    int // live nodes below the watermark
	dead      int
	used      id
	watermark id
	free      id // the first free slot; a free slot's node is the id of the next

	entries interface{ copyEntry(to, from id) } // set while any node is shared
}

// room returns how many nodes can be allocated before the arena is full.
func (t *skeleton) room() int { return len(t.nodes) - 1 - t.count - t.dead }

// allocate returns a vacant slot. There must be room.
func (t *skeleton) allocate() id {
	x := t.free
	if x == null {
		t.used++
		return t.used - 1
	}
	t.free = id(t.nodes[x])
	return x
}

// vacate frees the slot of x, which is not shared.
func (t *skeleton) vacate(x id) { t.nodes[x], t.free = node(t.free), x }

// own returns a node that stands for x and can be written to: x itself, unless it
// is shared. The caller links it in. An update owns a node before it changes it.
func (t *skeleton) own(x id) id {
	if x < t.watermark || t.observer != nil {
		return t.ownSlowly(x)
	}
	return x
}

func (t *skeleton) ownSlowly(x id) id {
	if shared := x; shared < t.watermark {
		x = t.allocate()
		t.nodes[x] = t.nodes[shared]
		t.entries.copyEntry(x, shared)
		t.shared--
		t.dead++
	}
	if t.observer != nil {
		t.observer.owning(x)
	}
	return x
}

// freeze raises the watermark over every slot handed out so far.
func (t *skeleton) freeze() {
	if t.used > t.watermark {
		t.watermark, t.free = t.used, null
		t.shared, t.dead = t.count, int(t.used)-1-t.count
	}
}

// maxCopies bounds the shared nodes that one update copies: 3 a level for the
// path and its rotations, and under 48 for each batch, which passes at least 4
// levels, and for the last climb.
func (t *skeleton) maxCopies() int { return min(t.shared, 16*(t.root.rank+4)) }

// checkLimit panics if n more entries are too many.
func (t *skeleton) checkLimit(n int) {
	if n > maxLen-t.count {
		panic(overLimit(t.count, n))
	}
}

// overLimit stays out of line, so that checkLimit is inlined.
//
//go:noinline
func overLimit(have, more int) string {
	return fmt.Sprintf("avl: %d entries and %d more exceed the limit of %d", have, more, maxLen)
}
