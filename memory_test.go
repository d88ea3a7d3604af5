package avl_test

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testkit"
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
		trees[i] = treeOf(UpTo(10)...)
	}
	assert.Less(t, (LiveHeap()-before)/len(trees), 1000)
	runtime.KeepAlive(trees)
}

type box struct{ n, _, _ int } // too large for the allocator to pack with others

func TestRemovedKeysAndValuesAreCollectable(t *testing.T) {
	type boxTree = avl.Tree[*box, *box]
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
