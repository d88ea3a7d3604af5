package migrating

import (
	google "github.com/google/btree"

	"github.com/topdownavl/avl/avlset"
)

var googleGeneric = table{
	heading: "google/btree: `BTreeG`",
	contents: func(e *env) (_, _ results) {
		return list(func(f func(item) bool) { e.google.Ascend(f) }), list(e.s.All())
	},
	rows: []row{
		{"`NewG(degree, less)`, `NewWithFreeListG`", "`avlset.NewFunc(comparator(less))`; freed slots are always reused", func(e *env) (_, _ results) {
			g, s := google.NewWithFreeListG(2, less, google.NewFreeListG[item](1)), avlset.NewFunc(comparator(less))
			return filled(e.a, e.b, g.ReplaceOrInsert, func(f func(item) bool) { g.Ascend(f) }), filled(e.a, e.b, s.Put, s.All())
		}},
		{"`NewOrderedG[T](degree)`", "`avlset.New[T]()`", func(e *env) (_, _ results) {
			g, s := google.NewOrderedG[int](2), avlset.New[int]()
			return filled(e.a.key, e.b.key, g.ReplaceOrInsert, func(f func(int) bool) { g.Ascend(f) }), filled(e.a.key, e.b.key, s.Put, s.All())
		}},
		{"`old, replaced := ReplaceOrInsert(x)`", "`old, added := s.Put(x)`: **the bool is inverted**", func(e *env) (_, _ results) {
			return of(e.google.ReplaceOrInsert(e.a)), inverted(e.s.Put(e.a))
		}},
		joined(row{"`Get(x)`, `Has(x)`", "`s.Get(x)`, `s.Contains(x)`", func(e *env) (_, _ results) {
			return of(of(e.google.Get(e.a)), of(e.google.Has(e.a))),
				of(of(e.s.Get(e.a)), of(e.s.Contains(e.a)))
		}}, row{"`Delete(x)`", "`s.Take(x)`", func(e *env) (_, _ results) {
			return of(e.google.Delete(e.a)), of(e.s.Take(e.a))
		}}),
		joined(row{"`DeleteMin()`, `DeleteMax()`", "`s.PopMin()`, `s.PopMax()`", func(e *env) (_, _ results) {
			return of(of(e.google.DeleteMin()), of(e.google.DeleteMax())),
				of(of(e.s.PopMin()), of(e.s.PopMax()))
		}}, row{"`Clear(bool)`", "`s.Clear()`", func(e *env) (_, _ results) {
			e.google.Clear(e.i%2 == 0)
			e.s.Clear()
			return of(e.google.Len()), of(e.s.Len())
		}}),
		{"`Min()`, `Max()`, `Len()`", sameName, func(e *env) (_, _ results) {
			return of(of(e.google.Min()), of(e.google.Max()), of(e.google.Len())),
				of(of(e.s.Min()), of(e.s.Max()), of(e.s.Len()))
		}},
		{"`Clone()`", sameName, func(e *env) (_, _ results) {
			g, s := e.google.Clone(), e.s.Clone()
			e.google.Delete(e.a)
			e.s.Delete(e.a)
			return filled(e.b, e.b, g.ReplaceOrInsert, func(f func(item) bool) { g.Ascend(f) }), filled(e.b, e.b, s.Put, s.All())
		}},
		joined(row{"`Ascend(f)`", "`s.All()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.Ascend(f) }), list(e.s.All())
		}}, row{"`Descend(f)`", "`s.Backward()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.Descend(f) }), list(e.s.Backward())
		}}),
		{"`AscendGreaterOrEqual(a, f)`", "`s.From(a).All()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.AscendGreaterOrEqual(e.a, f) }), list(e.s.From(e.a).All())
		}},
		{"`AscendLessThan(b, f)`", "`s.Below(b).All()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.AscendLessThan(e.b, f) }), list(e.s.Below(e.b).All())
		}},
		{"`AscendRange(a, b, f)`", "`s.From(a).Below(b).All()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.AscendRange(e.a, e.b, f) }), list(e.s.From(e.a).Below(e.b).All())
		}},
		{"`DescendLessOrEqual(b, f)`", "`s.To(b).Backward()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.DescendLessOrEqual(e.b, f) }), list(e.s.To(e.b).Backward())
		}},
		{"`DescendLessOrEqual` or `AscendGreaterOrEqual`, for one item", "`s.Floor(b)` or `s.Ceiling(a)`", func(e *env) (_, _ results) {
			floor, ceiling := of(item{}, false), of(item{}, false)
			e.google.DescendLessOrEqual(e.b, func(x item) bool { floor = of(x, true); return false })
			e.google.AscendGreaterOrEqual(e.a, func(x item) bool { ceiling = of(x, true); return false })
			return of(floor, ceiling), of(of(e.s.Floor(e.b)), of(e.s.Ceiling(e.a)))
		}},
		{"`DescendGreaterThan(a, f)`", "`s.Above(a).Backward()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.DescendGreaterThan(e.a, f) }), list(e.s.Above(e.a).Backward())
		}},
		{"`DescendRange(b, a, f)`", "`s.Above(a).To(b).Backward()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.google.DescendRange(e.b, e.a, f) }), list(e.s.Above(e.a).To(e.b).Backward())
		}},
	},
}

var googleItems = table{
	heading: "google/btree: `BTree` and `Item`",
	contents: func(e *env) (_, _ results) {
		return list(func(f func(google.Item) bool) { e.googleItems.Ascend(f) }), list(e.items.All())
	},
	rows: []row{
		{"`New(degree)`, `NewWithFreeList`", "`avlset.NewFunc(comparator(btree.Item.Less))`", func(e *env) (_, _ results) {
			g, s := google.NewWithFreeList(2, google.NewFreeList(1)), avlset.NewFunc(comparator(google.Item.Less))
			g.ReplaceOrInsert(e.a)
			s.Put(e.a)
			return of(g.Get(e.b)), of(first(s.Get(e.b)))
		}},
		{"`old := ReplaceOrInsert(x)`", "`old, _ := s.Put(x)`", func(e *env) (_, _ results) {
			return of(e.googleItems.ReplaceOrInsert(e.a)),
				of(first(e.items.Put(e.a)))
		}},
		joined(row{"`y := Get(x)`", "`y, _ := s.Get(x)`", func(e *env) (_, _ results) {
			return of(e.googleItems.Get(e.a)),
				of(first(e.items.Get(e.a)))
		}}, row{"`Delete(x)`", "`s.Take(x)`", func(e *env) (_, _ results) {
			return of(e.googleItems.Delete(e.a)),
				of(first(e.items.Take(e.a)))
		}}),
		{"`y := Min()`, `Max()`, `DeleteMin()`, `DeleteMax()`", "`y, _ := s.Min()`, `s.Max()`, `s.PopMin()`, `s.PopMax()`", func(e *env) (_, _ results) {
			return of(e.googleItems.Min(), e.googleItems.Max(), e.googleItems.DeleteMin(), e.googleItems.DeleteMax()),
				of(first(e.items.Min()), first(e.items.Max()), first(e.items.PopMin()), first(e.items.PopMax()))
		}},
		{"`Has`, `Len`, `Clone`, `Clear`", asBTreeG, func(e *env) (_, _ results) {
			g, s := e.googleItems.Clone(), e.items.Clone()
			e.googleItems.Clear(false)
			e.items.Clear()
			return of(g.Has(e.a), g.Len()), of(s.Contains(e.a), s.Len())
		}},
		{"`Ascend…`, `Descend…`", asBTreeG, func(e *env) (_, _ results) {
			g, s := e.googleItems, e.items
			theirs := of(
				list(func(f func(google.Item) bool) { g.Ascend(f) }),
				list(func(f func(google.Item) bool) { g.AscendGreaterOrEqual(e.a, f) }),
				list(func(f func(google.Item) bool) { g.AscendLessThan(e.b, f) }),
				list(func(f func(google.Item) bool) { g.AscendRange(e.a, e.b, f) }),
				list(func(f func(google.Item) bool) { g.Descend(f) }),
				list(func(f func(google.Item) bool) { g.DescendLessOrEqual(e.b, f) }),
				list(func(f func(google.Item) bool) { g.DescendGreaterThan(e.a, f) }),
				list(func(f func(google.Item) bool) { g.DescendRange(e.b, e.a, f) }),
			)
			return theirs, of(
				list(s.All()),
				list(s.From(e.a).All()),
				list(s.Below(e.b).All()),
				list(s.From(e.a).Below(e.b).All()),
				list(s.Backward()),
				list(s.To(e.b).Backward()),
				list(s.Above(e.a).Backward()),
				list(s.Above(e.a).To(e.b).Backward()),
			)
		}},
	},
}
