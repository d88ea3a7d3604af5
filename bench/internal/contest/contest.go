// Package contest puts the ordered maps that are compared behind one interface,
// and makes keys for them.
package contest

import (
	"cmp"
	"slices"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
)

// A Subject names a library.
type Subject string

// This library and the two B-trees.
const (
	AVL     Subject = "avl"
	Tidwall Subject = "tidwall"
	Google  Subject = "google"
)

// Other ways to use this library, which some cells set beside AVL.
const (
	NewFunc Subject = "newfunc" // a set of items with a comparator, where AVL is NewBy
	Loop    Subject = "loop"    // a Delete for each key, where AVL is Span.Clear
	AVLSet  Subject = "avlset"  // a set, where AVL is a tree
	Bare    Subject = "bare"    // a tree with no summary, where AVL has one
)

// The rivals of a Summary.
const (
	Plain Subject = "plain" // an AVL tree of pointers, with a sum in each node
	Etcd  Subject = "etcd"  // its interval tree
)

var (
	// Main is avl and the B-trees. Their maps are Cloners, but for those of Records.
	Main = []Subject{AVL, Tidwall, Google}
	// ForItems are the subjects that have maps of Items.
	ForItems = []Subject{AVL, NewFunc, Tidwall, Google}
	// BTrees are the rivals that avl is judged by.
	BTrees = []Subject{Tidwall, Google}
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
	Scan() int
	Len() int
}

// A Cloner is a Map with a copy-on-write clone.
type Cloner[K any] interface {
	Map[K]
	Clone() Cloner[K]
}

// A Loader is a Map that can be filled from sorted keys, each with value 1.
type Loader[K any] interface {
	Map[K]
	Load(sorted []K)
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

// SetEach sets each key to 1. It is also Load for a map with no better way.
func SetEach[K any](m Map[K], keys []K) {
	for _, key := range keys {
		m.Set(key, 1)
	}
}

const googleDegree = 32

func nativeMap[K cmp.Ordered](s Subject) Map[K] {
	less := func(a, b entry[K]) bool { return a.key < b.key }
	switch s {
	case AVL:
		return avlMap[K]{avl.New[K, int]()}
	case Loop:
		return avlLoop[K]{avlMap[K]{avl.New[K, int]()}}
	case Tidwall:
		return tidwallMap[K]{new(tidwall.Map[K, int])}
	case Google:
		return googleMap[K]{google.NewG(googleDegree, less)}
	}
	panic("contest: no subject " + s)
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
	}
	panic("contest: no subject " + s)
}
