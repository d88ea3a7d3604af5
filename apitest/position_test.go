package apitest

import (
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestPositionsCountFromZeroWithinEveryRange(t *testing.T) {
	everySpan(func(m *avl.Tree[int, int], s intSpan, inside, _ []int) {
		for key := range 2*m.Len() + 1 {
			require.Equal(t, slices.Index(inside, key), s.Index(key))
			require.Equal(t, slices.Index(Odds(m.Len()), key), m.Index(key))
		}
		for i, key := range inside {
			require.Equal(t, Results(key, key), Results(s.Nth(i)))
			require.Equal(t, Results(key, key), Results(m.Nth(key/2)))
		}
		require.Equal(t, len(inside), s.Len())
		require.True(t, Panics(func() { s.Nth(len(inside)) }))
	})
}

func TestNthOutOfRangePanicsWithTheLength(t *testing.T) {
	for _, i := range []int{-1, 3, math.MaxInt, math.MinInt} {
		AssertPanicsWith(t, "out of range for 3 entries", func() { TreeOf(1, 2, 3).Nth(i) })
		AssertPanicsWith(t, "out of range for 2 entries", func() { TreeOf(1, 2, 3).From(2).Nth(i) })
	}
	for _, m := range []*avl.Tree[int, int]{nil, new(avl.Tree[int, int]), TreeOf()} {
		AssertPanicsWith(t, "out of range for 0 entries", func() { m.Nth(0) })
		assert.Equal(t, -1, m.Index(0))
	}
}

func TestSpanLenAsksForNoPosition(t *testing.T) {
	m := TreeOf(UpTo(10_000)...)
	assert.Less(t, Allocated(func() { assert.Equal(t, 9000, m.From(1000).Len()) }), 1000)
	assert.Zero(t, testing.AllocsPerRun(1000, func() { m.From(100).Below(300).Len() }), "nor do many short counts")
	assert.Less(t, Allocated(func() { m.From(1000).Below(1300).Len() }), 1000)
}

func TestRepeatedCountsMakeTheSizesOnce(t *testing.T) {
	const n = 10_000
	for name, counted := range map[string]func(m *avl.Tree[int, int]) *avl.Tree[int, int]{
		"the tree":        func(m *avl.Tree[int, int]) *avl.Tree[int, int] { return m },
		"fresh snapshots": (*avl.Tree[int, int]).Clone,
	} {
		m := TreeOf(UpTo(n)...)
		bytes := Allocated(func() {
			for i := range 20 {
				require.Equal(t, n/2+i, counted(m).Below(n/2+i).Len())
			}
		})
		assert.Greater(t, bytes, 4*n, name)
		assert.Less(t, bytes, 12*n, name)
		assert.Less(t, Allocated(func() { m.Nth(0) }), 1000, name)
	}
}

// Run this with -race.
func TestReadersAskForPositionsAtOnceWhileARelativeIsWritten(t *testing.T) {
	const n = 2000
	m := TreeOf(Shuffled(UpTo(n))...)
	var readers sync.WaitGroup
	for least := range 1000 {
		if least%25 == 0 {
			snapshot := m.Clone()
			for range 3 {
				readers.Go(func() {
					for i := least % 97; i < n; i += 97 {
						key, _ := snapshot.Nth(i)
						assert.Equal(t, Results(least+i, i, n-i), Results(key, snapshot.Clone().Index(key), snapshot.From(key).Len()))
					}
					assert.NoError(t, snapshot.Verify())
				})
			}
		}
		m.PopMin()
		m.Set(least+n, 0)
	}
	readers.Wait()
}

// The base stays in its columns, while the fork that its clones start from moves on.
func TestACloneKeepsItsSizesWhenItsFirstWriteTakesItToOtherColumns(t *testing.T) {
	const n = 10_000
	base := TreeOf(UpTo(n)...)
	for i := range n {
		base.Clone().Set(i, 0)
	}
	tx := base.Clone()
	tx.Nth(0)
	tx.Set(-1, 0)
	assert.Less(t, Allocated(func() { tx.Nth(0) }), 1000, "the sizes were gone")
	assert.Equal(t, Results(n/2, nil), Results(tx.From(n/2).Len(), tx.Verify()))
}
