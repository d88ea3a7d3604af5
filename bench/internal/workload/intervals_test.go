package workload

import (
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// stabbing finds only the intervals that hold a query's start.
type stabbing struct{ contest.IntervalTree }

func (m stabbing) Overlap(from, _ int64) int { return m.IntervalTree.Overlap(from, from+1) }

func TestOverlapsAreChecked(t *testing.T) {
	const n = 100
	expectPasses(t, intervalCells(contest.NewIntervalTree, n))
	create := func(s contest.Subject) contest.IntervalTree { return stabbing{contest.NewIntervalTree(s)} }
	expectFailures(t, intervalCells(create, n), contest.AVL)
}

func TestAQueryOverlapsAboutFive(t *testing.T) {
	const n = 1000
	kind, model, found := contest.Intervals(n), make(grid, n), 0
	for _, v := range kind.Keys(n) {
		v.ID = 1
		model.Insert(v)
	}
	for _, q := range overlapQueries(kind) {
		found += model.Overlap(q.Start, q.End)
	}
	if mean := float64(found) / minOps; mean < 4.5 || mean > 5.5 {
		t.Errorf("a query overlaps %g intervals", mean)
	}
}
