package arena

import "sync/atomic"

// A Cell holds the summary of one subtree, if that is known. A reader works the value out, claims
// the cell, stores and publishes. So there is no lock, and a panic leaves the cell unknown.
type Cell[S any] struct {
	state uint32
	value S
}

const (
	unknown = iota
	claimed
	known
)

// Known reports whether Value may be called.
func (c *Cell[S]) Known() bool { return atomic.LoadUint32(&c.state) == known }

// Value returns the summary.
func (c *Cell[S]) Value() S { return c.value }

// Offer stores the summary, unless another reader has come first.
func (c *Cell[S]) Offer(s S) {
	if atomic.CompareAndSwapUint32(&c.state, unknown, claimed) {
		c.value = s
		atomic.StoreUint32(&c.state, known)
	}
}

// cells are the derived column of one summary.
type cells[S any] struct {
	lease
	byID []Cell[S]
}

// Cells returns o's column, by id. It holds until the tree's next write. It is a read.
func Cells[S any](a *Arena, o *Owner) []Cell[S] {
	for _, column := range a.derived.Load().all() {
		if c, ok := column.(*cells[S]); ok && c.owner == o.self {
			c.renew()
			return c.byID
		}
	}
	return a.derive(&cells[S]{lease: lease{owner: o.self, lasting: o.evicted.Load()}}).(*cells[S]).byID
}

func (c *cells[S]) resized(used, size int) derivedColumn {
	return &cells[S]{lease{owner: c.owner, lasting: c.lasting}, resized(c.byID[:used], size)}
}

// touch zeroes the values too, as they may hold pointers. An overwrite changes them as well.
func (c *cells[S]) touch(steps []uint32, _ int) {
	byID := c.byID
	for _, p := range steps {
		byID[nodeOf(p)] = Cell[S]{}
	}
}

func (c *cells[S]) forget(slots extent) {
	for x := slots.start; x < slots.end; x++ {
		c.byID[x] = Cell[S]{}
	}
}

// copyPath has nothing to do, as a path is touched as soon as it is copied.
func (*cells[S]) copyPath([][2]uint32, id, []uint32) {}

func (c *cells[S]) copyParcel(to derivedColumn, t transfer) {
	copies := to.(*cells[S]).byID
	for i, x := range t.listed() {
		if from := &c.byID[x]; from.Known() {
			copies[t.to[i]] = Cell[S]{known, from.value}
		}
	}
}
