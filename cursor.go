package avl

// A Cursor moves over the entries of a [Tree], in either direction. The tree
// may change between moves: each goes to the current neighbour of the key that
// the cursor was at.
//
// A new cursor is at no entry: Next goes to the first, and Prev to the last.
// Past the last entry Next stays false and Prev goes to the last; before the
// first, Prev stays false and Next goes to the first.
//
// Moving a cursor reads the tree, and copies the entry that it comes to. A Cursor is
// for one goroutine at a time.
type Cursor[K, V any] struct {
	tree         *Tree[K, V]
	source       *state[K, V] // the tree's state and version, when lister was set
	version      uint64
	lister       lister
	next, listed uint // the lister's run[next:listed] is still to be visited
	state        cursorState
	key          K
	value        V
}

type cursorState uint8

const (
	unmoved cursorState = iota
	atEntry
	ranOff
)

// Cursor returns a new cursor over t. It costs O(1).
func (t *Tree[K, V]) Cursor() *Cursor[K, V] {
	return &Cursor[K, V]{tree: t}
}

// First moves to the least key, and reports whether there is one. It costs O(log n).
func (c *Cursor[K, V]) First() bool { return c.seek(bound[K]{}, right) }

// Last moves to the greatest key, and reports whether there is one. It costs O(log n).
func (c *Cursor[K, V]) Last() bool { return c.seek(bound[K]{}, left) }

// Seek moves to the least key >= key, and reports whether there is one. If not,
// the cursor is past the last entry. It costs O(log n).
func (c *Cursor[K, V]) Seek(key K) bool { return c.seek(before(key), right) }

// Next moves to the next key, and reports whether there is one. It costs O(1),
// amortised over a run of moves, and O(log n) after a turn or a write to the tree.
func (c *Cursor[K, V]) Next() bool { return c.move(right) }

// Prev moves to the previous key, and reports whether there is one. It costs O(1),
// amortised over a run of moves, and O(log n) after a turn or a write to the tree.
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
	switch s := c.tree.view(); {
	case c.state == ranOff && c.lister.dir == dir:
		return false
	case c.state != atEntry:
		return c.seek(bound[K]{}, dir)
	case c.lister.dir != dir || s != c.source || s.arena.Version() != c.version:
		return c.seek(bound[K]{c.key, dir, true}, dir)
	default:
		return c.step()
	}
}

// seek moves to the first entry past b in direction dir.
func (c *Cursor[K, V]) seek(b bound[K], dir side) bool {
	s := c.tree.view()
	if s == nil {
		c.lister.dir, c.lister.top = dir, 0
	} else {
		c.lister.seek(s.tree(), s.routeTo(b, dir), dir)
		c.version = s.arena.Version()
	}
	c.source, c.next, c.listed = s, 0, 0
	return c.step()
}

func (c *Cursor[K, V]) step() (ok bool) {
	if c.next == c.listed && c.lister.top > 0 {
		c.next, c.listed = 0, uint(len(c.lister.advance(c.source.arena.Nodes)))
	}
	x, where := null, ranOff
	if c.next < c.listed {
		x, where = c.lister.run[c.next], atEntry
		c.next++
	}
	c.key, c.value, ok = c.source.entry(x)
	c.state = where
	return ok
}
