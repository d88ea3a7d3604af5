package apitest

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

type intTree = avl.Tree[int, int]

func checkChanges(t *testing.T, a, b *intTree) {
	t.Helper()
	CheckChanges(t, a, b, maps.Collect(a.All()), maps.Collect(b.All()))
}

// The entry beside a shared subtree is the one that gets missed.
func TestEverySingleChangeToASmallTreeIsFoundAndNoneOnceItIsUndone(t *testing.T) {
	t.Parallel()
	most := 104
	if testing.Short() {
		most = 30
	}
	for n := range most + 1 {
		for _, keys := range [][]int{Odds(n), Shuffled(Odds(n))} {
			base := avl.New[int, int]()
			base.Grow(40 * n) // so that the clones stay in its slices
			for _, key := range keys {
				base.Set(key, key)
			}
			for key := range 2*n + 1 {
				old, had := base.Get(key)
				set, deleted := base.Clone(), base.Clone()
				set.Set(key, -1)
				deleted.Delete(key)
				want := KeyChange[int]{Key: key, Change: avl.Change[int]{Kind: avl.Added, New: -1}}
				if had {
					want.Kind, want.Old = avl.Replaced, old
				}
				require.True(t, slices.Equal([]KeyChange[int]{want}, ChangesOfTrees(base, set)), "key %d of %d", key, n)
				checkChanges(t, base, deleted)
				checkChanges(t, set, deleted)

				if set.Delete(key); had {
					set.Set(key, old)
					deleted.Set(key, old)
				}
				require.Empty(t, slices.Concat(ChangesOfTrees(base, set), ChangesOfTrees(deleted, base)))
			}
		}
	}
}

func TestChangesOfUnrelatedEmptyNilAndZeroTrees(t *testing.T) {
	emptied := TreeOf(1)
	emptied.Delete(1)
	trees := []*intTree{nil, {}, TreeOf(), emptied, TreeOf(5), TreeOf(UpTo(300)...), TreeOf(Shuffled(Odds(200))...), avl.Collect(Pairs(Odds(200)...))}
	for _, a := range trees {
		for _, b := range trees {
			checkChanges(t, a, b)
		}
	}
	var noOrder avl.Tree[point, int]
	assert.Empty(t, ChangesOfTrees(&noOrder, nil))
	AssertPanicsWith(t, "ChangesFunc called with a nil", func() { avl.ChangesFunc(emptied, emptied, nil) })
	AssertPanicsWith(t, "ChangesFunc called with a nil", func() { avlset.ChangesFunc[int](nil, nil, nil) })
}

func TestAChangeHasTheNewKeyUnlessItWasRemoved(t *testing.T) {
	old := avl.NewBy[string, []int](strings.ToLower)
	for _, key := range []string{"A", "B", "C"} {
		old.Set(key, []int{1})
	}
	now := old.Clone()
	now.Delete("a")
	now.SetEntry("b", []int{2})
	now.SetEntry("c", []int{1})
	now.Set("d", []int{4})
	var lines []string
	for key, c := range avl.ChangesFunc(old, now, func(a, b []int) bool { return a[0] >= b[0] }) {
		lines = append(lines, fmt.Sprint(c.Kind, " ", key, " ", c.Old, c.New))
	}
	assert.Equal(t, []string{"removed A [1] []", "replaced b [1] [2]", "added d [] [4]"}, lines)
	assert.Equal(t, "ChangeKind(0) ChangeKind(9)", fmt.Sprint(avl.ChangeKind(0), avl.ChangeKind(9)))
}

func TestASetsChangesGiveBothStoredElementsWithNoSecondSearch(t *testing.T) {
	calls := 0
	old := avlset.NewFunc(func(a, b point) int { calls++; return a.x - b.x })
	for x := range 1000 {
		old.Insert(point{x, 0})
	}
	now := old.Clone()
	for x := range 500 {
		now.Put(point{x, 1})
	}
	now.Put(point{500, 0})
	now.Delete(point{x: 600})
	now.Insert(point{1000, 1})
	calls = 0
	got := slices.Collect(avlset.Changes(old, now))
	assert.Less(t, calls, 1010)
	require.Len(t, got, 502)
	assert.Equal(t, []avl.Change[point]{
		{Kind: avl.Replaced, Old: point{499, 0}, New: point{499, 1}},
		{Kind: avl.Removed, Old: point{600, 0}},
		{Kind: avl.Added, New: point{1000, 1}},
	}, got[499:])
	assert.Len(t, slices.Collect(avlset.ChangesFunc(old, now, func(a, b point) bool { return a.y <= b.y })), 2)
	assert.Len(t, slices.Collect(avlset.Changes(nil, now)), 1000)
	assert.Len(t, slices.Collect(avlset.Changes(old, new(avlset.Set[point]))), 1000)
	for range avlset.Changes(old, now) {
		break
	}
}

// relatedTrees returns pairs that differ in some keys under 200, and share more or less.
func relatedTrees(yield func(old, now *intTree) bool) {
	rng := rand.New(rand.NewPCG(7, 7))
	for _, writes := range []int{3, 15, 150} {
		for _, other := range []func(*intTree) *intTree{
			(*intTree).Clone,
			func(m *intTree) *intTree { return m.Span().Clone() },
			func(*intTree) *intTree { return new(intTree) },
		} {
			for swap := range 2 {
				m := avl.New[int, int]()
				m.Grow(2000)
				m.SetAll(Pairs(Shuffled(Odds(90))...))
				pair := [2]*intTree{m, other(m)}
				for i := range writes * min(pair[1].Len(), 1) {
					pair[i%2].Set(rng.IntN(190), -i)
					pair[rng.IntN(2)].Delete(rng.IntN(190))
				}
				if !yield(pair[swap], pair[1-swap]) {
					return
				}
			}
		}
	}
}

func TestALoopThatAppliesEachChangeEndsWithTheTreesEqual(t *testing.T) {
	for _, undo := range []bool{false, true} {
		for old, now := range relatedTrees {
			want, got := ChangesOfTrees(old, now), []KeyChange[int](nil)
			for key, c := range avl.Changes(old, now) {
				got = append(got, KeyChange[int]{Key: key, Change: c})
				switch {
				case undo && c.Kind == avl.Added:
					now.Delete(key)
				case undo:
					now.Set(key, c.Old)
				case c.Kind == avl.Removed:
					old.Delete(key)
				default:
					old.Set(key, c.New)
				}
			}
			assert.Equal(t, want, got)
			assert.True(t, avl.Equal(old, now))
		}
	}
}

func TestEachStepGivesTheNextKeyAtWhichTheTreesNowDiffer(t *testing.T) {
	t.Parallel()
	for name, change := range TreeChanges {
		for _, toOld := range []bool{false, true} {
			for old, now := range relatedTrees {
				last, steps := -1, 0
				remaining := func() []KeyChange[int] {
					return ChangesOfMaps(maps.Collect(old.Above(last).All()), maps.Collect(now.Above(last).All()))
				}
				for key, c := range avl.Changes(old, now) {
					require.Equal(t, remaining()[0], KeyChange[int]{Key: key, Change: c}, name)
					last, steps = key, steps+1
					if steps%3 == 1 && steps < 30 {
						change(map[bool]*intTree{true: old, false: now}[toOld], key)
					}
				}
				require.Empty(t, remaining(), name)
			}
		}
	}
}

func TestChangesStopWhenToldAndStayWithTheirTrees(t *testing.T) {
	old, now, steps := TreeOf(UpTo(50)...), TreeOf(), 0
	differences := avl.Changes(old, now)
	differences(func(key int, _ avl.Change[int]) bool { steps++; old.Delete(key); return steps < 5 })
	require.Equal(t, 5, steps)
	for key := range differences {
		*old = intTree{}
		now.Set(key, 0)
		steps++
	}
	assert.Equal(t, 50, steps)
}

func TestChangesEndThoughTheOrdersDiffer(t *testing.T) {
	for _, order := range []func(a, b int) int{func(a, b int) int { return b - a }, func(a, b int) int { return cmp.Or(a%7-b%7, a-b) }} {
		for swap := range 2 {
			pair := [2]*intTree{TreeOf(UpTo(60)...), avl.NewFunc[int, int](order)}
			pair[1].SetAll(Pairs(Odds(60)...))
			steps := 0
			for key := range avl.Changes(pair[swap], pair[1-swap]) {
				steps++
				require.Less(t, steps, 200)
				pair[steps%2].Set(key, -steps)
			}
		}
	}
}

// Run this with -race.
func TestWatchersCompareSnapshotsWhileTheWriterGoesOn(t *testing.T) {
	t.Parallel()
	const n, writes = 9000, 4000 // large enough to move in legs
	m := TreeOf(UpTo(n)...)
	first := m.Clone()
	var watchers sync.WaitGroup
	feeds := make([]chan *intTree, 3)
	for i := range feeds {
		feeds[i] = make(chan *intTree, 50)
		watchers.Go(func() {
			replica, seen := maps.Collect(first.All()), first
			for snapshot := range feeds[i] {
				for key, c := range avl.Changes(seen, snapshot) {
					if replica[key] = c.New; c.Kind == avl.Removed {
						delete(replica, key)
					}
				}
				seen = snapshot
			}
			assert.True(t, maps.Equal(replica, maps.Collect(seen.All())))
		})
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range writes {
		m.Set(rng.IntN(2*n), i)
		m.Delete(rng.IntN(2 * n))
		for j, feed := range feeds {
			if i%(1+j*j) == 0 {
				feed <- m.Clone()
			}
		}
	}
	for _, feed := range feeds {
		close(feed)
	}
	watchers.Wait()
}

func TestOneChangeAmongManyEntriesTakesFewComparisonsThroughSeveralMoves(t *testing.T) {
	if testing.Short() {
		t.Skip("builds large trees")
	}
	t.Parallel()
	const n, writes = 100_000, 40_000
	for name, pair := range map[string]func(m *intTree) (old, now *intTree){
		"successive snapshots": func(m *intTree) (_, _ *intTree) { return m.Clone(), m },
		"clones of a base":     func(m *intTree) (_, _ *intTree) { return m, m.Clone() },
	} {
		calls, total, rng := 0, 0, rand.New(rand.NewPCG(2, 2))
		m := avl.NewFunc[int, int](func(a, b int) int { calls++; return a - b })
		m.SetAll(Pairs(Shuffled(Odds(n))...))
		for i := range writes {
			old, now := pair(m)
			key := rng.IntN(2 * n)
			if i%2 == 0 || !now.Contains(key) {
				now.Set(key, -1-i)
			} else {
				now.Delete(key)
			}
			calls = 0
			got := ChangesOfTrees(old, now.Clone())
			total += calls
			require.True(t, len(got) == 1 && got[0].Key == key, name)
		}
		t.Logf("%s: %.1f", name, float64(total)/writes)
		assert.LessOrEqual(t, total/writes, 20, name)
	}
}

func TestClonesOfABaseStayCheapToCompareAfterLaterOnesHaveMovedOn(t *testing.T) {
	const n = 20_000
	calls := 0
	base := avl.NewFunc[int, int](func(a, b int) int { calls++; return a - b })
	base.SetAll(Pairs(UpTo(n)...))
	clones := make([]*intTree, 5000)
	for i := range clones {
		clones[i] = base.Clone()
		clones[i].Set(i, -1)
	}
	calls = 0
	for _, c := range clones {
		require.Equal(t, 2, len(ChangesOfTrees(base, c))+len(ChangesOfTrees(c, base)))
	}
	assert.Less(t, calls/len(clones), 2*20)
}

func TestAWholeLoopOverChangesAllocatesAConstant(t *testing.T) {
	old, now := TreeOf(UpTo(5000)...), TreeOf(Odds(5000)...)
	oldSet, newSet := avlset.Of(UpTo(5000)...), avlset.Of(Odds(5000)...)
	steps := 0
	assert.LessOrEqual(t, testing.AllocsPerRun(1, func() {
		for key := range avl.Changes(old, now) {
			old.Delete(-key - 1)
			steps++
		}
		for range avlset.Changes(oldSet, newSet) {
			steps++
		}
	}), 10.0)
	assert.Equal(t, 2*10_000, steps)
}
