package arena_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// unknown returns how many of the tree's sizes are still to be worked out.
func (m inside[K, V]) unknown() (n int) {
	sizes := m.probe().Sizes
	m.arena.Walk(func(x id, _ int) { n += int(bit(sizes == nil || sizes[x] == 0)) })
	return n
}

// fillAll works out every size. The last of a subtree's positions needs them all but its right spine's.
func (m inside[K, V]) fillAll() {
	for i := range m.Len() {
		m.Nth(i)
	}
}

func TestNeitherASnapshotNorAMovePaysForTheSizesAgain(t *testing.T) {
	for _, p := range []pace{slowPace, {}} {
		for _, cloneEvery := range []int{1, 100, 1 << 30} {
			m := treeOf(UpTo(300)...)
			m.setPace(p)
			m.Clone().Nth(0)
			l := watch(m)
			for i, key := range Shuffled(UpTo(1000)) {
				asked := m
				if i%cloneEvery == 0 {
					asked = insideOf(m.Clone())
				}
				require.LessOrEqual(t, asked.unknown(), 200, "write %d", i)
				asked.fillAll()
				m.Set(key, 0)
			}
			m.Compact()
			assert.LessOrEqual(t, m.unknown(), 200)
			assert.Greater(t, l.moves, 1)
		}
	}
}

func TestAPositionAskedForInsideUpdateLeavesNoWrongSize(t *testing.T) {
	batches := 0
	for _, first := range []bool{true, false} {
		for i := range int64(64) {
			d := planted(avl.New[int64, int64](), shapes.Perfect(9), 0)
			d.arena.Observer = &arena.Observer{Owning: func(id) {}, Moving: func() {}, Running: func(op string) {
				batches += int(bit(op == "insertion batch"))
			}}
			if !first {
				d.Nth(0)
			}
			d.Update(16*i*shapes.Spacing+1, func(int64, bool) int64 { d.Nth(0); d.fillAll(); return 0 })
			require.NoError(t, d.Verify())
		}
	}
	assert.Positive(t, batches)

	m := treeOf(1, 2, 3) // with no observer, so only the sizes raise the guard
	m.Update(4, func(int, bool) int { return m.Index(3) })
	assert.Equal(t, Results(3, nil), Results(m.Index(4), m.Verify()))
}

func TestACopiedPathKeepsItsSizes(t *testing.T) {
	m := treeOf(UpTo(100)...)
	m.Grow(1000) // so that it does not move
	m.Nth(0)
	shared := m.arena.Root
	m.Clone()
	m.Set(0, 1)
	require.NotEqual(t, shared, m.arena.Root)
	assert.EqualValues(t, 100, m.probe().Sizes[m.arena.Root])
}

func TestOnlyAWriteWithSomethingToDoThereTakesTheSlowWay(t *testing.T) {
	for name, tc := range map[string]struct {
		read           func(m inside[int, int])
		prepares, owns bool
	}{
		"a long count": {read: func(m inside[int, int]) { m.From(1000).Len() }},
		"a position":   {read: func(m inside[int, int]) { m.Nth(0) }, owns: true},
		"a clone":      {read: func(m inside[int, int]) { m.Clone() }, prepares: true, owns: true},
	} {
		m := treeOf(UpTo(2000)...)
		tc.read(m)
		m.Set(0, 1)
		assert.Equal(t, Results(tc.prepares, tc.owns), Results(m.probe().Due, m.arena.Guard > 0), name)
	}
}
