package avl

import (
	"github.com/topdownavl/avl/internal/arena"
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// This file runs the paper's four algorithms on the library's own operations.

type intTree = inside[int64, int64]

// An algorithm inserts and deletes a key, and reports whether the set changed.
type algorithm struct {
	name           string
	insert, delete func(t intTree, key int64) bool
}

var (
	shipped = algorithm{
		"avl",
		func(t intTree, key int64) bool { _, added := t.Set(key, key); return added },
		func(t intTree, key int64) bool { _, found := t.Delete(key); return found },
	}
	textbook = bottomUpFrom("textbook", never, never) // §2.3
	bottomUp = bottomUpFrom("bottomup", 4, 0)         // §3
	topDown  = algorithm{"topdown", topDownInsert, topDownDelete}

	algorithms = []algorithm{shipped, textbook, bottomUp, topDown}
)

// A driver is a metered tree that one algorithm updates.
type driver struct {
	*meter
	algorithm algorithm
}

func newDriver(a algorithm) driver { return driver{newMeter(shippedLookAhead, shippedLowRank), a} }

func (d driver) Insert(key int64) bool { return d.metered(d.algorithm.insert, key) }
func (d driver) Delete(key int64) bool { return d.metered(d.algorithm.delete, key) }

func (d driver) apply(insert bool, key int64) {
	if insert {
		d.Insert(key)
	} else {
		d.Delete(key)
	}
}

// bottomUpFrom returns the algorithm that has its whole path for a window. It uses
// cases 4a and 4b from rank insertLow, and FE from rank deleteLow.
func bottomUpFrom(name string, insertLow, deleteLow int) algorithm {
	return algorithm{
		name,
		func(t intTree, key int64) bool {
			defer t.arena.End(t.arena.Begin(arena.ToInsert))
			return walkTo(t, key, insertLow).finishInsertion()
		},
		func(t intTree, key int64) bool {
			defer t.arena.End(t.arena.Begin(arena.ToDelete))
			return walkTo(t, key, deleteLow).finishDeletion()
		},
	}
}

// A stroll is a walk that takes one step at a time, and moves its anchor only when told.
type stroll struct {
	intTree
	key int64
}

func walkTo(t intTree, key int64, lowRank int) stroll {
	t.open(false)
	t.lowRank, t.target = lowRank, null
	return stroll{t, key}
}

func (s stroll) atKey() bool { return s.keys()[s.path.tip] == s.key }

// advance takes a step towards the null after the key.
func (s stroll) advance() {
	if s.atKey() {
		s.target = s.path.tip
	}
	s.path.push(s.nodes(), rightIf(s.key >= s.keys()[s.path.tip]))
}

// under returns how many nodes lie under the anchor, and -1 if the tip is the anchor.
func (s stroll) under() int { return s.path.n - 1 - s.anchor }

func (s stroll) finishInsertion() bool {
	for ; s.path.tip != null; s.advance() {
		if s.atKey() {
			return false
		}
	}
	s.attach(s.key, s.key)
	return true
}

func (s stroll) finishDeletion() bool {
	for s.path.tip != null {
		s.advance()
	}
	return s.detach()
}

// topDownInsert is §4.2, with rank 7 as a low height too.
func topDownInsert(t intTree, key int64) bool {
	defer t.arena.End(t.arena.Begin(arena.ToInsert))
	s := walkTo(t, key, 0)
	if t.root().rank > 7 && !t.insSafe(t.root()) {
		t.setRoot(t.fe(subtree{t.own(t.root().id), t.root().rank}))
	}
	t.restartAt(1, t.root())
	for s.under() >= 0 || t.tip().rank > 7 {
		if s.atKey() {
			return false
		}
		switch s.advance(); {
		case s.under() == 5: // x¹ to x⁵ are unsafe
			t.insertionBatch()
			if s.atKey() {
				return false
			}
			s.advance()
			t.anchor = t.path.n
		case t.insSafe(t.tip()):
			t.anchor = t.path.n
		}
	}
	return s.finishInsertion()
}

// topDownDelete is §4.3, with x³ tested before CR7 runs on x².
func topDownDelete(t intTree, key int64) bool {
	defer t.arena.End(t.arena.Begin(arena.ToDelete))
	s, p := walkTo(t, key, never), &t.path
	t.restartAt(1, t.root())
	for s.under() >= 0 || t.tip().rank >= 8 {
		switch s.advance(); {
		case t.delSafe(t.tip()):
			t.anchor = p.n
		case s.under() == 2, !t.delSafe(t.at(t.anchor)): // the batch, or the preliminary step
			t.ownPath(arena.AnyGain)
			t.retreat(p.n - 1)
			x := t.tip()
			y, _ := t.cr7(x, 0)
			if y.rank < x.rank {
				t.climbShrunk(y, never)
			} else {
				t.hang(p.last(), y)
			}
			t.restartAt(p.n, y)
		}
	}
	return s.finishDeletion()
}

// planted returns the shipped algorithm, with this d and L, on a tree of shape s.
func planted(s *shapes.Shape, lookAhead int, lowRank int) driver {
	d := driver{newMeter(lookAhead, lowRank), shipped}
	d.Plant(s)
	return d
}
