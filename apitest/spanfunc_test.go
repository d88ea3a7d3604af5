package apitest

import (
	"cmp"
	"encoding/json"
	"fmt"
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

// between returns the where of the keys from lo to hi.
func between(lo, hi int) func(int) int {
	return func(key int) int { return min(key-lo, 0) + max(key-max(hi, lo-1), 0) }
}

// everyOrder makes empty trees that all put numbers in ascending order.
var everyOrder = map[string]func() *avl.Tree[int, int]{
	"New":     avl.New[int, int],
	"NewFunc": func() *avl.Tree[int, int] { return avl.NewFunc[int, int](cmp.Compare) },
	"ties":    func() *avl.Tree[int, int] { return avl.NewBy[int, int](func(k int) int { return k >> 2 }, cmp.Compare) },
	"text": func() *avl.Tree[int, int] {
		return avl.NewBy[int, int](func(k int) string { return fmt.Sprintf("%04d", k+100) })
	},
}

func requireSameEntries(t *testing.T, want *avl.Tree[int, int], s intSpan) {
	t.Helper()
	keys := KeysOf(want.All())
	require.Equal(t, Results(keys, Reversed(keys), keys), Results(KeysOf(s.All()), KeysOf(s.Backward()), slices.AppendSeq([]int{}, s.Keys())))
	require.Equal(t, slices.Collect(want.Values()), slices.Collect(s.Values()))
	require.Equal(t, Results(want.Min()), Results(s.Min()))
	require.Equal(t, Results(want.Max()), Results(s.Max()))
	require.Equal(t, Results(want.Len(), want.String(), true), Results(s.Len(), s.String(), avl.Equal(want, s.Clone())))
	require.Equal(t, Results(json.Marshal(want)), Results(json.Marshal(s)))
	for i, key := range keys {
		require.Equal(t, Results(want.Nth(i)), Results(s.Nth(i)))
		require.Equal(t, i, s.Index(key))
	}
	AssertPanicsWith(t, "out of range", func() { s.Nth(len(keys)) })
	require.Equal(t, want.Len(), s.Len(), "with positions")
}

func TestEveryMethodOfASpanByFuncAgreesWithAFilter(t *testing.T) {
	const n, places = 6, 2*6 + 1
	for _, newTree := range everyOrder {
		for i := range places * places * 5 {
			lo, hi, kind, bound := i%places, i/places%places, i/places/places, i%11
			m, inside := newTree(), avl.New[int, int]()
			s := m.SpanFunc(between(lo, hi))
			if kind < len(boundKinds) {
				s = boundKinds[kind].ofSpan(s, bound)
			}
			for _, key := range Shuffled(Odds(n)) {
				m.Set(key, -key)
				if lo <= key && key <= hi && (kind == len(boundKinds) || boundKinds[kind].admits(key, bound)) {
					inside.Set(key, -key)
				}
			}
			requireSameEntries(t, inside, s)
			s.Clear()
			require.Equal(t, slices.DeleteFunc(Odds(n), inside.Contains), KeysOf(m.All()))
			for key := range m.Keys() {
				require.Equal(t, -1, s.Index(key))
			}
		}
	}
}

func TestWhereIsCalledOnlyToFindTheEnds(t *testing.T) {
	m, calls := TreeOf(Shuffled(UpTo(5000))...), 0
	s := m.SpanFunc(func(key int) int { calls++; return between(100, 4000)(key) })
	for name, use := range map[string]func(){
		"All":       func() { KeysOf(s.All()) },
		"Backward":  func() { KeysOf(s.Backward()) },
		"Len":       func() { s.Len() },
		"Cursor":    func() { KeysOf(cursorLoop(s.Cursor(), (*avl.Cursor[int, int]).Next)) },
		"overwrite": func() { s.All()(func(key, _ int) bool { m.Set(key, 0); return true }) },
	} {
		calls = 0
		use()
		assert.LessOrEqual(t, calls, 3*(m.Height()+1), name)
	}
}

func TestAWhereThatLiesHarmsNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		m := TreeOf(Shuffled(UpTo(rng.IntN(80)))...)
		s := m.SpanFunc(func(int) int { return rng.IntN(5) / 2 * (rng.IntN(3) - 1) })
		for key := range s.Backward() {
			m.Delete(key + rng.IntN(2))
		}
		require.True(t, slices.IsSorted(KeysOf(s.All())))
		require.NoError(t, s.Clone().Verify())
		require.LessOrEqual(t, s.Len(), m.Len())
		s.Clear()
		require.NoError(t, m.Verify())
	}
}

func TestAClearWhoseWherePanicsDeletesNothing(t *testing.T) {
	m := TreeOf(UpTo(100)...)
	for allowed := 0; m.Len() == 100; allowed++ {
		left := allowed
		panicked := Panics(m.SpanFunc(func(key int) int {
			if left--; left < 0 {
				panic("where")
			}
			return between(10, 29)(key)
		}).Clear)
		require.Equal(t, Results(panicked, nil), Results(m.Len() == 100, m.Verify()))
	}
	assert.Equal(t, 80, m.Len())
}

func TestANilWherePanicsAtOnce(t *testing.T) {
	AssertPanicsWith(t, "SpanFunc.*nil", func() { TreeOf().SpanFunc(nil) })
	AssertPanicsWith(t, "SpanFunc.*nil", func() { (*avlset.Set[int])(nil).SpanFunc(nil) })
}

func TestASpanByFuncOfASetIsLive(t *testing.T) {
	var set avlset.Set[int]
	s := set.SpanFunc(between(2, 4))
	set.InsertAll(slices.Values(UpTo(9)))
	assert.Equal(t, Results("{2, 3, 4}", "{3, 4}"), Results(s.String(), s.Above(2).String()))
	assert.Zero(t, (*avlset.Set[int])(nil).SpanFunc(between(2, 4)).Len())
}
