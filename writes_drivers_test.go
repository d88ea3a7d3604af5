package avl

import "github.com/topdownavl/avl/internal/shapes"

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

// bottomUpFrom returns the algorithm that keeps its whole path in the window, so
// its trees must stay under rank 30. It uses cases 4a and 4b from rank
// insertLow, and FE from rank deleteLow.
func bottomUpFrom(name string, insertLow, deleteLow int) algorithm {
	return algorithm{
		name,
		func(t intTree, key int64) bool {
			t.lowRank = insertLow
			t.beginUpdate(1)
			t.window.open(t.root)
			return finishInsertion(t, key)
		},
		func(t intTree, key int64) bool {
			t.lowRank = deleteLow
			t.beginUpdate(0)
			t.window.open(t.root)
			return (&deletion{t: t, key: key}).finish()
		},
	}
}

func finishInsertion(t intTree, key int64) bool {
	if t.state.descend(windowSize, key) {
		return false
	}
	t.state.attach(key, key)
	return true
}

// A deletion walks to the null after its key.
type deletion struct {
	t      intTree
	key    int64
	target id
}

func (d *deletion) advance(limit int) {
	w := &d.t.window
	if d.target == null && d.t.state.descend(limit, d.key) {
		d.target, w.way = w.last().id(), towards(left)
	}
	if d.target != null {
		d.t.follow(null, limit)
	}
}

func (d *deletion) finish() bool {
	d.advance(windowSize)
	_, _, found := d.t.state.detach(d.target)
	return found
}

// topDownInsert is §4.2, with rank 7 as a low height too.
func topDownInsert(t intTree, key int64) bool {
	t.lowRank = 0
	t.beginUpdate(1)
	w := &t.window
	if t.root.rank > 7 && !t.insSafe(t.root) {
		t.root = t.fe(t.root)
	}
	w.restart(rootSlot, t.root)
	for w.n > anchorStep || w.tip.rank > 7 {
		switch {
		case t.state.descend(w.n+1, key):
			return false
		case w.n == firstStep+5: // x¹ to x⁵ are unsafe
			t.insertionBatch()
		case t.insSafe(w.tip):
			w.restart(w.last(), w.tip)
		}
	}
	return finishInsertion(t, key)
}

// topDownDelete is §4.3, with x³ tested before CR7 runs on x².
func topDownDelete(t intTree, key int64) bool {
	t.lowRank = never
	t.beginUpdate(0)
	w, d := &t.window, deletion{t: t, key: key}
	w.restart(rootSlot, t.root)
	for w.n > anchorStep || w.tip.rank >= 8 {
		switch d.advance(w.n + 1); {
		case t.delSafe(w.tip):
			w.restart(w.last(), w.tip)
		case w.n == firstStep+2, !t.delSafe(subtree{w.steps[anchorStep].id(), t.rankAt(anchorStep)}): // the batch, or the preliminary step
			var y subtree
			t.retreat(w.n - 1)
			y, w.way = t.cr7(w.tip, w.way)
			if y.rank < w.tip.rank {
				t.climbShrunk(y, never)
			} else {
				t.hang(w.last(), y)
			}
			w.restart(w.last(), y)
		}
	}
	if w.last() == rootSlot {
		w.open(t.root) // a low root may be unsafe
	}
	return d.finish()
}

// planted returns the shipped algorithm, with this d and L, on a tree of shape s.
func planted(s *shapes.Shape, lookAhead int, lowRank int) driver {
	d := driver{newMeter(lookAhead, lowRank), shipped}
	d.Plant(s)
	return d
}
