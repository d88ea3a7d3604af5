package avl

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestAscendingInsertionsCompareAFewTimesEach(t *testing.T) {
	const n = 50_000
	calls := 0
	m := NewFunc[int, int](func(a, b int) int { calls++; return cmp.Compare(a, b) })
	for key := range n {
		m.Set(key, key)
	}
	assert.Less(t, calls, 5*n)
	require.NoError(t, m.Verify())
}

func TestTakingUpTheLastWindowChangesNoShape(t *testing.T) {
	t.Parallel()
	resumed := 0
	skewedTrees(240, 11, func(s *shapes.Shape, rng *rand.Rand) {
		lowRank := 3 * rng.IntN(2)
		got, want := planted(s, 4, lowRank), planted(s, 4, lowRank)
		greatest := int64(s.Size()+1) * shapes.Spacing
		for range 600 {
			// Mostly a new greatest key; sometimes a run that only looks like it.
			insert, key := true, greatest+1000
			switch r := rng.IntN(100); {
			case r == 0:
				insert, key = got.nextUpdate(rng)
			case r < 3:
				key = greatest - rng.Int64N(3)
			case r == 3:
				key = greatest - 500
				got.Insert(key - 1)
				want.Insert(key - 1)
			}
			greatest = max(greatest, key)
			resumed += int(bit(got.streak.next == got.arena.Version()+1))
			want.streak = streak{}
			got.apply(insert, key)
			want.apply(insert, key)
			require.Equal(t, want.writes, got.writes)
		}
		require.True(t, slices.Equal(want.nodes(), got.nodes()) && slices.Equal(want.keys(), got.keys()))
		require.NoError(t, got.Verify())
	})
	assert.Positive(t, resumed)
}

func TestACloneEndsAStreak(t *testing.T) {
	for n := range 200 {
		m := insideOf(New[int, int]())
		m.lookAhead, m.lowRank = 4, 0 // so that the window does not reach the root
		m.Grow(n % 2 * 1000)          // without, the next write moves the tree
		for key := range n {
			m.Set(key, key)
		}
		clone := m.Clone()
		m.Set(n, n)
		require.Equal(t, UpTo(n), KeysOf(clone.All()))
		require.Equal(t, UpTo(n+1), KeysOf(m.All()))
	}
}

func TestABatchEndsAStreak(t *testing.T) {
	// The first key makes this node flat, and so five above it 3-full: the second runs a batch.
	s := shapes.Parse("(3 2)")
	for s.Rank() < 10 {
		s = shapes.Join(shapes.Perfect(s.Rank()), s)
	}
	// That does the same to the batch's anchor, for the third.
	for s = shapes.Join(shapes.Perfect(11), s); s.Rank() < 18; {
		s = shapes.Join(shapes.Perfect(s.Rank()), s)
	}
	d := planted(s, 4, 0)
	d.Grow(3) // a move ends a streak too
	for i := range 3 {
		d.Insert(int64(s.Size()+1+i) * shapes.Spacing)
		assert.Equal(t, i, d.fired["insertion batch"])
	}
}
