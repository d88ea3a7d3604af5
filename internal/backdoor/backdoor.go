// Package backdoor lets avlset ask a tree what package avl does not export.
package backdoor

// A Tree is the other side of an *avl.Tree[K, V].
type Tree[K, V any] interface {
	// Writable returns the reason why a write would panic, if there is one.
	Writable() error

	// Comparator returns the order of a tree that has one.
	Comparator() func(a, b K) int

	// Promised reports whether insertions that Grow has made room for are still to come.
	Promised() bool

	// SetUpLike gives a zero tree the order of model, which has been set up.
	SetUpLike(model Tree[K, V])

	// Load replaces the entries by those that fill adds, in O(n), unless fill returns false.
	// They must ascend. It returns what fill did.
	Load(fill func(add func(K, V) bool) bool) bool

	// ChangesOfKeys is avl.ChangesFunc with the stored keys in place of the values. kind is an avl.ChangeKind.
	ChangesOfKeys(to Tree[K, V], eq func(a, b K) bool, yield func(kind uint8, before, after K) bool)
}

// Hook is [Open] without its type parameters, which a variable cannot have. Package avl sets it.
var Hook func(tree any) any

// Open returns the other side of tree, which is an *avl.Tree[K, V].
func Open[K, V any](tree any) Tree[K, V] { return Hook(tree).(Tree[K, V]) }
