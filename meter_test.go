package avl

import (
	"slices"

	"github.com/topdownavl/avl/internal/shapes"
)

// A meter is an observer that counts what the updates of one tree write and run.
// A write is an existing node, or the root pointer, whose links, rank bits or key
// differ after the update. Keys must not be 0, which marks a vacant slot.
type meter struct {
	*Tree[int64, int64]
	writes int
	moved  int // nodes copied by compaction
	fired  map[operation]int

	journal []savedNode // of the update under way
	oldRoot id
}

type savedNode struct {
	id   id
	node node
	key  int64
}

// newMeter returns an empty metered tree with this d and L.
func newMeter(lookAhead int, lowRank int8) *meter {
	m := &meter{Tree: New[int64, int64](), fired: map[operation]int{}}
	m.lookAhead, m.lowRank, m.observer = lookAhead, lowRank, m
	return m
}

func (m *meter) state(x id) savedNode { return savedNode{x, m.nodes[x], m.keys[x]} }

func (m *meter) writing(x id) {
	if !slices.ContainsFunc(m.journal, func(s savedNode) bool { return s.id == x }) {
		m.journal = append(m.journal, m.state(x))
	}
}

func (m *meter) running(op operation) { m.fired[op]++ }

func (m *meter) compacting() {
	m.settle()
	m.moved += m.count
	m.oldRoot = min(m.root.id, 1) // where compaction puts the root
}

// settle counts the writes since it last ran. Call it after each update.
func (m *meter) settle() {
	for _, was := range m.journal {
		if now := m.state(was.id); now != was && was.key != 0 && now.key != 0 {
			m.writes++
		}
	}
	if m.root.id != m.oldRoot {
		m.writes++
	}
	m.journal, m.oldRoot = m.journal[:0], m.root.id
}

func (m *meter) rebuilds() int {
	return m.fired["rotation"] + m.fired["double rotation"] + m.fired["cut rebalancing"]
}

// Plant gives an empty tree the shape s, with each key as its own value.
func (m *meter) Plant(s *shapes.Shape) {
	m.observer = nil
	m.Grow(s.Size())
	m.root = shapes.Build(s, empty, func(_ *shapes.Shape, key int64, l, r subtree) subtree {
		return m.join(m.addEntry(key, key), left, l, r)
	})
	m.observer, m.oldRoot = m, m.root.id
}

// leafBy returns the key of the leaf that pick leads to. pick is asked only
// where a node has two children.
func (m *meter) leafBy(pick func(l, r subtree) side) int64 {
	x := m.root
	for x.rank > 0 {
		if l, r := m.child(x, left), m.child(x, right); l == empty || r == empty {
			x = m.child(x, m.taller(x))
		} else {
			x = m.child(x, pick(l, r))
		}
	}
	return m.keys[x.id]
}

func (m *meter) ShallowLeaf() int64 {
	return m.leafBy(func(l, r subtree) side { return rightIf(r.rank < l.rank) })
}
