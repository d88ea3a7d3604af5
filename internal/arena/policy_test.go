package arena_test

import (
	"errors"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// Each test here holds one rule of the arena's policy that no broader test does.

// withStalePrefix returns a tree of n keys, whose next move would choose a longer prefix.
func withStalePrefix(n int, p pace, field func(int) string) inside[int, int] {
	m := insideOf(avl.NewBy[int, int](field))
	m.setPace(p)
	m.Grow(2 * n)
	for key := range n {
		m.Set(key, 0)
	}
	return m
}

func keyText(key int) string { return keyTexts()[key] }

// The caller would lose the entry that the deletion was about to return.
func TestTheEndOfADeletionNeverCallsField(t *testing.T) {
	f := new(fuse)
	m := withStalePrefix(4000, pace{}, fused(f, keyText))
	m.Compact()
	slots := len(m.nodes())
	for m.Len() > 10 {
		require.False(t, f.blows(0, func() { m.PopMin() }))
	}
	assert.Less(t, len(m.nodes()), slots)
}

// relearning returns a tree that is a third of the way through a move to a better book.
func relearning(t *testing.T, field func(int) string) inside[int, int] {
	t.Helper()
	m := insideOf(avl.NewBy[int, int](field))
	m.setPace(slowPace)
	m.Set(0, 0)
	m.Grow(2000)
	m.SetAll(Pairs(UpTo(900)...))
	m.Clone() // ends the promise, and leaves room
	m.Set(900, 0)
	for require.True(t, m.probe().Moving); m.probe().NextFilled < 300; {
		m.Delete(1000)
	}
	return m
}

func TestAMoveToANewBookPassesToTheFirstRelativeThatWrites(t *testing.T) {
	removed := -1
	m := relearning(t, func(key int) string {
		require.NotEqual(t, removed, key)
		return keyText(key)
	})
	first, second := insideOf(m.Clone()), insideOf(m.Clone())
	first.Delete(899)
	second.Delete(899)
	require.Equal(t, Results(true, false), Results(first.probe().Solo, second.probe().Solo))
	require.NoError(t, m.Verify())
	removed = 899 // m is done with
	for _, heir := range []inside[int, int]{first, second} {
		for columns := heir.node(0); heir.node(0) == columns; {
			heir.Clone()
			heir.Set(900, 0)
		}
		assert.Equal(t, heir == first, heir.arena.Book.Pages() > 1)
		assert.NoError(t, heir.Verify())
	}
}

func TestAMoveThatIsTakenOverHearsOfWritesThatMakeNoLeg(t *testing.T) {
	heir := insideOf(relearning(t, keyText).Clone())
	heir.Grow(1)
	require.True(t, heir.probe().Solo)
	heir.Delete(1)
	for heir.Set(901, 0); heir.probe().Moving; {
		heir.Delete(1000)
	}
	assert.Equal(t, Results(false, nil), Results(heir.Contains(1), heir.Verify()))
}

func TestATreeWhoseRelativesTakeAllTheRoomGivesUpItsNewBookRatherThanVisitEveryKey(t *testing.T) {
	calls := 0
	m := relearning(t, func(key int) string { calls++; return keyText(key) })
	m.arena.TakeAllRoom()
	columns := m.node(0)
	for key := 0; m.node(0) == columns; key++ {
		calls = 0
		m.Set(key, 0)
		require.Less(t, calls, 100, "of 600 that were left")
	}
	assert.NoError(t, m.Verify())
}

// Run this with -race.
func TestATreeMayBeVerifiedWhileACloneTakesItsMoveOver(t *testing.T) {
	for i := range 40 {
		m := relearning(t, keyText)
		var reader sync.WaitGroup
		reader.Go(func() { assert.NoError(t, errors.Join(m.Verify(), m.Verify())) })
		for range i % 4 {
			runtime.Gosched()
		}
		heir := m.Clone()
		heir.Grow(i % 2) // with a promise, its writes make no leg
		for key := range 300 {
			heir.Set(key, 1)
		}
		reader.Wait()
	}
}

func TestATreeKeepsNothingAliveThroughAMoveThatItsCloneTookOver(t *testing.T) {
	const unseen = -1
	for name, writes := range map[string]int{"given up": 4, "finished": 200} {
		m := relearning(t, keyText)
		heir := insideOf(m.Clone())
		for i := range writes {
			heir.Set(0, unseen)
			for range 1 + i%3 { // legs that copy it
				heir.Delete(1000)
			}
		}
		require.Equal(t, name == "given up", heir.probe().Moving && slices.Contains(heir.nextValues(), unseen))
		heir.Clear()
		assert.NotContains(t, m.nextValues(), unseen, name)
	}
}

func TestALargeFamilyStartsNoMoveThatItWouldGiveUp(t *testing.T) {
	m := withStalePrefix(900, pace{atOnce: 8, leg: 64, inCache: 16}, keyText)
	moves := map[*node]bool{}
	for i, columns := 0, m.node(0); m.node(0) == columns; i++ {
		if !m.probe().Moving {
			m.Clone()
		}
		m.Set(i%900, i)
		if to := m.probe().NextNodes; to != nil {
			moves[&to[0]] = true
		}
	}
	assert.Equal(t, map[*node]bool{m.node(0): true}, moves)
}

func TestOverwritesInAFamilyDoNotSpendWhatAPromiseNeeds(t *testing.T) {
	t.Parallel()
	const n = 4000
	moved := false
	for overwrites := 0; !moved; overwrites++ {
		m := insideOf(avl.New[int, int]())
		m.Grow(n + 800)
		m.SetAll(Pairs(UpTo(n)...))
		m.Clone()
		m.Grow(1)
		require.False(t, m.probe().Alone)
		for _, key := range Shuffled(UpTo(n))[:overwrites] {
			m.Set(key, 0)
		}
		moved = m.probe().Alone
		columns := m.node(0)
		m.Set(-1, 0)
		require.Same(t, columns, m.node(0), "after %d overwrites", overwrites)
	}
}

// snapshotUntilMoving has m start a move with its family.
func snapshotUntilMoving(m inside[int, int]) {
	for i := 0; !m.probe().Moving; i++ {
		m.Clone()
		m.Set(i%m.Len(), 0)
	}
}

func TestAFamilyWhoseNextColumnsAreFullMakesOthers(t *testing.T) {
	m := treeOf()
	m.setPace(slowPace)
	m.SetAll(Pairs(UpTo(2000)...))
	snapshotUntilMoving(m)
	full := m.probe()
	full.Crowd(true)
	for i, columns := 0, m.node(0); m.node(0) == columns; i++ {
		m.Set(i%200, 0)
	}
	assert.False(t, m.probe().Alone, "it has copied itself at once")
	runtime.KeepAlive(full)
}

func TestASmallRelativeJoinsNoMoveToColumnsThatItWouldNotFill(t *testing.T) {
	m := treeOf()
	m.setPace(slowPace)
	m.SetAll(Pairs(UpTo(8000)...))
	small := insideOf(m.Clone())
	small.From(1000).Clear()
	snapshotUntilMoving(m)
	for columns := small.node(0); small.node(0) == columns; {
		small.Clone()
		small.Set(0, 0)
	}
	assert.LessOrEqual(t, len(small.nodes()), arena.ShrinkFactor*small.Len())
	runtime.KeepAlive(m)
}

func TestDroppedClonesWithASmallPromiseDoNotEachCopyATreeAtItsShrinkPoint(t *testing.T) {
	base := treeOf()
	base.Grow(80_000)
	base.SetAll(Pairs(UpTo(len(base.nodes()) / arena.ShrinkFactor)...))
	for range 20 {
		c := insideOf(base.Clone())
		c.Grow(1)
		c.Delete(0)
		c.Delete(1)
		require.False(t, c.probe().Alone)
	}
}

func TestAMoveIsGivenUpWhenACloneEndsThePromiseThatFilledItsDestination(t *testing.T) {
	m := treeOf()
	for m.Len() < 40_000 || !m.probe().Moving {
		m.Set(m.Len(), 0)
	}
	n, slots := m.Len(), len(m.nodes())
	m.From(n / 2).Clear()
	m.Grow(n / 4)
	m.From(n / 20).Clear()
	require.True(t, m.probe().Moving)
	m.Clone()
	for range 200 {
		m.Set(0, 0)
	}
	assert.LessOrEqual(t, len(m.nodes()), arena.ShrinkFactor*(m.Len()+1), "%d entries, which had %d slots", m.Len(), slots)
}
