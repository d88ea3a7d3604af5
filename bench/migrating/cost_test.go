package migrating

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
)

const costHeading = "From `less` to a comparator"

func TestCallsOfLess(t *testing.T) {
	const n = 10_000
	var calls int
	countLess := func(a, b int) bool { calls++; return a < b }
	countCompare := func(a, b int) int { calls++; return a - b }
	g, b := google.NewG(32, countLess), tidwall.NewBTreeG(countLess)
	wrapped, direct := avlset.NewFunc(comparator(countLess)), avlset.NewFunc(countCompare)

	var counted []string
	for _, tree := range []struct {
		name     string
		put, get func(int) (int, bool)
	}{
		{"google/btree, degree 32: `less`", g.ReplaceOrInsert, g.Get},
		{"tidwall/btree, default degree: `less`", b.Set, b.Get},
		{"`avlset` with `comparator(less)`: `less`", wrapped.Put, wrapped.Get},
		{"`avlset` with a direct comparator: the comparator", direct.Put, direct.Get},
	} {
		for _, key := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
			tree.put(key)
		}
		calls = 0
		for key := range n {
			tree.get(key)
		}
		t.Logf("%s: %.2f", tree.name, float64(calls)/n)
		counted = append(counted, fmt.Sprintf("| %s | %.0f |", tree.name, float64(calls)/n))
	}
	if guide := guideRows(t)[costHeading]; !slices.Equal(guide, counted) {
		t.Errorf("the guide has %q, want %q", guide, counted)
	}
}
