package apitest

import (
	"iter"
	"slices"
	"strings"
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

func TestALoopStaysWithItsTreeWhenTheVariableIsAssigned(t *testing.T) {
	for _, loop := range loops {
		for name, change := range TreeChanges {
			for _, another := range []func() *avl.Tree[int, int]{
				func() *avl.Tree[int, int] { return new(avl.Tree[int, int]) },
				func() *avl.Tree[int, int] { return TreeOf(30, 31) },
			} {
				var got, want []int
				for assigns, seen := range map[bool]*[]int{true: &got, false: &want} {
					m, alias := TreeOf(UpTo(100)...), new(avl.Tree[int, int])
					assign(alias, m)
					for key := range loop.over(m) {
						if *seen = append(*seen, key); len(*seen) == 2 && assigns {
							assign(m, another())
						}
						if len(*seen) == 5 {
							change(alias, key)
						}
					}
				}
				if isCursor := strings.HasPrefix(loop.name, "Next") || loop.name == "Prev"; isCursor {
					assert.Len(t, got, 2+another().Len(), loop.name)
				} else {
					assert.Equal(t, want, got, "%s, %s", loop.name, name)
				}
			}
		}
	}
}

// assign copies a handle, which go vet would report.
func assign[T any](to, from *T) { *to = *from }

func TestEveryOtherLoopStaysWithItsTreeOrSetToo(t *testing.T) {
	var m avl.Tree[int, int]
	var s avlset.Set[int]
	for name, loop := range map[string]func(body func(int) bool){
		"Keys":             func(body func(int) bool) { m.Keys()(body) },
		"Values":           func(body func(int) bool) { m.Values()(body) },
		"DeleteFunc":       func(body func(int) bool) { m.DeleteFunc(func(key, _ int) bool { return body(key) }) },
		"a set":            func(body func(int) bool) { s.All()(body) },
		"a set, backwards": func(body func(int) bool) { s.Backward()(body) },
		"a set's span":     func(body func(int) bool) { s.From(0).Below(100).All()(body) },
		"a set's deletion": func(body func(int) bool) { s.DeleteFunc(body) },
	} {
		m.SetAll(Pairs(UpTo(100)...))
		s.InsertAll(slices.Values(UpTo(100)))
		steps := 0
		loop(func(key int) bool {
			m, s = avl.Tree[int, int]{}, avlset.Set[int]{}
			m.Set(key, key)
			s.Insert(key)
			steps++
			return true
		})
		assert.Equal(t, Results(100, 1, 1), Results(steps, m.Len(), s.Len()), name)
	}
}

func TestACursorGoesOnAfterAPanicAndAnAssignment(t *testing.T) {
	fails := false
	m := avl.NewFunc[int, int](func(a, b int) int {
		if fails {
			panic("the comparator")
		}
		return a - b
	})
	m.SetAll(Pairs(UpTo(10)...))
	c := m.Cursor()
	c.Next()
	m.Delete(5)
	fails = true
	require.Panics(t, func() { c.Next() })
	*m = avl.Tree[int, int]{}
	assert.False(t, c.Next())
}
