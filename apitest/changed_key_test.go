package apitest

import (
	"cmp"
	"fmt"
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

type job struct{ at int }

type jobTree = avl.Tree[*job, int]

var jobOrders = map[string]func() *jobTree{
	"NewFunc": func() *jobTree { return avl.NewFunc[*job, int](func(a, b *job) int { return cmp.Compare(a.at, b.at) }) },
	"number":  func() *jobTree { return avl.NewBy[*job, int](func(j *job) int { return j.at }) },
	"text": func() *jobTree {
		return avl.NewBy[*job, int](func(j *job) string { return fmt.Sprintf("%c/long/way/down/%04d", 'a'+j.at/50, j.at) })
	},
	"ties": func() *jobTree {
		return avl.NewBy[*job, int](func(j *job) int { return j.at / 50 }, func(a, b *job) int { return a.at - b.at })
	},
}

func TestDeleteFuncEndsThoughItCannotFindAChangedKey(t *testing.T) {
	for name, newTree := range jobOrders {
		m, second, calls := newTree(), &job{20}, 0
		m.SetAll(Pairs(&job{10}, second, &job{30}))
		second.at = 5
		m.DeleteFunc(func(j *job, _ int) bool {
			calls++
			require.Less(t, calls, 10, name)
			return j.at < 15
		})
	}
}

func TestALoopEndsOrNamesTheCauseWhateverKeysHaveChanged(t *testing.T) {
	type loop = iter.Seq2[*job, int]
	loops := []func(m *jobTree) loop{
		(*jobTree).All,
		(*jobTree).Backward,
		func(m *jobTree) loop { return m.From(&job{15}).Below(&job{900}).All() },
		func(m *jobTree) loop {
			return func(yield func(*job, int) bool) { m.Keys()(func(j *job) bool { return yield(j, 0) }) }
		},
		func(m *jobTree) loop { return cursorLoop(m.Cursor(), (*avl.Cursor[*job, int]).Next) },
		func(m *jobTree) loop { return cursorLoop(m.Cursor(), (*avl.Cursor[*job, int]).Prev) },
		func(m *jobTree) loop {
			return avl.NewSummary(func(*job, int) int { return 1 }, add).Filter(m.Span(), positive)
		},
	}
	bodies := []func(m *jobTree, j *job){
		func(m *jobTree, j *job) { m.Delete(j) },
		func(m *jobTree, j *job) { m.Set(j, 1) },
		func(m *jobTree, j *job) { m.SetEntry(j, 1) },
		func(m *jobTree, j *job) { m.Clone(); m.Delete(j) },
		func(m *jobTree, j *job) { m.Clone(); m.Set(j, 1) },
		func(m *jobTree, j *job) { m.Delete(j); m.Set(j, 1) },
	}
	for name, newTree := range jobOrders {
		rng, panics := rand.New(rand.NewPCG(4, 4)), 0
		for i := range 1500 {
			m, jobs := newTree(), make([]*job, 2+rng.IntN(30))
			for j, at := range Shuffled(UpTo(len(jobs))) {
				jobs[j] = &job{10 * at}
				m.Set(jobs[j], 0)
			}
			for range 1 + rng.IntN(4) {
				jobs[rng.IntN(len(jobs))].at = rng.IntN(10 * len(jobs))
			}
			if rng.IntN(2) == 0 {
				m = m.Clone()
			}
			func() {
				defer func() {
					if cause := recover(); cause != nil {
						panics++
						require.Regexp(t, "^avl: .*a key was changed", cause)
					}
				}()
				steps := 0
				for j := range loops[i%len(loops)](m) {
					steps++
					require.Less(t, steps, 40*len(jobs), "%s, round %d", name, i)
					bodies[i/len(loops)%len(bodies)](m, j)
				}
			}()
		}
		assert.Positive(t, panics, name)
	}
}

func TestALoopThatGoesRoundPanicsInLinearTime(t *testing.T) {
	const n = 2000
	m, steps := jobOrders["NewFunc"](), 0
	for at := range n {
		m.Set(&job{at}, 0)
	}
	changed, _ := m.Nth(n - 3)
	changed.at = -1
	AssertPanicsWith(t, "a key was changed", func() {
		for j := range m.All() {
			if steps++; j == changed {
				m.Clone()
				m.Set(j, 1)
			}
		}
	})
	assert.Less(t, steps, 40*n)
}

func TestALoopMayOutlastTheEntriesThatItStartedWith(t *testing.T) {
	for _, loop := range loops {
		m, steps, ahead := TreeOf(35), 0, 1
		if loop.descending {
			ahead = -1
		}
		for key := range loop.over(m) {
			if steps++; steps < 20 {
				m.Set(key+ahead, 0)
			}
		}
		assert.Equal(t, 20, steps, loop.name)
	}
}

func TestALoopDoesNotSeekAfterAnOverwriteOrAMiss(t *testing.T) {
	calls := 0
	m := avl.NewFunc[int, int](func(a, b int) int { calls++; return cmp.Compare(a, b) })
	m.SetAll(Pairs(Odds(100)...))
	for _, loop := range []iter.Seq2[int, int]{m.All(), cursorLoop(m.Cursor(), (*avl.Cursor[int, int]).Prev)} {
		calls = 0
		for key := range loop {
			require.Zero(t, calls)
			m.Set(key, 0)
			m.Delete(key + 1)
			calls = 0
		}
	}
}
