package workload

import (
	"errors"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

const writesPerClone = 100

var drifts = []contest.Drift{contest.Logs, contest.Tenants}

// Drifts reports whether the cell is one of those that set aged maps beside a new one.
func (c Cell) Drifts() bool {
	return slices.ContainsFunc(drifts, func(drift contest.Drift) bool { return drift(c.Size).Name == c.Kind })
}

// A history is how a map came to hold the last keys of a drift.
type history struct {
	op           string
	aged, cloned bool
}

var histories = []history{{op: "Get"}, {op: "GetAged", aged: true}, {op: "GetAgedCloned", aged: true, cloned: true}}

// agedCells time the same lookups in maps of the same keys, which differ only in their
// past. They show whether what avl has learnt of the prefixes goes stale.
func agedCells(drifts []contest.Drift, sizes ...int) (cells []Cell) {
	for _, drift := range drifts {
		for _, size := range sizes {
			for _, h := range histories {
				cells = append(cells, Cell{
					Kind: drift(size).Name, Op: h.op, Size: size, Read: true,
					Subjects: contest.Main,
					Prepare:  func(n int) Workload { return h.prepare(drift(n), n) },
				})
			}
		}
	}
	return cells
}

func (h history) prepare(kind contest.Kind[item], n int) Workload {
	gone, rng := 11*n/2, NewRand() // not whole turnovers, after which avl may just have moved
	hits := kind.Pick(minOps, func(int) int { return gone + rng.IntN(n) })
	build := func(s contest.Subject) contest.Map[item] {
		if h.aged {
			return h.slide(kind.New(s), kind.Keys(gone+n), n)
		}
		return kind.Build(s, kind.Pick(n, func(i int) int { return gone + i }))
	}
	return readsOf(build, func(m contest.Map[item]) *Trial {
		t := Get(m, hits)
		found := t.Check
		t.Check = func() error { return errors.Join(found(), ExpectEntries(n, m)) }
		return t
	})
}

// slide puts the series through an empty map, which keeps the last n.
func (h history) slide(m contest.Map[item], series []item, n int) contest.Map[item] {
	contest.SetEach(m, series[:n])
	for i, it := range series[n:] {
		if h.cloned && 2*i%writesPerClone == 0 {
			m.(contest.Cloner[item]).Clone()
		}
		m.Set(it, 1)
		m.Delete(series[i])
	}
	return m
}
