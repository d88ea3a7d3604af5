package migrating

import (
	"testing"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
)

// These tests pin the differences that the guide states in prose.

func TestInsertKeepsTheStoredItem(t *testing.T) {
	e := newEnv(1, 1, 0)
	e.google.ReplaceOrInsert(e.a)
	e.s.Insert(e.a)
	if theirs, ours := first(e.google.Min()), first(e.s.Min()); theirs != e.a || ours == e.a {
		t.Errorf("theirs holds %v and ours %v, after storing %v", theirs, ours, e.a)
	}
}

func TestANilPivotReachesLess(t *testing.T) {
	e := newEnv(3, 0, 0)
	all := func(google.Item) bool { return true }
	if !panics(func() { e.googleItems.AscendGreaterOrEqual(nil, all) }) || !panics(func() { e.items.From(nil).All()(all) }) {
		t.Error("a nil pivot did not reach item.Less, which panics on it")
	}
}

func TestCursorsTurnBackDifferently(t *testing.T) {
	e := newEnv(3, 0, 0) // 1, 3, 5
	it, c := e.tidwall.Iter(), e.keys.Cursor()
	defer it.Release()
	if it.Prev() || !c.Prev() || c.Key().key != 5 {
		t.Error("Prev on a new cursor: want theirs to fail, and ours to be at the last entry")
	}
	equal(t, "running off the end", of(it.Last(), it.Next()), of(c.Last(), c.Next()))
	if it.Item().key != 5 || c.Key() != (item{}) {
		t.Errorf("past the end theirs has %v and ours %v", it.Item(), c.Key())
	}
	if !it.Prev() || !c.Prev() || it.Item().key != 3 || c.Key().key != 5 {
		t.Errorf("back from the end theirs has %v and ours %v", it.Item(), c.Key())
	}
}

type copyable struct{ key int }

func (c *copyable) Copy() *copyable { return &copyable{c.key} }

func TestCloneDoesNotCallCopy(t *testing.T) {
	less := func(a, b *copyable) bool { return a.key < b.key }
	b, s, x := tidwall.NewBTreeG(less), avlset.NewFunc(comparator(less)), &copyable{1}
	b.Set(x)
	s.Put(x)
	b, s = b.Copy(), s.Clone()
	b.Set(&copyable{2})
	s.Put(&copyable{2})
	if first(b.Min()) == x || first(s.Min()) != x {
		t.Error("want their clone to hold a copy of the item, and ours the item itself")
	}
}
