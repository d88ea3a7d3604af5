package avl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	"github.com/topdownavl/avl/internal/testonly/workload"
)

func testedSizes() []int {
	if testing.Short() {
		return writeSizes[:2]
	}
	return writeSizes
}

func TestWritesStayConstantWhereTheTextbooksGrow(t *testing.T) {
	for _, w := range workload.All {
		if !w.Adversarial {
			continue
		}
		t.Run(w.Name, func(t *testing.T) {
			t.Parallel()
			previous := 0.0
			for _, lg := range testedSizes() {
				assert.LessOrEqual(t, measure(w, newDriver(shipped), lg)["writes/op"], 8.0, "n = 2^%d", lg)
				theirs := measure(w, newDriver(textbook), lg)["writes/op"]
				assert.GreaterOrEqual(t, theirs, previous+4, "the textbook, at n = 2^%d", lg)
				previous = theirs
			}
		})
	}
}

// These totals pin the algorithms' every choice: a change of shape gambits them.
func TestWriteCountsAreThoseOfThePapersAlgorithms(t *testing.T) {
	t.Parallel()
	want := map[string][4]float64{ // avl, textbook, bottomup, topdown
		"random":    {3.31, 3.12, 3.89, 4.93},
		"churn":     {2.72, 2.74, 2.80, 5.87},
		"ascending": {3.99, 3.99, 3.99, 4.10},
		"queue":     {3.54, 3.50, 3.86, 3.63},
		"perfect":   {2, 12, 2, 5},
		"fibonacci": {4, 16, 3, 1},
		"alt":       {7, 14.5, 5, 1},
	}
	for _, w := range workload.All {
		for i, a := range algorithms {
			assert.InDelta(t, want[w.Name][i], measure(w, newDriver(a), 12)["writes/op"], 0.005, "%s, %s", w.Name, a.name)
		}
	}
}

func TestMeterCountsTheNodesThatDifferAfterAnUpdate(t *testing.T) {
	t.Parallel()
	// Nodes are told apart by slot, so the arena must not move.
	const updates = 60
	for _, a := range algorithms {
		skewedTrees(100, 9, func(s *shapes.Shape, rng *rand.Rand) {
			d := planted(s, 4, 0)
			d.algorithm = a
			d.Grow(s.Size() + 2*updates)
			for range updates {
				nodes, keys, root, want := slices.Clone(d.nodes()), slices.Clone(d.keys()), d.root().id, d.writes
				d.apply(d.nextUpdate(rng))
				for x := range nodes {
					if keys[x] != 0 && d.keys()[x] != 0 && (nodes[x] != d.nodes()[x] || keys[x] != d.keys()[x]) {
						want++
					}
				}
				require.Equal(t, want+int(bit(root != d.root().id)), d.writes, a.name)
			}
		})
	}
}

func TestMovesAreCountedApartFromWrites(t *testing.T) {
	growing, grown := newDriver(shipped), newDriver(shipped)
	grown.Grow(1000)
	for key := range int64(1000) {
		growing.Insert(1 + key*389%1000)
		grown.Insert(1 + key*389%1000)
	}
	assert.Equal(t, grown.writes, growing.writes)
	assert.Zero(t, grown.moved)
	assert.Greater(t, growing.moved, 1000)
}

// A gambit is two updates that together leave the set as it was.
type gambit [2]struct {
	insert bool
	key    int64
}

// gambitsAt returns the gambits on a key that is present: take it out and put it
// back, do the reverse next to it, or make two updates that change nothing.
func gambitsAt(key int64) []gambit {
	return []gambit{
		{{false, key}, {true, key}},
		{{true, key - 1}, {false, key - 1}},
		{{true, key + 1}, {false, key + 1}},
		{{true, key}, {false, key + 1}},
	}
}

// play makes the gambit and returns its writes. Unless keep is set, it then takes it back.
func (d driver) play(m gambit, keep bool) int {
	root, slots, writes := d.root(), d.probe(), d.writes
	undo := []savedNode{d.saved(slots.Vacant[0]), d.saved(slots.Vacant[1])} // the slots that an insertion may take
	for _, u := range m {
		d.apply(u.insert, u.key)
		undo = append(undo, d.journal...)
	}
	if !keep {
		for _, was := range slices.Backward(undo) {
			*d.node(was.id), d.keys()[was.id] = was.node, was.key
		}
		d.setRoot(root)
		d.streak = streak{}
		slots.Rewind()
	}
	return d.writes - writes
}

// greedyAdversary plays the costliest of 16 tried gambits each turn. It returns the
// writes an update over the second half of the game.
func greedyAdversary(d driver, turns int) float64 {
	rng, total := rand.New(rand.NewPCG(5, 6)), 0
	d.Grow(50 * turns) // a move would rename the nodes
	recent := gambitsAt(d.ShallowLeaf())
	for turn := range turns {
		deep := d.leafBy(func(l, r subtree) side { return rightIf(r.rank > l.rank) })
		tried := slices.Concat(recent, gambitsAt(d.ShallowLeaf())[:1], gambitsAt(deep)[:1],
			gambitsAt(d.unsafeLeaf(d.delSafe, rng))[:1], gambitsAt(d.unsafeLeaf(d.edelSafe, rng))[:1],
			gambitsAt(d.unsafeLeaf(d.insSafe, rng)), gambitsAt(d.unsafeLeaf(d.flat, rng)))
		rng.Shuffle(len(tried), func(i, j int) { tried[i], tried[j] = tried[j], tried[i] })
		best, most := tried[0], -1
		for _, m := range tried {
			if cost := d.play(m, false); cost > most {
				best, most = m, cost
			}
		}
		recent[turn%len(recent)] = best
		if cost := d.play(best, true); turn >= turns/2 {
			total += cost
		}
	}
	return float64(total) / float64(turns)
}

func TestAnAdaptiveAdversaryCannotDriveWritesUp(t *testing.T) {
	for _, lg := range testedSizes() {
		t.Run(fmt.Sprint("n=", 1<<lg), func(t *testing.T) {
			t.Parallel()
			rank := workload.FibonacciRank(lg)
			worst := map[string]float64{}
			for _, start := range []*shapes.Shape{
				shapes.Perfect(lg - 1), shapes.Fibonacci(rank), shapes.Skewed(lg+2, 0.5, rand.New(rand.NewPCG(7, 8))),
			} {
				for _, a := range []algorithm{shipped, textbook} {
					d := newDriver(a)
					d.Plant(start)
					worst[a.name] = max(worst[a.name], greedyAdversary(d, 2000))
					require.NoError(t, d.Verify())
				}
			}
			t.Logf("writes an update: %.1f, and the textbook %.1f", worst["avl"], worst["textbook"])
			assert.LessOrEqual(t, worst["avl"], 12.0)
			assert.GreaterOrEqual(t, worst["textbook"], float64(lg), "the adversary is too weak to tell")
		})
	}
}

// The proof says that some constant bounds the writes. This cycle, the costliest
// that a search has found, shows that the constant is at least 13.
func TestACycleCosts13WritesAnUpdateForEver(t *testing.T) {
	d := planted(shapes.Parse("(7 ((4 5) 6))"), shippedLookAhead, shippedLowRank)
	var shape func(x subtree) string
	shape = func(x subtree) string {
		if x.id == null {
			return "."
		}
		return "(" + shape(d.child(x, left)) + shape(d.child(x, right)) + ")"
	}
	round := func() {
		for _, key := range []int64{math.MaxInt64, 1} { // a new greatest key, and a new least
			require.True(t, d.Insert(key))
			require.True(t, d.Delete(key))
		}
	}

	round() // leads into the cycle
	start, writes := shape(d.root()), d.writes
	round()
	assert.Equal(t, 4*13, d.writes-writes)
	assert.Equal(t, start, shape(d.root()), "the round can be repeated")
}
