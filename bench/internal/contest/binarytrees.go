package contest

import (
	"github.com/emirpasic/gods/trees/avltree"
	"github.com/igrmk/treemap/v2"
)

type treeMap[K any] struct{ *treemap.TreeMap[K, int] }

func (m treeMap[K]) Get(key K) int   { v, _ := m.TreeMap.Get(key); return v }
func (m treeMap[K]) Delete(key K)    { m.Del(key) }
func (m treeMap[K]) Load(sorted []K) { SetEach(m, sorted) }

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
func (m godsMap[K]) Load(sorted []K)      { SetEach(m, sorted) }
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
