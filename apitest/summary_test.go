package apitest

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func add(a, b int) int       { return a + b }
func greater(a, b int) int   { return max(a, b) }
func valueOf(_, v int) int   { return v }
func always[S any](S) bool   { return true }
func positive(most int) bool { return most > 0 }

func TestEveryQueryOnEveryRangeOfASmallTreeAgreesWithAScan(t *testing.T) {
	t.Parallel()
	digests := NewDigests[int]()
	for n := range 24 {
		m := avl.New[int, int]()
		m.SetAll(Pairs(Shuffled(Odds(n))...))
		for lo := range 2*n + 1 {
			for _, s := range []avl.Span[int, int]{m.Span(), m.From(lo), m.Below(lo)} {
				CheckQueries(t, digests, s, lo)
			}
			for hi := range 2*n + 1 {
				CheckQueries(t, digests, m.From(lo).To(hi), lo*hi)
				CheckQueries(t, digests, m.SpanFunc(between(lo, hi)).Above(lo), lo+hi)
			}
		}
	}
}

func TestANilOrZeroTreeOrSpanHasNoSummary(t *testing.T) {
	for _, s := range []avl.Span[int, int]{{}, (*avl.Tree[int, int])(nil).From(1), new(avl.Tree[int, int]).Span()} {
		CheckQueries(t, NewDigests[int](), s, 0)
	}
	sum := avlset.NewSummary(func(e int) int { return e }, add)
	for _, s := range []avlset.Span[int]{{}, (*avlset.Set[int])(nil).Span()} {
		assert.Equal(t, Results(0, false), Results(sum.Of(s)))
		assert.Empty(t, slices.Collect(sum.Filter(s, always)))
	}
}

func TestAMisusedSummaryPanicsAtOnce(t *testing.T) {
	var span avl.Span[int, int]
	var setSpan avlset.Span[int]
	itself := func(e int) int { return e }
	sum, setSum := avl.NewSummary(valueOf, add), avlset.NewSummary(itself, add)
	for _, call := range []func(){
		func() { avl.NewSummary(valueOf, nil) }, func() { avl.NewSummary[int, int](nil, add) },
		func() { avlset.NewSummary(itself, nil) }, func() { avlset.NewSummary[int](nil, add) },
		func() { sum.Search(span, nil) }, func() { sum.SearchBackward(span, nil) }, func() { sum.Filter(span, nil) },
		func() { setSum.Search(setSpan, nil) }, func() { setSum.SearchBackward(setSpan, nil) }, func() { setSum.Filter(setSpan, nil) },
	} {
		AssertPanicsWith(t, "called with a nil function", call)
	}
	for i, m := range []*avl.Summary[int, int, int]{nil, {}} {
		s := []*avlset.Summary[int, int]{nil, {}}[i]
		for _, call := range []func(){
			func() { m.Of(span) }, func() { m.Search(span, always) }, func() { m.SearchBackward(span, always) }, func() { m.Filter(span, always) },
			func() { s.Of(setSpan) }, func() { s.Search(setSpan, always) }, func() { s.SearchBackward(setSpan, always) }, func() { s.Filter(setSpan, always) },
		} {
			AssertPanicsWith(t, "nil or zero Summary", call)
		}
	}
}

func TestAPanicAtAnyCallOfASummarysFunctionsSpoilsNothing(t *testing.T) {
	fuse := -1
	burn := func() {
		if fuse--; fuse == -1 {
			panic("the user's code")
		}
	}
	digests := avl.NewSummary(
		func(key, value int) Digest { burn(); return DigestOf(key, value) },
		func(a, b Digest) Digest { burn(); return a.Then(b) },
	)
	enough := func(d Digest) bool { burn(); return d.Most > 30 }
	for name, query := range map[string]func(s avl.Span[int, int]){
		"Of":             func(s avl.Span[int, int]) { digests.Of(s) },
		"Search":         func(s avl.Span[int, int]) { digests.Search(s, enough) },
		"SearchBackward": func(s avl.Span[int, int]) { digests.SearchBackward(s, enough) },
		"Filter":         func(s avl.Span[int, int]) { KeysOf(digests.Filter(s, enough)) },
	} {
		calls := 0
		for panicked := true; panicked; calls++ {
			m := TreeOf(Shuffled(UpTo(40))...)
			clone := m.Clone()
			m.Set(20, 99)
			fuse = calls
			panicked, fuse = Panics(func() { query(m.From(3).Below(37)) }), -1
			m.Delete(calls % 40)
			CheckQueries(t, digests, m.From(calls%7), calls)
			CheckQueries(t, digests, clone.Span(), calls)
		}
		assert.Greater(t, calls, 80, name)
	}
}

func TestEveryQueryEndsThoughItsFunctionsLie(t *testing.T) {
	rng, m := rand.New(rand.NewPCG(3, 2)), TreeOf(UpTo(300)...)
	noise := avl.NewSummary(func(int, int) int { return rng.Int() }, func(int, int) int { return rng.Int() })
	coin := func(int) bool { return rng.IntN(3) > 0 }
	for range 300 {
		for _, search := range []func(avl.Span[int, int], func(int) bool) (int, int, bool){noise.Search, noise.SearchBackward} {
			key, _, ok := search(m.From(50).Below(250), coin)
			require.True(t, !ok || 50 <= key && key < 250)
		}
		last := -1
		for key := range noise.Filter(m.SpanFunc(func(int) int { return rng.IntN(3) - 1 }), coin) {
			require.Greater(t, key, last)
			last = key
			m.Set(key, 0)
		}
	}
}

func TestEachStepOfAFilterGivesTheNextEntryThatNowPasses(t *testing.T) {
	greatest, changes := avl.NewSummary(valueOf, greater), maps.Clone(TreeChanges)
	changes["let the next pass"] = func(m *avl.Tree[int, int], key int) { m.Set(key+2, 1) }
	changes["let the next fail"] = func(m *avl.Tree[int, int], key int) { m.Set(key+6, 0) }
	changes["ask again"] = func(m *avl.Tree[int, int], key int) { m.Set(key+1, key%2); greatest.Of(m.Span()) }
	for name, change := range changes {
		for _, every := range []int{1, 3} {
			m := avl.New[int, int]()
			for _, key := range Shuffled(Odds(60)) {
				m.Set(key, max(1-key%3, 0))
			}
			next, steps := 10, 0
			remaining := func() []int {
				return slices.DeleteFunc(UpTo(100)[next:], func(key int) bool { return m.At(key) <= 0 })
			}
			for key, value := range greatest.Filter(m.From(10).Below(100), positive) {
				require.Equal(t, Results(remaining()[0], m.At(key)), Results(key, value), name)
				if next, steps = key+1, steps+1; steps%every == 0 {
					change(m, key)
				}
			}
			require.Empty(t, remaining(), name)
		}
	}
}

func TestAFilterStopsWhenToldAndStaysWithItsTree(t *testing.T) {
	m, steps := TreeOf(UpTo(100)...), 0
	passing := avl.NewSummary(valueOf, greater).Filter(m.Span(), positive)
	passing(func(key, _ int) bool { steps++; m.Delete(key); return steps < 9 })
	assert.Equal(t, 9, steps)

	var alias avl.Tree[int, int]
	assign(&alias, m)
	for key := range passing {
		*m = avl.Tree[int, int]{}
		alias.Delete(key)
	}
	assert.Equal(t, "{0: 0}", alias.String())
}

func TestQueriesAllocateNothingOnceTheTreeHasTheMemory(t *testing.T) {
	NeedInlining(t)
	m, s := TreeOf(UpTo(1000)...), avlset.Of(UpTo(1000)...)
	greatest, setGreatest := avl.NewSummary(valueOf, greater), avlset.NewSummary(func(e int) int { return e }, greater)
	total := 0
	assert.Zero(t, testing.AllocsPerRun(3, func() {
		least, seen := 990, 0
		high := func(most int) bool { return most >= least }
		m.Set(5, 5)
		s.Put(5)
		greatest.Of(m.From(3))
		greatest.Search(m.Below(995), high)
		greatest.SearchBackward(m.Span(), high)
		for range greatest.Filter(m.From(3), high) {
			seen++
		}
		setGreatest.Of(s.From(3))
		setGreatest.Search(s.Span(), high)
		setGreatest.SearchBackward(s.Span(), high)
		for range setGreatest.Filter(s.Below(995), high) {
			seen++
		}
		total = seen
	}))
	assert.Equal(t, 15, total)
}

func TestASetsSummaryFollowsItsAlgebraAndPut(t *testing.T) {
	type marked struct{ n, mark int }
	text := avlset.NewSummary(func(e marked) []marked { return []marked{e} }, func(a, b []marked) []marked { return slices.Concat(a, b) })
	rng := rand.New(rand.NewPCG(1, 5))
	random := func() *avlset.Set[marked] {
		s := avlset.NewBy(func(e marked) int { return e.n })
		for range []int{5, 60, 200}[rng.IntN(3)] {
			s.Insert(marked{rng.IntN(300), rng.Int()})
		}
		text.Of(s.Span())
		return s
	}
	type set = *avlset.Set[marked]
	s := random()
	for i := range 600 {
		[]func(a, b set){
			set.UnionWith, set.IntersectionWith, set.DifferenceWith, set.SymmetricDifferenceWith,
			func(a, b set) { s = a.Union(b) }, func(a, b set) { s = b.Difference(a) },
			func(a, _ set) { a.Put(marked{rng.IntN(300), i}) }, func(a, _ set) { a.Grow(500) },
		}[rng.IntN(8)](s, random())
		span := s.From(marked{n: rng.IntN(100)})
		want := slices.Collect(span.All())
		require.Equal(t, Results(want, len(want) > 0), Results(text.Of(span)))
		require.Equal(t, want, slices.Collect(text.Filter(span, always)))
		if len(want) >= 3 {
			three := func(all []marked) bool { return len(all) >= 3 }
			require.Equal(t, Results(want[2], true), Results(text.Search(span, three)))
			require.Equal(t, Results(want[len(want)-3], true), Results(text.SearchBackward(span, three)))
		}
	}
}
