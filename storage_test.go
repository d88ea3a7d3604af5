package avl

import (
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// The arena's figures, which these tests hold it to.
const (
	maxLen       = 1 << 30
	shrinkFactor = 8
	shrinkFloor  = 32 << 10
	bands        = 3
	bandRanks    = 5
	maxBlock     = 31
	slotBytes    = 8 + 2*bits.UintSize/8 // of an int to int tree with no sizes
)

// A ledger is an observer that adds up the work of moves.
type ledger struct {
	tree  inside[int, int]
	moves int
	slots int // in the arenas that moves have left behind
}

func watch(m inside[int, int]) *ledger {
	l := &ledger{tree: m}
	m.observe(l)
	return l
}

func (l *ledger) owning(id)         {}
func (l *ledger) running(operation) {}
func (l *ledger) moving()           { l.moves++; l.slots += len(l.tree.nodes()) }

func TestAnOverwriteOrSteadyChurnNeverMovesAtAnySize(t *testing.T) {
	m := insideOf(New[int, int]())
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
	AssertPanicsWith(t, "limit of 1073741824", func() { m.Grow(maxLen - 2) })
	AssertPanicsWith(t, "limit", func() { m.Grow(math.MaxInt) })

	*m.probe().Count = maxLen // pretend that the tree is full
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
			factor := shrinkFactor
			if !m.probe().Alone {
				factor += 2            // it shrinks at its next fork, or once it has paid
				work += m.Height() + 1 // the nodes that one update copies
			}
			require.LessOrEqual(t, len(m.nodes()), max(factor*(m.Len()+m.probe().Promised+2), shrinkFloor/slotBytes), name)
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
		m := insideOf(New[int, int]())
		m.Grow(5000)
		for key := range 5000 {
			m.Set(key, key)
		}
		drain(m)
		assert.LessOrEqual(t, len(m.nodes()), shrinkFloor/slotBytes, name)
		require.NoError(t, m.Verify())
	}
	m := treeOf(UpTo(100)...)
	m.Clone()
	m.Compact()
	assert.Len(t, m.nodes(), 102, "null, the entries and one spare")
}

func TestALoadedTreeHasRoomForWritesAfterAClone(t *testing.T) {
	m := insideOf(Collect(Pairs(UpTo(5000)...)))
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

	for _, m := range []inside[int, int]{moved, insideOf(Collect(Pairs(UpTo(n)...)))} {
		var latest [bands]id
		jumps := 0
		var visit func(x subtree)
		visit = func(x subtree) {
			if x.id == null {
				return
			}
			visit(m.child(x, left))
			band := min(x.rank/bandRanks, bands-1)
			jumps += int(bit(max(x.id, latest[band])-min(x.id, latest[band]) > maxBlock))
			latest[band] = x.id
			visit(m.child(x, right))
		}
		visit(m.root())
		assert.Less(t, jumps, n/100, "a scan reads each band nearly in order")
	}
}

func TestALoadUsesTheRoomThatGrowMade(t *testing.T) {
	m := insideOf(New[int, int]())
	m.Grow(200)
	before := &m.keys()[0]
	m.SetAll(Pairs(UpTo(100)...))
	for key := range 100 {
		m.Set(-1-key, 0)
	}
	assert.Same(t, before, &m.keys()[0])
	require.NoError(t, m.Verify())
}

func TestWritesDoNotLeakInAFamilyOfClones(t *testing.T) {
	t.Parallel()
	type member struct {
		tree intTree
		want map[int64]int64
	}
	fired := map[operation]int{}
	skewedTrees(200, 11, func(s *shapes.Shape, rng *rand.Rand) {
		first := planted(s, 4, 0).inside
		first.observe(&opCounter{fired})
		family := []member{{first, maps.Collect(first.All())}}
		for i := range int64(150) {
			m := family[rng.IntN(len(family))*rng.IntN(2)]
			insert, key := (&meter{inside: m.tree}).nextUpdate(rng)
			switch r := rng.IntN(40); {
			case r < 5:
				family = append(family, member{insideOf(m.tree.Clone()), maps.Clone(m.want)})
			case r == 5:
				m.tree.Grow(rng.IntN(20))
			case r == 6 && m.tree != first:
				m.tree.Clear()
				clear(m.want)
			case insert:
				m.tree.Set(key, i)
				m.want[key] = i
			default:
				m.tree.Delete(key)
				delete(m.want, key)
			}
		}
		for _, m := range family {
			require.NoError(t, m.tree.Verify())
			require.True(t, maps.Equal(m.want, maps.Collect(m.tree.All())))
		}
	})
	for _, op := range []operation{"insertion batch", "deletion batch", "NS3", "FE"} {
		assert.Positive(t, fired[op], "%s never ran on shared nodes", op)
	}
}

func TestAnUpdateCopiesNoMoreNodesThanItMadeRoomFor(t *testing.T) {
	t.Parallel()
	skewedTrees(300, 15, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		d.observe(nil)
		for range 10 {
			d.Clone()
			shared, bound := d.Len(), d.probe().MaxCopies
			d.apply(d.nextUpdate(rng))
			if d.probe().Alone {
				continue // it has been emptied
			}
			require.LessOrEqual(t, shared-d.probe().Shared, bound)
			require.LessOrEqual(t, shared-d.probe().Shared, 8*(s.Rank()+2), "the bound has room to spare")
		}
	})
}

func TestARelativeCopiesOnlyThePathThatItChangesAndOnlyOnce(t *testing.T) {
	m := insideOf(Collect(Pairs(UpTo(4095)...)))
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

// unknown returns how many of the tree's sizes are still to be worked out.
func (m inside[K, V]) unknown(x id) int {
	if x == null {
		return 0
	}
	l, r := m.node(x).links(left)
	return int(bit(m.probe().Sizes[x] == 0)) + m.unknown(l.id()) + m.unknown(r.id())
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
				require.LessOrEqual(t, asked.unknown(asked.root().id), 200, "write %d", i)
				asked.fillAll()
				m.Set(key, 0)
			}
			m.Compact()
			assert.LessOrEqual(t, m.unknown(m.root().id), 200)
			assert.Greater(t, l.moves, 1)
		}
	}
}

func TestAPositionAskedForInsideUpdateLeavesNoWrongSize(t *testing.T) {
	batches := 0
	for _, first := range []bool{true, false} {
		for i := range int64(64) {
			d := planted(shapes.Perfect(9), 4, 0)
			d.observe(&opCounter{d.fired})
			if !first {
				d.Nth(0)
			}
			d.Update(16*i*shapes.Spacing+1, func(int64, bool) int64 { d.Nth(0); d.fillAll(); return 0 })
			require.NoError(t, d.Verify())
			batches += d.fired["insertion batch"]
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
	shared := m.root().id
	m.Clone()
	m.Set(0, 1)
	require.NotEqual(t, shared, m.root().id)
	assert.EqualValues(t, 100, m.probe().Sizes[m.root().id])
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
				assert.LessOrEqual(t, len(m.nodes()), shrinkFactor*(m.Len()+1), "1 in %d, cloned: %t", kept, cloned)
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
