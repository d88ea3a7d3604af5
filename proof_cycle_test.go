package avl

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// The proof says that some constant bounds the writes. This cycle, the costliest
// that a search has found, shows that the constant is at least 13.
func TestACycleCosts13WritesAnUpdateForEver(t *testing.T) {
	d := planted(shapes.Parse("(7 ((4 5) 6))"), shippedLookAhead, shippedLowRank)
	var shape func(x subtree) string
	shape = func(x subtree) string {
		if x.id == null {
			return "."
		}
		return "(" + shape(d.child(x, left)) + shape(d.child(x, right)) + ")"
	}
	round := func() {
		for _, key := range []int64{math.MaxInt64, 1} { // a new greatest key, and a new least
			require.True(t, d.Insert(key))
			require.True(t, d.Delete(key))
		}
	}

	round() // leads into the cycle
	start, writes := shape(d.root()), d.writes
	round()
	assert.Equal(t, 4*13, d.writes-writes)
	assert.Equal(t, start, shape(d.root()), "the round can be repeated")
}
