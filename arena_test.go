package avl

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A ledger is an observer that adds up the work of compaction.
type ledger struct {
	tree        *Tree[int, int]
	compactions int
	slots       int // in the arenas that compactions have left behind
}

func watch(m *Tree[int, int]) *ledger {
	l := &ledger{tree: m}
	m.observer = l
	return l
}

func (l *ledger) owning(id)         {}
func (l *ledger) running(operation) {}
func (l *ledger) compacting()       { l.compactions++; l.slots += len(l.tree.nodes) }

func testNoAllocation[K any](t *testing.T, m *Tree[K, int], key func(int) K) {
	t.Helper()
	keys, sum := make([]K, 3000), 0
	for i, k := range shuffled(upTo(len(keys))) {
		keys[i] = key(k)
		m.Set(keys[i], 0)
	}
	for name, f := range map[string]func(k K){
		"Get":       func(k K) { m.Get(k) },
		"Floor":     func(k K) { m.Floor(k) },
		"overwrite": func(k K) { m.Set(k, 1) },
		"Update":    func(k K) { m.Update(k, func(old int, _ bool) int { return old + sum }) },
		"churn":     func(k K) { m.Delete(k); m.Set(k, 1) },
		"pop":       func(K) { k, v, _ := m.PopMin(); m.GetOrSet(k, v) },
		"loop": func(k K) {
			for _, v := range m.From(k).To(k).Backward() {
				sum += v
			}
		},
	} {
		assert.Zero(t, testing.AllocsPerRun(1, func() {
			for _, k := range keys {
				f(k)
			}
		}), name)
	}
}

func TestReadsOverwritesAndChurnDoNotAllocate(t *testing.T) {
	testNoAllocation(t, New[int, int](), func(i int) int { return i })
	testNoAllocation(t, New[float64, int](), func(i int) float64 { return math.Sqrt(float64(i - 1)) }) // one NaN
	testNoAllocation(t, New[string, int](), strconv.Itoa)
	testNoAllocation(t, NewFunc[point, int](func(a, b point) int { return cmp.Or(a.x-b.x, a.y-b.y) }),
		func(i int) point { return point{i % 7, i} })
}

func TestAnOverwriteOrSteadyChurnNeverCompactsAtAnySize(t *testing.T) {
	m := New[int, int]()
	l := watch(m)
	for n := range 1000 {
		m.Set(n, 0)
		before := l.compactions
		m.Set(n, 1)
		for range 3 {
			m.Delete(n)
			m.Set(n, 2)
		}
		require.Equal(t, before, l.compactions, "n = %d", n)
	}
}

func TestGrowKeepsItsPromise(t *testing.T) {
	for _, have := range []int{0, 1, 100} {
		for _, n := range []int{1, 2, 50, 3000} {
			for _, cloned := range []string{"no", "receiver", "clone"} {
				m := treeOf(upTo(have)...)
				switch cloned {
				case "receiver":
					m.Clone()
				case "clone":
					m = m.Clone()
				}
				m.Grow(n)
				m.Grow(0)
				m.Grow(1) // asks for less, and takes nothing back
				l := watch(m)
				for i := range n {
					m.Delete(i) // deletions must not give the room away
					m.Set(-1-i, 0)
				}
				require.Zero(t, l.compactions, "%d + %d, cloned: %s", have, n, cloned)
				require.NoError(t, m.Verify())
			}
		}
	}
}

func TestGrowTakesNoMoreThanALargeRequestNeeds(t *testing.T) {
	m := treeOf(1, 2, 3)
	m.Grow(1000)
	assert.Len(t, m.nodes, 1005)
}

func TestPassingTheLimitPanicsAndChangesNothing(t *testing.T) {
	m := treeOf(1, 2, 3)
	assertPanicsWith(t, "negative", func() { m.Grow(-1) })
	assertPanicsWith(t, "limit of 1073741824", func() { m.Grow(maxLen - 2) })
	assertPanicsWith(t, "limit", func() { m.Grow(math.MaxInt) })

	// Pretend that the tree is full, with as much room as it has.
	extra := maxLen - m.count
	m.count, m.dead = m.count+extra, m.dead-extra
	assertPanicsWith(t, "limit", func() { m.Set(4, 4) })
	assertPanicsWith(t, "limit", func() { m.Update(4, func(int, bool) int { panic("called") }) })
	m.Set(3, 30)
	m.count, m.dead = m.count-extra, m.dead+extra

	assert.Equal(t, "{1: 1, 2: 2, 3: 30}", m.String())
	require.NoError(t, m.Verify())
}

func TestCompactionCostsAConstantPerNodeAndMemoryStaysInProportion(t *testing.T) {
	t.Parallel()
	const steps = 20_000
	for name, step := range map[string]func(m *Tree[int, int], i int, rng *rand.Rand){
		"grow":           func(m *Tree[int, int], i int, _ *rand.Rand) { m.Set(-i, 0) },
		"Grow(1)":        func(m *Tree[int, int], i int, _ *rand.Rand) { m.Grow(1); m.Set(-i, 0) },
		"Grow(i)":        func(m *Tree[int, int], i int, _ *rand.Rand) { m.Grow(i) },
		"Grow and pop":   func(m *Tree[int, int], i int, _ *rand.Rand) { m.Grow(9000); m.PopMin(); m.Set(i, 0) },
		"Clone":          func(m *Tree[int, int], i int, _ *rand.Rand) { m.Clone(); m.Set(i%1000, 0) },
		"Clone and Grow": func(m *Tree[int, int], i int, _ *rand.Rand) { m.Clone(); m.Grow(1); m.Set(i%1000, 0) },
		"Clone and pop":  func(m *Tree[int, int], _ int, _ *rand.Rand) { m.Clone(); m.PopMax() },
		"swing": func(m *Tree[int, int], i int, _ *rand.Rand) {
			if i/3000%2 == 0 {
				m.PopMin()
			} else {
				m.Set(i+9999, 0)
			}
		},
		"anything": func(m *Tree[int, int], i int, rng *rand.Rand) {
			switch r := rng.IntN(20); {
			case r == 0:
				m.Clone()
			case r == 1:
				m.Grow(rng.IntN(100))
			case r < 6+i/4000%2*10:
				m.Set(rng.IntN(9000), 0)
			default:
				m.PopMin()
			}
		},
	} {
		m, rng := treeOf(upTo(3000)...), rand.New(rand.NewPCG(1, 1))
		l, work := watch(m), 3000
		for i := range steps {
			step(m, i, rng)
			work++
			if m.watermark > 0 {
				work += m.Height() + 1 // the nodes that one update copies
			}
			require.LessOrEqual(t, len(m.nodes), 4*(m.Len()+m.promised)+shrinkFloor, name)
		}
		assert.LessOrEqual(t, l.slots, 6*work, name)
		require.NoError(t, m.Verify(), name)
	}
}

func TestATreeGivesMemoryBack(t *testing.T) {
	for name, drain := range map[string]func(m *Tree[int, int]){
		"Delete":     func(m *Tree[int, int]) { m.DeleteAll(m.Keys()) },
		"span":       func(m *Tree[int, int]) { m.From(3).Clear() },
		"with clone": func(m *Tree[int, int]) { m.Clone(); m.From(3).Clear() },
		"Clear":      func(m *Tree[int, int]) { m.Grow(9000); m.Clear(); m.Set(1, 1) },
		"Compact":    func(m *Tree[int, int]) { m.Grow(9000); m.From(3).Clear(); m.Clone(); m.Compact() },
	} {
		m := New[int, int]()
		m.Grow(5000)
		for key := range 5000 {
			m.Set(key, key)
		}
		drain(m)
		assert.LessOrEqual(t, len(m.nodes), shrinkFloor, name)
		require.NoError(t, m.Verify())
	}
	m := treeOf(upTo(100)...)
	m.Clone()
	m.Compact()
	assert.Len(t, m.nodes, 102, "null, the entries and one spare")
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestATreeOfTenEntriesTakesUnderAKilobyte(t *testing.T) {
	trees := make([]*Tree[int, int], 1000)
	before := liveHeap()
	for i := range trees {
		trees[i] = treeOf(upTo(10)...)
	}
	assert.Less(t, (liveHeap()-before)/len(trees), 1000)
	runtime.KeepAlive(trees)
}

func TestALoadedTreeHasRoomForWritesAfterAClone(t *testing.T) {
	m := Collect(pairs(upTo(5000)...))
	l := watch(m)
	m.Clone()
	m.Set(5, 5)
	m.Set(-5, 5)
	assert.Zero(t, l.compactions)
}

func TestGrowthLeavesAtMostHalfAsManySlotsAgain(t *testing.T) {
	for n := 3; n < 1<<30; n += 1 + n/100 {
		require.InDelta(t, 1.35, float64(withSpare(n))/float64(n), 0.1501, "n = %d", n)
	}
	assert.Equal(t, math.MaxInt32, withSpare(math.MaxInt32), "the most that a link can name")
}

type box struct{ n, _, _ int } // too large for the allocator to pack with others

func TestRemovedKeysAndValuesAreCollectable(t *testing.T) {
	type boxTree = Tree[*box, *box]
	for name, tc := range map[string]struct {
		before func(m *boxTree) (keep *boxTree) // runs before the entries that must go are added
		remove func(m *boxTree, key *box)
	}{
		"Delete":              {nil, func(m *boxTree, key *box) { m.Delete(key) }},
		"PopMax":              {nil, func(m *boxTree, _ *box) { m.PopMax() }},
		"Clear":               {(*boxTree).Clone, func(m *boxTree, _ *box) { m.Clear() }},
		"added after a Clone": {(*boxTree).Clone, func(m *boxTree, key *box) { m.Delete(key) }},
		"added after a Clone, moved by a compaction": {(*boxTree).Clone, func(m *boxTree, key *box) { m.Compact(); m.Delete(key) }},
		"in the tree at a Clone, after a compaction": {nil, func(m *boxTree, key *box) { m.Clone(); m.Delete(key); m.Compact() }},
	} {
		m := NewFunc[*box, *box](func(a, b *box) int { return a.n - b.n })
		m.Grow(1000)
		for n := range 100 {
			m.Set(&box{n: n}, nil)
		}
		var clone *boxTree
		if tc.before != nil {
			clone = tc.before(m)
		}
		var gone []weak.Pointer[box]
		for _, n := range shuffled(upTo(20)) {
			key, overwritten, value := &box{n: 100 + n}, new(box), new(box)
			m.Set(key, overwritten)
			m.Set(key, value)
			gone = append(gone, weak.Make(key), weak.Make(overwritten), weak.Make(value))
		}
		for _, n := range shuffled(upTo(20)) {
			tc.remove(m, &box{n: 100 + n})
		}
		runtime.GC()
		for _, p := range gone {
			require.Nil(t, p.Value(), name)
		}
		runtime.KeepAlive(m)
		runtime.KeepAlive(clone)
	}
}

func TestCompactionKeepsTheShapeAndPutsEachBandTogether(t *testing.T) {
	m := treeOf(shuffled(upTo(inCache + 1))...)
	before := dotOf(t, m)
	m.Compact()
	assert.Equal(t, before, dotOf(t, m))

	bands := make([]int, m.used)
	var visit func(x subtree)
	visit = func(x subtree) {
		if x.id != null {
			bands[x.id] = -x.rank / bandRanks
			visit(m.child(x, left))
			visit(m.child(x, right))
		}
	}
	visit(m.root)
	assert.IsNonDecreasing(t, bands[1:])
}
