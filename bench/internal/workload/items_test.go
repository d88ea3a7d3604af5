package workload

import (
	"slices"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

var itemKinds = []contest.Kind[item]{contest.Hash, contest.User, contest.Expiry, contest.Deep, contest.Tenth}

// faultyItems ignores writes, and misreports the rest.
type faultyItems struct{ contest.Map[item] }

func (faultyItems) Set(item, int) {}
func (faultyItems) Len() int      { return -1 }

func wrappedItems(wrap func(contest.Map[item]) contest.Map[item]) contest.Kind[item] {
	kind := contest.Hash
	kind.New = func(s contest.Subject) contest.Map[item] { return wrap(contest.Hash.New(s)) }
	return kind
}

func TestEveryItemCheckCatchesAFaultyMap(t *testing.T) {
	kind := wrappedItems(func(m contest.Map[item]) contest.Map[item] { return faultyItems{m} })
	expectFailures(t, itemCellsOf(kind, []int{1000}, itemOps), contest.Tidwall)
}

func TestItemsAreDistinctAndInOneOrderForAllSubjects(t *testing.T) {
	const n = 2000
	for _, kind := range itemKinds {
		sorted := slices.SortedFunc(slices.Values(kind.Keys(n)), kind.Compare)
		for _, s := range contest.ForItems {
			m := kind.Build(s, kind.Keys(n))
			for i, it := range sorted {
				if got := m.ScanFrom(it, n); got != n-i {
					t.Fatalf("%s: %s has %d items from number %d on", kind.Name, s, got, i)
				}
			}
		}
	}
}
