// Package backdoor lets avlset ask a tree what package avl does not export.
package backdoor

import "github.com/topdownavl/avl/internal/arena"

// Package avl sets these. Each tree is a *avl.Tree[K, V], which a variable's type cannot say.
var (
	// Writable returns the reason why a write to tree would panic, if there is one.
	Writable func(tree any) error

	// SetUp readies a zero tree, as any write would, and returns the tree's arena.
	SetUp func(tree any) *arena.Arena

	// SetUpLike gives a zero tree the order of model, which has been set up.
	SetUpLike func(tree, model any)

	// OpenComparator is [Comparator] without its type parameter.
	OpenComparator func(tree any) any
)

// Comparator returns the order of a tree that has one.
func Comparator[K any](tree any) func(a, b K) int { return OpenComparator(tree).(func(a, b K) int) }
