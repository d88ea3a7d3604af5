package bench

import (
	"cmp"

	"github.com/emirpasic/gods/trees/avltree"
	google "github.com/google/btree"
	"github.com/igrmk/treemap/v2"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
)

// An orderedMap is one contestant. Each pays the same indirect call an operation.
// Reads return values, or their sum, so that the results can be checked.
type orderedMap[K any] interface {
	Set(key K, value int)
	Get(key K) int
	Delete(key K)
	Floor(key K) int
	Scan() int
	ScanFrom(key K, n int) int
	Load(sorted []K) // each with value 1
	Len() int
}

// A cloner has a copy-on-write clone.
type cloner[K any] interface{ Clone() orderedMap[K] }

type contestant[K any] struct {
	name   string
	create func() orderedMap[K]
}

// An entry is an item for the B-trees that store no separate value.
type entry[K any] struct {
	key   K
	value int
}

const googleDegree = 32

func nativeContestants[K cmp.Ordered](gods func() *avltree.Tree) []contestant[K] {
	less := func(a, b entry[K]) bool { return a.key < b.key }
	return []contestant[K]{
		{"avl", func() orderedMap[K] { return avlMap[K]{avl.New[K, int]()} }},
		{"tidwall", func() orderedMap[K] { return tidwallMap[K]{new(tidwall.Map[K, int])} }},
		{"google", func() orderedMap[K] { return googleMap[K]{google.NewG(googleDegree, less)} }},
		{"treemap", func() orderedMap[K] { return treeMap[K]{treemap.New[K, int]()} }},
		{"gods", func() orderedMap[K] { return godsMap[K]{gods()} }},
	}
}

// recordContestants gives each map a comparison in the form that it takes, with no adapter between.
func recordContestants() []contestant[record] {
	type m = orderedMap[record]
	less := func(a, b entry[record]) bool { return lessRecord(a.key, b.key) }
	return []contestant[record]{
		{"avl", func() m { return avlMap[record]{avl.NewFunc[record, int](compareRecord)} }},
		{"tidwall", func() m { return tidwallG[record]{tidwall.NewBTreeGOptions(less, tidwall.Options{NoLocks: true})} }},
		{"google", func() m { return googleMap[record]{google.NewG(googleDegree, less)} }},
		{"treemap", func() m { return treeMap[record]{treemap.NewWithKeyCompare[record, int](lessRecord)} }},
		{"gods", func() m {
			return godsMap[record]{avltree.NewWith(func(a, b any) int { return compareRecord(a.(record), b.(record)) })}
		}},
	}
}

// setEach is Load for a map with no better way.
func setEach[K any](m orderedMap[K], keys []K) {
	for _, key := range keys {
		m.Set(key, 1)
	}
}

type avlMap[K any] struct{ *avl.Tree[K, int] }

func (m avlMap[K]) Set(key K, value int) { m.Tree.Set(key, value) }
func (m avlMap[K]) Get(key K) int        { v, _ := m.Tree.Get(key); return v }
func (m avlMap[K]) Delete(key K)         { m.Tree.Delete(key) }
func (m avlMap[K]) Floor(key K) int      { _, v, _ := m.Tree.Floor(key); return v }
func (m avlMap[K]) Clone() orderedMap[K] { return avlMap[K]{m.Tree.Clone()} }

func (m avlMap[K]) Scan() (sum int) {
	for _, v := range m.All() {
		sum += v
	}
	return sum
}

func (m avlMap[K]) ScanFrom(key K, n int) (sum int) {
	for _, v := range m.From(key).All() {
		sum += v
		if n--; n == 0 {
			break
		}
	}
	return sum
}

func (m avlMap[K]) Load(sorted []K) {
	m.SetAll(func(yield func(K, int) bool) {
		for _, key := range sorted {
			if !yield(key, 1) {
				return
			}
		}
	})
}

type tidwallMap[K cmp.Ordered] struct{ *tidwall.Map[K, int] }

func (m tidwallMap[K]) Set(key K, value int) { m.Map.Set(key, value) }
func (m tidwallMap[K]) Get(key K) int        { v, _ := m.Map.Get(key); return v }
func (m tidwallMap[K]) Delete(key K)         { m.Map.Delete(key) }
func (m tidwallMap[K]) Clone() orderedMap[K] { return tidwallMap[K]{m.Copy()} }

func (m tidwallMap[K]) Floor(key K) (value int) {
	m.Descend(key, func(_ K, v int) bool { value = v; return false })
	return value
}

func (m tidwallMap[K]) Scan() (sum int) {
	m.Map.Scan(func(_ K, v int) bool { sum += v; return true })
	return sum
}

func (m tidwallMap[K]) ScanFrom(key K, n int) (sum int) {
	m.Ascend(key, func(_ K, v int) bool { sum += v; n--; return n > 0 })
	return sum
}

func (m tidwallMap[K]) Load(sorted []K) {
	for _, key := range sorted {
		m.Map.Load(key, 1)
	}
}

type tidwallG[K any] struct{ *tidwall.BTreeG[entry[K]] }

func (m tidwallG[K]) Set(key K, value int) { m.BTreeG.Set(entry[K]{key, value}) }
func (m tidwallG[K]) Get(key K) int        { e, _ := m.BTreeG.Get(entry[K]{key: key}); return e.value }
func (m tidwallG[K]) Delete(key K)         { m.BTreeG.Delete(entry[K]{key: key}) }
func (m tidwallG[K]) Clone() orderedMap[K] { return tidwallG[K]{m.Copy()} }

func (m tidwallG[K]) Floor(key K) (value int) {
	m.Descend(entry[K]{key: key}, func(e entry[K]) bool { value = e.value; return false })
	return value
}

func (m tidwallG[K]) Scan() (sum int) {
	m.BTreeG.Scan(func(e entry[K]) bool { sum += e.value; return true })
	return sum
}

func (m tidwallG[K]) ScanFrom(key K, n int) (sum int) {
	m.Ascend(entry[K]{key: key}, func(e entry[K]) bool { sum += e.value; n--; return n > 0 })
	return sum
}

func (m tidwallG[K]) Load(sorted []K) {
	for _, key := range sorted {
		m.BTreeG.Load(entry[K]{key, 1})
	}
}

type googleMap[K any] struct{ *google.BTreeG[entry[K]] }

func (m googleMap[K]) Set(key K, value int) { m.ReplaceOrInsert(entry[K]{key, value}) }
func (m googleMap[K]) Get(key K) int        { e, _ := m.BTreeG.Get(entry[K]{key: key}); return e.value }
func (m googleMap[K]) Delete(key K)         { m.BTreeG.Delete(entry[K]{key: key}) }
func (m googleMap[K]) Load(sorted []K)      { setEach(m, sorted) }
func (m googleMap[K]) Clone() orderedMap[K] { return googleMap[K]{m.BTreeG.Clone()} }

func (m googleMap[K]) Floor(key K) (value int) {
	m.DescendLessOrEqual(entry[K]{key: key}, func(e entry[K]) bool { value = e.value; return false })
	return value
}

func (m googleMap[K]) Scan() (sum int) {
	m.Ascend(func(e entry[K]) bool { sum += e.value; return true })
	return sum
}

func (m googleMap[K]) ScanFrom(key K, n int) (sum int) {
	m.AscendGreaterOrEqual(entry[K]{key: key}, func(e entry[K]) bool { sum += e.value; n--; return n > 0 })
	return sum
}

type treeMap[K any] struct{ *treemap.TreeMap[K, int] }

func (m treeMap[K]) Get(key K) int   { v, _ := m.TreeMap.Get(key); return v }
func (m treeMap[K]) Delete(key K)    { m.Del(key) }
func (m treeMap[K]) Load(sorted []K) { setEach(m, sorted) }

func (m treeMap[K]) Floor(key K) int {
	it := m.UpperBound(key)
	if it == m.Iterator() {
		return 0
	}
	it.Prev()
	return it.Value()
}

func (m treeMap[K]) Scan() (sum int) {
	for it := m.Iterator(); it.Valid(); it.Next() {
		sum += it.Value()
	}
	return sum
}

func (m treeMap[K]) ScanFrom(key K, n int) (sum int) {
	for it := m.LowerBound(key); it.Valid() && n > 0; it.Next() {
		sum += it.Value()
		n--
	}
	return sum
}

type godsMap[K any] struct{ tree *avltree.Tree }

func (m godsMap[K]) Set(key K, value int) { m.tree.Put(key, value) }
func (m godsMap[K]) Delete(key K)         { m.tree.Remove(key) }
func (m godsMap[K]) Load(sorted []K)      { setEach(m, sorted) }
func (m godsMap[K]) Len() int             { return m.tree.Size() }
func (m godsMap[K]) Get(key K) int        { return sumNodes(m.tree.GetNode(key), 1) }
func (m godsMap[K]) Scan() int            { return sumNodes(m.tree.Left(), m.Len()) }

func (m godsMap[K]) Floor(key K) int {
	x, _ := m.tree.Floor(key)
	return sumNodes(x, 1)
}

func (m godsMap[K]) ScanFrom(key K, n int) int {
	x, _ := m.tree.Ceiling(key)
	return sumNodes(x, n)
}

// sumNodes adds up the values of at most n nodes, from x on.
func sumNodes(x *avltree.Node, n int) (sum int) {
	for ; x != nil; x = x.Next() {
		sum += x.Value.(int)
		if n--; n == 0 {
			break
		}
	}
	return sum
}
