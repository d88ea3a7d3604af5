package avl

// A Cursor moves over the entries of a [Tree] or a [Span], in either direction. The tree
// may change between moves: each goes to the current neighbour of the key that
// the cursor was at.
//
// A new cursor is at no entry: Next goes to the first, and Prev to the last.
// Once a cursor is past the last entry, Next keeps returning false, and Prev goes to the last.
// Once it is before the first, Prev keeps returning false, and Next goes to the first.
//
// Moving a cursor reads the tree, and copies the entry that it comes to. A move that follows a
// write may call the comparator. A Cursor is for one goroutine at a time.
type Cursor[K, V any] struct {
	traversal    traversal[K, V]
	next, listed uint // the lister's stretch[next:listed] is still to be visited
	state        cursorState
	key          K
	value        V
}

type cursorState uint8

const (
	unmoved cursorState = iota
	atEntry
	beforeFirst
	pastLast
)

// ranOff returns the state of a cursor that has run off the end on side d.
func ranOff(d side) cursorState { return beforeFirst + cursorState(d) }

// Cursor returns a new cursor over t. It costs O(1).
func (t *Tree[K, V]) Cursor() *Cursor[K, V] { return t.Span().Cursor() }

// Cursor returns a new cursor that stays within the span, as if the tree had no other entries.
// It sees later changes to the tree, and costs O(1).
func (s Span[K, V]) Cursor() *Cursor[K, V] {
	c := new(Cursor[K, V])
	c.traversal.span = s
	return c
}

// First moves to the least key, and reports whether there is one. It costs O(log n).
func (c *Cursor[K, V]) First() bool { return c.seek(bound[K]{}, right) }

// Last moves to the greatest key, and reports whether there is one. It costs O(log n).
func (c *Cursor[K, V]) Last() bool { return c.seek(bound[K]{}, left) }

// Seek moves to the least key >= key, and reports whether there is one. If not,
// the cursor is past the last entry. It costs O(log n).
func (c *Cursor[K, V]) Seek(key K) bool { return c.seek(before(key), right) }

// SeekFloor moves to the greatest key <= key, and reports whether there is one. If not,
// the cursor is before the first entry. It costs O(log n).
func (c *Cursor[K, V]) SeekFloor(key K) bool { return c.seek(after(key), left) }

// Next moves to the next key, and reports whether there is one. It costs O(1),
// amortised over many moves, and O(log n) after a change of direction or a write.
func (c *Cursor[K, V]) Next() bool { return c.move(right) }

// Prev moves to the previous key, and reports whether there is one. It costs O(1),
// amortised over many moves, and O(log n) after a change of direction or a write.
func (c *Cursor[K, V]) Prev() bool { return c.move(left) }

// Valid reports whether the last move ended at an entry. It costs O(1).
func (c *Cursor[K, V]) Valid() bool { return c.state == atEntry }

// Key returns the entry's key as of the last move, or the zero K if the cursor
// is not valid. It costs O(1).
func (c *Cursor[K, V]) Key() K { return c.key }

// Value returns the entry's value as of the last move, or the zero V if the
// cursor is not valid. It costs O(1).
func (c *Cursor[K, V]) Value() V { return c.value }

func (c *Cursor[K, V]) move(dir side) bool {
	switch t := &c.traversal; {
	case c.state == ranOff(dir):
		return false
	case c.state != atEntry:
		return c.seek(bound[K]{}, dir)
	case t.lister.dir != dir, t.source == nil, t.source != t.span.tree.state: // a turn, a panic, or an assignment to the Tree
		return c.seek(bound[K]{c.key, dir, true}, dir)
	case c.next == c.listed || !t.current():
		c.next, c.listed = 0, uint(len(t.after(c.key)))
	}
	return c.step(dir)
}

// seek moves to the span's first entry past b in direction dir.
func (c *Cursor[K, V]) seek(b bound[K], dir side) bool {
	t := &c.traversal
	from := *endOf(&t.span, dir.other())
	if b.finite {
		narrow(t.span.tree, &from, b, dir)
	}
	c.next, c.listed = 0, uint(len(t.start(&from, dir)))
	return c.step(dir)
}

func (c *Cursor[K, V]) step(dir side) (ok bool) {
	x, where := null, ranOff(dir)
	if c.next < c.listed {
		x, where = c.traversal.lister.stretch[c.next], atEntry
		c.next++
	}
	c.key, c.value, ok = c.traversal.source.entry(x)
	c.state = where
	return ok
}
