package arena_test

import (
	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	"github.com/topdownavl/avl/internal/backdoor"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	"github.com/topdownavl/avl/internal/testonly/treekit"
)

// The tests of this package drive an arena by the public API, and look inside by export_test.go.

type (
	id   = uint32
	node = [2]uint32
)

const left, right = 0, 1

var bit = arena.Bit

// An inside is a tree with its arena in reach.
type inside[K, V any] struct {
	*avl.Tree[K, V]
	arena              *arena.Arena
	lookAhead, lowRank *int
}

func insideOf[K, V any](t *avl.Tree[K, V]) inside[K, V] {
	m := inside[K, V]{Tree: t}
	m.arena, m.lookAhead, m.lowRank = backdoor.Open[K, V](t).(interface {
		Inside() (*arena.Arena, *int, *int)
	}).Inside()
	return m
}

func (m inside[K, V]) nodes() []node      { return m.arena.Nodes }
func (m inside[K, V]) node(x id) *node    { return &m.arena.Nodes[x] }
func (m inside[K, V]) keys() []K          { return arena.EntriesOf[K, V](m.arena).Keys }
func (m inside[K, V]) values() []V        { return arena.EntriesOf[K, V](m.arena).Values }
func (m inside[K, V]) nextValues() []V    { return arena.NextValues[K, V](m.arena) }
func (m inside[K, V]) probe() arena.State { return m.arena.State() }

// tune gives the tree a look-ahead so short that batches often run, from this rank on.
func (m inside[K, V]) tune(lowRank int) { *m.lookAhead, *m.lowRank = 4, lowRank }

// A pace is the entries that move at once, the nodes in a leg, and the slots that are
// not laid out. The zero pace is the shipped one.
type pace struct{ atOnce, leg, inCache int }

// slowPace makes a tree of a hundred entries move in a dozen legs, and learn a book from all its keys.
var slowPace = pace{atOnce: 8, leg: 8, inCache: 16}

func (m inside[K, V]) setPace(p pace) {
	if p != (pace{}) {
		m.arena.SetPace(p.atOnce, p.leg, p.inCache)
	}
}

// plant gives an empty tree the shape s, and the entries that its keys stand for.
func (m inside[K, V]) plant(s *shapes.Shape, entry func(int64) (K, V)) {
	arena.Plant(m.arena, s, entry)
}

// planted tunes an empty tree and gives it the shape s, with each key as its own value.
func planted(t *avl.Tree[int64, int64], s *shapes.Shape, lowRank int) inside[int64, int64] {
	m := insideOf(t)
	m.tune(lowRank)
	m.plant(s, func(k int64) (_, _ int64) { return k, k })
	return m
}

func treeOf(keys ...int) inside[int, int] { return insideOf(treekit.TreeOf(keys...)) }

func mapped(numbers []int, text func(int) string) (texts []string) {
	for _, i := range numbers {
		texts = append(texts, text(i))
	}
	return texts
}
