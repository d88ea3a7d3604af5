package avlset_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// A model is a set, and the sorted list that it should hold.
type model struct {
	set  *items
	list []item
}

func at(list []item, i int) (item, bool) {
	if i < 0 || i >= len(list) {
		return item{}, false
	}
	return list[i], true
}

// find returns the position of e and the stored item, or -1 and the zero item.
func find(list []item, e item) (int, item) {
	i := slices.IndexFunc(list, func(x item) bool { return x.Key == e.Key })
	stored, _ := at(list, i)
	return i, stored
}

// insert and remove change the list alone, and report whether they did.
func (m *model) insert(e item) bool {
	i, found := slices.BinarySearchFunc(m.list, e, byKey)
	if !found {
		m.list = slices.Insert(m.list, i, e)
	}
	return !found
}

func (m *model) remove(gone ...item) bool {
	n := len(m.list)
	m.list = slices.DeleteFunc(slices.Clone(m.list), func(e item) bool {
		i, _ := find(gone, e)
		return i >= 0
	})
	return len(m.list) < n
}

// span returns a random span with up to three bounds, and its items.
func (m *model) span(r *rand.Rand, draw func() item) (avlset.Span[item], []item) {
	var source interface {
		From(item) avlset.Span[item]
		Above(item) avlset.Span[item]
		To(item) avlset.Span[item]
		Below(item) avlset.Span[item]
	} = m.set
	var span avlset.Span[item]
	list := slices.Clone(m.list)
	for range 1 + r.IntN(3) {
		b, kind := draw(), r.IntN(4)
		span = []avlset.Span[item]{source.From(b), source.Above(b), source.To(b), source.Below(b)}[kind]
		list = slices.DeleteFunc(list, func(e item) bool {
			return ![]bool{e.Key >= b.Key, e.Key > b.Key, e.Key <= b.Key, e.Key < b.Key}[kind]
		})
		source = span
	}
	return span, list
}

// write makes one random change to both the set and the list.
func (m *model) write(t *testing.T, r *rand.Rand, draw func() item) {
	s, e, batch := m.set, draw(), []item{draw(), draw(), draw(), draw()}
	i, stored := find(m.list, e)
	switch r.IntN(16) {
	case 0, 1:
		require.Equal(t, m.insert(e), s.Insert(e))
	case 2, 3:
		m.remove(e)
		m.insert(e)
		require.Equal(t, Results(stored, i < 0), Results(s.Put(e)))
	case 4:
		require.Equal(t, m.remove(e), s.Delete(e))
	case 5:
		require.Equal(t, Results(stored, m.remove(e)), Results(s.Take(e)))
	case 6:
		least, _ := at(m.list, 0)
		require.Equal(t, Results(least, m.remove(least)), Results(s.PopMin()))
	case 7:
		greatest, _ := at(m.list, len(m.list)-1)
		require.Equal(t, Results(greatest, m.remove(greatest)), Results(s.PopMax()))
	case 8:
		require.Equal(t, m.remove(batch...), s.DeleteAll(slices.Values(batch)))
	case 9:
		del := func(x item) bool { return x.Key%16 == e.Key%16 }
		kept := slices.DeleteFunc(slices.Clone(m.list), del)
		require.Equal(t, len(kept) < len(m.list), s.DeleteFunc(del))
		m.list = kept
	case 10:
		span, list := m.span(r, draw)
		span.Clear()
		m.remove(list...)
	case 11:
		s.Compact()
		s.Grow(r.IntN(9))
		if r.IntN(8) == 0 {
			s.Clear()
			m.list = nil
		}
	default:
		added := false
		for _, e := range batch {
			added = m.insert(e) || added
		}
		require.Equal(t, added, s.InsertAll(slices.Values(batch)))
	}
}

// A view is a set or a span.
type view interface {
	Len() int
	All() iter.Seq[item]
	Backward() iter.Seq[item]
	Min() (item, bool)
	Max() (item, bool)
	Nth(int) item
	Index(item) int
}

func checkView(t *testing.T, list []item, v view, probe item) {
	want := append([]item{}, list...)
	require.Equal(t, len(want), v.Len())
	require.Equal(t, want, slices.AppendSeq([]item{}, v.All()))
	require.Equal(t, Results(at(want, 0)), Results(v.Min()))
	require.Equal(t, Results(at(want, len(want)-1)), Results(v.Max()))
	i, stored := find(want, probe)
	require.Equal(t, i, v.Index(probe))
	if i >= 0 {
		require.Equal(t, stored, v.Nth(i))
	}
	slices.Reverse(want)
	require.Equal(t, want, slices.AppendSeq([]item{}, v.Backward()))
}

func (m *model) check(t *testing.T, e item) {
	checkView(t, m.list, m.set, e)
	i, stored := find(m.list, e)
	require.Equal(t, Results(stored, i >= 0), Results(m.set.Get(e)))
	require.Equal(t, i >= 0, m.set.Contains(e))
	require.Equal(t, i >= 0, m.set.ContainsAll(slices.Values(append(slices.Clone(m.list), e))))
	ceiling, _ := slices.BinarySearchFunc(m.list, e, byKey)
	require.Equal(t, Results(at(m.list, ceiling)), Results(m.set.Ceiling(e)))
	require.Equal(t, Results(at(m.list, max(i, ceiling-1))), Results(m.set.Floor(e)))
}

// Three sets, which are cloned from each other now and then, follow their lists.
func TestModel(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 0))
			draw := func() item { return item{r.IntN(4 << seed), r.Int()} }
			models := []model{{set: tagged(byKey, 0)}, {set: tagged(byKey, 0)}, {set: tagged(byKey, 0)}}
			for range 1000 {
				m := &models[r.IntN(3)]
				m.write(t, r, draw)
				span, list := m.span(r, draw)
				checkView(t, list, span, draw())
				switch r.IntN(40) {
				case 0:
					models[r.IntN(3)] = model{span.Clone(), list}
				case 1, 2:
					models[r.IntN(3)] = model{m.set.Clone(), slices.Clone(m.list)}
				}
				for _, m := range models {
					m.check(t, draw())
				}
			}
		})
	}
}
