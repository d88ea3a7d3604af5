package avl

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestVerifyNamesKeysOutOfOrder(t *testing.T) {
	for _, tc := range []struct {
		name, want string
		changes    map[int]int
	}{
		{"swapped keys", "order.*1.*0", map[int]int{1: 1, 2: 0}},
		{"equal keys", "order", map[int]int{7: 5}},
		{"key past an ancestor's", "order", map[int]int{3: 4}},
	} {
		m := insideOf(Collect(Pairs(UpTo(7)...))) // perfect: ((0 1 2) 3 (4 5 6)), in slots 1 to 7
		require.NoError(t, m.Verify())
		for slot, key := range tc.changes {
			m.keys()[slot] = key
		}
		assert.Regexp(t, "^avl: "+tc.want, m.Verify(), tc.name)
	}
}

func TestVerifyChecksTheHeadsOfStrings(t *testing.T) {
	m := insideOf(Collect(Pairs("a", "b")))
	m.arena.Heads[1]++
	assert.ErrorContains(t, m.Verify(), `key "a" was changed`)
}

// The arena states the formats of links, steps and routes again. It reads here what
// node.go has written, and writes what node.go then reads.
func TestTheArenaAgreesOnLinksStepsAndRoutes(t *testing.T) {
	m := planted(shapes.Fibonacci(6), 4, 0) // a 2-child under every inner node
	m.observe(nil)
	require.NoError(t, m.arena.Verify())
	for i, key := range slices.Collect(m.Keys()) {
		x, tr := m.order.find(m.skeleton, &m.entries.Keys, key)
		require.Equal(t, Results(x, i), Results(m.arena.Nth(i), m.arena.Before(int64(tr.gap(left)))))
	}

	var before, after strings.Builder
	require.NoError(t, m.WriteDOT(&before))
	for _, key := range slices.Collect(m.Keys()) { // copies each path, and moves
		m.Clone()
		m.Set(key, -1)
	}
	require.NoError(t, m.WriteDOT(&after))
	assert.Equal(t, before.String(), after.String())

	loaded := insideOf(Collect(Pairs(1, 2)))
	assert.Equal(t, makeNode(left, 1, twoChild), *loaded.node(loaded.root().id))
}
