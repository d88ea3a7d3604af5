package avl

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl/internal/arena"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// An inside is a tree with all its layers in reach, for the tests of this package.
type inside[K, V any] struct {
	*Tree[K, V]
	*state[K, V]
	*skeleton
	*walk
}

func insideOf[K, V any](t *Tree[K, V]) inside[K, V] {
	s := t.peek()
	return inside[K, V]{t, s, s.tree(), &s.walk}
}

func (m inside[K, V]) keys() []K          { return m.entries.Keys }
func (m inside[K, V]) probe() arena.Probe { return m.arena.Probe() }

// An observer hears of what updates do.
type observer interface {
	owning(x id)
	running(op operation)
	moving()
}

// observe makes o the observer, from the next write that looks at the guard.
func (t *skeleton) observe(o observer) {
	if t.Observer = nil; o != nil {
		t.Observer = &arena.Observer{Owning: o.owning, Running: func(op string) { o.running(operation(op)) }, Moving: o.moving}
	}
}

// plant gives an empty tree the shape s, and the entries that its keys stand for.
func (m inside[K, V]) plant(s *shapes.Shape, entry func(int64) (K, V)) {
	m.Grow(s.Size())
	defer m.arena.End(m.arena.Begin(arena.ToDelete))
	m.setRoot(shapes.Build(s, empty, func(_ *shapes.Shape, key int64, l, r subtree) subtree {
		k, v := entry(key)
		return m.join(arena.Add(&m.arena, &m.entries, k, m.order.Head(m.arena.Book, k), v), left, l, r)
	}))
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
	m.entries.Values = nil
	assert.True(t, m.Contains(5) && !m.Contains(-5) && m.ContainsAll(m.Keys()))
	assert.Equal(t, UpTo(100), slices.Collect(m.Keys()))
	assert.Equal(t, UpTo(10), slices.Collect(m.Below(10).Keys()))
	assert.Equal(t, 90, m.From(10).Len())
	assert.Equal(t, 5, m.Index(5))
	assert.NoError(t, m.WriteDOT(io.Discard))
	assert.NoError(t, verifyOrder(m.Tree))
	assert.False(t, m.DeleteAll(slices.Values([]int{-5})))
}

func makeNode(s side, near, far link) (n node) {
	n.set(s, near, far)
	return n
}

// repointed returns n with x as its child on side s, at the same rank difference.
func repointed(n node, s side, x id) node {
	n.setLink(s, n.link(s).toward(x))
	return n
}
