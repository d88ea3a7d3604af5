package avl

// An inside is a tree with all its layers in reach, for the tests of this package.
type inside[K, V any] struct {
	*Tree[K, V]
	*arena[K, V]
	*index[K]
	*skeleton
	*walk
}

func insideOf[K, V any](t *Tree[K, V]) inside[K, V] {
	s := t.peek()
	return inside[K, V]{t, &s.arena, &s.arena.index, &s.arena.tree, &s.walk}
}

// treeOf returns a tree built by Set, in which each key is its own value.
func treeOf(keys ...int) inside[int, int] {
	t := New[int, int]()
	for _, key := range keys {
		t.Set(key, key)
	}
	return insideOf(t)
}
