package avl

import (
	"maps"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// This file proves that every batch under a real anchor, away from the leaves,
// lowers the potential of proof_potential_test.go.
// All else that an update writes is bounded by a constant, and the potential is
// O(n), so updates write O(1) nodes, amortised.
//
// A batch under the anchor x⁰ is cut into pieces, which see each other only
// through the face of the subtree on the path:
//
//	bottom  CR1 or CR8 on x^(d+1)
//	middle  one step of the climb, for each node from x^d up to x^m
//	top     the rest of the climb, from x^(m-1) to the anchor, and NS
//
// Each is enumerated by running the library's own code on every shape.

// proofRank keeps nulls out of sight. Nearer the leaves an update runs at most a
// constant number of batches.
const proofRank = 20

// A piece is a set of rebalancings.
type piece struct {
	all  map[rebalancing]bool
	memo map[face]rises
}

func newPiece() *piece { return &piece{map[rebalancing]bool{}, map[face]rises{}} }

// over returns the rises of the piece on top of a subtree with the rises below.
func (p *piece) over(below rises) rises {
	out := rises{}
	for in, rise := range below {
		if p.memo[in] == nil {
			p.memo[in] = rises{}
			for r := range p.all {
				r.run(in, p.memo[in])
			}
		}
		for f, more := range p.memo[in] {
			out.offer(f, rise+more)
		}
	}
	return out
}

type batchPieces struct {
	bottom, middle *piece
	top            map[int]*piece // by m
}

// worst returns the most by which a batch with look-ahead d ≥ 4 can raise the potential.
func (b batchPieces) worst(d int) int {
	most, at := math.MinInt, b.bottom.over(rises{{}: 0})
	for m := d + 1; m >= 1; m, at = m-1, b.middle.over(at) {
		if top := b.top[m]; top != nil {
			for f, rise := range top.over(at) {
				most = max(most, rise+riseAbove(f))
			}
		}
	}
	return most
}

// climbInto replaces the tip by a hole that is taller by change, climbs as a batch
// does, and adds the result to p. The root's rank must change by rootChange.
func (e *explorer) climbInto(p *piece, change, rootChange int) bool {
	tip := e.tip()
	if y := (subtree{hole, tip.rank + change}); change > 0 {
		e.climbGrown(y, shippedLowRank)
	} else {
		e.climbShrunk(y, never)
	}
	claim(e.root.rank == proofRank+rootChange, "the climb ends at the anchor, and not before")
	p.all[e.describe(tip.id)] = true
	return true
}

func enumerate(t *testing.T, checks ...check) {
	t.Helper()
	for _, c := range checks {
		require.Positive(t, explore(t, proofRank, 0, func(e *explorer, x subtree) bool {
			e.lowRank = shippedLowRank
			return c(e, x)
		}))
	}
}

func insertionPieces(t *testing.T) batchPieces {
	t.Helper()
	const m = 5 // CR3 to CR5 at the anchor rebuild down to x⁴
	b := batchPieces{newPiece(), newPiece(), map[int]*piece{m: newPiece()}}
	bottom := func(e *explorer, x subtree) bool {
		if e.insSafe(x) {
			return false
		}
		e.root = e.cr1(x)
		b.bottom.all[e.describe(null)] = true
		return true
	}
	middle := func(e *explorer, x subtree) bool {
		return !e.insSafe(x) && !e.insSafe(e.stepDown(e.chooseSide())) && e.climbInto(b.middle, +1, +1)
	}
	top := func(e *explorer, x subtree) bool {
		ok := e.insSafe(x)
		for range m {
			ok = ok && !e.insSafe(e.stepDown(e.chooseSide()))
		}
		return ok && e.climbInto(b.top[m], +1, 0)
	}
	enumerate(t, bottom, middle, top)
	return b
}

// deletionPieces takes in more than can happen: below a piece's root, path nodes
// need only be del-unsafe.
func deletionPieces(t *testing.T) batchPieces {
	t.Helper()
	b := batchPieces{newPiece(), newPiece(), map[int]*piece{}}
	for m := 1; m <= 5; m++ {
		b.top[m] = newPiece()
	}
	bottom := func(e *explorer, x subtree) bool {
		if e.edelSafe(x) || !e.hasUnsafeChild(x) {
			return false
		}
		e.root, _ = e.cr8(x, 0)
		claim(e.root.rank == x.rank-1, "CR8 takes off a rank")
		b.bottom.all[e.describe(null)] = true
		return true
	}
	middle := func(e *explorer, x subtree) bool {
		return !e.edelSafe(x) && !e.delSafe(e.stepDown(e.chooseSide())) && e.climbInto(b.middle, -1, -1)
	}
	safeTop := func(e *explorer, x subtree) bool {
		return e.delSafe(x) && !e.delSafe(e.stepDown(e.chooseSide())) && e.climbInto(b.top[1], -1, 0)
	}
	weakTop := func(e *explorer, x subtree) bool {
		if e.delSafe(x) || !e.edelSafe(x) {
			return false
		}
		path := []subtree{x}
		for e.tip().rank > x.rank-5 {
			if path = append(path, e.stepDown(e.chooseSide())); e.delSafe(e.tip()) {
				return false
			}
		}
		e.strengthenAnchor()
		m := 1 // the piece ends at the first subtree on the path that NS left alone
		for e.changed(path[m]) {
			m++
		}
		for e.tip() != path[m] {
			e.retreat(e.path.n - 1)
		}
		return e.climbInto(b.top[m], -1, 0)
	}
	enumerate(t, bottom, middle, safeTop, weakTop)
	return b
}

func TestEveryBatchLowersThePotential(t *testing.T) {
	if testing.Short() {
		t.Skip("enumerates every shape")
	}
	t.Parallel()
	insertion, deletion := insertionPieces(t), deletionPieces(t)
	worst := func(d int) int { return max(insertion.worst(d), deletion.worst(d)) }
	for _, d := range []int{4, shippedLookAhead - 1, shippedLookAhead, 58} {
		t.Logf("d = %2d: insertion batch ≤ %+d, deletion batch ≤ %+d", d, insertion.worst(d), deletion.worst(d))
	}
	for d := shippedLookAhead; d <= 58; d++ {
		assert.Negative(t, worst(d), "d = %d", d)
	}
	for d := 4; d < shippedLookAhead; d++ {
		assert.GreaterOrEqual(t, worst(d), 0, "these weights cannot prove d = %d", d)
	}
}

// The pieces' arithmetic is checked against a plain recount of whole trees.
func TestPotentialOfARebalancingMatchesARecount(t *testing.T) {
	var recount func(nodes []node, x subtree) (int, fullness)
	recount = func(nodes []node, x subtree) (int, fullness) {
		if !isNode(x) {
			return 0, 0
		}
		sumL, l := recount(nodes, below(x.rank, nodes[x.id].link(left)))
		sumR, r := recount(nodes, below(x.rank, nodes[x.id].link(right)))
		weight, f := weigh(tiltOf(nodes[x.id]), l, r)
		return sumL + sumR + weight, f
	}
	var readAll func(e *explorer, x subtree)
	readAll = func(e *explorer, x subtree) {
		if x.rank > proofRank-8 {
			readAll(e, e.child(x, left))
			readAll(e, e.child(x, right))
		}
	}
	require.Positive(t, explore(t, proofRank, 5, func(e *explorer, x subtree) bool {
		if e.delSafe(x) || e.delSafe(e.child(x, left)) {
			return false
		}
		readAll(e, x) // two levels under the cut, which fixes each subtree's fullness
		e.root, _ = e.cr7(x, 0)
		oldSum, before := recount(e.given, x)
		newSum, after := recount(e.nodes, e.root)
		got := rises{}
		e.describe(null).run(face{}, got)
		claim(maps.Equal(got, rises{{before, after}: newSum - oldSum}), "the same rise and face")
		return true
	}))
}
