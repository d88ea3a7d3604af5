package avl

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// These tests steer by the paper's predicates, to run every rebalancing on nodes that clones share.

func TestWritesDoNotLeakInAFamilyOfClones(t *testing.T) {
	t.Parallel()
	type member struct {
		tree intTree
		want map[int64]int64
	}
	fired := map[operation]int{}
	skewedTrees(200, 11, func(s *shapes.Shape, rng *rand.Rand) {
		first := planted(s, 4, 0).inside
		first.observe(&opCounter{fired})
		family := []member{{first, maps.Collect(first.All())}}
		for i := range int64(150) {
			m := family[rng.IntN(len(family))*rng.IntN(2)]
			insert, key := (&meter{inside: m.tree}).nextUpdate(rng)
			switch r := rng.IntN(40); {
			case r < 5:
				family = append(family, member{insideOf(m.tree.Clone()), maps.Clone(m.want)})
			case r == 5:
				m.tree.Grow(rng.IntN(20))
			case r == 6 && m.tree != first:
				m.tree.Clear()
				clear(m.want)
			case insert:
				m.tree.Set(key, i)
				m.want[key] = i
			default:
				m.tree.Delete(key)
				delete(m.want, key)
			}
		}
		for _, m := range family {
			require.NoError(t, m.tree.Verify())
			require.True(t, maps.Equal(m.want, maps.Collect(m.tree.All())))
		}
	})
	for _, op := range []operation{"insertion batch", "deletion batch", "NS3", "FE"} {
		assert.Positive(t, fired[op], "%s never ran on shared nodes", op)
	}
}

func TestAnUpdateCopiesNoMoreNodesThanItMadeRoomFor(t *testing.T) {
	t.Parallel()
	skewedTrees(300, 15, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		d.observe(nil)
		for range 10 {
			d.Clone()
			shared, bound := d.Len(), d.probe().MaxCopies
			d.apply(d.nextUpdate(rng))
			if d.probe().Alone {
				continue // it has been emptied
			}
			require.LessOrEqual(t, shared-d.probe().Shared, bound)
			require.LessOrEqual(t, shared-d.probe().Shared, 8*(s.Rank()+2), "the bound has room to spare")
		}
	})
}
