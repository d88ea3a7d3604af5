package avl

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type intSpan = Span[int, int]

// boundKinds pairs each way to bound a range with what it means.
var boundKinds = []struct {
	name   string
	ofTree func(*Tree[int, int], int) intSpan
	ofSpan func(intSpan, int) intSpan
	admits func(key, bound int) bool
}{
	{"From", (*Tree[int, int]).From, intSpan.From, func(key, bound int) bool { return key >= bound }},
	{"Above", (*Tree[int, int]).Above, intSpan.Above, func(key, bound int) bool { return key > bound }},
	{"To", (*Tree[int, int]).To, intSpan.To, func(key, bound int) bool { return key <= bound }},
	{"Below", (*Tree[int, int]).Below, intSpan.Below, func(key, bound int) bool { return key < bound }},
}

// everySpan calls test with each pair of bounds, on and between the keys of small
// trees. That takes in inverted ranges, and a second bound on the same side.
func everySpan(test func(m *Tree[int, int], s intSpan, inside, outside []int)) {
	for _, n := range []int{0, 1, 2, 3, 7} {
		for _, first := range boundKinds {
			for _, second := range boundKinds {
				for i := range (2*n + 1) * (2*n + 1) {
					a, b := i/(2*n+1), i%(2*n+1)
					inside, outside := []int{}, []int{}
					for _, key := range odds(n) {
						if first.admits(key, a) && second.admits(key, b) {
							inside = append(inside, key)
						} else {
							outside = append(outside, key)
						}
					}
					m := treeOf(shuffled(odds(n))...)
					test(m, second.ofSpan(first.ofTree(m, a), b), inside, outside)
				}
			}
		}
	}
}

func TestEveryRangeMeansTheSameKeysInBothDirections(t *testing.T) {
	everySpan(func(_ *Tree[int, int], s intSpan, want, _ []int) {
		require.Equal(t, want, keysOf(s.All()))
		require.Equal(t, reversed(want), keysOf(s.Backward()))
		require.Equal(t, want, slices.AppendSeq([]int{}, s.Keys()))
		require.Equal(t, want, slices.AppendSeq([]int{}, s.Values()))
		require.Equal(t, len(want), s.Len())
		least, greatest := results(0, 0, false), results(0, 0, false)
		if n := len(want); n > 0 {
			least, greatest = results(want[0], want[0], true), results(want[n-1], want[n-1], true)
		}
		require.Equal(t, least, results(s.Min()))
		require.Equal(t, greatest, results(s.Max()))
	})
}

func TestClearingASpanLeavesTheRest(t *testing.T) {
	everySpan(func(m *Tree[int, int], s intSpan, _, rest []int) {
		s.Clear()
		require.Equal(t, rest, keysOf(m.All()))
	})
}

func TestASpanIsALiveView(t *testing.T) {
	m := treeOf(1, 5)
	s := m.From(2).Below(8)
	narrower := s.Above(5)
	m.Set(7, 7)
	m.Set(8, 8)
	assert.Equal(t, []int{5, 7}, keysOf(s.All()))
	assert.Equal(t, []int{7}, keysOf(narrower.All()))
}

func TestZeroSpanAndCursorAreEmpty(t *testing.T) {
	var s intSpan
	s.Clear()
	assert.Zero(t, s.From(1).From(2).Len())
	assert.False(t, new(Cursor[int, int]).Next())
}
