package avl

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// unsafeLeaf returns the key of a leaf reached by preferring children that are not safe.
func (m *meter) unsafeLeaf(safe func(subtree) bool, rng *rand.Rand) int64 {
	return m.leafBy(func(l, r subtree) side {
		if safe(l) != safe(r) {
			return rightIf(safe(l))
		}
		return side(rng.IntN(2))
	})
}

// nextUpdate picks an insertion or deletion, mostly down a path that may need a
// batch. Some are overwrites, missed deletions, or deletions of an internal node.
func (m *meter) nextUpdate(rng *rand.Rand) (insert bool, key int64) {
	insert = rng.IntN(2) == 0
	switch {
	case m.Len() == 0 || rng.IntN(4) == 0:
		return insert, (1 + rng.Int64N(int64(m.Len()+20))) * shapes.Spacing
	case insert:
		return true, m.unsafeLeaf(m.insSafe, rng) + rng.Int64N(3) - 1
	}
	key = m.unsafeLeaf(m.edelSafe, rng)
	switch rng.IntN(4) {
	case 0:
		key++
	case 1:
		if previous, _, ok := m.Below(key).Max(); ok {
			key = previous
		}
	}
	return false, key
}

// skewedTrees calls test on trees of every rank up to maxRank, empty ones included.
func skewedTrees(rounds, maxRank int, test func(s *shapes.Shape, rng *rand.Rand)) {
	rng := rand.New(rand.NewPCG(2, 3))
	if testing.Short() {
		rounds /= 10
	}
	for i := range rounds {
		test(shapes.Skewed(i%(maxRank+2)-1, float64(rng.IntN(3))/2, rng), rng)
	}
}

// agreeWithMap runs updates on d and on a map, and compares them.
func agreeWithMap(t *testing.T, d driver, updates int, rng *rand.Rand) {
	t.Helper()
	want := maps.Collect(d.All())
	for i := range updates {
		insert, key := d.nextUpdate(rng)
		_, present := want[key]
		if insert {
			require.Equal(t, !present, d.Insert(key))
			want[key] = key
		} else {
			require.Equal(t, present, d.Delete(key))
			delete(want, key)
		}
		if d.Len() < 300 || i%16 == 0 {
			require.NoError(t, d.Verify())
		}
	}
	require.NoError(t, d.Verify())
	require.True(t, maps.Equal(want, maps.Collect(d.All())))
}

func TestUpdatesAgreeWithAMapAndFireEveryOperation(t *testing.T) {
	everyUpdate := []operation{"rotation", "double rotation", "CR1", "CR2", "CR3", "CR4", "FE"}
	// NS5 cannot fire: a node that is weak by (v) alone has only del-safe children.
	batches := []operation{"insertion batch", "deletion batch", "CR5", "CR6", "CR8", "NS3", "NS4", "NS6", "NS7"}
	for _, tc := range []struct {
		lookAhead int
		lowRank   int
		mustFire  []operation
	}{
		{shippedLookAhead, shippedLowRank, everyUpdate},
		{4, 0, slices.Concat(everyUpdate, batches)},
		{4, shippedLowRank, slices.Concat(everyUpdate, batches[:2])},
	} {
		t.Run(fmt.Sprintf("d=%d,L=%d", tc.lookAhead, tc.lowRank), func(t *testing.T) {
			t.Parallel()
			fired := map[operation]int{}
			skewedTrees(1200, 13, func(s *shapes.Shape, rng *rand.Rand) {
				d := planted(s, tc.lookAhead, tc.lowRank)
				d.fired = fired
				agreeWithMap(t, d, 100, rng)
			})
			for _, op := range tc.mustFire {
				assert.True(t, fired[op] > 0 || testing.Short(), "%s never fired", op)
			}
		})
	}
}

func TestThePapersOtherAlgorithmsAgreeWithAMap(t *testing.T) {
	for _, a := range algorithms[1:] {
		t.Run(a.name, func(t *testing.T) {
			t.Parallel()
			fired := map[operation]int{}
			skewedTrees(200, 12, func(s *shapes.Shape, rng *rand.Rand) {
				d := newDriver(a)
				d.Plant(s)
				d.fired = fired
				agreeWithMap(t, d, 100, rng)
			})
			assert.Equal(t, a.name != "textbook", fired["cut rebalancing"] > 0)
			assert.Equal(t, a.name == "topdown", fired["CR7"] > 0)
		})
	}
}

// The proof's d is the walk's d: a batch needs d+1 unsafe nodes for an insertion
// and d+2 for a deletion, the last of them high enough, and not one more.
func TestBatchesFireAtTheShippedSettingFromTheLeastRank(t *testing.T) {
	t.Parallel()
	const least = shippedLookAhead + shippedLowRank
	for rank, want := range map[int]int{least: 0, least + 1: 1} {
		d := planted(shapes.Perfect(rank), shippedLookAhead, shippedLowRank)
		require.True(t, d.Insert(1))
		assert.Equal(t, want, d.fired["insertion batch"], "rank %d", rank)
		require.NoError(t, d.Verify())
	}
	for rank, want := range map[int]int{least - 1: 0, least: 1} {
		d := planted(shapes.Fibonacci(rank), shippedLookAhead, shippedLowRank)
		require.True(t, d.Delete(shapes.Spacing))
		assert.Equal(t, want, d.fired["deletion batch"], "rank %d", rank)
		require.NoError(t, d.Verify())
	}
}

// A batch may rebuild the node that holds the key, after the walk has passed it.
func TestDeletionFindsTheSuccessorThroughABatch(t *testing.T) {
	t.Parallel()
	start := shapes.Fibonacci(11)
	batches := 0
	for i := range int64(start.Size()) {
		d := planted(start, 4, 0)
		value, ok := d.Tree.Delete((1 + i) * shapes.Spacing)
		require.True(t, ok)
		require.Equal(t, (1+i)*shapes.Spacing, value)
		require.False(t, d.Contains(value))
		require.NoError(t, d.Verify())
		batches += d.fired["deletion batch"]
	}
	assert.Positive(t, batches)
}

func TestPopsFindTheEndThroughBatches(t *testing.T) {
	t.Parallel()
	batches := 0
	skewedTrees(200, 12, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		want := slices.Collect(d.Keys())
		for range min(len(want), 40) {
			var key, wantKey int64
			if rng.IntN(2) == 0 {
				key, _, _ = d.PopMin()
				wantKey, want = want[0], want[1:]
			} else {
				key, _, _ = d.PopMax()
				wantKey, want = want[len(want)-1], want[:len(want)-1]
			}
			require.Equal(t, wantKey, key)
		}
		require.NoError(t, d.Verify())
		batches += d.fired["deletion batch"]
	})
	assert.Positive(t, batches)
}

// A spy sits between a tree and its meter, and calls look at every event.
type spy struct {
	*meter
	look func()
}

func (s spy) running(op operation) { s.look(); s.meter.running(op) }
func (s spy) owning(x id)          { s.look(); s.meter.owning(x) }

func TestWindowStaysShortAsTheTreeGrows(t *testing.T) {
	t.Parallel()
	for _, tc := range []struct {
		lookAhead, maxRank int
		lowRank            int
	}{{4, 22, 0}, {shippedLookAhead, 28, shippedLowRank}} {
		limit, tallest := tc.lookAhead+2+tc.lowRank+4, 0
		rng := rand.New(rand.NewPCG(4, 5))
		for rank := 4; rank <= tc.maxRank && (rank < 18 || !testing.Short()); rank += 6 {
			for _, s := range []*shapes.Shape{shapes.Fibonacci(rank), shapes.Alt(rank), shapes.Perfect(rank * 2 / 3)} {
				d := planted(s, tc.lookAhead, tc.lowRank)
				longest := 0
				d.observe(spy{d.meter, func() { longest = max(longest, d.path.n-1-d.anchor) }})
				for range 500 {
					d.apply(d.nextUpdate(rng))
				}
				assert.LessOrEqual(t, longest, limit, "d = %d, rank %d", tc.lookAhead, s.Rank())
				tallest = max(tallest, s.Rank())
			}
		}
		assert.True(t, tallest > limit || testing.Short(), "the trees are too low to tell")
	}
}

// above returns the nodes on the path from the root to x, x excluded.
func (m *meter) above(x id) (path []id) {
	for y := m.root().id; y != x; y = m.node(y).link(rightIf(m.keys()[x] > m.keys()[y])).id() {
		path = append(path, y)
	}
	return path
}

// As soon as there is a new anchor, the nodes above its socket are noted. None may
// change from then on.
func TestNothingAboveTheAnchorsSocketChanges(t *testing.T) {
	t.Parallel()
	checked := 0
	skewedTrees(300, 14, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		d.Grow(50) // a move would rename the nodes
		fixed, socket, root := map[id]node{}, null, empty
		d.observe(spy{d.meter, func() {
			if p := d.path.step(max(d.anchor-1, 0)).id(); p != socket {
				socket, root = p, d.root()
				for _, x := range d.above(p) {
					if _, seen := fixed[x]; !seen {
						fixed[x] = *d.node(x)
					}
				}
			}
		}})
		for range 50 {
			d.apply(d.nextUpdate(rng))
			for x, was := range fixed {
				require.Equal(t, was, *d.node(x))
				require.Equal(t, root, d.root())
			}
			checked += len(fixed)
			clear(fixed)
			socket = null
		}
	})
	assert.Positive(t, checked)
}

func TestAnUpdateComparesOnceALevel(t *testing.T) {
	t.Parallel()
	skewedTrees(300, 14, func(s *shapes.Shape, rng *rand.Rand) {
		d, calls := planted(s, 4, 0), 0
		d.order = byFunc[int64](func(a, b int64) int { calls++; return cmp.Compare(a, b) })
		for range 30 {
			insert, key := d.nextUpdate(rng)
			calls = 0
			d.Contains(key)
			levels := calls
			calls, d.streak = 0, streak{} // a streak that ends costs one more
			clear(d.fired)
			d.apply(insert, key)
			if batches := d.fired["insertion batch"] + d.fired["deletion batch"]; batches == 0 {
				require.Equal(t, levels, calls)
			} else {
				require.LessOrEqual(t, calls, levels+4*batches, "a few more in each rebuilt cut")
			}
		}
		calls = 0
		d.PopMin()
		d.PopMax()
		require.Zero(t, calls)
	})
}

// This is the worked example of docs/algorithm.md.
func TestAnInsertionBatchPromotesTheWindowAndStopsAtTheAnchor(t *testing.T) {
	d := drawn("(6 7')")
	d.Insert(1)
	assert.Equal(t, 1, d.fired["insertion batch"])
	var ranks []int
	for x := d.root(); x.id != null; x = d.child(x, left) {
		ranks = append(ranks, x.rank)
	}
	assert.Equal(t, []int{8, 7, 6, 5, 4, 3, 2, 1, 0}, ranks)
	assert.True(t, d.flat(d.root()))
	assert.Equal(t, 10, d.writes)
}

func TestInsertionBatchesStayAboveTheLowRank(t *testing.T) {
	const low = 2
	lowest := never
	for rank := 10; rank <= 13; rank++ {
		for i := range int64(32) { // the paths through a first batch's cut differ in rank
			d := planted(shapes.Perfect(rank), 4, low)
			d.observe(batchWatcher{d.meter, func() { lowest = min(lowest, d.at(d.path.n-1).rank) }})
			d.Insert(i<<(rank-8)*shapes.Spacing + 1)
		}
	}
	assert.Equal(t, low+1, lowest)
}

type batchWatcher struct {
	*meter
	look func()
}

func (b batchWatcher) running(op operation) {
	if op == "insertion batch" {
		b.look()
	}
}

func TestAWeakAnchorIsLeftAloneIfASafeNodeLiesBelow(t *testing.T) {
	// The window fills at this weak node, whose left child is flat.
	s := shapes.Parse("(1 2')")
	weak := planted(s, 4, 0)
	require.Equal(t, caseIII, weak.weakness(weak.root()))
	for s.Rank() < 8 {
		s = shapes.Join(s, shapes.Fibonacci(s.Rank()-1))
	}
	d := planted(s, 4, 0)
	require.True(t, d.Delete(shapes.Spacing))
	assert.Zero(t, d.fired["cut rebalancing"])
}

func TestAPanickingComparatorOrCallbackChangesNoEntry(t *testing.T) {
	t.Parallel()
	calls := map[string]func(m intTree, key int64){
		"Set":      func(m intTree, key int64) { m.Set(key, -1) },
		"GetOrSet": func(m intTree, key int64) { m.GetOrSet(key, -1) },
		"Delete":   func(m intTree, key int64) { m.Delete(key) },
		"Clear":    func(m intTree, key int64) { m.From(key).Below(50 * key).Clear() },
		"Update": func(m intTree, key int64) {
			m.Update(key, func(int64, bool) int64 { m.order.compare(0, 0); return -1 })
		},
	}
	afterBatch := 0
	for name, call := range calls {
		for _, s := range []*shapes.Shape{shapes.Perfect(8), shapes.Fibonacci(11)} {
			for _, key := range []int64{1, shapes.Spacing, 8 * shapes.Spacing} {
				for i, panicked := 0, true; panicked; i++ {
					d, fuse := planted(s, 4, 0), i
					want := d.String()
					clone := d.Clone()
					d.observe(&opCounter{d.fired})
					d.order = byFunc[int64](func(a, b int64) int {
						if fuse--; fuse == -1 {
							panic("the comparator")
						}
						return cmp.Compare(a, b)
					})
					if panicked = Panics(func() { call(d.inside, key) }); panicked {
						require.Equal(t, want, d.String(), "%s, call %d", name, i)
						afterBatch += d.fired["insertion batch"] + d.fired["deletion batch"]
					}
					fuse = -1
					require.NoError(t, d.Verify())
					d.Set(key, 5)
					require.Equal(t, int64(5), d.At(key))
					require.NoError(t, d.Verify())
					require.Equal(t, want, clone.String())
				}
			}
		}
	}
	assert.Positive(t, afterBatch, "no panic came after a restructuring")
}

func TestALyingComparatorLeavesTheShapeSound(t *testing.T) {
	t.Parallel()
	skewedTrees(150, 12, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		lies := [][]int{{-1, 1}, {-1, -1, -1, -1, -1, -1, 0}, {-1, 1, 1, 1, 1, 1, 1, 0}, {1}}[rng.IntN(4)]
		d.observe(nil)
		d.order = byFunc[int64](func(_, _ int64) int { return lies[rng.IntN(len(lies))] })
		size := d.Len()
		for i := range int64(100) {
			size += int(bit(d.algorithm.insert(d.inside, i))) - int(bit(d.algorithm.delete(d.inside, i)))
			d.Floor(i)
			require.LessOrEqual(t, d.From(i).Below(i).Len(), size)
		}
		require.Equal(t, size, d.Len())
		d.From(0).Clear()
		require.NoError(t, d.arena.Verify())
	})
}

// everyShape returns all AVL trees of a rank.
func everyShape(rank int) (all []*shapes.Shape) {
	if rank <= 0 {
		return []*shapes.Shape{shapes.Perfect(rank)}
	}
	taller, shorter := everyShape(rank-1), everyShape(rank-2)
	for _, a := range taller {
		for _, b := range taller {
			all = append(all, shapes.Join(a, b))
		}
		for _, b := range shorter {
			all = append(all, shapes.Join(a, b), shapes.Join(b, a))
		}
	}
	return all
}

func TestClearingEveryRangeOfEverySmallShape(t *testing.T) {
	t.Parallel()
	all := slices.Concat(everyShape(0), everyShape(1), everyShape(2), everyShape(3))
	require.Len(t, all, 1+3+15+315)
	for i, s := range all {
		if testing.Short() && i%10 > 0 {
			continue
		}
		n := int64(s.Size())
		for lo := range n + 1 {
			for hi := max(lo-1, 0); hi <= n; hi++ {
				for _, state := range []string{"alone", "sized", "cloned"} {
					d := planted(s, 4, 0)
					d.observe(nil)
					keys, relative := slices.Collect(d.Keys()), d.Tree
					switch state {
					case "sized":
						d.Nth(0)
					case "cloned":
						relative = d.Clone()
					}
					d.Above(lo * shapes.Spacing).To(hi * shapes.Spacing).Clear()
					if err := cmp.Or(d.Verify(), relative.Verify()); err != nil ||
						!slices.Equal(slices.Concat(keys[:lo], keys[max(lo, hi):]), slices.Collect(d.Keys())) ||
						state == "cloned" && !slices.Equal(keys, slices.Collect(relative.Keys())) {
						require.Fail(t, "a wrong tree", "shape %d, %s, keys %d to %d: %v", i, state, lo, hi, err)
					}
				}
			}
		}
	}
}
