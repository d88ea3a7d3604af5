package avl

import (
	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// A meter is an observer that counts what the updates of one tree write and run.
// A write is an existing node, or the root pointer, whose links, rank bits or key
// differ after the update. Keys must not be 0, which marks a vacant slot.
type meter struct {
	inside[int64, int64]
	writes int
	moved  int // nodes copied by moves
	fired  map[operation]int

	journal    []savedNode // of the update under way
	journalled []bool      // by id
	oldRoot    id
	oldCount   int
	key        int64
	counting   bool
}

type savedNode struct {
	id   id
	node node
	key  int64
}

// newMeter returns an empty metered tree with this d and L.
func newMeter(lookAhead int, lowRank int) *meter {
	m := &meter{inside: insideOf(New[int64, int64]()), fired: map[operation]int{}}
	m.lookAhead, m.lowRank = lookAhead, lowRank
	m.observe(m)
	return m
}

func (m *meter) saved(x id) savedNode { return savedNode{x, *m.node(x), m.keys()[x]} }

func (m *meter) owning(x id) {
	if len(m.journalled) < len(m.nodes()) {
		m.journalled = append(m.journalled, make([]bool, len(m.nodes()))...)
	}
	if len(m.journal) == 0 {
		m.oldRoot = m.root().id // afresh, as a move may have ended before the walk
	}
	if !m.journalled[x] {
		m.journal, m.journalled[x] = append(m.journal, m.saved(x)), true
	}
}

func (m *meter) running(op operation) { m.fired[op]++ }

// moving settles an update that has caused the move, before the ids change.
func (m *meter) moving() {
	if m.moved += m.Len(); len(m.journal) > 0 || m.Len() != m.oldCount {
		m.settle()
	}
}

// metered runs one update and counts its writes. Its journal stays until the next.
func (m *meter) metered(update func(intTree, int64) bool, key int64) bool {
	for _, was := range m.journal {
		m.journalled[was.id] = false
	}
	m.journal, m.counting = m.journal[:0], true
	m.key, m.oldCount = key, m.Len()
	defer m.settle()
	return update(m.inside, key)
}

func (m *meter) settle() {
	if !m.counting {
		return
	}
	m.counting = false
	for _, was := range m.journal {
		now := m.saved(was.id)
		added, removed := m.Len() > m.oldCount && now.key == m.key, now.key == 0
		if now != was && !added && !removed {
			m.writes++
		}
	}
	if len(m.journal) == 0 {
		m.writes += m.Len() - m.oldCount // only the first entry has no path
	} else {
		m.writes += int(bit(m.root().id != m.oldRoot))
	}
}

func (m *meter) rebuilds() int {
	return m.fired["rotation"] + m.fired["double rotation"] + m.fired["cut rebalancing"]
}

// Plant gives an empty tree the shape s, with each key as its own value.
func (m *meter) Plant(s *shapes.Shape) { m.plant(s, func(k int64) (_, _ int64) { return k, k }) }

// leafBy returns the key of the leaf that pick leads to. pick is asked only
// where a node has two children.
func (m *meter) leafBy(pick func(l, r subtree) side) int64 {
	x := m.root()
	for x.rank > 0 {
		if l, r := m.child(x, left), m.child(x, right); l == empty || r == empty {
			x = m.child(x, m.taller(x))
		} else {
			x = m.child(x, pick(l, r))
		}
	}
	return m.keys()[x.id]
}

func (m *meter) ShallowLeaf() int64 {
	return m.leafBy(func(l, r subtree) side { return rightIf(r.rank < l.rank) })
}

// An opCounter is an observer for trees with clones, whose writes a meter cannot follow.
type opCounter struct{ fired map[operation]int }

func (c *opCounter) owning(id) {}

func (c *opCounter) moving() {}

func (c *opCounter) running(op operation) { c.fired[op]++ }
