// Package backdoor lets avlset's algebra reach what package avl does not export.
package backdoor

import "github.com/topdownavl/avl/internal/arena"

// Open is set by package avl. It takes a *Tree[K, V] that has been set up, and returns its
// *Parts[K, V]. A variable cannot have type parameters, so [Of] supplies them.
var Open func(tree any) any

// Parts are the parts of a tree.
type Parts[K, V any] struct {
	Compare func(a, b K) int
	Arena   *arena.Arena[K, V]
}

// Of returns the parts of a *Tree[K, V] that has been set up.
func Of[K, V any](tree any) *Parts[K, V] { return Open(tree).(*Parts[K, V]) }
