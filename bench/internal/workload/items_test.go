package workload

import (
	"slices"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

var itemKinds = []contest.Kind[item]{contest.Hash, contest.User, contest.Expiry, contest.Tenth, contest.Packed, contest.Deep, contest.Rows, contest.Fields, contest.Pods}

// faultyItems ignores writes, and misreports the rest.
type faultyItems struct{ contest.Walker }

func (faultyItems) Set(item, int) {}
func (faultyItems) Len() int      { return -1 }

func wrappedItems(wrap func(contest.Walker) contest.Map[item]) contest.Kind[item] {
	kind := contest.Hash
	kind.New = func(s contest.Subject) contest.Map[item] { return wrap(contest.Hash.New(s).(contest.Walker)) }
	return kind
}

func TestEveryItemCheckCatchesAFaultyMap(t *testing.T) {
	kind := wrappedItems(func(m contest.Walker) contest.Map[item] { return faultyItems{m} })
	expectFailures(t, itemCellsOf(kind, []int{1000}, hashOps), contest.Tidwall)
}

// astray seeks one item too many, and reads a range or a whole map from its other end.
type astray struct{ contest.Walker }

func (m astray) Seek(from item, n int, backward bool) contest.Digest {
	return m.Walker.Seek(from, n+1, backward)
}

func (m astray) Range(from, to item, backward bool) contest.Digest {
	return m.Walker.Range(to, from, !backward)
}

func (m astray) All(backward bool) contest.Digest { return m.Walker.All(!backward) }

func TestWalkChecksCatchTheWrongItems(t *testing.T) {
	kind := wrappedItems(func(m contest.Walker) contest.Map[item] { return astray{m} })
	expectFailures(t, itemCellsOf(kind, []int{1000}, WalkOps[1:]), contest.Tidwall)
}

func TestItemsAreDistinctAndInOneOrderForAllSubjects(t *testing.T) {
	const n = 2000
	for _, kind := range itemKinds {
		sorted := slices.SortedFunc(slices.Values(kind.Keys(n)), kind.Compare)
		for _, s := range contest.ForItems {
			m := kind.Build(s, kind.Keys(n)).(contest.Walker)
			for i, it := range sorted {
				if m.Delete(it); m.Len() != n-i-1 || m.Floor(it) != 0 {
					t.Fatalf("%s: %s did not have number %d as the least of %d items", kind.Name, s, i, n-i)
				}
			}
		}
	}
}
