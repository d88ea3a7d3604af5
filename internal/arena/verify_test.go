package arena

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestVerifyNamesEachKindOfDamage(t *testing.T) {
	type tree = *Arena
	at := func(key int) id { return id(key + 1) }
	setLeft := func(a tree, key int, to id) { a.Nodes[at(key)][0] = repoint(a.Nodes[at(key)][0], to) }
	for _, tc := range []struct {
		name, want string
		damage     func(a tree)
	}{
		{"link out of the arena", "shape", func(a tree) { setLeft(a, 3, 999) }},
		{"cycle", "shape", func(a tree) { setLeft(a, 1, a.Root) }},
		{"node with two parents", "shape", func(a tree) { setLeft(a, 5, at(0)) }},
		{"lost subtree", "rank", func(a tree) { setLeft(a, 3, null) }},
		{"flipped bit", "rank", func(a tree) { a.Nodes[a.Root][0] ^= rankBit }},
		{"{2,2}-node", "rank.*2,2", func(a tree) {
			a.Nodes[a.Root][0] |= rankBit
			a.Nodes[a.Root][1] |= rankBit
			a.Rank++
		}},
		{"root's rank", "rank", func(a tree) { a.Rank++ }},
		{"count", "count", func(a tree) { a.count-- }},
		{"size", "size", func(a tree) { a.measure()[a.Root]++ }},
		{"live slot on the free list", "storage.*free list", func(a tree) { a.slots.free = a.Root }},
		{"free list out of the arena", "storage.*free list", func(a tree) { a.slots.free = 999 }},
		{"lost slot", "storage", func(a tree) { a.slots.free = null }},
		{"shared parent of a private node", "storage.*clone", func(a tree) { a.slots.watermark = a.Root + 1 }},
		{"count of shared nodes", "storage.*shared", func(a tree) { a.slots.shared++ }},
		{"entry in a vacant slot", "storage.*alive", func(a tree) { entriesOf(a).Values[a.slots.free] = 1 }},
		{"node outside the lane", "storage.*own slots", func(a tree) { a.slots.lane.start = 2 }},
	} {
		a := loaded(7) // perfect: ((0 1 2) 3 (4 5 6))
		a.Grow(2)
		write := a.Begin(ToInsert)
		x := Add(a, entriesOf(a), 7, 0, 7)
		Drop(a, entriesOf(a), x, x)
		a.End(write)
		require.NoError(t, a.Verify())
		tc.damage(a)
		err := a.Verify()
		if assert.Error(t, err, tc.name) {
			assert.Regexp(t, "^avl: "+tc.want, err.Error(), tc.name)
		}
	}
}

func TestVerifyChecksTheCopiesOfAMove(t *testing.T) {
	a := loaded(200)
	a.pace = &pace{atOnce: 8, leg: 8, inCache: 16}
	for a.startMove(keepBook); a.move.table == nil; {
		a.makeLeg(a.move, 8)
	}
	require.NoError(t, a.Verify())
	a.move.to.columns.nodes[a.move.table[a.Nth(1)]][0] ^= 1
	assert.ErrorContains(t, a.Verify(), "out of date")
}
