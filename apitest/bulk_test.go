package apitest

import (
	"cmp"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestAscendingInputLoadsWithOneComparisonAnEntry(t *testing.T) {
	for n := range 300 {
		calls := 0
		m := avl.NewFunc[int, int](func(a, b int) int { calls++; return cmp.Compare(a, b) })
		assert.Equal(t, n > 0, m.SetAll(Pairs(UpTo(n)...)))
		assert.Equal(t, max(n-1, 0), calls)
		assert.Equal(t, bits.Len(uint(n))-1, m.Height(), "the least height")
		assert.Equal(t, UpTo(n), KeysOf(m.All()))
		m.Set(-1, 0)
		require.NoError(t, m.Verify())
	}
}

func TestCollectAcceptsAnyInput(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	for range 300 {
		keys := make([]int, rng.IntN(50))
		for i := range keys {
			keys[i] = rng.IntN(40)
		}
		slices.Sort(keys[:rng.IntN(len(keys)+1)])
		m := avl.Collect(Pairs(keys...))
		require.Equal(t, maps.Collect(Pairs(keys...)), maps.Collect(m.All()))
		require.NoError(t, m.Verify())
	}
}

func TestBulkCallsReportWhetherTheyChangedTheKeys(t *testing.T) {
	m := TreeOf(1, 2, 3, 4)
	assert.False(t, m.SetAll(m.All()))
	assert.True(t, m.SetAll(Pairs(5, 1)))
	assert.True(t, m.ContainsAll(slices.Values([]int{5, 1})))
	assert.False(t, m.ContainsAll(slices.Values([]int{1, 6, 2})))
	assert.False(t, m.DeleteAll(slices.Values([]int{6})))
	assert.True(t, m.DeleteAll(slices.Values([]int{5, 6})))
	assert.False(t, m.DeleteFunc(func(key, _ int) bool { return key > 9 }))
	assert.True(t, m.DeleteFunc(func(key, value int) bool { return key%2 == 0 && value == key }))
	assert.Equal(t, "{1: 1, 3: 3}", m.String())
	assert.True(t, m.DeleteAll(m.Keys()))
	assert.Zero(t, m.Len())
}

func TestALoadKeepsWhatItHadWhenItsSequencePanics(t *testing.T) {
	m := avl.New[int, int]()
	assert.Panics(t, func() {
		m.SetAll(func(yield func(int, int) bool) {
			Pairs(1, 2, 3)(yield)
			panic("the sequence")
		})
	})
	assert.Equal(t, []int{1, 2, 3}, KeysOf(m.All()))
	require.NoError(t, m.Verify())
}

func TestALoadsSequenceMayUseTheTree(t *testing.T) {
	for name, change := range TreeChanges {
		for _, room := range []int{0, 5, 100} {
			m := avl.New[int, int]()
			m.Grow(room)
			var clone *avl.Tree[int, int]
			var cloned string
			m.SetAll(func(yield func(int, int) bool) {
				Pairs(100, 101)(yield)
				change(m, 1)
				m.SetAll(Pairs[int]())
				clone, cloned = m.Clone(), m.String()
				Pairs(102, 103)(yield)
			})
			assert.Equal(t, []int{100, 101, 102, 103}, KeysOf(m.From(100).All()), name)
			assert.Equal(t, clone.Len()+4, m.Len(), name)
			assert.Equal(t, cloned, clone.String(), name)
			require.NoError(t, m.Verify(), name)
		}
	}
}

func TestALoadLeavesACloneOfTheEmptiedTreeAlone(t *testing.T) {
	m := TreeOf(1, 2, 3)
	m.Grow(100)
	clone := m.Clone()
	m.DeleteAll(m.Keys())
	m.SetAll(Pairs(7, 8, 9))
	assert.Equal(t, "{1: 1, 2: 2, 3: 3}", clone.String())
}
