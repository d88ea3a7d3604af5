package avlset_test

import (
	"maps"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

type operation struct {
	name       string
	result     func(a, b *items) *items
	with       func(a, b *items)
	keeps      func(inA, inB bool) bool
	fromLarger bool // the result starts as a clone of the larger operand, whichever it is
}

var operations = []operation{
	{"Union", (*items).Union, (*items).UnionWith, func(a, b bool) bool { return a || b }, true},
	{"Intersection", (*items).Intersection, (*items).IntersectionWith, func(a, b bool) bool { return a && b }, false},
	{"Difference", (*items).Difference, (*items).DifferenceWith, func(a, b bool) bool { return a && !b }, false},
	{"SymmetricDifference", (*items).SymmetricDifference, (*items).SymmetricDifferenceWith, func(a, b bool) bool { return a != b }, true},
}

// tags returns the tag of each key in s.
func tags(s *items) map[int]int {
	m := map[int]int{}
	for e := range s.All() {
		m[e.Key] = e.Tag
	}
	return m
}

// onMaps returns what op should give, in order.
func (op operation) onMaps(a, b map[int]int) (want []item) {
	both := maps.Clone(b)
	maps.Copy(both, a) // the receiver's tags stay
	for _, key := range slices.Sorted(maps.Keys(both)) {
		_, inA := a[key]
		_, inB := b[key]
		if op.keeps(inA, inB) {
			want = append(want, item{key, both[key]})
		}
	}
	return want
}

// subset returns the set of the bits of mask.
func subset(mask, tag int) *items {
	return tagged(byKey, tag, slices.DeleteFunc(UpTo(5), func(i int) bool { return mask>>i&1 == 0 })...)
}

func TestAlgebraOnEveryPairOfSmallSets(t *testing.T) {
	for x := range 32 {
		for y := range 32 {
			a, b := subset(x, 1), subset(y, 2)
			require.Equal(t, Results(x == y, x&y != 0), Results(a.Equal(b), a.Intersects(b)), "%v, %v", a, b)
			for _, op := range operations {
				a := subset(x, 1)
				inA, inB := tags(a), tags(b)
				want := op.onMaps(inA, inB)

				result := op.result(a, b)
				require.Equal(t, want, slices.Collect(result.All()), "%s of %v and %v", op.name, a, b)
				result.Put(item{0, 3})
				require.Equal(t, Results(inA, inB), Results(tags(a), tags(b)), "%s changed an operand", op.name)

				op.with(a, b)
				require.Equal(t, want, slices.Collect(a.All()), "%sWith of %v and %v", op.name, inA, b)
				require.Equal(t, inB, tags(b))
			}
		}
	}
}

func TestAlgebraWithOneSetAsBothOperands(t *testing.T) {
	aliases := map[string]func(*items) *items{
		"itself": func(s *items) *items { return s }, "copy": copyOf[items], "clone": (*items).Clone,
	}
	for _, op := range operations {
		for name, alias := range aliases {
			for _, n := range []int{0, 1, 300} {
				s := tagged(byKey, 1, UpTo(n)...)
				want := op.onMaps(tags(s), tags(s))
				assert.Equal(t, Results(true, n > 0), Results(s.Equal(alias(s)), s.Intersects(alias(s))))
				assert.Equal(t, want, slices.Collect(op.result(s, alias(s)).All()), "%s, %s", op.name, name)
				op.with(s, alias(s))
				assert.Equal(t, want, slices.Collect(s.All()), "%sWith, %s", op.name, name)
			}
		}
	}
}

func TestAlgebraWithNilAndZeroSets(t *testing.T) {
	for _, op := range operations {
		for _, empty := range []*items{nil, {}} {
			s := tagged(byKey, 1, 1, 2, 3)
			for _, pair := range [][2]*items{{s, empty}, {empty, s}, {empty, empty}, {empty, tagged(byKey, 1)}} {
				a, b := pair[0], pair[1]
				result := op.result(a, b)
				require.NotNil(t, result, op.name)
				assert.Equal(t, op.onMaps(tags(a), tags(b)), slices.Collect(result.All()), op.name)
				assert.Equal(t, Results(a.Len() == b.Len(), false), Results(a.Equal(b), a.Intersects(b)))
			}
			want := op.onMaps(tags(s), tags(empty))
			op.with(s, empty)
			assert.Equal(t, want, slices.Collect(s.All()), op.name)
		}
		AssertPanicsWith(t, `nil \*Set`, func() { op.with(nil, nil) })
		AssertPanicsWith(t, "no order", func() { op.with(new(items), nil) })
	}

	var sum avlset.Set[int]
	sum.UnionWith(avlset.Of(2, 1))
	assert.Equal(t, "{1, 2}", sum.String())
}

// counting returns a descending order that counts its calls.
func counting(calls *int) func(a, b item) int {
	return func(a, b item) int {
		*calls++
		return byKey(b, a)
	}
}

func TestWhoseComparatorAResultHas(t *testing.T) {
	for _, op := range operations {
		for _, size := range [][2]int{{0, 0}, {0, 9}, {9, 0}, {3, 9}, {9, 3}, {9, 9}} {
			var ofA, ofB int
			a, b := tagged(counting(&ofA), 1, UpTo(size[0])...), tagged(counting(&ofB), 2, UpTo(size[1])...)
			check := func(s *items, wantB bool) {
				ofA, ofB = 0, 0
				s.Insert(item{Key: 20})
				s.Insert(item{Key: 21})
				assert.Equal(t, Results(!wantB, wantB), Results(ofA > 0, ofB > 0), "%s, sizes %v", op.name, size)
				assert.True(t, slices.IsSortedFunc(slices.Collect(s.Backward()), byKey), "%s, sizes %v", op.name, size)
			}
			check(op.result(a, b), op.fromLarger && size[1] > size[0])
			op.with(a, b)
			check(a, false)
		}
	}
}

func TestAlgebraComparesInProportionToTheSmallerSet(t *testing.T) {
	const m, n = 8, 1 << 13
	perElement := 4 * bits.Len(n) // two walks, and a step of a loop after them, with room to spare
	var calls int
	large := tagged(counting(&calls), 1, Odds(n)...)
	small, disjoint := tagged(counting(&calls), 2), tagged(counting(&calls), 2)
	for i := range m {
		small.Insert(item{i*2*n/m + i%2, 2}) // every other one is in large
		disjoint.Insert(item{i * 2 * n / m, 2})
	}
	for _, pair := range [][2]*items{{small, large}, {large, small}, {disjoint, large}, {large, disjoint}} {
		a, b := pair[0], pair[1]
		calls = 0
		a.Intersects(b)
		a.Equal(b)
		assert.LessOrEqual(t, calls, m*perElement)
		for _, op := range operations {
			calls = 0
			result := op.result(a, b)
			assert.LessOrEqual(t, calls, m*perElement, "%s of %d and %d", op.name, a.Len(), b.Len())

			changed, receiver := result.SymmetricDifference(a).Len(), a.Clone()
			calls = 0
			op.with(receiver, b)
			assert.LessOrEqual(t, calls, (m+changed)*perElement, "%sWith of %d and %d", op.name, a.Len(), b.Len())
			assert.Equal(t, op.onMaps(tags(a), tags(b)), slices.Collect(receiver.Backward()), op.name)
			assert.True(t, receiver.Equal(result), op.name)
		}
	}
}
