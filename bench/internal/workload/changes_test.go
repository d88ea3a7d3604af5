package workload

import (
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

func TestChangesAreChecked(t *testing.T) {
	const n = 100
	expectPasses(t, changeCells(contest.Changes, n))
	backwards := func(before, after contest.Map[int]) contest.Digest { return contest.Changes(after, before) }
	none := func(_, _ contest.Map[int]) contest.Digest { return 0 }
	for _, diff := range []differ{backwards, none} {
		expectFailures(t, changeCells(diff, n), contest.AVL)
	}
}
