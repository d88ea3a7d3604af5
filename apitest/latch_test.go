package apitest

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

// The overlap is staged: the first writer waits in its comparator for the second.
func TestEveryWriteThatOverlapsAnotherPanicsAndHarmsNothing(t *testing.T) {
	type tree = avl.Tree[int, int]
	keyed := map[string]func(m *tree){
		"Set":         func(m *tree) { m.Set(5, 5) },
		"SetEntry":    func(m *tree) { m.SetEntry(5, 5) },
		"DeleteEntry": func(m *tree) { m.DeleteEntry(2) },
		"GetOrSet":    func(m *tree) { m.GetOrSet(5, 5) },
		"Update":      func(m *tree) { m.Update(5, func(int, bool) int { return 5 }) },
		"Delete":      func(m *tree) { m.Delete(2) },
		"SetAll":      func(m *tree) { m.SetAll(Pairs(5)) },
		"DeleteAll":   func(m *tree) { m.DeleteAll(slices.Values([]int{2})) },
		"DeleteFunc":  func(m *tree) { m.DeleteFunc(func(key, _ int) bool { return key == 2 }) },
		"JSON":        func(m *tree) { _ = m.UnmarshalJSON([]byte(`{"5":5}`)) },
	}
	every := map[string]func(m *tree){
		"PopMin":     func(m *tree) { m.PopMin() },
		"PopMax":     func(m *tree) { m.PopMax() },
		"Grow":       func(m *tree) { m.Grow(100) },
		"Span.Clear": func(m *tree) { m.From(2).Clear() },
		"Clear":      (*tree).Clear,
		"Compact":    (*tree).Compact,
	}
	maps.Copy(every, keyed)
	for name, first := range keyed {
		for _, second := range every {
			var once func()
			m := avl.NewFunc[int, int](func(a, b int) int {
				trial := name == "JSON" && (b == a || b == 1) // it comes before the write
				if f := once; f != nil && !trial {
					once = nil
					f()
				}
				return cmp.Compare(a, b)
			})
			m.SetAll(Pairs(1, 2, 3))
			want := m.Clone()
			first(want)
			once = func() {
				var other sync.WaitGroup
				other.Go(func() { AssertPanicsWith(t, "concurrent writes", func() { second(m) }) })
				other.Wait()
			}
			first(m)
			require.Nil(t, once, name)
			require.Equal(t, want.String(), m.String(), name)
			require.NoError(t, m.Verify())
		}
	}
}

func TestAWriteAfterAPanicOrGoexitIsNotTakenForARace(t *testing.T) {
	for _, abort := range []func(){func() { panic("the user's") }, runtime.Goexit} {
		m := avl.NewFunc[int, int](func(a, b int) int {
			if a == 0 {
				abort()
			}
			return cmp.Compare(a, b)
		})
		m.Set(1, 1)
		for i, write := range append(EveryWrite(m)[:6], func() { m.Update(2, func(int, bool) int { abort(); return 0 }) }) {
			var writer sync.WaitGroup
			writer.Go(func() { Panics(write) })
			writer.Wait()
			assert.Equal(t, Results(0, true), Results(m.Set(10+i, 0)))
		}
	}
}

func TestAGrowThatGoWouldRefuseNamesItsSizeAndChangesNothing(t *testing.T) {
	type huge [1 << 20]byte
	for _, cloned := range []bool{false, true} {
		for _, n := range []int{0, 3} {
			m := avl.New[int, huge]()
			for key := range n {
				m.Set(key, huge{1})
			}
			if cloned {
				m.Clone()
			}
			assert.Less(t, Allocated(func() {
				AssertPanicsWith(t, "536870912 more, of 1048", func() { m.Grow(1 << 29) })
			}), 1<<20)
			for key := range 7 { // more than it has room for
				m.Set(-1-key, huge{2})
			}
			assert.Equal(t, Results(n+7, nil), Results(m.Len(), m.Verify()))
		}
	}
}
