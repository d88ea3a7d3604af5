package migrating

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
)

func TestCallsOfLess(t *testing.T) {
	const n = 10_000
	var calls int
	countLess := func(a, b int) bool { calls++; return a < b }
	countCompare := func(a, b int) int { calls++; return a - b }
	g, b := google.NewG(32, countLess), tidwall.NewBTreeG(countLess)
	wrapped, direct := avlset.NewFunc(comparator(countLess)), avlset.NewFunc(countCompare)

	var means []any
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
		means = append(means, float64(calls)/n)
	}
	want := fmt.Sprintf("google's tree of degree 32 calls `less` %.0f times on average, tidwall's %.0f times "+
		"and `comparator(less)` %.0f times; a direct comparator is called %.0f times", means...)
	if guide := strings.ReplaceAll(read(t, "../../docs/migrating.md"), "\n", " "); !strings.Contains(guide, want) {
		t.Errorf("the guide does not say %q", want)
	}
}
