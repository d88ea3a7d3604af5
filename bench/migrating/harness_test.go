package migrating

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"testing"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

// An item's tag tells it from an equal one, so a port must return the stored item.
type item struct{ key, tag int }

func (a item) Less(b google.Item) bool { return a.key < b.(item).key }

func less(a, b item) bool   { return a.key < b.key }
func lessAny(a, b any) bool { return less(a.(item), b.(item)) }
func byKey(a, b item) int   { return cmp.Compare(a.key, b.key) }

// A row is a line of a table in the guide, and the code that it stands for.
type row struct {
	call, port string
	run        func(*env) (theirs, ours results)
}

// Rows with these ports are run, but a sentence of the guide stands for them.
const (
	sameName = "keeps its name"
	asBTreeG = "ports as for BTreeG"
	inProse  = "is given in the text"
)

func (r row) listed() bool { return r.port != sameName && r.port != asBTreeG && r.port != inProse }

// joined puts two rows on one line of the guide.
func joined(a, b row) row {
	return row{a.call + ", " + b.call, a.port + ", " + b.port, func(e *env) (_, _ results) {
		theirsA, oursA := a.run(e)
		theirsB, oursB := b.run(e)
		return of(theirsA, theirsB), of(oursA, oursB)
	}}
}

type table struct {
	heading string
	// contents lists the two trees that the rows use, to show what they changed.
	contents func(*env) (theirs, ours results)
	rows     []row
}

var tables = []table{googleGeneric, googleItems, keyValueStore, tidwallItems, tidwallAny, tidwallMap, tidwallSet, tidwallIter}

// An env has trees with the same contents, and the arguments of one call.
type env struct {
	google      *google.BTreeG[item]
	googleItems *google.BTree
	tidwall     *tidwall.BTreeG[item]
	tidwallAny  *tidwall.BTree
	tidwallMap  *tidwall.Map[int, int]
	tidwallSet  *tidwall.Set[int]

	s     *avlset.Set[item]
	items *avlset.Set[google.Item]
	anys  *avlset.Set[any]
	ints  *avlset.Set[int]
	t     *avl.Tree[int, int]
	keys  *avl.Tree[item, struct{}]

	a, b item
	i    int
}

// newEnv stores the first n odd keys, so that even ones probe every gap.
func newEnv(n, a, b int) *env {
	e := &env{
		google: google.NewG(2, less), googleItems: google.New(2),
		tidwall:    tidwall.NewBTreeGOptions(less, tidwall.Options{Degree: 2}),
		tidwallAny: tidwall.New(lessAny), tidwallMap: tidwall.NewMap[int, int](2), tidwallSet: new(tidwall.Set[int]),
		s: avlset.NewFunc(comparator(less)), items: avlset.NewFunc(comparator(google.Item.Less)),
		anys: avlset.NewFunc(comparator(lessAny)), ints: avlset.New[int](),
		t: avl.New[int, int](), keys: avl.NewFunc[item, struct{}](byKey),
		a: item{a, -1}, b: item{b, -2}, i: a,
	}
	for i := range n {
		x := item{2*i + 1, 100 + i}
		e.google.ReplaceOrInsert(x)
		e.googleItems.ReplaceOrInsert(x)
		e.tidwall.Set(x)
		e.tidwallAny.Set(x)
		e.tidwallMap.Set(x.key, x.tag)
		e.tidwallSet.Insert(x.key)
		e.s.Put(x)
		e.items.Put(x)
		e.anys.Put(x)
		e.ints.Insert(x.key)
		e.t.Set(x.key, x.tag)
		e.keys.SetEntry(x, struct{}{})
	}
	return e
}

func TestRows(t *testing.T) {
	for _, table := range tables {
		for _, r := range table.rows {
			t.Run(table.heading+"/"+r.call, func(t *testing.T) {
				for _, n := range []int{0, 1, 9} {
					for a := -1; a <= 2*n; a++ {
						for b := -1; b <= 2*n; b++ {
							e, where := newEnv(n, a, b), fmt.Sprintf("n=%d a=%d b=%d", n, a, b)
							theirs, ours := r.run(e)
							equal(t, "results at "+where, theirs, ours)
							theirs, ours = table.contents(e)
							equal(t, "contents at "+where, theirs, ours)
						}
					}
				}
			})
		}
	}
}

type results = []any

func of(values ...any) results { return values }

func inverted[T any](old T, added bool) results { return of(old, !added) }

func first[T any](x T, _ bool) T { return x }

// list returns what a scan gives, once in full and once stopped at its second item.
func list[T any](scan iter.Seq[T]) results {
	var some []T
	scan(func(x T) bool {
		some = append(some, x)
		return len(some) < 2
	})
	return of(slices.Collect(scan), some)
}

// list2 is list for a scan of keys and values.
func list2(scan iter.Seq2[int, int]) results {
	return list(func(f func(item) bool) { scan(func(k, v int) bool { return f(item{k, v}) }) })
}

// filled puts a and b in a new tree, and lists it.
func filled[T, R any](a, b T, put func(T) (R, bool), scan iter.Seq[T]) results {
	put(a)
	put(b)
	return list(scan)
}

func panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}
