package migrating

import (
	"slices"
	"sort"

	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
)

var tidwallItems = table{
	heading:  "tidwall/btree: `BTreeG`",
	contents: func(e *env) (_, _ results) { return list(e.tidwall.Scan), list(e.s.All()) },
	rows: []row{
		{"`NewBTreeG(less)`, `NewBTreeGOptions`", "`avlset.NewFunc(comparator(less))`", func(e *env) (_, _ results) {
			b, s := tidwall.NewBTreeG(less), avlset.NewFunc(comparator(less))
			return filled(e.a, e.b, b.Set, b.Scan), filled(e.a, e.b, s.Put, s.All())
		}},
		{"`old, replaced := Set(x)`, `Load(x)`", "`old, added := s.Put(x)`: **the bool is inverted**", func(e *env) (_, _ results) {
			return of(of(e.tidwall.Set(e.a)), of(e.tidwall.Load(e.b))),
				of(inverted(e.s.Put(e.a)), inverted(e.s.Put(e.b)))
		}},
		{"`Load`, in a loop over sorted, distinct items", "`s.InsertAll(seq)`, which is O(n) on an empty set", func(e *env) (_, _ results) {
			b, s := tidwall.NewBTreeG(less), avlset.NewFunc(byKey)
			for x := range e.s.All() {
				b.Load(x)
			}
			s.InsertAll(e.s.All())
			return list(b.Scan), list(s.All())
		}},
		joined(row{"`Delete(x)`", "`s.Take(x)`", func(e *env) (_, _ results) {
			return of(e.tidwall.Delete(e.a)), of(e.s.Take(e.a))
		}}, row{"`Copy()` or `IsoCopy()`", "`s.Clone()`", func(e *env) (_, _ results) {
			b, s := e.tidwall.Copy().IsoCopy(), e.s.Clone().Clone()
			e.tidwall.Delete(e.a)
			e.s.Delete(e.a)
			return filled(e.b, e.b, b.Set, b.Scan), filled(e.b, e.b, s.Put, s.All())
		}}),
		{"`Get(x)`, `Len()`, `Min()`, `Max()`", sameName, func(e *env) (_, _ results) {
			return of(of(e.tidwall.Get(e.a)), of(e.tidwall.Len()), of(e.tidwall.Min()), of(e.tidwall.Max())),
				of(of(e.s.Get(e.a)), of(e.s.Len()), of(e.s.Min()), of(e.s.Max()))
		}},
		{"`PopMin()`, `PopMax()`, `Clear()`", sameName, func(e *env) (_, _ results) {
			theirs, ours := of(of(e.tidwall.PopMin()), of(e.tidwall.PopMax())), of(of(e.s.PopMin()), of(e.s.PopMax()))
			e.tidwall.Clear()
			e.s.Clear()
			return theirs, ours
		}},
		joined(row{"`Scan(f)`, `Reverse(f)`", "`s.All()`, `s.Backward()`", func(e *env) (_, _ results) {
			return of(list(e.tidwall.Scan), list(e.tidwall.Reverse)), of(list(e.s.All()), list(e.s.Backward()))
		}}, row{"`Items()`", "`slices.Collect(s.All())`", func(e *env) (_, _ results) {
			return list(slices.Values(e.tidwall.Items())), list(slices.Values(slices.Collect(e.s.All())))
		}}),
		joined(row{"`Ascend(a, f)`", "`s.From(a).All()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.tidwall.Ascend(e.a, f) }), list(e.s.From(e.a).All())
		}}, row{"`Descend(b, f)`", "`s.To(b).Backward()`", func(e *env) (_, _ results) {
			return list(func(f func(item) bool) { e.tidwall.Descend(e.b, f) }), list(e.s.To(e.b).Backward())
		}}),
		{"`Walk(f)`, where `f` loops over a slice", "`for x := range s.All()`, with that loop's body", func(e *env) (theirs, ours results) {
			e.tidwall.Walk(func(some []item) bool {
				for _, x := range some {
					theirs = append(theirs, x)
				}
				return true
			})
			for x := range e.s.All() {
				ours = append(ours, x)
			}
			return theirs, ours
		}},
		{"`GetAt(i)`", "`s.Nth(i)`, **if `0 <= i && i < s.Len()`**", func(e *env) (_, _ results) {
			if 0 <= e.i && e.i < e.s.Len() {
				return of(e.tidwall.GetAt(e.i)), of(e.s.Nth(e.i), true)
			}
			return of(e.tidwall.GetAt(e.i)), of(item{}, !panics(func() { e.s.Nth(e.i) }))
		}},
		{"`DeleteAt(i)`", "`s.Take(s.Nth(i))`, after the same check", func(e *env) (_, _ results) {
			if 0 <= e.i && e.i < e.s.Len() {
				return of(e.tidwall.DeleteAt(e.i)), of(e.s.Take(e.s.Nth(e.i)))
			}
			return of(e.tidwall.DeleteAt(e.i)), of(item{}, false)
		}},
		{"a search over `GetAt` for the position of `x`, even if absent", "`s.Below(x).Len()`; `s.Index(x)` is -1 if `x` is absent", func(e *env) (_, _ results) {
			position := sort.Search(e.tidwall.Len(), func(i int) bool { return !less(first(e.tidwall.GetAt(i)), e.a) })
			index := -1
			if _, ok := e.tidwall.Get(e.a); ok {
				index = position
			}
			return of(position, index), of(e.s.Below(e.a).Len(), e.s.Index(e.a))
		}},
		{"`DeleteRange(a, b, nil)`, `DeleteRangeReuse`", "`cut(s.From(a).Below(b))`; see [below](#deleting-a-range-and-splitting)", func(e *env) (_, _ results) {
			var reused tidwall.List[item]
			again := e.tidwall.Copy().DeleteRangeReuse(e.a, e.b, nil, &reused)
			deleted, ours := e.tidwall.DeleteRange(e.a, e.b, nil), list(cut(e.s.From(e.a).Below(e.b)).All())
			return of(list(deleted.Scan), list(again.Scan)), of(ours, ours)
		}},
		{"`DeleteRange` with `MaxInclusive`", "`cut(s.From(a).To(b))`", func(e *env) (_, _ results) {
			deleted := e.tidwall.DeleteRange(e.a, e.b, &tidwall.DeleteRangeOptions{MaxInclusive: true})
			return list(deleted.Scan), list(cut(e.s.From(e.a).To(e.b)).All())
		}},
		{"`DeleteRange` with `NoReturn`", "`s.From(a).Below(b).Clear()`", func(e *env) (_, _ results) {
			e.tidwall.DeleteRange(e.a, e.b, &tidwall.DeleteRangeOptions{NoReturn: true})
			e.s.From(e.a).Below(e.b).Clear()
			return of(e.tidwall.Len()), of(e.s.Len())
		}},
		{"`DeleteAscend(a, f)`", "`s.Delete(x)` inside `for x := range s.From(a).All()`", func(e *env) (_, _ results) {
			e.tidwall.DeleteAscend(e.a, func(x item) tidwall.Action {
				switch {
				case x.key > e.b.key:
					return tidwall.Stop
				case x.tag%3 > 0:
					return tidwall.Delete
				}
				return tidwall.Keep
			})
			for x := range e.s.From(e.a).All() {
				if x.key > e.b.key {
					break
				}
				if x.tag%3 > 0 {
					e.s.Delete(x)
				}
			}
			return of(e.tidwall.Len()), of(e.s.Len())
		}},
		{"`SetHint`, `GetHint` and the other `…Hint` calls", "as for the plain call", func(e *env) (_, _ results) {
			b, hint := e.tidwall, new(tidwall.PathHint)
			return of(of(b.SetHint(e.a, hint)), of(b.GetHint(e.b, hint)), of(b.DeleteHint(e.b, hint))),
				of(inverted(e.s.Put(e.a)), of(e.s.Get(e.b)), of(e.s.Take(e.b)))
		}},
		{"`GetMut`, `ScanMut` and the other `…Mut` calls", "as for the plain call; `Put` a changed copy", func(e *env) (_, _ results) {
			return of(of(e.tidwall.GetMut(e.a)), list(e.tidwall.ScanMut)), of(of(e.s.Get(e.a)), list(e.s.All()))
		}},
		{"`Less(a, b)`", "your `less`", func(e *env) (_, _ results) {
			return of(e.tidwall.Less(e.a, e.b)), of(less(e.a, e.b))
		}},
	},
}

var tidwallAny = table{
	heading: "tidwall/btree: `BTree`",
	contents: func(e *env) (_, _ results) {
		return list(func(f func(any) bool) { e.tidwallAny.Ascend(nil, f) }), list(e.anys.All())
	},
	rows: []row{
		{"`New(less)`, `NewNonConcurrent(less)`", "`avlset.NewFunc(comparator(less))`; **`New` has a lock**, and a set has none", func(e *env) (theirs, ours results) {
			//nolint:staticcheck // NewNonConcurrent is deprecated, and programs still call it
			for _, b := range []*tidwall.BTree{tidwall.New(lessAny), tidwall.NewNonConcurrent(lessAny)} {
				s := avlset.NewFunc(comparator(lessAny))
				b.Set(e.a)
				b.Set(e.b)
				theirs = append(theirs, list(func(f func(any) bool) { b.Ascend(nil, f) }))
				ours = append(ours, filled[any](e.a, e.b, s.Put, s.All()))
			}
			return theirs, ours
		}},
		{"`old := Set(x)`", "`old, _ := s.Put(x)`", func(e *env) (_, _ results) {
			return of(e.tidwallAny.Set(e.a)),
				of(first(e.anys.Put(e.a)))
		}},
		{"`y := Get(x)`, `Delete(x)`, `Min()`, `Max()`", "`y, _ := s.Get(x)`, `s.Take(x)`, `s.Min()`, `s.Max()`", func(e *env) (_, _ results) {
			return of(e.tidwallAny.Get(e.a), e.tidwallAny.Delete(e.b), e.tidwallAny.Min(), e.tidwallAny.Max()),
				of(first(e.anys.Get(e.a)), first(e.anys.Take(e.b)), first(e.anys.Min()), first(e.anys.Max()))
		}},
		{"`Seek(x)`", "`s.Ceiling(x)`", func(e *env) (_, _ results) {
			return of(e.tidwallAny.Seek(e.a)), of(e.anys.Ceiling(e.a))
		}},
		{"`Get(nil)`, `Delete(nil)`, which return nil", "**test for nil first**: we pass it to your comparator", func(e *env) (_, _ results) {
			return of(e.tidwallAny.Get(nil) == nil, e.tidwallAny.Delete(nil) == nil, e.tidwallAny.Len() > 0, e.tidwallAny.Len() > 0),
				of(true, true, panics(func() { e.anys.Get(nil) }), panics(func() { e.anys.Take(nil) }))
		}},
		{"`Ascend(nil, f)`, `Descend(nil, f)`", "`s.All()`, `s.Backward()`", func(e *env) (_, _ results) {
			return of(list(func(f func(any) bool) { e.tidwallAny.Ascend(nil, f) }), list(func(f func(any) bool) { e.tidwallAny.Descend(nil, f) })),
				of(list(e.anys.All()), list(e.anys.Backward()))
		}},
		{"`Ascend(a, f)`, where `a` may be nil", "`between(s, a, nil).All()`; see [above](#the-shortest-fast-port)", func(e *env) (_, _ results) {
			a := orNil(e.a)
			return list(func(f func(any) bool) { e.tidwallAny.Ascend(a, f) }), list(between(e.anys, a, nil).All())
		}},
		{"`Descend(b, f)`, where `b` may be nil", "`between(s, nil, b).Backward()`", func(e *env) (_, _ results) {
			b := orNil(e.b)
			return list(func(f func(any) bool) { e.tidwallAny.Descend(b, f) }), list(between(e.anys, nil, b).Backward())
		}},
	},
}

// orNil turns a negative key into no pivot.
func orNil(x item) any {
	if x.key < 0 {
		return nil
	}
	return x
}
