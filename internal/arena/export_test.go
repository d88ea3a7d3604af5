package arena

import (
	"slices"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// This file opens the arena to the tests of package arena_test, which may import avl.

const (
	MaxLen       = maxLen
	ShrinkFactor = shrinkFactor
	ShrinkFloor  = shrinkFloor
	Bands        = bands
	BandRanks    = bandRanks
	MaxBlock     = maxBlock
	MaxOnTrial   = maxOnTrial
)

var Bit = bit

type State struct {
	Probe
	Derived  int // columns
	Due      bool
	Promised int // insertions
	Left     int // slots that the tree holds
	Room     int // slots that no relative has taken
	Sizes    []uint32
	Count    *int

	// The move under way, if there is one.
	Moving        bool
	Solo          bool
	MovingPrivate bool
	NextNodes     [][2]uint32
	NextFilled    int
	Crowd         func(all bool) // takes all of the next columns' room, or all that the tree can spare
}

// State is a read.
func (a *Arena) State() State {
	s := State{Probe: a.Probe(), Derived: len(a.derived.Load().all()), Due: a.due.Load(), Promised: a.promised, Left: a.slots.left(), Sizes: a.sized(), Count: &a.count}
	if f := a.family.Load(); f != nil {
		s.Room = f.room.spare()
	}
	if m := a.move; m != nil {
		m.via.mu.Lock()
		defer m.via.mu.Unlock()
		s.Moving, s.Solo, s.MovingPrivate = true, m.solo, m.private[0].limit > 0
		s.NextNodes = m.to.columns.nodes
		s.NextFilled = int(m.to.room.taken.Load()) - m.private[0].left()
		s.Crowd = func(all bool) {
			m.to.room.take(0, max(m.to.room.spare()-int(bit(!all))*(a.count-s.Shared+a.headroom()), 0))
		}
	}
	return s
}

// SetPace also has a tree that is not small learn from every node.
func (a *Arena) SetPace(atOnce, leg, inCache int) {
	a.pace = &pace{atOnce: atOnce, leg: leg, inCache: inCache, learnFrom: atOnce, longTie: 2, leastPeriod: leg}
}

// TakeAllRoom does to a family's room what busy relatives may.
func (a *Arena) TakeAllRoom() { a.family.Load().room.take(0, len(a.Nodes)) }

// Walk calls f on each node, in order.
func (a *Arena) Walk(f func(x id, rank int)) {
	var walk func(x subtree)
	walk = func(x subtree) {
		if x.id != null {
			l, r := childrenOf(a.Nodes, x)
			walk(l)
			f(x.id, x.rank)
			walk(r)
		}
	}
	walk(a.root())
}

func EntriesOf[K, V any](a *Arena) *Entries[K, V] { return a.entries.(*Entries[K, V]) }

// NextValues returns the values in the columns that a is moving to. It is a read.
func NextValues[K, V any](a *Arena) []V {
	a.move.via.mu.Lock()
	defer a.move.via.mu.Unlock()
	if e, ok := a.move.to.columns.entries.(*Entries[K, V]); ok {
		return e.Values
	}
	return nil
}

// CellsOf returns the columns of S that a has, and those that it is moving to. It is a read.
func CellsOf[S any](a *Arena) (found [][]Cell[S]) {
	columns := a.derived.Load().all()
	if m := a.move; m != nil {
		m.via.mu.Lock()
		defer m.via.mu.Unlock()
		columns = slices.Concat(columns, m.to.columns.derived.all())
	}
	for _, column := range columns {
		if c, ok := column.(*cells[S]); ok {
			found = append(found, c.byID)
		}
	}
	return found
}

// Plant gives an empty tree the shape s, and the entries that its keys stand for.
func Plant[K, V any](a *Arena, s *shapes.Shape, entry func(int64) (K, V)) {
	a.Grow(s.Size())
	defer a.End(a.Begin(ToDelete))
	root := shapes.Build(s, empty, func(s *shapes.Shape, key int64, l, r subtree) subtree {
		k, v := entry(key)
		x := Add(a, EntriesOf[K, V](a), k, 0, v)
		if a.headed {
			a.Heads[x] = a.headsBy(a.Book)(x)
		}
		for side, child := range [2]subtree{l, r} {
			a.Nodes[x][side] = child.id | uint32(s.Rank()-child.rank-1)*rankBit
		}
		return subtree{x, s.Rank()}
	})
	a.Root, a.Rank = root.id, root.rank
}
