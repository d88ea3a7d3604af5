package arena_test

import (
	"runtime"
	"slices"
	"sync"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

// counting returns a sum of the values, and how many entries it has looked at.
func counting() (*avl.Summary[int, int, int], *int) {
	calls := new(int)
	return avl.NewSummary(func(_, value int) int { *calls++; return value }, func(a, b int) int { return a + b }), calls
}

func TestNoQueryAfterOneWriteWorksOutManyNodesAcrossMoves(t *testing.T) {
	if testing.Short() {
		t.Skip("runs many moves")
	}
	t.Parallel()
	type tree = inside[int, int]
	const n = 20_000
	for name, next := range map[string]func(m tree, i int) (writer, reader tree){
		"never cloned":          func(m tree, _ int) (_, _ tree) { return m, m },
		"snapshots are asked":   func(m tree, _ int) (_, _ tree) { return m, insideOf(m.Clone()) },
		"replaced by its clone": func(m tree, _ int) (_, _ tree) { m = insideOf(m.Clone()); return m, m },
		"a rare snapshot": func(m tree, i int) (_, _ tree) {
			if i%7001 == 0 {
				m.Clone()
			}
			return m, m
		},
	} {
		for _, firstInAMove := range []bool{false, true} {
			m, keys := treeOf(), Shuffled(UpTo(3*n))
			for m.Len() < n || firstInAMove && m.probe().NextFilled < n/2 {
				m.Set(keys[m.Len()], 1)
			}
			sum, calls := counting()
			sum.Of(m.From(0).Below(10))
			moves := watch(m)
			for i, key := range slices.Concat(keys[m.Len():], keys[100:]) {
				if _, present := m.Get(key); present {
					m.Delete(key)
				} else {
					m.Set(key, 1)
				}
				observer := m.arena.Observer
				var reader tree
				m, reader = next(m, i)
				m.arena.Observer, *calls = observer, 0
				got, _ := sum.Of(reader.From(key))
				if *calls > 300 || i%1000 == 0 && got != len(KeysOf(reader.From(key).All())) {
					require.Fail(t, "a dear or wrong query", "%s, write %d: %d calls", name, i, *calls)
				}
			}
			assert.Greater(t, moves.moves, 2, name)
		}
	}
}

func TestCompactGrowAndAFewNewSlotsCarryWhatIsKnown(t *testing.T) {
	sum, calls := counting()
	for _, n := range []int{100, 50_000} {
		for name, move := range map[string]func(m *avl.Tree[int, int]){
			"Compact":         (*avl.Tree[int, int]).Compact,
			"Grow":            func(m *avl.Tree[int, int]) { m.Grow(3 * n) },
			"Compact a clone": func(m *avl.Tree[int, int]) { m.Clone(); m.Compact() },
		} {
			m := TreeOf(UpTo(n)...)
			sum.Of(m.Span())
			*calls = 0
			move(m)
			assert.Zero(t, *calls, "%s: a write has called of", name)
			assert.Equal(t, Results(n/2*(n-1), true, true), append(Results(sum.Of(m.Span())), *calls < 5), name)
		}
	}
}

// Run this with -race.
func TestReadersAskForTheFirstTimeTogetherWhileRelativesWrite(t *testing.T) {
	t.Parallel()
	for round := range 20 {
		base := treeOf(Shuffled(UpTo(400))...)
		base.setPace(slowPace)
		summaries := []*avl.Summary[int, int, Digest]{NewDigests[int](), NewDigests[int]()}
		var all sync.WaitGroup
		for i := range 4 {
			all.Go(func() {
				CheckQueries(t, summaries[i%2], base.From(10*i), round)
				base.Nth(i)
			})
		}
		for i := range 2 {
			all.Go(func() {
				m := base.Clone()
				for j := range 300 {
					m.Set(j*7%500, -j)
					m.Delete(j * 11 % 500)
					if j%20 == round {
						CheckQueries(t, summaries[i], m.Below(j), j)
						m = m.Clone()
					}
				}
			})
		}
		all.Wait()
	}
}

type box struct{ n, _, _, _ int } // too large for the allocator to pack with others

func TestASummaryKeepsNoValueAliveThatTheTreeWouldNot(t *testing.T) {
	type tree = inside[int, *box]
	greatest := avl.NewSummary(func(_ int, b *box) *box { return b }, func(a, b *box) *box { return []*box{a, b}[bit(b.n > a.n)] })
	for name, remove := range map[string]func(m tree){
		"Delete":    func(m tree) { m.Delete(0) },
		"overwrite": func(m tree) { m.Set(0, new(box)) },
		"a range":   func(m tree) { m.Below(40).Clear() },
		"Clear":     func(m tree) { m.Clear() },
		"Compact":   func(m tree) { m.Compact(); m.Delete(0) },
	} {
		for _, cloned := range []bool{false, true} {
			inMoves := 0
			for legs := 0; legs < 140; legs += 10 {
				m, relative := insideOf(avl.New[int, *box]()), (*avl.Tree[int, *box])(nil)
				m.setPace(slowPace)
				for key := 0; key < 700 || !m.probe().Moving || m.probe().NextNodes != nil; key++ {
					m.Set(key, new(box))
					greatest.Of(m.Span())
				}
				for more := cloned; more; more = !m.probe().Moving || m.probe().NextNodes != nil { // until a family's move
					relative = m.Clone()
					m.Set(100, new(box))
				}
				value := &box{n: 1}
				gone := weak.Make(value)
				m.Set(0, value)
				for range legs {
					greatest.Of(m.Span())
					m.Delete(-1)
				}
				got, _ := greatest.Of(m.Span())
				require.Equal(t, 1, got.n)
				inMoves += int(bit(m.probe().Moving))
				remove(m)
				runtime.GC()
				require.Nil(t, gone.Value(), "%s, cloned: %t, after %d legs", name, cloned, legs)
				runtime.KeepAlive(relative)
				runtime.KeepAlive(m)
			}
			assert.Greater(t, inMoves, 2, "%s, cloned: %t", name, cloned)
		}
	}
}

func TestDroppedSummariesLeaveNoMemoryBehind(t *testing.T) {
	const n = 10_000
	for name, use := range map[string]func(m inside[int, int]){
		"a new summary": func(m inside[int, int]) { NewDigests[int]().Of(m.Span()) },
		"a move":        func(m inside[int, int]) { m.Compact() },
		"a clone's move": func(m inside[int, int]) {
			m.Clone()
			m.Compact()
		},
		"overwrites": func(m inside[int, int]) {
			for i := range 2500 {
				m.Update(i, func(int, bool) int { return 0 })
			}
		},
	} {
		m, other := treeOf(UpTo(n)...), treeOf(1)
		before, column := LiveHeap(), 16*len(m.nodes())
		for i := range 200 {
			sum, _ := counting()
			sum.Of(m.Span())
			sum.Of(other.Span())
			require.LessOrEqual(t, max(m.probe().Derived, other.probe().Derived), min(i+1, arena.MaxOnTrial), "even if no collection has run")
		}
		runtime.GC()
		use(m)
		assert.Equal(t, int(bit(name == "a new summary")), m.probe().Derived, name)
		assert.Zero(t, m.arena.Guard, name)
		assert.Less(t, LiveHeap()-before, 3*column, name)
		runtime.KeepAlive(m)
	}
}

func TestATreeKeepsAnyNumberOfSummariesThatAreUsedAgain(t *testing.T) {
	m, calls, summaries := treeOf(UpTo(1000)...), 0, []*avl.Summary[int, int, int]{}
	m.Nth(0)
	for i := range 50 {
		summaries = append(summaries, avl.NewSummary(func(_, value int) int { calls++; return value + i }, func(a, b int) int { return max(a, b) }))
	}
	for round := range 5 {
		calls = 0
		for i := range 1500 {
			m.Set(i%2, 1000+round)
		}
		m.Grow(round * 500)
		for i, greatest := range summaries {
			require.Equal(t, Results(1000+round+i, true), Results(greatest.Of(m.Span())))
		}
		assert.True(t, round < 3 || calls < 50*20, "round %d: %d calls", round, calls)
	}
	assert.NotNil(t, m.probe().Sizes)
}

func TestATreeBringsWhatIsKnownToAForkThatHasMovedOn(t *testing.T) {
	m := treeOf(UpTo(3000)...)
	m.Compact()
	m.Clone().Set(0, 0) // which has no room, and so moves the fork
	sum, calls := counting()
	sum.Of(m.Span())
	*calls = 0
	columns := m.node(0)
	m.Set(0, 1)
	require.NotSame(t, columns, m.node(0))
	assert.Equal(t, Results(3000*2999/2-999*1000/2, true), Results(sum.Of(m.From(1000))))
	assert.Less(t, *calls, 50)
}

func TestEachRelativeGivesUpAMoveThatBeganWithoutASummary(t *testing.T) {
	m := treeOf(UpTo(2000)...)
	m.setPace(slowPace)
	snapshotUntilMoving(m)
	for m.probe().NextFilled < 1000 {
		m.Delete(-1)
	}
	relatives := []inside[int, int]{insideOf(m.Clone()), m}
	for _, r := range relatives {
		r.Delete(-1)
	}
	sum, calls := counting()
	sum.Of(m.Span())
	for _, r := range relatives {
		for columns := r.node(0); r.node(0) == columns; {
			r.Delete(-1)
		}
		*calls = 0
		assert.Len(t, KeysOf(sum.Filter(r.Span(), func(int) bool { return true })), 2000)
		assert.LessOrEqual(t, *calls, 2000, "one for each entry, and none for a subtree")
	}
}

func TestPromisedInsertionsAllocateNothingThoughASummaryHasGone(t *testing.T) {
	m := treeOf(1)
	m.Grow(3000)
	NewDigests[int]().Of(m.Span())
	runtime.GC()
	assert.Zero(t, Allocated(func() {
		for key := range 3000 {
			m.Set(-key, 0)
		}
	}))
}

func TestAForkIsNotBroughtAColumnAgainThatItsFamilyHasEvicted(t *testing.T) {
	base := treeOf(UpTo(3000)...)
	base.Compact()
	moved := base.Clone()
	moved.Set(0, 0)
	sum, _ := counting()
	sum.Of(base.Span())
	require.Greater(t, Allocated(func() { base.Clone().Set(0, 0) }), 16*3000)
	for range arena.MaxOnTrial {
		others := NewDigests[int]()
		others.Of(moved.Span())
		defer runtime.KeepAlive(others)
	}
	assert.Less(t, Allocated(func() { base.Clone().Set(0, 0) }), 3000)
	runtime.KeepAlive(sum)
}
