// Package backdoor lets avlset's algebra reach what package avl does not export.
package backdoor

import "github.com/topdownavl/avl/internal/arena"

// Package avl sets these. A variable cannot have type parameters, so the functions below supply them.
var (
	Arena          func(tree any) *arena.Arena
	OpenComparator func(tree any) any
)

// Comparator returns the order of a *Tree[K, V] that has one.
func Comparator[K any](tree any) func(a, b K) int { return OpenComparator(tree).(func(a, b K) int) }
