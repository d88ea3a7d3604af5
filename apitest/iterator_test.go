package apitest

import (
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestIteratorsGoInOrderAndCanBeReused(t *testing.T) {
	for _, n := range append(UpTo(70), 1000, 20_000) {
		m := avl.New[int, int]()
		all, backward := m.All(), m.Backward()
		for _, key := range Shuffled(UpTo(n)) {
			m.Set(key, n-1-key)
		}
		for range 2 {
			assert.Equal(t, UpTo(n), KeysOf(all))
			assert.Equal(t, Reversed(UpTo(n)), KeysOf(backward))
			assert.Equal(t, UpTo(n), slices.AppendSeq([]int{}, m.Keys()))
			assert.Equal(t, Reversed(UpTo(n)), slices.AppendSeq([]int{}, m.Values()))
		}
	}
}

func TestIteratorsStopWhenTold(t *testing.T) {
	m, calls := TreeOf(UpTo(10)...), 0
	stop := func(int) bool { calls++; return calls%3 != 0 }
	m.Keys()(stop)
	m.Values()(stop)
	m.All()(func(key, _ int) bool { return stop(key) })
	m.Backward()(func(key, _ int) bool { return stop(key) })
	assert.Equal(t, 12, calls)
}

// cursorLoop turns a cursor's moves into a loop.
func cursorLoop[K any](c *avl.Cursor[K, int], move func(*avl.Cursor[K, int]) bool) iter.Seq2[K, int] {
	return func(yield func(K, int) bool) {
		for move(c) {
			if !yield(c.Key(), c.Value()) {
				return
			}
		}
	}
}

// loops are the ways to go through the keys from lo to hi, or all of them.
var loops = []struct {
	name       string
	descending bool
	lo, hi     int
	over       func(m *avl.Tree[int, int]) iter.Seq2[int, int]
}{
	{"All", false, -99, 9999, (*avl.Tree[int, int]).All},
	{"Backward", true, -99, 9999, (*avl.Tree[int, int]).Backward},
	{"span", false, 10, 61, func(m *avl.Tree[int, int]) iter.Seq2[int, int] { return m.Above(9).To(61).All() }},
	{"span backward", true, 10, 60, func(m *avl.Tree[int, int]) iter.Seq2[int, int] { return m.From(10).Below(61).Backward() }},
	{"by func", false, 10, 61, func(m *avl.Tree[int, int]) iter.Seq2[int, int] { return m.SpanFunc(between(10, 61)).All() }},
	{"by func, narrowed", true, 10, 60, func(m *avl.Tree[int, int]) iter.Seq2[int, int] {
		return m.SpanFunc(between(10, 70)).Below(61).Backward()
	}},
	{"Next", false, -99, 9999, func(m *avl.Tree[int, int]) iter.Seq2[int, int] {
		return cursorLoop(m.Cursor(), (*avl.Cursor[int, int]).Next)
	}},
	{"Next in a span", false, 10, 61, func(m *avl.Tree[int, int]) iter.Seq2[int, int] {
		return cursorLoop(m.SpanFunc(between(0, 61)).From(10).Cursor(), (*avl.Cursor[int, int]).Next)
	}},
	{"Prev", true, -99, 9999, func(m *avl.Tree[int, int]) iter.Seq2[int, int] {
		return cursorLoop(m.Cursor(), (*avl.Cursor[int, int]).Prev)
	}},
}

func TestDeletingEachKeyAsItIsYieldedLeavesNone(t *testing.T) {
	for _, name := range []string{"nothing", "overwrite", "miss", "compact", "grow", "clone"} {
		for _, loop := range loops {
			m := TreeOf(Shuffled(UpTo(1000))...)
			for key := range loop.over(m) {
				TreeChanges[name](m, key)
				m.Delete(key)
			}
			assert.Zero(t, m.From(loop.lo).To(loop.hi).Len(), "%s, %s", loop.name, name)
		}
	}
}

func TestEachStepGivesTheCurrentNeighbourWhateverTheBodyDoes(t *testing.T) {
	for name, change := range TreeChanges {
		for _, loop := range loops {
			for _, every := range []int{1, 5} {
				m := TreeOf(Shuffled(Odds(40))...)
				lo, hi := loop.lo, loop.hi
				// remaining lists the keys still to come, by lookups alone.
				remaining := func() (keys []int) {
					for key := max(lo, -2); key <= min(hi, 200); key++ {
						if m.Contains(key) {
							keys = append(keys, key)
						}
					}
					if loop.descending {
						slices.Reverse(keys)
					}
					return keys
				}
				steps := 0
				for key, value := range loop.over(m) {
					require.Equal(t, Results(remaining()[0], m.At(key)), Results(key, value), "%s, %s", loop.name, name)
					if loop.descending {
						hi = key - 1
					} else {
						lo = key + 1
					}
					if steps++; steps%every == 0 && key < 100 {
						change(m, key)
					}
				}
				require.Empty(t, remaining(), "%s, %s", loop.name, name)
			}
		}
	}
}

// A loop seeks again from the key that it gave last, so that key must outlast its step.
func TestAnItemDeletedInALoopMayBeReusedFromTheNextStep(t *testing.T) {
	type lease struct{ id int }
	loops := map[string]func(s *avlset.Set[*lease], m *avl.Tree[*lease, int]) iter.Seq[*lease]{
		"set":  func(s *avlset.Set[*lease], _ *avl.Tree[*lease, int]) iter.Seq[*lease] { return s.All() },
		"tree": func(_ *avlset.Set[*lease], m *avl.Tree[*lease, int]) iter.Seq[*lease] { return m.Keys() },
		"cursor": func(_ *avlset.Set[*lease], m *avl.Tree[*lease, int]) iter.Seq[*lease] {
			return func(yield func(*lease) bool) {
				for c := m.Cursor(); c.Next(); {
					yield(c.Key())
				}
			}
		},
	}
	for name, loop := range loops {
		for tooSoon, want := range map[bool][]int{false: UpTo(50), true: {0}} {
			id := func(l *lease) int { return l.id }
			s, m := avlset.NewBy(id), avl.NewBy[*lease, int](id)
			for i := range 50 {
				l := &lease{i}
				s.Insert(l)
				m.Set(l, 0)
			}
			var seen []int
			previous := new(lease)
			for l := range loop(s, m) {
				seen = append(seen, l.id)
				s.Delete(l)
				m.Delete(l)
				if previous.id, previous = 1000, l; tooSoon {
					l.id = 1000
				}
			}
			assert.Equal(t, want, seen, "%s, too soon: %t", name, tooSoon)
		}
	}
}
