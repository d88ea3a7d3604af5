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
type piece map[rebalancing]bool

// weighed returns a function from the rises of a subtree to those of p on top of it.
func (p piece) weighed(w *potential) func(below rises) rises {
	memo := map[face]rises{}
	return func(below rises) rises {
		out := rises{}
		for in, rise := range below {
			if memo[in] == nil {
				memo[in] = rises{}
				for r := range p {
					r.run(w, in, memo[in])
				}
			}
			for f, more := range memo[in] {
				out.offer(f, rise+more)
			}
		}
		return out
	}
}

type batchPieces struct {
	bottom, middle piece
	top            map[int]piece // by m
}

// worst returns a function from a look-ahead d ≥ 4 to the most by which a batch can raise w.
func (b batchPieces) worst(w potential) func(d int) int {
	bottom, middle, tops := b.bottom.weighed(&w), b.middle.weighed(&w), map[int]func(rises) rises{}
	for m, top := range b.top {
		tops[m] = top.weighed(&w)
	}
	return func(d int) int {
		most, at := math.MinInt, bottom(rises{{}: 0})
		for m := d + 1; m >= 1; m, at = m-1, middle(at) {
			if top := tops[m]; top != nil {
				for f, rise := range top(at) {
					most = max(most, rise+w.riseAbove(f))
				}
			}
		}
		return most
	}
}

// climbInto replaces the tip by a hole that is taller by change, climbs as a batch
// does, and adds the result to p. The root's rank must change by rootChange.
func (e *explorer) climbInto(p piece, change, rootChange int, edelUnsafe ...subtree) bool {
	tip := e.tip()
	if y := (subtree{hole, tip.rank + change}); change > 0 {
		e.climbGrown(y, shippedLowRank)
	} else {
		e.climbShrunk(y, never)
	}
	claim(e.root().rank == proofRank+rootChange, "the climb ends at the anchor, and not before")
	p[e.describe(tip.id, edelUnsafe...)] = true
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
	b := batchPieces{piece{}, piece{}, map[int]piece{m: {}}}
	bottom := func(e *explorer, x subtree) bool {
		if e.insSafe(x) {
			return false
		}
		e.setRoot(e.cr1(x))
		b.bottom[e.describe(null)] = true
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
// need only be del-unsafe. A batch's are edel-unsafe, but reading that much of each
// would multiply the cases, so under a weak anchor mayBeEdelUnsafe stands in for it.
func deletionPieces(t *testing.T) batchPieces {
	t.Helper()
	b := batchPieces{piece{}, piece{}, map[int]piece{}}
	for m := 1; m <= 5; m++ {
		b.top[m] = piece{}
	}
	bottom := func(e *explorer, x subtree) bool {
		if e.edelSafe(x) || !e.hasUnsafeChild(x) {
			return false
		}
		rebuilt, _ := e.cr8(x, 0)
		e.setRoot(rebuilt)
		claim(e.root().rank == x.rank-1, "CR8 takes off a rank")
		b.bottom[e.describe(null)] = true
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
		e.claimSameOrder(e.root()) // the weights mean nothing on a tree that is not AVL
		m := 1                     // the piece ends at the first subtree on the path that NS left alone
		for e.changed(path[m]) {
			m++
		}
		for e.tip() != path[m] {
			e.retreat(e.path.n - 1)
		}
		return e.climbInto(b.top[m], -1, 0, path[1:m]...)
	}
	enumerate(t, bottom, middle, safeTop, weakTop)
	return b
}

func TestEveryBatchLowersThePotential(t *testing.T) {
	if testing.Short() {
		t.Skip("enumerates every shape")
	}
	t.Parallel()
	insertions, deletions := insertionPieces(t), deletionPieces(t)
	insertion, deletion := insertions.worst(weights), deletions.worst(weights)
	for _, want := range []struct{ d, insertion, deletion int }{
		{9, +9, +20}, {10, -4, -1}, {11, -17, -22}, {12, -30, -43}, {58, -628, -1009},
	} {
		t.Logf("d = %2d: insertion batch ≤ %+d, deletion batch ≤ %+d", want.d, insertion(want.d), deletion(want.d))
		assert.Equal(t, want.insertion, insertion(want.d), "insertion, d = %d", want.d)
		assert.Equal(t, want.deletion, deletion(want.d), "deletion, d = %d", want.d)
	}
	for d := shippedLookAhead; d <= 58; d++ {
		assert.Negative(t, max(insertion(d), deletion(d)), "d = %d", d)
	}

	t.Run("but not with a wrong weight", func(t *testing.T) {
		wrong := weights
		wrong.leaning[classU][classU]--
		assert.GreaterOrEqual(t, deletions.worst(wrong)(10), 0)
		wrong = weights
		wrong.flat[classG][classG]--
		assert.GreaterOrEqual(t, insertions.worst(wrong)(10), 0)
	})
	t.Run("nor if the path under a weak anchor may be weak", func(t *testing.T) {
		lax := batchPieces{deletions.bottom, deletions.middle, map[int]piece{}}
		for m, top := range deletions.top {
			lax.top[m] = piece{}
			for r := range top {
				lax.top[m][r.withoutJoinUnsafe()] = true
			}
		}
		assert.Equal(t, +34, lax.worst(weights)(10))
	})
}

func (p rebalancing) withoutJoinUnsafe() rebalancing {
	text := []byte(p)
	for i, op := range text {
		if op&^operand == joinUnsafe {
			text[i] = joinOld | op&operand
		}
	}
	return rebalancing(text)
}

// classByPredicates is the class of x, as the library's predicates tell it.
func (e *explorer) classByPredicates(x subtree) class {
	switch {
	case e.full2(x):
		return classG
	case e.flat(x):
		return classF
	case e.delSafe(x):
		return classS
	default:
		return classU
	}
}

func TestClassesFollowFromThoseOfTheChildren(t *testing.T) {
	enumerate(t, func(e *explorer, x subtree) bool {
		l, r := e.classByPredicates(e.child(x, left)), e.classByPredicates(e.child(x, right))
		claim(classOf(tiltOf(*e.node(x.id)), l, r) == e.classByPredicates(x), "the same class")
		return true
	})
}

func TestAnEdelUnsafeNodeHasNo2FullShorterChild(t *testing.T) {
	enumerate(t, func(e *explorer, x subtree) bool {
		l, r := e.classByPredicates(e.child(x, left)), e.classByPredicates(e.child(x, right))
		if mayBeEdelUnsafe(tiltOf(*e.node(x.id)), l, r) {
			return false
		}
		claim(e.edelSafe(x), "only edel-safe nodes are ruled out")
		return true
	})
}

// The pieces' arithmetic is checked against a plain recount of whole trees.
func TestPotentialOfARebalancingMatchesARecount(t *testing.T) {
	var recount func(nodes column, x subtree) (int, class)
	recount = func(nodes column, x subtree) (int, class) {
		if !isNode(x) {
			return 0, 0
		}
		sumL, l := recount(nodes, below(x.rank, nodes.at(x.id).link(left)))
		sumR, r := recount(nodes, below(x.rank, nodes.at(x.id).link(right)))
		weight, c := weights.weigh(tiltOf(*nodes.at(x.id)), l, r)
		return sumL + sumR + weight, c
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
		readAll(e, x) // two levels under the cut, which fixes each subtree's class
		rebuilt, _ := e.cr7(x, 0)
		e.setRoot(rebuilt)
		oldSum, before := recount(e.given, x)
		newSum, after := recount(e.nodes(), e.root())
		got := rises{}
		e.describe(null).run(&weights, face{}, got)
		claim(maps.Equal(got, rises{{before, after}: newSum - oldSum}), "the same rise and face")
		return true
	}))
}
