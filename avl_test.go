package avl_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestSingleKeyCallsReturnWhatTheyFound(t *testing.T) {
	m := avl.New[string, int]()
	assert.Equal(t, Results(0, true), Results(m.Set("b", 1)))
	assert.Equal(t, Results(1, false), Results(m.Set("b", 2)))
	assert.Equal(t, Results(2, false), Results(m.GetOrSet("b", 3)))
	assert.Equal(t, Results(4, true), Results(m.GetOrSet("a", 4)))
	assert.Equal(t, Results(2, true), Results(m.Get("b")))
	assert.Equal(t, Results(0, false), Results(m.Get("c")))
	assert.Equal(t, Results(4, 0, true, false), Results(m.At("a"), m.At("c"), m.Contains("a"), m.Contains("c")))
	for _, want := range [][]any{{0, false}, {10, true}} {
		got := m.Update("c", func(old int, ok bool) int {
			assert.Equal(t, want, Results(old, ok))
			return old + 10
		})
		assert.Equal(t, m.At("c"), got)
	}
	assert.Equal(t, "{a: 4, b: 2, c: 20}", m.String())
	assert.Equal(t, Results(2, true), Results(m.Delete("b")))
	assert.Equal(t, Results(0, false), Results(m.Delete("b")))
	assert.Equal(t, Results("c", 20, true), Results(m.PopMax()))
	assert.Equal(t, Results("a", 4, true), Results(m.PopMin()))
	assert.Equal(t, Results("", 0, false), Results(m.PopMin()))
	assert.Equal(t, Results("", 0, false), Results(m.PopMax()))
	assert.Equal(t, Results(0, -1), Results(m.Len(), m.Height()))
}

func TestFloorAndCeilingProbeEveryGap(t *testing.T) {
	for n := range 40 {
		m := TreeOf(Shuffled(Odds(n))...)
		entry := func(key int) []any {
			if key < 1 || key > 2*n-1 {
				return Results(0, 0, false)
			}
			return Results(key, key, true)
		}
		assert.Equal(t, entry(1), Results(m.Min()))
		assert.Equal(t, entry(2*n-1), Results(m.Max()))
		for key := range 2*n + 1 {
			assert.Equal(t, entry((key-1)|1), Results(m.Floor(key)), "n = %d, key %d", n, key)
			assert.Equal(t, entry(key|1), Results(m.Ceiling(key)), "n = %d, key %d", n, key)
		}
	}
}

type celsius float32

func testFloatOrder[F ~float32 | ~float64](t *testing.T, m *avl.Tree[F, int]) {
	t.Helper()
	nan, negativeZero := F(math.NaN()), F(math.Copysign(0, -1))
	for i, key := range []F{1, 2, nan} {
		m.Set(key, i)
	}
	assert.Equal(t, "{NaN: 2, 1: 0, 2: 1}", m.String())
	for i, key := range []F{negativeZero, F(math.Inf(-1)), -nan, 0, -3, -4, -5} {
		m.Set(key, 10+i)
		require.NoError(t, m.Verify())
	}
	assert.Equal(t, "{NaN: 12, -Inf: 11, -5: 16, -4: 15, -3: 14, -0: 13, 1: 0, 2: 1}", m.String())
	assert.Equal(t, Results(12, 11), Results(m.At(nan), m.At(F(math.Inf(-1)))))
	assert.Equal(t, 7, m.Above(nan).Len())
	assert.Equal(t, Results(12, true), Results(m.Delete(nan)))
	assert.False(t, m.Contains(nan))

	m.Clear()
	m.Set(nan, 1) // the root, so every search passes it
	m.Set(-1, 2)
	assert.Equal(t, Results(1, 2), Results(m.At(nan), m.At(-1)))
	require.NoError(t, m.Verify())
}

func TestEveryNaNIsOneKeyBelowAllOthers(t *testing.T) {
	testFloatOrder(t, avl.New[float64, int]())
	testFloatOrder(t, avl.New[celsius, int]())
	testFloatOrder(t, new(avl.Tree[float64, int]))
	testFloatOrder(t, new(avl.Tree[celsius, int]))
}

func TestOnlyTheSignOfAComparisonCounts(t *testing.T) {
	m := avl.NewFunc[int, int](func(a, b int) int { return []int{math.MaxInt, 0, math.MinInt}[cmp.Compare(a, b)+1] })
	m.SetAll(Pairs(Shuffled(UpTo(100))...))
	assert.Equal(t, UpTo(100), KeysOf(m.Backward()))
	assert.Equal(t, []int{7, 6, 5}, KeysOf(m.From(7).Below(4).All()))
}

func TestWritesKeepTheStoredKey(t *testing.T) {
	m := avl.NewFunc[string, int](func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	m.SetAll(Pairs("Go", "GO"))
	assert.Equal(t, "{Go: 1}", m.String())
	m.Set("go", 2)
	m.GetOrSet("gO", 3)
	m.Update("GO", func(old int, _ bool) int { return old * 10 })
	assert.Equal(t, "{Go: 20}", m.String())
	m.SetAll(Pairs("go"))
	require.NoError(t, m.UnmarshalJSON([]byte(`{"GO": 5}`)))
	assert.Equal(t, "{Go: 5}", m.String())
}

func testZeroTree[K cmp.Ordered](t *testing.T, ascending ...K) {
	t.Helper()
	var m avl.Tree[K, int]
	narrowed := m.From(ascending[1]).From(ascending[0]) // before the tree has an order
	for _, key := range slices.Backward(ascending) {
		m.Set(key, 0)
	}
	assert.Equal(t, ascending, KeysOf(m.All()))
	assert.Equal(t, ascending[1:], KeysOf(narrowed.All()))
	assert.Zero(t, testing.AllocsPerRun(10, func() { m.Get(ascending[1]) }))
}

func TestZeroTreeWorksForEveryOrderedKind(t *testing.T) {
	type (
		name string
		port uint16
	)
	testZeroTree(t, -1, 0, 1<<30)
	testZeroTree[int8](t, -128, 0, 127)
	testZeroTree[uint64](t, 0, 1, math.MaxUint64)
	testZeroTree[uintptr](t, 0, 1000, 2000)
	testZeroTree(t, "", "a", "b")
	testZeroTree(t, -time.Hour, time.Second, time.Minute)
	testZeroTree[name](t, "Zoe", "al", "bo")
	testZeroTree[port](t, 80, 443, 65535)
	testZeroTree[celsius](t, -0.5, 0.25, 100)
}

type point struct{ _, _ int }

func TestZeroTreeWithNoOrderReadsAsEmptyAndNamesNewFuncOnAWrite(t *testing.T) {
	var m avl.Tree[point, int]
	AssertReadsAsEmpty(t, &m)
	AssertReadsAsEmpty(t, new(avl.Tree[any, int]))
	for _, write := range EveryWrite(&m) {
		AssertPanicsWith(t, `avl_test\.point.*NewFunc`, write)
	}
}

func TestNilTreeReadsAsEmptyAndRefusesWrites(t *testing.T) {
	var m *avl.Tree[int, int]
	AssertReadsAsEmpty(t, m)
	for _, write := range EveryWrite(m) {
		AssertPanicsWith(t, `nil \*Tree`, write)
	}
	assert.Equal(t, Results(0, true), Results(m.Clone().Set(1, 1)))
}

func TestEveryWriteWorksFirstOnAnEmptyTree(t *testing.T) {
	for i := range EveryWrite(avl.New[int, int]()) {
		for _, m := range []*avl.Tree[int, int]{new(avl.Tree[int, int]), avl.New[int, int](), avl.New[int, int]().Clone()} {
			AssertReadsAsEmpty(t, m)
			EveryWrite(m)[i]()
			require.NoError(t, m.Verify())
			m.Set(0, 7)
			assert.Equal(t, "{0: 7}", m.String())
		}
	}
}

func TestNilFunctionsPanicAtOnce(t *testing.T) {
	m := TreeOf(1)
	AssertPanicsWith(t, "NewFunc", func() { avl.NewFunc[int, int](nil) })
	AssertPanicsWith(t, "Collect", func() { avl.Collect[int, int](nil) })
	AssertPanicsWith(t, "Update", func() { m.Update(1, nil) })
	AssertPanicsWith(t, "SetAll", func() { m.SetAll(nil) })
	AssertPanicsWith(t, "ContainsAll", func() { m.ContainsAll(nil) })
	AssertPanicsWith(t, "DeleteAll", func() { m.DeleteAll(nil) })
	AssertPanicsWith(t, "DeleteFunc", func() { m.DeleteFunc(nil) })
}

func TestUpdateIsGetThenCallThenSetWhateverTheCallDoes(t *testing.T) {
	for name, change := range TreeChanges {
		for key := range 42 {
			got, want := TreeOf(Shuffled(Odds(20))...), TreeOf(Odds(20)...)
			got.Update(key, func(old int, _ bool) int { change(got, key); return old + 100 })
			old := want.At(key)
			change(want, key)
			want.Set(key, old+100)
			require.Equal(t, want.String(), got.String(), "%s at %d", name, key)
			require.NoError(t, got.Verify())
		}
	}
}

func TestACloneTakenInsideUpdateDoesNotSeeItsResult(t *testing.T) {
	for key := range 10 {
		m := TreeOf(Odds(5)...)
		var clone *avl.Tree[int, int]
		m.Update(key, func(int, bool) int { clone = m.Clone(); return -1 })
		assert.Equal(t, TreeOf(Odds(5)...).String(), clone.String())
		require.NoError(t, clone.Verify())
	}
}

func TestStringsAreOrderedWhereverTheyFirstDiffer(t *testing.T) {
	type name string
	var keys []name
	for n := range 12 {
		for _, tail := range []name{"", "\x00", "\x00\x00", "\x00a", "\x7f", "\x80", "\xff", "\xff\xff"} {
			keys = append(keys, name(strings.Repeat("k", n))+tail)
		}
	}
	sorted := slices.Sorted(slices.Values(keys))
	reserved := avl.New[name, int]()
	reserved.Grow(len(keys))
	reserved.SetAll(Pairs(sorted...))
	for _, m := range []*avl.Tree[name, int]{avl.Collect(Pairs(keys...)), avl.Collect(Pairs(sorted...)), reserved} {
		assert.Equal(t, sorted, KeysOf(m.All()))
		for _, i := range Shuffled(UpTo(len(keys))) {
			require.True(t, m.Clone().Contains(keys[i]), "%q", keys[i])
			_, found := m.Delete(keys[i])
			require.True(t, found, "%q", keys[i])
			require.NoError(t, m.Verify())
		}
	}
}
