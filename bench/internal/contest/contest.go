// Package contest puts the ordered maps that are compared behind one interface,
// and makes keys for them.
package contest

import (
	"cmp"
	"slices"

	"github.com/emirpasic/gods/trees/avltree"
	google "github.com/google/btree"
	"github.com/igrmk/treemap/v2"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
)

// A Subject names a library.
type Subject string

// This library, the two B-trees and the two binary trees.
const (
	AVL     Subject = "avl"
	Tidwall Subject = "tidwall"
	Google  Subject = "google"
	Treemap Subject = "treemap"
	Gods    Subject = "gods"
)

// Other ways to use this library, which some cells set beside AVL.
const (
	NewFunc Subject = "newfunc" // a set of items with a comparator, where AVL is NewBy
	Loop    Subject = "loop"    // a Delete for each key, where AVL is Span.Clear
	AVLSet  Subject = "avlset"  // a set, where AVL is a tree
)

var (
	// Main is avl and the B-trees. Their maps are Cloners.
	Main = []Subject{AVL, Tidwall, Google}
	// ForItems are the subjects that have maps of Items.
	ForItems = []Subject{AVL, NewFunc, Tidwall, Google}
	// BTrees are the rivals that avl is judged by.
	BTrees = []Subject{Tidwall, Google}
	// BinaryTrees are the rivals with one key a node.
	BinaryTrees = []Subject{Treemap, Gods}
)

// Rotate returns the subjects in their order for a round, so that each goes first in turn.
func Rotate(subjects []Subject, round int) []Subject {
	first := round % len(subjects)
	return slices.Concat(subjects[first:], subjects[:first])
}

// A Map is a subject's map. Each pays the same indirect call an operation.
// Reads return values, or their sum, so that the results can be checked.
type Map[K any] interface {
	Set(key K, value int)
	Get(key K) int
	Delete(key K)
	Floor(key K) int
	Scan() int
	ScanFrom(key K, n int) int
	Load(sorted []K) // each with value 1
	Len() int
}

// A Cloner is a Map with a copy-on-write clone.
type Cloner[K any] interface {
	Map[K]
	Clone() Cloner[K]
}

// An Indexer is a Map with lookup by position.
type Indexer[K any] interface {
	Map[K]
	Nth(i int) (K, int)
}

// A Clearer is a Cloner that can delete a run of adjacent keys, given in order.
type Clearer[K any] interface {
	Cloner[K]
	ClearRun(keys []K)
}

// A Grower can make room for n more entries.
type Grower interface{ Grow(n int) }

// SetEach sets each key to 1. It is also Load for a map with no better way.
func SetEach[K any](m Map[K], keys []K) {
	for _, key := range keys {
		m.Set(key, 1)
	}
}

const googleDegree = 32

func nativeMaps[K cmp.Ordered](gods func() *avltree.Tree) func(Subject) Map[K] {
	less := func(a, b entry[K]) bool { return a.key < b.key }
	return func(s Subject) Map[K] {
		switch s {
		case AVL:
			return avlMap[K]{avl.New[K, int]()}
		case Loop:
			return avlLoop[K]{avlMap[K]{avl.New[K, int]()}}
		case Tidwall:
			return tidwallMap[K]{new(tidwall.Map[K, int])}
		case Google:
			return googleMap[K]{google.NewG(googleDegree, less)}
		case Treemap:
			return treeMap[K]{treemap.New[K, int]()}
		case Gods:
			return godsMap[K]{gods()}
		}
		panic("contest: no subject " + s)
	}
}

// recordMap gives each map a comparison in the form that it takes, with no adapter between.
func recordMap(s Subject) Map[Record] {
	less := func(a, b entry[Record]) bool { return lessRecord(a.key, b.key) }
	switch s {
	case AVL:
		return avlMap[Record]{avl.NewFunc[Record, int](compareRecord)}
	case Tidwall:
		return tidwallG[Record]{tidwall.NewBTreeGOptions(less, tidwall.Options{NoLocks: true})}
	case Google:
		return googleMap[Record]{google.NewG(googleDegree, less)}
	case Treemap:
		return treeMap[Record]{treemap.NewWithKeyCompare[Record, int](lessRecord)}
	case Gods:
		return godsMap[Record]{avltree.NewWith(func(a, b any) int { return compareRecord(a.(Record), b.(Record)) })}
	}
	panic("contest: no subject " + s)
}
