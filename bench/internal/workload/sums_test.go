package workload

import (
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

func expectPasses(t *testing.T, cells []Cell) {
	t.Helper()
	for _, c := range cells {
		setUp := c.Prepare(c.Size)
		for _, s := range c.Subjects {
			if _, err := setUp(s).Time(); err != nil {
				t.Error(c.Name(), s, err)
			}
		}
	}
}

// inclusive adds the value at a range's end too.
type inclusive struct{ contest.Summer }

func (m inclusive) Sum(from, to int) int64 { return m.Summer.Sum(from, to+1) }

// stale ignores the writes after its first sum.
type stale struct {
	contest.Summer
	asked bool
}

func (m *stale) Sum(from, to int) int64 { m.asked = true; return m.Summer.Sum(from, to) }
func (m *stale) Delete(int)             {}

func (m *stale) Set(key int, value int64) {
	if !m.asked {
		m.Summer.Set(key, value)
	}
}

func TestSumsAreChecked(t *testing.T) {
	const n = 100
	expectPasses(t, sumCells(contest.NewSummer, n))
	cells := sumCells(func(s contest.Subject) contest.Summer { return inclusive{contest.NewSummer(s)} }, n)
	expectFailures(t, cells[:2], contest.AVL)
	cells = sumCells(func(s contest.Subject) contest.Summer { return &stale{Summer: contest.NewSummer(s)} }, n)
	expectFailures(t, cells[1:], contest.AVL)
}
