package arena_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

const slotBytes = 8 + 2*bits.UintSize/8 // of an int to int tree with no sizes

// A ledger is an observer that adds up the work of moves.
type ledger struct {
	moves int
	slots int // in the arenas that moves have left behind
}

func watch(m inside[int, int]) *ledger {
	l := new(ledger)
	m.arena.Observer = &arena.Observer{Owning: func(id) {}, Running: func(string) {}, Moving: func() {
		l.moves++
		l.slots += len(m.nodes())
	}}
	return l
}

func TestAnOverwriteOrSteadyChurnNeverMovesAtAnySize(t *testing.T) {
	m := insideOf(avl.New[int, int]())
	l := watch(m)
	for n := range 1000 {
		m.Set(n, 0)
		before := l.moves
		m.Set(n, 1)
		for range 3 {
			m.Delete(n)
			m.Set(n, 2)
		}
		require.Equal(t, before, l.moves, "n = %d", n)
	}
}

func TestGrowKeepsItsPromise(t *testing.T) {
	for _, have := range []int{0, 2, 100} {
		for _, n := range []int{1, 2, 50, 3000} {
			for _, cloned := range []string{"no", "receiver", "clone"} {
				m := treeOf(UpTo(have)...)
				switch cloned {
				case "receiver":
					m.Clone()
				case "clone":
					m = insideOf(m.Clone())
				}
				m.Grow(n)
				m.Grow(0)
				m.Grow(1) // asks for less, and takes nothing back
				l := watch(m)
				for i := range n {
					m.Delete(i) // deletions must not give the room away
					m.Set(-1-i, 0)
				}
				require.Zero(t, l.moves, "%d + %d, cloned: %s", have, n, cloned)
				require.NoError(t, m.Verify())
			}
		}
	}
}

func TestGrowTakesNoMoreThanALargeRequestNeeds(t *testing.T) {
	m := treeOf(1, 2, 3)
	m.Grow(1000)
	assert.Len(t, m.nodes(), 1005)
}

func TestPassingTheLimitPanicsAndChangesNothing(t *testing.T) {
	m := treeOf(1, 2, 3)
	AssertPanicsWith(t, "negative", func() { m.Grow(-1) })
	AssertPanicsWith(t, "limit of 1073741824", func() { m.Grow(arena.MaxLen - 2) })
	AssertPanicsWith(t, "limit", func() { m.Grow(math.MaxInt) })

	*m.probe().Count = arena.MaxLen // pretend that the tree is full
	AssertPanicsWith(t, "limit", func() { m.Set(4, 4) })
	AssertPanicsWith(t, "limit", func() { m.Update(4, func(int, bool) int { panic("called") }) })
	m.Set(3, 30)
	*m.probe().Count = 3

	assert.Equal(t, "{1: 1, 2: 2, 3: 30}", m.String())
	require.NoError(t, m.Verify())
}

func TestMovingCostsAConstantPerNodeAndMemoryStaysInProportion(t *testing.T) {
	t.Parallel()
	const steps = 20_000
	for name, step := range map[string]func(m inside[int, int], i int, rng *rand.Rand){
		"grow":           func(m inside[int, int], i int, _ *rand.Rand) { m.Set(-i, 0) },
		"Grow(1)":        func(m inside[int, int], i int, _ *rand.Rand) { m.Grow(1); m.Set(-i, 0) },
		"Grow(i)":        func(m inside[int, int], i int, _ *rand.Rand) { m.Grow(i) },
		"Grow and pop":   func(m inside[int, int], i int, _ *rand.Rand) { m.Grow(9000); m.PopMin(); m.Set(i, 0) },
		"Clone":          func(m inside[int, int], i int, _ *rand.Rand) { m.Clone(); m.Set(i%1000, 0) },
		"Clone and Grow": func(m inside[int, int], i int, _ *rand.Rand) { m.Clone(); m.Grow(1); m.Set(i%1000, 0) },
		"Clone and pop":  func(m inside[int, int], _ int, _ *rand.Rand) { m.Clone(); m.PopMax() },
		"swing": func(m inside[int, int], i int, _ *rand.Rand) {
			if i/3000%2 == 0 {
				m.PopMin()
			} else {
				m.Set(i+9999, 0)
			}
		},
		"anything": func(m inside[int, int], i int, rng *rand.Rand) {
			switch r := rng.IntN(20); {
			case r == 0:
				m.Clone()
			case r == 1:
				m.Grow(rng.IntN(100))
			case r < 6+i/4000%2*10:
				m.Set(rng.IntN(9000), 0)
			default:
				m.PopMin()
			}
		},
	} {
		m, rng := treeOf(UpTo(3000)...), rand.New(rand.NewPCG(1, 1))
		l, work := watch(m), 3000
		for i := range steps {
			step(m, i, rng)
			work++
			factor := arena.ShrinkFactor
			if !m.probe().Alone {
				factor += 2            // it shrinks at its next fork, or once it has paid
				work += m.Height() + 1 // the nodes that one update copies
			}
			require.LessOrEqual(t, len(m.nodes()), max(factor*(m.Len()+m.probe().Promised+2), arena.ShrinkFloor/slotBytes), name)
		}
		assert.LessOrEqual(t, l.slots, 6*work, name)
		require.NoError(t, m.Verify(), name)
	}
}

func TestATreeGivesMemoryBack(t *testing.T) {
	for name, drain := range map[string]func(m inside[int, int]){
		"Delete":     func(m inside[int, int]) { m.DeleteAll(m.Keys()) },
		"span":       func(m inside[int, int]) { m.From(3).Clear() },
		"with clone": func(m inside[int, int]) { m.Clone(); m.From(3).Clear() },
		"Clear":      func(m inside[int, int]) { m.Grow(9000); m.Clear(); m.Set(1, 1) },
		"Compact":    func(m inside[int, int]) { m.Grow(9000); m.From(3).Clear(); m.Clone(); m.Compact() },
	} {
		m := insideOf(avl.New[int, int]())
		m.Grow(5000)
		for key := range 5000 {
			m.Set(key, key)
		}
		drain(m)
		assert.LessOrEqual(t, len(m.nodes()), arena.ShrinkFloor/slotBytes, name)
		require.NoError(t, m.Verify())
	}
	m := treeOf(UpTo(100)...)
	m.Clone()
	m.Compact()
	assert.Len(t, m.nodes(), 102, "null, the entries and one spare")
}

func TestALoadedTreeHasRoomForWritesAfterAClone(t *testing.T) {
	m := insideOf(avl.Collect(Pairs(UpTo(5000)...)))
	l := watch(m)
	m.Clone()
	m.Set(5, 5)
	m.Set(-5, 5)
	assert.Zero(t, l.moves)
}

func TestMovesAndLoadsKeepEachBandInSlotsOfItsOwn(t *testing.T) {
	const n = 50_000
	moved := treeOf(Shuffled(UpTo(n))...)
	var before, after strings.Builder
	require.NoError(t, moved.WriteDOT(&before))
	moved.Compact()
	require.NoError(t, moved.WriteDOT(&after))
	assert.Equal(t, before.String(), after.String())

	for _, m := range []inside[int, int]{moved, insideOf(avl.Collect(Pairs(UpTo(n)...)))} {
		var latest [arena.Bands]id
		jumps := 0
		m.arena.Walk(func(x id, rank int) {
			band := min(rank/arena.BandRanks, arena.Bands-1)
			jumps += int(bit(max(x, latest[band])-min(x, latest[band]) > arena.MaxBlock))
			latest[band] = x
		})
		assert.Less(t, jumps, n/100, "a scan reads each band nearly in order")
	}
}

func TestALoadUsesTheRoomThatGrowMade(t *testing.T) {
	m := insideOf(avl.New[int, int]())
	m.Grow(200)
	before := &m.keys()[0]
	m.SetAll(Pairs(UpTo(100)...))
	for key := range 100 {
		m.Set(-1-key, 0)
	}
	assert.Same(t, before, &m.keys()[0])
	require.NoError(t, m.Verify())
}

func TestARelativeCopiesOnlyThePathThatItChangesAndOnlyOnce(t *testing.T) {
	m := insideOf(avl.Collect(Pairs(UpTo(4095)...)))
	clone := insideOf(m.Clone())
	for i, relative := range []inside[int, int]{m, clone} {
		relative.Delete(-1)
		relative.GetOrSet(5, 0)
		assert.Equal(t, relative.Len(), relative.probe().Shared, "updates that change nothing")
		for range 2 {
			relative.Set(0, -1-i)
			assert.Equal(t, relative.Height()+1, relative.Len()-relative.probe().Shared)
		}
	}
	assert.Same(t, &m.keys()[0], &clone.keys()[0])
	assert.Equal(t, 1+4095+2*12, len(m.nodes())-m.probe().Room, "each has given back what it did not use")
	assert.Equal(t, Results(-1, -2), Results(m.At(0), clone.At(0)))
}

func TestAPromiseKeepsItsRoomButNoMoreAsTheTreeShrinks(t *testing.T) {
	m := treeOf(UpTo(50_000)...)
	m.Grow(100)
	m.From(10).Clear()
	assert.Less(t, len(m.nodes()), 2000)
	l := watch(m)
	m.SetAll(Pairs(UpTo(110)...))
	assert.Zero(t, l.moves)
}

func TestAWriterThatStaysInItsFamilyStopsTakingAndGivingBackSlots(t *testing.T) {
	m := treeOf(UpTo(1000)...)
	m.Grow(2000)
	m.Clone()
	m.Set(0, 0)
	assert.Zero(t, m.probe().Left, "it may be dropped")
	for i := range 1000 {
		m.Set(0, i)
	}
	require.False(t, m.probe().Alone)
	assert.Greater(t, m.probe().Left, m.probe().MaxCopies)

	held := m.probe().Room
	m.Clone().GetOrSet(0, 0)
	assert.Greater(t, m.probe().Room, held, "the next fork gives them back")
}

func TestDeletingMostOfALargeTreeGivesMemoryBackWithNoFurtherWrite(t *testing.T) {
	for _, cloned := range []bool{false, true} {
		m := treeOf(UpTo(2000)...)
		m.setPace(slowPace)
		if cloned {
			m.Clone()
		}
		m.From(100).Clear()
		assert.Less(t, len(m.nodes()), 300)
		require.NoError(t, m.Verify())
	}
}

func TestASnapshotTakenInAMoveKeepsItsNextSlicesAliveAndNoLaterOnes(t *testing.T) {
	if testing.Short() {
		t.Skip("runs many moves")
	}
	const tableBytes = 4
	before, m := LiveHeap(), treeOf()
	for m.Len() < 20_000 || m.probe().NextNodes == nil {
		m.Set(m.Len(), 0)
	}
	both := (slotBytes + tableBytes) * (len(m.nodes()) + len(m.probe().NextNodes)) // a family keeps its move's table
	snapshot := m.Clone()
	for i := range 4 * m.Len() { // many moves with the family
		m.Clone()
		m.Set(i%m.Len(), i)
	}
	held := LiveHeap() - before
	t.Logf("%d bytes an entry", held/snapshot.Len())
	assert.InEpsilon(t, both, held, 0.05)
}

func TestARangeDeletedDuringAMoveIsGivenBack(t *testing.T) {
	t.Parallel()
	for _, cloned := range []bool{false, true} {
		for _, legs := range []int{0, 20} {
			for _, kept := range []int{3, 5, 7, 12, 20} { // one entry in so many
				m := treeOf()
				for m.Len() < 40_000 || !m.probe().Moving {
					m.Set(m.Len(), 0)
				}
				for range legs {
					m.Set(0, 0)
				}
				if cloned {
					m.Clone()
				}
				require.True(t, m.probe().Moving)
				m.From(m.Len() / kept).Clear()
				for range 200 {
					m.Set(0, 0)
				}
				assert.LessOrEqual(t, len(m.nodes()), arena.ShrinkFactor*(m.Len()+1), "1 in %d, cloned: %t", kept, cloned)
				assert.Equal(t, Results(false, nil), Results(m.probe().Moving, m.Verify()))
			}
		}
	}
}

func TestClearingARangeLeavesAtMostTenSlotsAnEntry(t *testing.T) {
	for _, cloned := range []bool{false, true} {
		for _, oneIn := range []int{9, 10, 11, 13, 15} {
			m := treeOf(UpTo(100_000)...)
			if cloned {
				m.Clone()
			}
			m.From(len(m.nodes()) / oneIn).Clear()
			assert.LessOrEqual(t, len(m.nodes()), 10*(m.Len()+2), "1 in %d, cloned: %t", oneIn, cloned)
		}
	}
}
