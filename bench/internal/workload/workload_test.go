package workload

import (
	"slices"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// faulty ignores writes, and misreports the rest.
type faulty struct{ contest.Map[int] }

func (faulty) Set(int, int)                 {}
func (faulty) Load([]int)                   {}
func (faulty) Get(int) int                  { return -1 }
func (faulty) Len() int                     { return -1 }
func (m faulty) Clone() contest.Cloner[int] { return m }

// shallow is a sound map, except that its clone is the map itself.
type shallow struct{ contest.Map[int] }

func (m shallow) Clone() contest.Cloner[int] { return m }

func wrapped(wrap func(contest.Map[int]) contest.Map[int]) contest.Kind[int] {
	kind := contest.Int
	kind.New = func(s contest.Subject) contest.Map[int] { return wrap(contest.Int.New(s)) }
	return kind
}

func TestEveryCheckCatchesAFaultyMap(t *testing.T) {
	kind := wrapped(func(m contest.Map[int]) contest.Map[int] { return faulty{m} })
	more := []string{"Churn", "CloneKeep", "CloneDrop", "CloneOriginal"}
	expectFailures(t, cellsOf(kind, []int{1000}, slices.Concat(MainOps, more)), contest.Tidwall)
}

func expectFailures(t *testing.T, cells []Cell, s contest.Subject) {
	t.Helper()
	for _, c := range cells {
		if _, err := c.Prepare(c.Size)(s).Time(); err == nil {
			t.Errorf("%s passes", c.Name())
		}
	}
}

func TestCloneChecksCatchASharedWrite(t *testing.T) {
	kind := wrapped(func(m contest.Map[int]) contest.Map[int] { return shallow{m} })
	for i, prepare := range []func(contest.Kind[int], int) Workload{cloneKeep[int], cloneDrop[int], cloneOriginal[int]} {
		trial := prepare(kind, 1000)(contest.Tidwall)
		trial.overdue.Store(true)
		if timing, err := trial.Time(); err == nil || !timing.Cut || trial.Ops != 1 {
			t.Errorf("pattern %d: error %v after %d writes, cut: %t", i, err, trial.Ops, timing.Cut)
		}
	}
}

func TestChurnReplacesEveryKeyAndKnowsThoseLeft(t *testing.T) {
	const n = 100
	first := contest.Int.Keys(n)
	m, c := contest.Int.Build(contest.AVL, first), NewChurn(contest.Int, n)
	Replace(m, c.Next(n+n/2))
	if _, err := lookups(m, first, m.Get, 0, 0).Time(); err != nil {
		t.Error("the first keys:", err)
	}
	if _, err := Get(m, c.Probes()).Time(); err != nil {
		t.Error("the probes:", err)
	}
}

// misplaced gives the entry at the mirrored position.
type misplaced struct{ contest.Indexer[int] }

func (m misplaced) Nth(i int) (int, int) { return m.Indexer.Nth(m.Len() - 1 - i) }

func TestPositionsAreChecked(t *testing.T) {
	const n = 100
	for _, s := range positionsCell().Subjects {
		if _, err := positions(contest.Int, n)(s).Time(); err != nil {
			t.Error(s, err)
		}
	}
	kind := wrapped(func(m contest.Map[int]) contest.Map[int] { return misplaced{m.(contest.Indexer[int])} })
	if _, err := positions(kind, n)(contest.Tidwall).Time(); err == nil {
		t.Error("wrong positions pass")
	}
}

// short leaves the last key of each run.
type short struct{ contest.Clearer[int] }

func (m short) ClearRun(keys []int) { m.Clearer.ClearRun(keys[:len(keys)-1]) }

// shallowClearer is a sound Clearer, except that its clone is the map itself.
type shallowClearer struct{ contest.Clearer[int] }

func (m shallowClearer) Clone() contest.Cloner[int] { return m }

func TestClearsAreChecked(t *testing.T) {
	const n = 20_000
	for _, c := range clearCells(contest.Int, n) {
		for _, s := range c.Subjects {
			if _, err := c.Prepare(n)(s).Time(); err != nil {
				t.Error(c.Name(), s, err)
			}
		}
	}
	kind := wrapped(func(m contest.Map[int]) contest.Map[int] { return short{m.(contest.Clearer[int])} })
	expectFailures(t, clearCells(kind, n), contest.AVL)
	kind = wrapped(func(m contest.Map[int]) contest.Map[int] { return shallowClearer{m.(contest.Clearer[int])} })
	if _, err := clearRuns(kind, n, 100, true)(contest.AVL).Time(); err == nil {
		t.Error("a clone that loses the keys too passes")
	}
}
