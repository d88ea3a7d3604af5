package avl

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

// allocate stores n in a vacant slot. There must be room.
func (t *skeleton) allocate(n node) id {
	x := t.free
	if x != null {
		t.free = id(t.nodes[x])
	} else {
		x = t.used
		t.used++
	}
	t.write(x, n)
	return x
}

// vacate frees the slot of x, which is not shared.
func (t *skeleton) vacate(x id) {
	t.write(x, node(t.free))
	t.free = x
}

// unshare returns a private copy of the shared node x. The caller links it in.
func (t *skeleton) unshare(x id) id {
	y := t.allocate(t.nodes[x])
	t.entries.copyEntry(y, x)
	t.shared--
	t.dead++
	return y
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
func (t *skeleton) maxCopies() int { return min(t.shared, 16*(int(t.root.rank)+4)) }
