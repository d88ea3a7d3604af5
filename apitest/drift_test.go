package apitest

import (
	"cmp"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// A counted tree has keys that stand for texts, and counts the calls of its field.
type counted struct {
	*avl.Tree[int, int]
	calls   int
	removed int // the field must see no lesser key
}

func newCounted(texts []string, then ...func(a, b int) int) *counted {
	c := new(counted)
	c.Tree = avl.NewBy[int, int](func(key int) string {
		if key < c.removed {
			panic("the field has seen a key that was removed")
		}
		c.calls++
		return texts[key]
	}, then...)
	return c
}

// callsInAGet returns the average over a few hundred of the n keys from first on.
func (c *counted) callsInAGet(t *testing.T, first, n int) float64 {
	t.Helper()
	const gets = 499
	c.calls = 0
	for i := range gets {
		require.True(t, c.Contains(first+i*n/gets))
	}
	return float64(c.calls) / gets
}

// slide adds key to a tree that keeps the last n, and returns the most calls that one write made.
func (c *counted) slide(key, n int, beforeWrite func(c *counted, write int)) (most int) {
	beforeWrite(c, 2*key)
	c.calls = 0
	c.Set(key, 0)
	if most = c.calls; key >= n {
		beforeWrite(c, 2*key+1)
		c.calls = 0
		c.Delete(key - n)
		c.removed++
	}
	return max(most, c.calls)
}

// drifts give key i of a series, of which a tree keeps n.
var drifts = map[string]func(i, n int) string{
	"logs": func(i, n int) string {
		start := time.Date(2026, 12, 31, 14, 0, 0, 0, time.UTC)
		return start.Add(4 * time.Hour / time.Duration(n) * time.Duration(i)).Format("/logs/2006/01/02/15:04:05.000")
	},
	"ids": func(i, n int) string {
		return fmt.Sprintf("releases/%08x/artefacts/objects/%08x", uint32(3*i/n/4)*0x9E3779B1, uint32(i)*0x9E3779B1)
	},
}

func snapshotEvery(writes int) func(c *counted, write int) {
	return func(c *counted, write int) {
		if write%writes == 0 {
			c.Clone()
		}
	}
}

var clonings = map[string]func(c *counted, write int){
	"never cloned":          func(*counted, int) {},
	"a snapshot each write": snapshotEvery(1),
	"one in 100":            snapshotEvery(100),
	"one in 10,000":         snapshotEvery(10_000),
	"replaced by its clone": func(c *counted, write int) {
		if write%5 == 0 {
			c.Tree = c.Clone()
		}
	},
}

func TestAGetVisitsFewKeysHoweverFarTheyHaveDrifted(t *testing.T) {
	t.Parallel()
	sizes := []int{5000, 30_000, 100_000}
	if testing.Short() {
		sizes = sizes[:1]
	}
	for _, n := range sizes {
		for kind, drift := range drifts {
			texts := keysBy(func(i int) string { return drift(i, n) }, 3*n)
			for cloning, beforeWrite := range clonings {
				c, name, calls := newCounted(texts), fmt.Sprint(n, " ", kind, ", ", cloning), []float64{}
				for key := range texts {
					most := c.slide(key, n, beforeWrite)
					if large := key > 20_000 && n > 20_000; large && most > n/4 {
						require.Fail(t, "one write has visited too many keys", "%s: %d", name, most)
					}
					if key > 3*n/2 && key%(n/10) == 0 {
						calls = append(calls, c.callsInAGet(t, c.removed, n))
					}
				}
				t.Logf("%s: %.1f to %.1f", name, slices.Min(calls), slices.Max(calls))
				assert.LessOrEqual(t, slices.Max(calls), 6.0, name)
				require.NoError(t, c.Verify())
			}
		}
	}
}

func TestATreeLearnsThoughSomeOfItsClonesAreWrittenToAndDropped(t *testing.T) {
	for n, every := range map[int]int{5000: 22, 30_000: 1000} {
		texts := keysBy(func(i int) string { return drifts["ids"](i, n) }, 3*n)
		c := newCounted(texts)
		for key := range texts {
			c.slide(key, n, func(c *counted, write int) {
				if write%every == 0 {
					c.Clone().Set(key, 0)
				}
			})
		}
		assert.LessOrEqual(t, c.callsInAGet(t, c.removed, n), 6.0, n)
	}
}

func TestATreeThatHasShrunkToItsNewestKeysLearnsAtItsNextInsertion(t *testing.T) {
	const n, newest = 6000, 400
	c := newCounted(keysBy(func(i int) string { return drifts["ids"](i, 3*n/4) }, n+newest+1))
	c.SetAll(Pairs(UpTo(n)...))
	c.SetAll(Pairs(UpTo(n + newest)[n:]...))
	c.DeleteAll(slices.Values(UpTo(n)))
	require.Greater(t, c.callsInAGet(t, n, newest), 6.0)
	c.Set(n+newest, 0)
	assert.Less(t, c.callsInAGet(t, n, newest), 2.5)
}

func TestTiesThatNoBookCanPartMakeNoTreeVisitAllItsKeys(t *testing.T) {
	if testing.Short() {
		t.Skip("makes many writes")
	}
	t.Parallel()
	for _, n := range []int{5000, 20_000} {
		texts := keysBy(func(i int) string { return []string{"state/open", "state/shut"}[i%2] }, 3*n)
		for cloning, beforeWrite := range clonings {
			c, most, sampled := newCounted(texts, cmp.Compare[int]), 0, 0
			for key := range texts {
				if calls := c.slide(key, n, beforeWrite); key > n && calls > 200 { // more than a search makes
					most, sampled = max(most, calls), sampled+calls
				}
			}
			assert.Less(t, most, n/4, "%d, %s", n, cloning)
			assert.Less(t, sampled/(2*n), 3, "%d, %s: calls an insertion", n, cloning)
		}
	}
}

func TestASteadyTreeWithoutTiesAllocatesNothing(t *testing.T) {
	for _, n := range []int{100, 5000, 30_000} {
		texts := keysBy(func(i int) string { return fmt.Sprintf("sessions/%08x", uint32(i)*0x9E3779B1) }, 4*n+2000)
		c := newCounted(texts)
		slide := func(from, to int) {
			for key := from; key < to; key++ {
				c.slide(key, n, func(*counted, int) {})
			}
		}
		slide(0, 2*n)
		assert.Zero(t, Allocated(func() { slide(2*n, len(texts)) }), n)
	}
}

func TestAFewOutliersDoNotUndoAPrefix(t *testing.T) {
	for _, n := range []int{300, 1000, 3000, 20_000} {
		c := newCounted(keysBy(func(i int) string {
			if i%40 == 0 {
				return fmt.Sprintf("config/%08x", uint32(i)*0x9E3779B1)
			}
			return fmt.Sprintf("tenants/acme/objects/%08x", uint32(i)*0x9E3779B1)
		}, n))
		c.SetAll(Pairs(UpTo(n)...))
		for range 4 {
			assert.Less(t, c.callsInAGet(t, 0, n), 2.5, n)
			c.Compact()
		}
	}
}

func TestATreeFilledAfterGrowLearnsOnceThePromiseIsKept(t *testing.T) {
	const n = 5000
	c := newCounted(keysBy(func(i int) string { return drifts["ids"](i, 10*n) }, n+1))
	c.Set(0, 0) // so that SetAll inserts one by one
	c.Grow(n - 1)
	c.SetAll(Pairs(UpTo(n)...))
	require.Greater(t, c.callsInAGet(t, 0, n), 10.0)
	c.Set(n, 0)
	assert.Less(t, c.callsInAGet(t, 0, n), 2.5)
}

func TestASmallTreeFollowsItsKeysToANewPrefix(t *testing.T) {
	const n = 300
	for cloning, beforeWrite := range clonings {
		texts := keysBy(func(i int) string { return drifts["ids"](i, 3*n) }, 8*n)
		c := newCounted(texts)
		for key := range texts {
			c.slide(key, n, beforeWrite)
		}
		assert.Less(t, c.callsInAGet(t, c.removed, n), 2.5, cloning)
	}
}

func TestDroppedClonesDoNotEachReviewTheBook(t *testing.T) {
	const n, transactions = 6000, 50
	texts := keysBy(func(i int) string { return []string{"state/open", "state/shut"}[i%2] }, 2*n)
	c := newCounted(texts, cmp.Compare[int])
	c.SetAll(Pairs(UpTo(n)...))
	for next := n; next < n+n/4; next++ { // so the base stops once just short of a review
		c.Set(next, 0)
		if next%20 != 0 {
			continue
		}
		base := c.Clone()
		c.Set(next, 1)
		c.calls = 0
		for range transactions {
			base.Clone().SetAll(Pairs(UpTo(next + 31)[next+1:]...))
		}
		require.Less(t, c.calls, 30*transactions*20)
	}
}
