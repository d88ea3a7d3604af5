package avl

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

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

// These three are the tree's, and not the arena's.
func (m inside[K, V]) Grow(n int) { m.Tree.Grow(n) }
func (m inside[K, V]) Compact()   { m.Tree.Compact() }
func (m inside[K, V]) Clear()     { m.Tree.Clear() }

// plant gives an empty tree the shape s, and the entries that its keys stand for.
func (m inside[K, V]) plant(s *shapes.Shape, entry func(int64) (K, V)) {
	m.Grow(s.Size())
	defer m.End(m.Begin(toDelete))
	m.root = shapes.Build(s, empty, func(_ *shapes.Shape, key int64, l, r subtree) subtree {
		return m.join(m.Add(entry(key)), left, l, r)
	})
}

// treeOf returns a tree built by Set, in which each key is its own value.
func treeOf(keys ...int) inside[int, int] {
	t := New[int, int]()
	for _, key := range keys {
		t.Set(key, key)
	}
	return insideOf(t)
}

// With the column of values gone, a call that read one would panic.
func TestCallsThatNeedOnlyKeysReadNoValue(t *testing.T) {
	m := treeOf(UpTo(100)...)
	m.values = nil
	assert.True(t, m.Contains(5) && !m.Contains(-5) && m.ContainsAll(m.Keys()))
	assert.Equal(t, UpTo(100), slices.Collect(m.Keys()))
	assert.Equal(t, UpTo(10), slices.Collect(m.Below(10).Keys()))
	assert.Equal(t, 90, m.From(10).Len())
	assert.Equal(t, 5, m.Index(5))
	assert.NoError(t, m.WriteDOT(io.Discard))
	assert.NoError(t, m.verifyOrder())
	assert.False(t, m.DeleteAll(slices.Values([]int{-5})))
}

func makeNode(s side, near, far link) (n node) {
	n.set(s, near, far)
	return n
}

// repointed returns n with x as its child on side s, at the same rank difference.
func repointed(n node, s side, x id) node {
	n[s] = n[s].toward(x)
	return n
}
