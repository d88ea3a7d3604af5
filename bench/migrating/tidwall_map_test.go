package migrating

import (
	"fmt"
	"slices"

	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

var tidwallMap = table{
	heading:  "tidwall/btree: `Map`",
	contents: func(e *env) (_, _ results) { return list2(e.tidwallMap.Scan), list2(e.t.All()) },
	rows: []row{
		{"`var m Map[K, V]`, `NewMap[K, V](degree)`", "`var t avl.Tree[K, V]`, `avl.New[K, V]()`", func(e *env) (_, _ results) {
			var m tidwall.Map[int, int]
			var t avl.Tree[int, int]
			m.Set(e.a.key, 1)
			t.Set(e.a.key, 1)
			return list2(m.Scan), list2(t.All())
		}},
		{"`old, replaced := Set(k, v)`, `Load(k, v)`", "`old, added := t.Set(k, v)`: **the bool is inverted**", func(e *env) (_, _ results) {
			return of(of(e.tidwallMap.Set(e.a.key, 1)), of(e.tidwallMap.Load(e.b.key, 2))),
				of(inverted(e.t.Set(e.a.key, 1)), inverted(e.t.Set(e.b.key, 2)))
		}},
		{"`Load`, in a loop over sorted keys", "`t.SetAll(seq)`, which is O(n) on an empty tree", func(e *env) (_, _ results) {
			m, t := tidwall.NewMap[int, int](2), avl.New[int, int]()
			for k, v := range e.t.All() {
				m.Load(k, v)
			}
			t.SetAll(e.t.All())
			return list2(m.Scan), list2(t.All())
		}},
		{"`Get(k)`, `GetMut(k)`, `Delete(k)`", "`t.Get(k)`, `t.Get(k)`, `t.Delete(k)`", func(e *env) (_, _ results) {
			return of(of(e.tidwallMap.Get(e.a.key)), of(e.tidwallMap.GetMut(e.b.key)), of(e.tidwallMap.Delete(e.a.key))),
				of(of(e.t.Get(e.a.key)), of(e.t.Get(e.b.key)), of(e.t.Delete(e.a.key)))
		}},
		{"`Min()`, `Max()`, `PopMin()`, `PopMax()`", sameName, func(e *env) (_, _ results) {
			return of(of(e.tidwallMap.Min()), of(e.tidwallMap.Max()), of(e.tidwallMap.PopMin()), of(e.tidwallMap.PopMax())),
				of(of(e.t.Min()), of(e.t.Max()), of(e.t.PopMin()), of(e.t.PopMax()))
		}},
		{"`Len()`, `Clear()`, `Copy()`", asBTreeG, func(e *env) (_, _ results) {
			m, t := e.tidwallMap.Copy(), e.t.Clone()
			e.tidwallMap.Clear()
			e.t.Clear()
			return of(m.Len(), list2(m.Scan)), of(t.Len(), list2(t.All()))
		}},
		{"`Scan(f)`, `Reverse(f)`", asBTreeG, func(e *env) (_, _ results) {
			return of(list2(e.tidwallMap.Scan), list2(e.tidwallMap.Reverse)), of(list2(e.t.All()), list2(e.t.Backward()))
		}},
		{"`Ascend(a, f)`", asBTreeG, func(e *env) (_, _ results) {
			return list2(func(f func(int, int) bool) { e.tidwallMap.Ascend(e.a.key, f) }), list2(e.t.From(e.a.key).All())
		}},
		{"`Descend(b, f)`", asBTreeG, func(e *env) (_, _ results) {
			return list2(func(f func(int, int) bool) { e.tidwallMap.Descend(e.b.key, f) }), list2(e.t.To(e.b.key).Backward())
		}},
		{"`Keys()`, `Values()`, `KeyValues()`", "`slices.Collect(t.Keys())`, `slices.Collect(t.Values())`", func(e *env) (_, _ results) {
			keys, values := e.tidwallMap.KeyValues()
			ours := fmt.Sprint(slices.Collect(e.t.Keys()), slices.Collect(e.t.Values()))
			return of(fmt.Sprint(e.tidwallMap.Keys(), e.tidwallMap.Values()), fmt.Sprint(keys, values)), of(ours, ours)
		}},
		{"`GetAt(i)`", "`t.Nth(i)`, **if `0 <= i && i < t.Len()`**", func(e *env) (_, _ results) {
			if 0 <= e.i && e.i < e.t.Len() {
				return of(e.tidwallMap.GetAt(e.i)), append(of(e.t.Nth(e.i)), true)
			}
			return of(e.tidwallMap.GetAt(e.i)), of(0, 0, !panics(func() { e.t.Nth(e.i) }))
		}},
		{"`DeleteAt(i)`", "`k, _ := t.Nth(i)` after the same check, then `t.DeleteEntry(k)`", func(e *env) (_, _ results) {
			if 0 <= e.i && e.i < e.t.Len() {
				k, _ := e.t.Nth(e.i)
				return of(e.tidwallMap.DeleteAt(e.i)), of(e.t.DeleteEntry(k))
			}
			return of(e.tidwallMap.DeleteAt(e.i)), of(0, 0, false)
		}},
	},
}

var tidwallSet = table{
	heading:  "tidwall/btree: `Set`",
	contents: func(e *env) (_, _ results) { return list(e.tidwallSet.Scan), list(e.ints.All()) },
	rows: []row{
		{"`var s Set[K]`", inProse, func(e *env) (_, _ results) {
			var b tidwall.Set[int]
			var s avlset.Set[int]
			b.Insert(e.a.key)
			s.Insert(e.a.key)
			return list(b.Scan), list(s.All())
		}},
		{"`Insert(k)`, `Delete(k)`, `Contains(k)`", sameName, func(e *env) (_, _ results) {
			e.tidwallSet.Insert(e.a.key)
			e.ints.Insert(e.a.key)
			e.tidwallSet.Delete(e.b.key)
			e.ints.Delete(e.b.key)
			return of(e.tidwallSet.Contains(e.a.key)), of(e.ints.Contains(e.a.key))
		}},
		{"`Keys()`", inProse, func(e *env) (_, _ results) {
			return of(fmt.Sprint(e.tidwallSet.Keys())), of(fmt.Sprint(slices.Collect(e.ints.All())))
		}},
	},
}
