package avlset_test

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// A marked is ordered by its number, and says which operand it came from.
type marked struct {
	n    int
	from byte
}

type markedSet = avlset.Set[marked]

func with(op func(a, b *markedSet)) func(a, b *markedSet) *markedSet {
	return func(a, b *markedSet) *markedSet { op(a, b); return a }
}

var algebraCalls = map[string]struct {
	run     func(a, b *markedSet) *markedSet
	keeps   func(inA, inB bool) bool
	largers bool // the result has the order of the larger operand
}{
	"Union":                   {(*markedSet).Union, func(a, b bool) bool { return a || b }, true},
	"Intersection":            {(*markedSet).Intersection, func(a, b bool) bool { return a && b }, false},
	"Difference":              {(*markedSet).Difference, func(a, b bool) bool { return a && !b }, false},
	"SymmetricDifference":     {(*markedSet).SymmetricDifference, func(a, b bool) bool { return a != b }, true},
	"UnionWith":               {with((*markedSet).UnionWith), func(a, b bool) bool { return a || b }, false},
	"IntersectionWith":        {with((*markedSet).IntersectionWith), func(a, b bool) bool { return a && b }, false},
	"DifferenceWith":          {with((*markedSet).DifferenceWith), func(a, b bool) bool { return a && !b }, false},
	"SymmetricDifferenceWith": {with((*markedSet).SymmetricDifferenceWith), func(a, b bool) bool { return a != b }, false},
}

// A progression is count numbers, from first in steps.
type progression struct{ first, step, count int }

func (p progression) has(n int) bool {
	return n >= p.first && (n-p.first)%p.step == 0 && (n-p.first)/p.step < p.count
}

func (p progression) set(from byte, order func(a, b marked) int) *markedSet {
	s := avlset.NewFunc(order)
	for i := range p.count {
		s.Insert(marked{p.first + i*p.step, from})
	}
	return s
}

func TestAlgebraOnSetsOfAnySizesAndOrders(t *testing.T) {
	orders := []func(a, b marked) int{
		func(a, b marked) int { return a.n - b.n },
		func(a, b marked) int { return b.n - a.n },
		func(a, b marked) int { return cmp.Or(a.n/290-b.n/290, (a.n-b.n)*(1-a.n/290%2*2)) }, // ascends at first
	}
	operands := []progression{{0, 1, 0}, {5, 1, 1}, {0, 7, 40}, {0, 2, 200}, {1, 2, 200}, {0, 3, 150}, {400, 1, 200}, {0, 1, 600}}
	for i := range len(orders) * len(orders) * len(operands) * len(operands) {
		orderA, orderB, p, q := orders[i%3], orders[i/3%3], operands[i/9%len(operands)], operands[i/9/len(operands)]
		b, common := q.set('b', orderB), false
		for name, op := range algebraCalls {
			var want []marked
			for n := range 600 {
				if common = common || p.has(n) && q.has(n); op.keeps(p.has(n), q.has(n)) {
					want = append(want, marked{n, 'b'})
					if p.has(n) {
						want[len(want)-1].from = 'a'
					}
				}
			}
			if slices.SortFunc(want, orderA); op.largers && q.count > p.count {
				slices.SortFunc(want, orderB)
			}
			got := op.run(p.set('a', orderA), b)
			require.True(t, slices.Equal(want, slices.Collect(got.All())) && got.ContainsAll(slices.Values(want)), "%s, case %d", name, i)
		}
		require.Equal(t, Results(common, q.count), Results(p.set('a', orderA).Intersects(b), b.Len()), "case %d", i)
	}
}

func TestAlgebraOnSetsOfLikeSizeComparesAFewTimesAnElement(t *testing.T) {
	const n = 5000
	calls := 0
	order := func(a, b marked) int { calls++; return a.n - b.n }
	for _, q := range []progression{{1, 2, n}, {2 * n, 1, n}, {-n, 1, n}, {2, 2, n}} {
		b := q.set('b', order)
		for name, op := range algebraCalls {
			a := progression{0, 2, n}.set('a', order)
			calls = 0
			a.Intersects(b)
			assert.LessOrEqual(t, calls, 3*n+500, "Intersects, %v", q)
			calls = 0
			op.run(a, b)
			assert.LessOrEqual(t, calls, 3*n+50, "%s, %v", name, q)
		}
	}
}

func TestIntersectsStopsAtAnEarlyMeeting(t *testing.T) {
	calls := 0
	order := func(a, b marked) int { calls++; return a.n - b.n }
	all, top := progression{0, 1, 5000}.set('a', order), progression{3000, 1, 2000}.set('b', order)
	calls = 0
	assert.True(t, all.Intersects(top) && top.Intersects(all))
	assert.Less(t, calls, 30)
}

func TestAlgebraWithASmallSetComparesOnlyForItsElements(t *testing.T) {
	calls := 0
	order := func(a, b marked) int { calls++; return a.n - b.n }
	large, small := progression{0, 1, 50_000}.set('a', order), progression{-500, 499, 100}.set('b', order)
	for name, op := range algebraCalls {
		a := large.Clone()
		calls = 0
		op.run(a, small)
		assert.Less(t, calls, 4000, name)
	}
}

func TestAResultDoesNotKeepAliveWhatItsOperandsDelete(t *testing.T) {
	type box struct{ n, _, _, _ int } // too large for the allocator to pack with others
	type set = avlset.Set[*box]
	for _, n := range []int{3, 1000} {
		for _, op := range []func(a, b *set) *set{(*set).Difference, (*set).SymmetricDifference} {
			a, b := avlset.NewBy(func(x *box) int { return x.n }), avlset.NewBy(func(x *box) int { return x.n })
			for i := range n {
				a.Insert(&box{n: i})
				b.Insert(&box{n: i / 2 * 2})
			}
			result := op(a, b)
			x, _ := a.PopMin()
			y, _ := b.PopMin()
			gone := []weak.Pointer[box]{weak.Make(x), weak.Make(y)}
			runtime.GC()
			assert.True(t, gone[0].Value() == nil && gone[1].Value() == nil, "%d elements", n)
			assert.Equal(t, Results(n/2, n-1), Results(result.Len(), a.Len()))
			runtime.KeepAlive(b)
		}
	}
}

func TestAlgebraInPlaceKeepsGrowsPromise(t *testing.T) {
	NeedInlining(t)
	const n = 1000
	s, more := avlset.Of(UpTo(n)...), avlset.Of(UpTo(2 * n)[n/2:]...)
	s.Grow(6 * n)
	assert.Less(t, Allocated(func() { s.UnionWith(more) }), 1000)
	assert.Zero(t, testing.AllocsPerRun(1, func() { s.SymmetricDifferenceWith(more) }))
	s.DifferenceWith(more)
	s.IntersectionWith(avlset.Of(1, 2))
	assert.Less(t, Allocated(func() {
		for i := range 2 * n {
			s.Insert(-1 - i)
		}
	}), 100)
	assert.Equal(t, 2*n+2, s.Len())
}

func TestRemovingBySetAlgebraCostsWhatTheSizesSayWhateverRoomGrowHasMade(t *testing.T) {
	const room = 200_000
	type set = avlset.Set[string]
	texts := make([]string, room+100)
	for i := range texts {
		texts[i] = fmt.Sprintf("key/%06d", i)
	}
	for name, tc := range map[string]struct {
		op         func(a, b *set)
		other, are []string
	}{
		"difference":           {(*set).DifferenceWith, texts[:50], texts[50:100]},
		"difference, emptying": {(*set).DifferenceWith, texts[:100], nil},
		"intersection":         {(*set).IntersectionWith, texts[:50], texts[:50]},
		"intersection, of few": {(*set).IntersectionWith, texts[:3], texts[:3]},
		"a result of an empty": {func(a, b *set) { a.DeleteAll(a.All()); a.Intersection(b) }, texts[:50], nil},
	} {
		s, other := avlset.New[string](), avlset.Of(tc.other...)
		s.Grow(room + 1000)
		for range 10 {
			for _, text := range texts[:100] {
				s.Insert(text)
			}
			s.Nth(0)
			assert.Less(t, Allocated(func() { tc.op(s, other) }), 20_000, name)
			require.Equal(t, Results(tc.are, nil), Results(slices.Collect(s.All()), s.Verify()), name)
		}
		assert.Zero(t, Allocated(func() {
			for _, text := range texts[100:] {
				s.Insert(text)
			}
		}), name)
	}
}

func TestAlgebraInTheRoomThatGrowMadeLosesNothingIfFieldPanics(t *testing.T) {
	for i, panicked := 0, true; panicked; i += 7 {
		fuse := -1
		a := avlset.NewBy(func(n int) int {
			if fuse--; fuse == -1 {
				panic("the field")
			}
			return n
		})
		a.InsertAll(slices.Values(UpTo(100)))
		a.Grow(1000)
		fuse = i
		panicked, fuse = Panics(func() { a.IntersectionWith(avlset.Of(UpTo(60)...)) }), -1
		require.NoError(t, a.Verify())
		require.Equal(t, UpTo(a.Len()), slices.Collect(a.All()))
		require.True(t, a.Len() == 60 || panicked && a.Len() == 100)
	}
}

func TestAlgebraInPlaceLosesNothingIfFieldPanics(t *testing.T) {
	for i, panicked := 0, true; panicked; i += 7 {
		fuse := -1
		a := avlset.NewBy(func(n int) string {
			if fuse--; fuse == -1 {
				panic("the field")
			}
			return fmt.Sprintf("key/%04d", n)
		})
		a.InsertAll(slices.Values(UpTo(100)))
		fuse = i
		panicked, fuse = Panics(func() { a.UnionWith(avlset.Of(UpTo(150)...)) }), -1
		require.Equal(t, UpTo(a.Len()), slices.Collect(a.All()))
		require.True(t, a.Len() == 150 || panicked && a.Len() == 100)
		require.True(t, a.Insert(-1) && a.Contains(99))
	}
}

func TestALoopSurvivesAlgebraInItsBody(t *testing.T) {
	s := avlset.Of(UpTo(200)...)
	var seen []int
	for e := range s.All() {
		if seen = append(seen, e); e == 0 {
			s.IntersectionWith(avlset.Of(Odds(100)...))
		}
	}
	assert.Equal(t, append([]int{0}, Odds(100)...), seen)
}
