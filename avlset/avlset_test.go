package avlset_test

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// An item has no order of its own, and its tag tells equal items apart.
type item struct{ Key, Tag int }

type items = avlset.Set[item]

func byKey(a, b item) int { return cmp.Compare(a.Key, b.Key) }

// tagged returns a set, ordered by compare, of an item with this tag for each key.
func tagged(compare func(a, b item) int, tag int, keys ...int) *items {
	s := avlset.NewFunc(compare)
	for _, key := range keys {
		s.Insert(item{key, tag})
	}
	return s
}

// copyOf copies by value, where go vet does not see it.
func copyOf[T any](p *T) *T {
	c := *p
	return &c
}

// writes has every call that could change a set.
var writes = map[string]func(*items){
	"Insert":     func(s *items) { s.Insert(item{}) },
	"Put":        func(s *items) { s.Put(item{}) },
	"Delete":     func(s *items) { s.Delete(item{}) },
	"Take":       func(s *items) { s.Take(item{}) },
	"PopMin":     func(s *items) { s.PopMin() },
	"PopMax":     func(s *items) { s.PopMax() },
	"Grow":       func(s *items) { s.Grow(0) },
	"Compact":    (*items).Compact,
	"Clear":      (*items).Clear,
	"InsertAll":  func(s *items) { s.InsertAll(s.All()) },
	"DeleteAll":  func(s *items) { s.DeleteAll(s.All()) },
	"DeleteFunc": func(s *items) { s.DeleteFunc(s.Contains) },
}

func TestNilAndZeroReadAsEmpty(t *testing.T) {
	for _, s := range []*items{nil, {}} {
		var e item
		for _, got := range [][]any{
			Results(s.Get(e)), Results(s.Min()), Results(s.Max()), Results(s.Floor(e)), Results(s.Ceiling(e)),
		} {
			assert.Equal(t, Results(e, false), got)
		}
		assert.Equal(t, Results(0, 0, false, -1, "{}"), Results(s.Len(), s.Clone().Len(), s.Contains(e), s.Index(e), s.String()))
		assert.Empty(t, slices.Collect(s.All()))
		assert.Empty(t, slices.Collect(s.Backward()))
		assert.True(t, s.ContainsAll(s.All()))
		AssertPanicsWith(t, "range", func() { s.Nth(0) })

		for _, span := range []avlset.Span[item]{{}, s.From(e).Above(e), s.To(e).Below(e)} {
			span.Clear()
			assert.Equal(t, Results(0, 0, -1, "{}"), Results(span.Len(), span.Clone().Len(), span.Index(e), span.String()))
		}
	}
}

func TestWriteToNilOrUnorderedPanics(t *testing.T) {
	for name, write := range writes {
		t.Run(name, func(t *testing.T) {
			AssertPanicsWith(t, `nil \*Set`, func() { write(nil) })
			AssertPanicsWith(t, "item has no order.* set with NewBy or NewFunc", func() { write(new(items)) })
		})
	}
}

func TestBadArgumentsPanic(t *testing.T) {
	s := avlset.Of(1, 2, 3)
	AssertPanicsWith(t, "NewFunc.*nil", func() { avlset.NewFunc[int](nil) })
	AssertPanicsWith(t, "Collect.*nil", func() { avlset.Collect[int](nil) })
	AssertPanicsWith(t, "InsertAll.*nil", func() { s.InsertAll(nil) })
	AssertPanicsWith(t, "ContainsAll.*nil", func() { s.ContainsAll(nil) })
	AssertPanicsWith(t, "DeleteAll.*nil", func() { s.DeleteAll(nil) })
	AssertPanicsWith(t, "DeleteFunc.*nil", func() { s.DeleteFunc(nil) })
	AssertPanicsWith(t, "Grow.*negative", func() { s.Grow(-1) })
	AssertPanicsWith(t, "range", func() { s.Nth(-1) })
	AssertPanicsWith(t, "range", func() { s.Nth(3) })
	AssertPanicsWith(t, "range", func() { s.Below(3).Nth(2) })
	assert.Equal(t, "{1, 2, 3}", s.String())
}

func TestViewsOfAZeroSetSeeLaterWrites(t *testing.T) {
	var s avlset.Set[string]
	all, span := s.All(), s.From("b")
	s.InsertAll(slices.Values([]string{"c", "a", "b"}))
	assert.Equal(t, []string{"a", "b", "c"}, slices.Collect(all))
	assert.Equal(t, "{b, c}", fmt.Sprint(span))
}

func TestACopyByValueIsTheSameSet(t *testing.T) {
	var written avlset.Set[int]
	written.Insert(1)
	for _, s := range []*avlset.Set[int]{&written, avlset.Of(1), avlset.Of(1).Clone(), avlset.Of(0, 1).From(1).Clone()} {
		c := copyOf(s)
		c.Insert(2)
		s.Insert(3)
		assert.Equal(t, Results("{1, 2, 3}", "{1, 2, 3}"), Results(s.String(), c.String()))
	}
}

func TestOfKeepsTheFirstOfEqualElements(t *testing.T) {
	minusZero := math.Copysign(0, -1)
	assert.Equal(t, "{-0, 1}", avlset.Of(minusZero, 0, 1).String())
	assert.Equal(t, "{NaN, 0, 1}", avlset.Of(1, math.NaN(), 0, minusZero, math.NaN()).String())
	assert.Equal(t, "{}", avlset.Of[int]().String())
}

func TestALoopMayChangeTheSetOrStop(t *testing.T) {
	s := avlset.Of(1, 2, 3, 6, 7)
	var seen []int
	for e := range s.All() {
		if seen = append(seen, e); e == 6 {
			break
		}
		s.Delete(e + 1)
		s.Insert(5)
		s.Insert(6)
	}
	assert.Equal(t, []int{1, 3, 5, 6}, seen)
}

func TestClonesNeedNoLock(t *testing.T) {
	base := avlset.Of(UpTo(500)...)
	var wg sync.WaitGroup
	for step := 2; step < 6; step++ {
		wg.Go(func() {
			c := base.Clone()
			c.DeleteFunc(func(e int) bool { return e%step != 0 })
			assert.Equal(t, 7*step, c.Nth(7))
		})
	}
	wg.Wait()
	assert.Equal(t, UpTo(500), slices.Collect(base.All()))
}

func TestValuesTakeNoMemory(t *testing.T) {
	const n = 100_000
	keys := UpTo(n)
	bytesOf := func(build func() any) int {
		before := LiveHeap()
		defer runtime.KeepAlive(build())
		return LiveHeap() - before
	}
	set := bytesOf(func() any { return avlset.Of(keys...) })
	tree := bytesOf(func() any { return avl.Collect(Pairs(keys...)) })
	runtime.KeepAlive(keys)
	const intSize = strconv.IntSize / 8
	assert.Less(t, set, tree-n*intSize*9/10, "a set should be smaller than a Tree[int, int] by its values")
}

func TestSingleElementCallsAllocateNothing(t *testing.T) {
	s := avlset.Of(Odds(100)...)
	s.Grow(1000)
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		s.Insert(2)
		s.Put(2)
		s.Get(2)
		s.Take(2)
	}))
}
