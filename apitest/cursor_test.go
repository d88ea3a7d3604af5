package apitest

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestCursorMovesAsAnIndexIntoASortedList(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for n := range 40 {
		c := TreeOf(Shuffled(Odds(n))...).Cursor()
		at := -1 // from -1, before the first, to n, past the last
		for step := range 500 {
			var ok bool
			switch move := rng.IntN(20); {
			case move < 8:
				ok, at = c.Next(), min(at+1, n)
			case move < 16 && (at != -1 || step > 0):
				ok, at = c.Prev(), max(at-1, -1)
			case move == 16:
				ok, at = c.First(), 0
			case move == 17:
				ok, at = c.Last(), n-1
			case move == 18:
				key := rng.IntN(2*n + 1)
				ok, at = c.SeekFloor(key), (key+1)/2-1
			default:
				key := rng.IntN(2*n + 1)
				ok, at = c.Seek(key), key/2
			}
			want := Results(false, false, 0, 0)
			if 0 <= at && at < n {
				want = Results(true, true, 2*at+1, 2*at+1)
			}
			require.Equal(t, want, Results(ok, c.Valid(), c.Key(), c.Value()))
		}
	}
}

func TestASpansCursorMovesAsThatOfATreeOfItsKeys(t *testing.T) {
	type cursor = *avl.Cursor[int, int]
	rng := rand.New(rand.NewPCG(6, 6))
	for round := range 600 {
		m, lo, hi := everyOrder[[]string{"New", "ties", "text", "NewFunc"}[round%4]](), rng.IntN(40), rng.IntN(70)
		s := []intSpan{
			m.From(lo).To(hi), m.Above(lo - 1).Below(hi + 1), m.SpanFunc(between(lo, hi)), m.SpanFunc(between(lo, 99)).To(hi),
			m.SpanFunc(between(0, hi)).From(lo),
		}[round%5]
		only := avl.New[int, int]()
		got, want := s.Cursor(), only.Cursor()
		for step := range 200 {
			key := rng.IntN(70)
			switch r := rng.IntN(10); {
			case step < round%60 || r == 0:
				m.Set(key, step)
				if lo <= key && key <= hi {
					only.Set(key, step)
				}
			case r == 1:
				m.Delete(key)
				only.Delete(key)
			default:
				move := []func(cursor) bool{
					cursor.Next, cursor.Next, cursor.Next, cursor.Prev, cursor.Prev, cursor.Prev, cursor.First, cursor.Last,
					func(c cursor) bool { return c.Seek(key) }, func(c cursor) bool { return c.SeekFloor(key) },
				}[rng.IntN(10)]
				require.Equal(t, Results(move(want), want.Valid(), want.Key(), want.Value()), Results(move(got), got.Valid(), got.Key(), got.Value()))
			}
		}
	}
	c := intSpan{}.Cursor()
	assert.False(t, c.First() || c.Last() || c.Next() || c.Prev() || c.Seek(0) || c.SeekFloor(0))
}

func TestANewCursorStartsFromEitherEnd(t *testing.T) {
	m := TreeOf(1, 2, 3)
	forward, backward := m.Cursor(), m.Cursor()
	assert.Equal(t, Results(false, 0), Results(forward.Valid(), forward.Key()))
	assert.Equal(t, Results(true, 1), Results(forward.Next(), forward.Key()))
	assert.Equal(t, Results(true, 3), Results(backward.Prev(), backward.Key()))
}

func TestACursorPastAnEndStaysThereUntilItTurnsBack(t *testing.T) {
	m := TreeOf(1, 2)
	c := m.Cursor()
	require.False(t, c.Seek(3))
	m.Set(9, 9)
	assert.False(t, c.Next())
	assert.Equal(t, Results(true, 9), Results(c.Prev(), c.Key()))

	require.True(t, c.First())
	require.False(t, c.Prev())
	m.Set(-9, 9)
	assert.False(t, c.Prev())
	assert.Equal(t, Results(true, -9), Results(c.Next(), c.Key()))
}

func TestACursorKeepsTheEntryOfItsLastMove(t *testing.T) {
	m := TreeOf(1, 2, 3)
	c := m.Cursor()
	c.Seek(2)
	m.Set(2, 20)
	m.Delete(2)
	assert.Equal(t, Results(true, 2, 2), Results(c.Valid(), c.Key(), c.Value()))
	assert.Equal(t, Results(true, 1), Results(c.Prev(), c.Key()))
}

func TestTraversalComparesOnlyToFindItsEnds(t *testing.T) {
	calls := 0
	m := avl.NewFunc[int, int](func(a, b int) int { calls++; return cmp.Compare(a, b) })
	m.SetAll(Pairs(UpTo(1000)...))
	calls = 0
	assert.Len(t, KeysOf(cursorLoop(m.Cursor(), (*avl.Cursor[int, int]).Next)), 1000)
	assert.Len(t, KeysOf(m.Backward()), 1000)
	assert.Zero(t, calls)
	assert.Equal(t, 800, m.From(100).Below(900).Len())
	assert.LessOrEqual(t, calls, 2*(m.Height()+1)+1)
}

func TestACursorStaysPutWhenTheComparatorPanics(t *testing.T) {
	m := avl.NewFunc[int, int](func(a, b int) int { return cmp.Compare(100/a, 100/b) }) // descending; 0 panics
	m.SetAll(Pairs(1, 2, 3, 4))
	c := m.Cursor()
	c.Seek(3)
	require.Panics(t, func() { c.Seek(0) })
	assert.Equal(t, Results(true, 2), Results(c.Next(), c.Key()))

	c.First()
	c.Prev()
	require.Panics(t, func() { c.Seek(0) })
	assert.Equal(t, Results(true, 4), Results(c.Next(), c.Key()))
}

func TestACursorMovedInsideACallbackSeesTheWriteThatFollows(t *testing.T) {
	for name, write := range map[string]func(m *avl.Tree[int, int], key int, move func()){
		"Update": func(m *avl.Tree[int, int], key int, move func()) {
			m.Update(key, func(int, bool) int { move(); return 0 })
		},
		"SetAll": func(m *avl.Tree[int, int], key int, move func()) {
			m.SetAll(func(yield func(int, int) bool) { move(); yield(key, 0) })
		},
		"DeleteFunc": func(m *avl.Tree[int, int], key int, move func()) {
			m.DeleteFunc(func(k, _ int) bool { move(); return k == key })
		},
	} {
		for key := range 42 {
			m := TreeOf(Shuffled(Odds(20))...)
			c := m.Cursor()
			write(m, key, func() { c.First() })
			want := KeysOf(m.Above(c.Key()).All())
			require.Equal(t, want, KeysOf(cursorLoop(c, (*avl.Cursor[int, int]).Next)), "%s at %d", name, key)
		}
	}
}

func TestACopyOfACursorMovesOnItsOwn(t *testing.T) {
	c := TreeOf(UpTo(100)...).Cursor()
	c.First()
	saved := *c
	c.Seek(50)
	assert.Equal(t, UpTo(100)[1:], KeysOf(cursorLoop(&saved, (*avl.Cursor[int, int]).Next)))
}
