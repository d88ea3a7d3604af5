package apitest

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestEqualAgreesWithMaps(t *testing.T) {
	contents := []map[int]float64{nil, {1: 1}, {1: 2}, {2: 1}, {1: 1, 2: 2}, {1: 1, 2: 3}, {1: 1, 3: 2}, {1: math.NaN()}}
	for _, a := range contents {
		for _, b := range contents {
			assert.Equal(t, maps.Equal(a, b), avl.Equal(avl.Collect(maps.All(a)), avl.Collect(maps.All(b))), "%v and %v", a, b)
		}
	}
	assert.True(t, avl.Equal(nil, TreeOf()) && avl.Equal(new(avl.Tree[point, int]), nil))
	assert.False(t, avl.Equal(nil, TreeOf(1)) || avl.Equal(TreeOf(1), nil))
	assert.True(t, avl.Equal(TreeOf(UpTo(500)...), TreeOf(Shuffled(UpTo(500))...)), "shapes do not count")
}

func TestEqualGoesByTheFirstTreesOrder(t *testing.T) {
	folded := avl.NewFunc[string, int](func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	folded.Set("a", 0)
	exact := avl.Collect(Pairs("A"))
	assert.True(t, avl.Equal(folded, exact))
	assert.False(t, avl.Equal(exact, folded))

	descending := avl.NewFunc[int, int](func(a, b int) int { return b - a })
	descending.SetAll(TreeOf(1, 2).All())
	assert.False(t, avl.Equal(TreeOf(1, 2), descending), "the sequence counts")
}

func TestEqualFuncComparesValuesOfTwoTypes(t *testing.T) {
	spelled := func(n int, s string) bool { return strconv.Itoa(n) == s }
	assert.True(t, avl.EqualFunc(TreeOf(0, 1), avl.Collect(slices.All([]string{"0", "1"})), spelled))
	assert.False(t, avl.EqualFunc(TreeOf(0, 1), avl.Collect(slices.All([]string{"0", "2"})), spelled))
	AssertPanicsWith(t, "EqualFunc", func() { avl.EqualFunc(TreeOf(), TreeOf(), nil) })
}
