package apitest

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

type intSpan = avl.Span[int, int]

// boundKinds pairs each way to bound a range with what it means.
var boundKinds = []struct {
	name   string
	ofTree func(*avl.Tree[int, int], int) intSpan
	ofSpan func(intSpan, int) intSpan
	admits func(key, bound int) bool
}{
	{"From", (*avl.Tree[int, int]).From, intSpan.From, func(key, bound int) bool { return key >= bound }},
	{"Above", (*avl.Tree[int, int]).Above, intSpan.Above, func(key, bound int) bool { return key > bound }},
	{"To", (*avl.Tree[int, int]).To, intSpan.To, func(key, bound int) bool { return key <= bound }},
	{"Below", (*avl.Tree[int, int]).Below, intSpan.Below, func(key, bound int) bool { return key < bound }},
}

// everySpan calls test with each pair of bounds, on and between the keys of small
// trees. That takes in inverted ranges, and a second bound on the same side.
func everySpan(test func(m *avl.Tree[int, int], s intSpan, inside, outside []int)) {
	for _, n := range []int{0, 1, 2, 3, 7} {
		for _, first := range boundKinds {
			for _, second := range boundKinds {
				for i := range (2*n + 1) * (2*n + 1) {
					a, b := i/(2*n+1), i%(2*n+1)
					inside, outside := []int{}, []int{}
					for _, key := range Odds(n) {
						if first.admits(key, a) && second.admits(key, b) {
							inside = append(inside, key)
						} else {
							outside = append(outside, key)
						}
					}
					m := TreeOf(Shuffled(Odds(n))...)
					test(m, second.ofSpan(first.ofTree(m, a), b), inside, outside)
				}
			}
		}
	}
}

func TestEveryRangeMeansTheSameKeysInBothDirections(t *testing.T) {
	everySpan(func(_ *avl.Tree[int, int], s intSpan, want, _ []int) {
		require.Equal(t, want, KeysOf(s.All()))
		require.Equal(t, Reversed(want), KeysOf(s.Backward()))
		require.Equal(t, want, slices.AppendSeq([]int{}, s.Keys()))
		require.Equal(t, want, slices.AppendSeq([]int{}, s.Values()))
		require.Equal(t, len(want), s.Len())
		least, greatest := Results(0, 0, false), Results(0, 0, false)
		if n := len(want); n > 0 {
			least, greatest = Results(want[0], want[0], true), Results(want[n-1], want[n-1], true)
		}
		require.Equal(t, least, Results(s.Min()))
		require.Equal(t, greatest, Results(s.Max()))
	})
}

func TestClearingASpanLeavesTheRest(t *testing.T) {
	everySpan(func(m *avl.Tree[int, int], s intSpan, _, rest []int) {
		s.Clear()
		require.Equal(t, rest, KeysOf(m.All()))
	})
}

func TestASpanIsALiveView(t *testing.T) {
	m := TreeOf(1, 5)
	s := m.From(2).Below(8)
	narrower := s.Above(5)
	m.Set(7, 7)
	m.Set(8, 8)
	assert.Equal(t, []int{5, 7}, KeysOf(s.All()))
	assert.Equal(t, []int{7}, KeysOf(narrower.All()))
}

func TestZeroSpanAndCursorAreEmpty(t *testing.T) {
	var s intSpan
	s.Clear()
	assert.Zero(t, s.From(1).From(2).Len())
	assert.False(t, new(avl.Cursor[int, int]).Next())
}

func TestACloneOfASpanIsATreeOfItsOwn(t *testing.T) {
	everySpan(func(m *avl.Tree[int, int], s intSpan, inside, _ []int) {
		c := s.Clone()
		m.Clear()
		require.Equal(t, inside, KeysOf(c.All()))
		require.NoError(t, c.Verify())
	})
	descending := avl.NewFunc[int, int](func(a, b int) int { return b - a })
	for _, n := range []int{0, 5000} {
		descending.SetAll(Pairs(UpTo(n)...))
		c := descending.From(3999).Clone()
		c.SetAll(Pairs(UpTo(10)...))
		assert.Equal(t, Reversed(UpTo(max(10, n-1000))), KeysOf(c.All()))
	}
	assert.Equal(t, Results(0, true), Results(intSpan{}.Clone().Set(1, 1)))
}

func TestTheWholeSpanIsALiveViewOfAnyTree(t *testing.T) {
	var none *avl.Tree[int, int]
	var zero avl.Tree[int, int]
	var set avlset.Set[int]
	whole, wholeSet := zero.Span(), set.Span()
	assert.Equal(t, Results(0, 0, 0), Results(none.Span().Len(), whole.Len(), (*avlset.Set[int])(nil).Span().Len()))
	zero.SetAll(Pairs(1, 2, 3))
	set.InsertAll(zero.Keys())
	assert.Equal(t, Results("{1: 0, 2: 1, 3: 2}", "{2, 3}"), Results(whole.String(), wholeSet.From(2).String()))
}
