package avl

// A Cursor moves over the entries of a [Tree], in either direction. The tree
// may change between moves: each goes to the current neighbour of the key that
// the cursor was at.
//
// A new cursor is at no entry: Next goes to the first, and Prev to the last.
// Past the last entry Next stays false and Prev goes to the last; before the
// first, Prev stays false and Next goes to the first.
//
// Moving a cursor reads the tree. A Cursor is for one goroutine at a time.
type Cursor[K, V any] struct {
	tree    *Tree[K, V]
	path    path
	version uint64 // of the tree, when path was set
	state   cursorState
	key     K
	value   V
}

type cursorState uint8

const (
	unmoved cursorState = iota
	atEntry
	ranOff // past the end that path.dir points to
)

// Cursor returns a new cursor over t. It costs O(1).
func (t *Tree[K, V]) Cursor() *Cursor[K, V] { return &Cursor[K, V]{tree: t} }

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
	switch {
	case c.state == ranOff && c.path.dir == dir:
		return false
	case c.state != atEntry:
		return c.seek(bound[K]{}, dir)
	case c.path.dir != dir || c.version != c.tree.version:
		return c.seek(bound[K]{c.key, dir, true}, dir)
	default:
		return c.land(c.path.next(c.tree.nodes))
	}
}

// seek moves to the first entry past b in direction dir.
func (c *Cursor[K, V]) seek(b bound[K], dir side) bool {
	t := c.tree
	if t.Len() == 0 {
		c.path.dir = dir
		return c.land(null)
	}
	c.path.seek(&t.skeleton, t.routeTo(b, dir), dir)
	c.version = t.version
	return c.land(c.path.next(t.nodes))
}

func (c *Cursor[K, V]) land(x id) (ok bool) {
	c.key, c.value, ok = c.tree.entry(x)
	c.state = ranOff
	if ok {
		c.state = atEntry
	}
	return ok
}
