package avl

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

func TestClearingASpanAgreesWithALoopOfDeleteAndComparesLess(t *testing.T) {
	t.Parallel()
	fired := map[operation]int{}
	skewedTrees(600, 12, func(s *shapes.Shape, rng *rand.Rand) {
		d, calls := planted(s, 4, 3*rng.IntN(2)), 0
		d.observe(&opCounter{fired})
		d.setPace(slowPace)
		d.order = byFunc[int64](func(a, b int64) int { calls++; return cmp.Compare(a, b) })
		if rng.IntN(2) == 0 {
			d.Index(0)
		}
		lo := rng.Int64N(int64(s.Size()+1)) * shapes.Spacing
		hi := lo + rng.Int64N(int64(s.Size()+1))*shapes.Spacing
		doomed, want := slices.Collect(d.From(lo).Below(hi).Keys()), d.From(0).Clone()
		if rng.IntN(2) == 0 {
			want = d.Clone()
		}

		calls = 0
		d.From(lo).Below(hi).Clear()
		ours := calls
		calls = 0
		want.DeleteAll(slices.Values(doomed))
		if len(doomed) >= 30 {
			require.Less(t, ours, calls, "%d of %d", len(doomed), s.Size())
		}
		require.True(t, Equal(want, d.Tree))
		require.NoError(t, d.Verify())
	})
	assert.Positive(t, fired["deletion batch"]*fired["NS3"])
}
