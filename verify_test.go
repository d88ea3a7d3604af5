package avl

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestVerifyNamesEachKindOfDamage(t *testing.T) {
	type tree = inside[int, int]
	at := func(m tree, key int) id { return m.state.find(key) }
	repoint := func(m tree, key int, s side, to id) { m.nodes[at(m, key)] = repointed(m.nodes[at(m, key)], s, to) }
	for _, tc := range []struct {
		name, want string
		damage     func(m tree)
	}{
		{"link out of the arena", "shape", func(m tree) { repoint(m, 3, left, 999) }},
		{"cycle", "shape", func(m tree) { repoint(m, 1, left, m.root.id) }},
		{"node with two parents", "shape", func(m tree) { repoint(m, 5, left, at(m, 0)) }},
		{"lost subtree", "rank", func(m tree) { repoint(m, 3, left, null) }},
		{"flipped bit", "rank", func(m tree) { m.nodes[m.root.id][left] ^= twoChild }},
		{"{2,2}-node", "rank.*2,2", func(m tree) {
			n := &m.nodes[m.root.id]
			n.set(left, n[left]|twoChild, n[right]|twoChild)
			m.root.rank++
		}},
		{"root's rank", "rank", func(m tree) { m.root.rank++ }},
		{"count", "count", func(m tree) { m.count-- }},
		{"size", "size", func(m tree) { m.measure()[m.root.id]++ }},
		{"swapped keys", "order.*1.*0", func(m tree) { a, b := at(m, 0), at(m, 1); m.keys[a], m.keys[b] = 1, 0 }},
		{"equal keys", "order", func(m tree) { m.keys[at(m, 6)] = 5 }},
		{"key past an ancestor's", "order", func(m tree) { m.keys[at(m, 2)] = 4 }},
		{"live slot on the free list", "storage.*free list", func(m tree) { m.slots.free = m.root.id }},
		{"free list out of the arena", "storage.*free list", func(m tree) { m.slots.free = 999 }},
		{"lost slot", "storage", func(m tree) { m.slots.free = null }},
		{"shared parent of a private node", "storage.*clone", func(m tree) { m.slots.watermark = m.root.id + 1 }},
		{"count of shared nodes", "storage.*shared", func(m tree) { m.slots.shared++ }},
		{"entry in a vacant slot", "storage.*alive", func(m tree) { m.values[m.slots.free] = 1 }},
		{"node outside the lane", "storage.*own slots", func(m tree) { m.slots.lane.start = 2 }},
	} {
		m := insideOf(Collect(Pairs(UpTo(7)...))) // perfect: ((0 1 2) 3 (4 5 6))
		m.Grow(2)
		m.Set(7, 7)
		m.Delete(7)
		require.NoError(t, m.Verify())
		tc.damage(m)
		err := m.Verify()
		if assert.Error(t, err, tc.name) {
			assert.Regexp(t, "^avl: "+tc.want, err.Error(), tc.name)
		}
	}
}

func TestVerifyChecksTheHeadsOfStrings(t *testing.T) {
	m := insideOf(Collect(Pairs("a", "b")))
	m.heads.column[1]++
	assert.ErrorContains(t, m.Verify(), `head stored for key "a"`)
}

func TestVerifyChecksTheCopiesOfAMove(t *testing.T) {
	m := treeOf()
	m.pace = &slowPace
	for key := 0; m.count < 200 || m.move == nil || m.move.table == nil; key++ {
		m.Set(key, key)
	}
	require.NoError(t, m.Verify())
	m.move.to.columns.nodes[m.move.table[m.state.find(1)]][left] ^= 1
	assert.ErrorContains(t, m.Verify(), "out of date")
}
