package workload

import (
	"slices"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

type itemCloner = contest.Cloner[item]

func wrappedLogs(wrap func(itemCloner) contest.Map[item]) []contest.Drift {
	return []contest.Drift{func(n int) contest.Kind[item] {
		kind := contest.Logs(n)
		kind.New = func(s contest.Subject) contest.Map[item] { return wrap(contest.Logs(n).New(s).(itemCloner)) }
		return kind
	}}
}

// blind holds the right items, and finds none.
type blind struct{ itemCloner }

func (blind) Get(item) int { return 0 }

// hoarder finds the right items, and keeps the old ones too.
type hoarder struct{ itemCloner }

func (hoarder) Delete(item) {}

func TestAgedMapsAreChecked(t *testing.T) {
	const n = 200
	for _, c := range agedCells(drifts, n) {
		setUp := c.Prepare(n)
		for _, s := range c.Subjects {
			if _, err := setUp(s).Time(); err != nil {
				t.Error(c.Name(), s, err)
			}
		}
	}
	cells := agedCells(wrappedLogs(func(m itemCloner) contest.Map[item] { return blind{m} }), n)
	expectFailures(t, cells, contest.Tidwall)
	cells = agedCells(wrappedLogs(func(m itemCloner) contest.Map[item] { return hoarder{m} }), n)
	expectFailures(t, slices.DeleteFunc(cells, func(c Cell) bool { return c.Op == "Get" }), contest.Tidwall)
}

type calls struct{ sets, deletes, clones int }

// counted is a sound map that counts its calls.
type counted struct {
	itemCloner
	*calls
}

func (m counted) Set(it item, value int) { m.sets++; m.itemCloner.Set(it, value) }
func (m counted) Delete(it item)         { m.deletes++; m.itemCloner.Delete(it) }
func (m counted) Clone() itemCloner      { m.clones++; return m.itemCloner.Clone() }

func TestEachHistoryIsPlayedOnceForAllRounds(t *testing.T) {
	const n = 200
	want := map[string]calls{"Get": {200, 0, 0}, "GetAged": {1300, 1100, 0}, "GetAgedCloned": {1300, 1100, 22}}
	var got calls
	for _, c := range agedCells(wrappedLogs(func(m itemCloner) contest.Map[item] { return counted{m, &got} }), n) {
		got = calls{}
		setUp := c.Prepare(n)
		setUp(contest.AVL)
		setUp(contest.AVL)
		if got != want[c.Op] {
			t.Errorf("%s makes the calls %+v, not %+v", c.Op, got, want[c.Op])
		}
	}
}
