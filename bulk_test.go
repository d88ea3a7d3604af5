package avl

import (
	"cmp"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAscendingInputLoadsWithOneComparisonAnEntry(t *testing.T) {
	for n := range 300 {
		calls := 0
		m := NewFunc[int, int](func(a, b int) int { calls++; return cmp.Compare(a, b) })
		assert.Equal(t, n > 0, m.SetAll(pairs(upTo(n)...)))
		assert.Equal(t, max(n-1, 0), calls)
		assert.Equal(t, bits.Len(uint(n))-1, m.Height(), "the least height")
		assert.Equal(t, upTo(n), keysOf(m.All()))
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
		m := Collect(pairs(keys...))
		require.Equal(t, maps.Collect(pairs(keys...)), maps.Collect(m.All()))
		require.NoError(t, m.Verify())
	}
}

func TestBulkCallsReportWhetherTheyChangedTheKeys(t *testing.T) {
	m := treeOf(1, 2, 3, 4)
	assert.False(t, m.SetAll(m.All()))
	assert.True(t, m.SetAll(pairs(5, 1)))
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
	m := New[int, int]()
	assert.Panics(t, func() {
		m.SetAll(func(yield func(int, int) bool) {
			pairs(1, 2, 3)(yield)
			panic("the sequence")
		})
	})
	assert.Equal(t, []int{1, 2, 3}, keysOf(m.All()))
	require.NoError(t, m.Verify())
}

func TestALoadsSequenceMayUseTheTree(t *testing.T) {
	for name, change := range treeChanges {
		for _, room := range []int{0, 5, 100} {
			m := New[int, int]()
			m.Grow(room)
			var clone *Tree[int, int]
			var cloned string
			m.SetAll(func(yield func(int, int) bool) {
				pairs(100, 101)(yield)
				change(m, 1)
				m.SetAll(pairs[int]())
				clone, cloned = m.Clone(), m.String()
				pairs(102, 103)(yield)
			})
			assert.Equal(t, []int{100, 101, 102, 103}, keysOf(m.From(100).All()), name)
			assert.Equal(t, clone.Len()+4, m.Len(), name)
			assert.Equal(t, cloned, clone.String(), name)
			require.NoError(t, m.Verify(), name)
		}
	}
}

func TestALoadUsesTheRoomThatGrowMade(t *testing.T) {
	m := New[int, int]()
	m.Grow(200)
	before := &m.keys[0]
	m.SetAll(pairs(upTo(100)...))
	for key := range 100 {
		m.Set(-1-key, 0)
	}
	assert.Same(t, before, &m.keys[0])
	require.NoError(t, m.Verify())
}

func TestALoadLeavesACloneOfTheEmptiedTreeAlone(t *testing.T) {
	m := treeOf(1, 2, 3)
	m.Grow(100)
	clone := m.Clone()
	m.DeleteAll(m.Keys())
	m.SetAll(pairs(7, 8, 9))
	assert.Equal(t, "{1: 1, 2: 2, 3: 3}", clone.String())
}
