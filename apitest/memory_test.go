package apitest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func testNoAllocation[K any](t *testing.T, m *avl.Tree[K, int], key func(int) K) {
	t.Helper()
	keys, sum := make([]K, 3000), 0
	for i, k := range Shuffled(UpTo(len(keys))) {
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
	testNoAllocation(t, avl.New[int, int](), func(i int) int { return i })
	testNoAllocation(t, avl.New[float64, int](), func(i int) float64 { return math.Sqrt(float64(i - 1)) }) // one NaN
	testNoAllocation(t, avl.New[string, int](), strconv.Itoa)
	testNoAllocation(t, avl.NewFunc[point, int](func(a, b point) int { return cmp.Or(a.x-b.x, a.y-b.y) }),
		func(i int) point { return point{i % 7, i} })
}

func TestATreeOfTenEntriesTakesUnderAKilobyte(t *testing.T) {
	trees := make([]*avl.Tree[int, int], 1000)
	before := LiveHeap()
	for i := range trees {
		trees[i] = TreeOf(UpTo(10)...)
	}
	assert.Less(t, (LiveHeap()-before)/len(trees), 1000)
	runtime.KeepAlive(trees)
}

// weighsAtMost checks the heap bytes that each result of create keeps alive.
func weighsAtMost[T any](t *testing.T, name string, most int, create func() *T) {
	t.Helper()
	all := make([]*T, 20_000)
	before := LiveHeap()
	for i := range all {
		all[i] = create()
	}
	bytes := (LiveHeap() - before + len(all)/2) / len(all)
	t.Logf("%s: %d bytes", name, bytes)
	assert.LessOrEqual(t, bytes, most, name)
	runtime.KeepAlive(all)
}

func TestASmallTreeWeighsNoMoreThanItsFixedCost(t *testing.T) {
	base := TreeOf(UpTo(10)...)
	for _, tc := range []struct {
		name   string
		most   int
		create func() *avl.Tree[int, int]
	}{
		{"zero", 16, func() *avl.Tree[int, int] { return new(avl.Tree[int, int]) }},
		{"empty", 656, avl.New[int, int]},
		{"a clone", 656, base.Clone},
		{"one entry", 800, func() *avl.Tree[int, int] { return TreeOf(1) }},
		{"ten entries", 944, func() *avl.Tree[int, int] { return TreeOf(UpTo(10)...) }},
	} {
		weighsAtMost(t, tc.name, tc.most, tc.create)
	}
}

func TestAnEmptySetWeighsNoMoreThanItsFixedCost(t *testing.T) {
	weighsAtMost(t, "New", 664, avlset.New[int])
	weighsAtMost(t, "NewBy", 728, func() *avlset.Set[int] { return avlset.NewBy(func(i int) int { return i }) })
}

func TestALargeSlidingWindowAllocatesAConstantATurn(t *testing.T) {
	if testing.Short() {
		t.Skip("makes millions of writes")
	}
	const n, turns = 100_000, 2_000_000
	m := TreeOf(UpTo(n)...)
	bytes := Allocated(func() {
		for i := range turns {
			m.Set(n+i, 0)
			m.PopMin()
		}
	})
	t.Logf("%d bytes a turn", bytes/turns)
	assert.Less(t, bytes/turns, 60)
}

func TestAnEmptiedTreeKeepsLittleUnlessGrowHasPromisedRoom(t *testing.T) {
	for _, n := range []int{8, 20, 500, 5000} {
		trees := make([]*avl.Tree[int, int], 100)
		before := LiveHeap()
		for i := range trees {
			trees[i] = TreeOf(UpTo(n)...)
			if i%2 == 0 {
				trees[i].Nth(0)
			}
			trees[i].DeleteAll(slices.Values(Shuffled(UpTo(n))))
		}
		assert.Less(t, (LiveHeap()-before)/len(trees), 1500, "%d entries", n)

		m := trees[0]
		queue := func(length int) func() {
			return func() {
				for key := range length {
					m.Set(key, 0)
				}
				for range length {
					m.PopMin()
				}
			}
		}
		assert.Zero(t, testing.AllocsPerRun(10, queue(8)))
		m.Grow(10_000)
		assert.Zero(t, testing.AllocsPerRun(10, queue(500)))
		runtime.KeepAlive(trees)
	}
}

type point struct{ x, y int }

type box struct{ n, _, _, _ int } // too large for the allocator to pack with others

func TestRemovedKeysAndValuesAreCollectable(t *testing.T) {
	type boxTree = avl.Tree[*box, *box]
	for name, tc := range map[string]struct {
		before func(m *boxTree) (keep *boxTree) // runs before the entries that must go are added
		remove func(m *boxTree, key *box)
	}{
		"Delete":                                {nil, func(m *boxTree, key *box) { m.Delete(key) }},
		"Span.Clear":                            {(*boxTree).Clone, func(m *boxTree, key *box) { m.From(key).Clear() }},
		"PopMax":                                {nil, func(m *boxTree, _ *box) { m.PopMax() }},
		"Clear":                                 {(*boxTree).Clone, func(m *boxTree, _ *box) { m.Clear() }},
		"added after a Clone":                   {(*boxTree).Clone, func(m *boxTree, key *box) { m.Delete(key) }},
		"added after a Clone, moved by Compact": {(*boxTree).Clone, func(m *boxTree, key *box) { m.Compact(); m.Delete(key) }},
		"in the tree at a Clone, after Compact": {nil, func(m *boxTree, key *box) { m.Clone(); m.Delete(key); m.Compact() }},
	} {
		m := avl.NewFunc[*box, *box](func(a, b *box) int { return a.n - b.n })
		m.Grow(1000)
		for n := range 100 {
			m.Set(&box{n: n}, nil)
		}
		var clone *boxTree
		if tc.before != nil {
			clone = tc.before(m)
		}
		var gone []weak.Pointer[box]
		for _, n := range Shuffled(UpTo(20)) {
			key, overwritten, value := &box{n: 100 + n}, new(box), new(box)
			m.Set(key, overwritten)
			m.Set(key, value)
			gone = append(gone, weak.Make(key), weak.Make(overwritten), weak.Make(value))
		}
		for _, n := range Shuffled(UpTo(20)) {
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

func TestATreeThatHasMovedWithItsSliceLetsTheOldArrayGo(t *testing.T) {
	type holder struct {
		tree      avl.Tree[int, int]
		neighbour *box
	}
	holders := make([]holder, 1)
	holders[0].neighbour = new(box)
	holders[0].tree.SetAll(Pairs(UpTo(100)...))
	holders[0].tree.Clone()
	holders[0].tree.Set(0, 0)
	gone := weak.Make(holders[0].neighbour)

	holders = slices.Grow(holders, 100)
	holders[0].neighbour = nil
	runtime.GC()
	assert.Nil(t, gone.Value())
	assert.Equal(t, 100, holders[0].tree.Len())
}

func TestACloneEndsGrowsPromise(t *testing.T) {
	for name, round := range map[string]func(m *avl.Tree[int, int]){
		"load, Clone, pop":  func(m *avl.Tree[int, int]) { m.SetAll(Pairs(1)); m.Clone(); m.PopMin() },
		"Clone while empty": func(m *avl.Tree[int, int]) { m.Clone(); m.Set(1, 1); m.PopMin() },
		"Clone in a load": func(m *avl.Tree[int, int]) {
			m.SetAll(func(yield func(int, int) bool) { yield(1, 1); m.Clone() })
			m.PopMin()
		},
	} {
		before, m := LiveHeap(), avl.New[int, int]()
		m.Grow(1e6)
		assert.Less(t, Allocated(func() {
			for range 10 {
				round(m)
			}
		}), 5_000_000, "%s: no more than the table for one move", name)
		assert.Less(t, LiveHeap()-before, 100_000, name)
		require.NoError(t, m.Verify())
	}
}

func TestPromisedInsertionsAllocateNoStorageWhateverCameBefore(t *testing.T) {
	type tree = avl.Tree[int, int]
	const n = 50_000
	fill := func(m *tree) { m.SetAll(Pairs(Shuffled(UpTo(n))...)) }
	for before, prepare := range map[string]func(m *tree){
		"nothing":               func(m *tree) { m.Grow(n) },
		"emptied, then Grow":    func(m *tree) { m.Grow(2 * n); m.Set(1, 1); m.Clone(); m.Delete(1); m.Grow(n) },
		"Grow, then emptied":    func(m *tree) { m.Grow(3 * n); m.Set(1, 1); m.Clone(); m.Grow(n); m.Delete(1) },
		"a large tree":          func(m *tree) { fill(m); m.Grow(n) },
		"a large clone":         func(m *tree) { fill(m); m.Clone(); m.Grow(n) },
		"room among relatives":  func(m *tree) { m.Grow(4 * n); fill(m); m.Clone().Set(0, 0); m.Grow(n) },
		"a large tree, emptied": func(m *tree) { fill(m); m.Clone(); m.Grow(n); m.DeleteAll(m.Keys()) },
	} {
		for _, keys := range [][]int{UpTo(2 * n)[n:], Shuffled(UpTo(2 * n)[n:])} {
			m, entries := avl.New[int, int](), Pairs(keys...)
			prepare(m)
			assert.Less(t, Allocated(func() { m.SetAll(entries) }), 1000, before) // SetAll's own yield function
			require.NoError(t, m.Verify())
		}
	}
}

func TestOpenClonesMoveTogether(t *testing.T) {
	if testing.Short() {
		t.Skip("builds large trees")
	}
	const n, writes = 200_000, 300
	for _, awake := range []int{100, 50, 10, 1} { // how many take turns, while the others sleep
		base, rng := TreeOf(Shuffled(UpTo(n))...), rand.New(rand.NewPCG(1, 2))
		clones := make([]*avl.Tree[int, int], 100)
		for i := range clones {
			clones[i] = base.Clone()
			clones[i].Set(i, -1)
		}
		bytes := Allocated(func() {
			for group := range slices.Chunk(clones, awake) {
				for i := range writes * awake {
					group[i%awake].Set(rng.IntN(n), -1)
				}
			}
		})
		t.Logf("%d awake: %d MB", awake, bytes/1e6)
		assert.Less(t, bytes, 150_000_000, "%d awake", awake)
		require.NoError(t, clones[0].Verify())
	}
}

func TestOneOldSnapshotKeepsOnlyItsOwnStorageAlive(t *testing.T) {
	const n = 20_000
	before := LiveHeap()
	m := TreeOf(UpTo(n)...)
	snapshot := m.Clone()
	for i := range 2 * n { // many moves with the family
		m.Clone()
		m.Set(i%n, i)
	}
	for i := range n / 2 { // no longer cloned
		m.Set(i, 0)
	}
	both := LiveHeap() - before
	assert.Less(t, both, 110*n)
	assert.Equal(t, n, snapshot.Len())
	assert.Less(t, LiveHeap()-before, 50*n, "without the snapshot")
	assert.Equal(t, n, m.Len())
}

// scan is how a store reads a range whose bounds are optional.
func scan(s *avlset.Set[[]byte], from, below []byte, backward bool, visit func([]byte) bool) {
	span := s.Span()
	if from != nil {
		span = span.From(from)
	}
	if below != nil {
		span = span.Below(below)
	}
	if backward {
		span.Backward()(visit)
	} else {
		span.All()(visit)
	}
}

func scanTree[K, V any](m *avl.Tree[K, V], from, below *K, backward bool, visit func(K, V) bool) {
	span := m.Span()
	if from != nil {
		span = span.From(*from)
	}
	if below != nil {
		span = span.Below(*below)
	}
	if backward {
		span.Backward()(visit)
	} else {
		span.All()(visit)
	}
}

func TestAScanWithOptionalBoundsAllocatesNothing(t *testing.T) {
	NeedInlining(t)
	s, m := avlset.NewBytes[[]byte](), TreeOf(UpTo(100)...)
	for key := range byte(100) {
		s.Insert([]byte{key})
	}
	from, below, lo, hi := []byte{10}, []byte{20}, 10, 20
	for _, backward := range []bool{false, true} {
		seen := 0
		assert.Zero(t, testing.AllocsPerRun(1, func() {
			n := 0
			scan(s, from, below, backward, func([]byte) bool { n++; return true })
			scan(s, nil, below, backward, func([]byte) bool { n++; return true })
			scanTree(m, &lo, &hi, backward, func(int, int) bool { n++; return true })
			for range s.All() {
				n++
			}
			for range s.Backward() {
				n++
			}
			for range m.Values() {
				n++
			}
			seen = n
		}))
		assert.Equal(t, 340, seen)
	}
}

func TestTheLastElementKeepsAbout32KBWhateverColumnsItsSetHas(t *testing.T) {
	for name, create := range map[string]func() *avlset.Set[int32]{
		"New":   avlset.New[int32],
		"NewBy": func() *avlset.Set[int32] { return avlset.NewBy(func(e int32) int32 { return e }) },
	} {
		for n := int32(700); n < 6000; n += n / 5 {
			sets, before := make([]*avlset.Set[int32], 8), LiveHeap()
			for i := range sets {
				s := create()
				for e := range n {
					s.Insert(e)
				}
				if i%2 == 0 {
					s.Compact()
				}
				for s.Nth(0); s.Len() > 1; {
					s.PopMin()
				}
				sets[i] = s
			}
			assert.Less(t, (LiveHeap()-before)/len(sets), 36_000, "%s, %d elements", name, n)
			runtime.KeepAlive(sets)
		}
	}
}
