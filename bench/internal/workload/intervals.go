package workload

import (
	"math"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

type newIntervalTree = func(contest.Subject) contest.IntervalTree

// intervalCells set a Summary of the latest end beside etcd's interval tree.
func intervalCells(create newIntervalTree, sizes ...int) (cells []Cell) {
	subjects := []contest.Subject{contest.AVL, contest.Etcd}
	for _, size := range sizes {
		cells = append(cells,
			Cell{Intervals, "Overlap", size, true, subjects, func(n int) Workload { return overlaps(create, n) }},
			Cell{Intervals, "UpdateOverlap", size, false, subjects, func(n int) Workload { return updateOverlaps(create, n) }},
		)
	}
	return cells
}

// filled inserts the intervals, and visits them all: avl's first query costs O(n), once in a tree's life.
func filled(m contest.IntervalTree, stored []contest.Interval) contest.IntervalTree {
	for _, v := range stored {
		m.Insert(v)
	}
	visitAll(m)
	return m
}

func visitAll(m contest.IntervalTree) { m.Overlap(0, math.MaxInt64) }

// overlapQueries returns intervals like the stored ones, but none of them.
func overlapQueries(kind contest.Kind[contest.Interval]) []contest.Interval {
	return kind.Pick(minOps, func(i int) int { return -1 - i })
}

func overlaps(create newIntervalTree, n int) Workload {
	kind := contest.Intervals(n)
	stored, queries := kind.Keys(n), overlapQueries(kind)
	model, want := filled(make(grid, n), stored), 0
	for _, q := range queries {
		want += model.Overlap(q.Start, q.End)
	}
	built := once(func(s contest.Subject) contest.IntervalTree { return filled(create(s), stored) })
	return func(s contest.Subject) *Trial {
		m, ids := built(s), 0
		return &Trial{
			Ops: len(queries),
			Run: func() {
				for _, q := range queries {
					ids += m.Overlap(q.Start, q.End)
				}
			},
			Check: func() error { return Expect("the sum of the IDs found", ids, want) },
			warm:  func() { visitAll(m) },
		}
	}
}

// updateOverlaps counts a delete, an insert and a query as one operation.
func updateOverlaps(create newIntervalTree, n int) Workload {
	kind := contest.Intervals(n)
	stored, queries, steps := kind.Keys(n), overlapQueries(kind), NewChurn(kind, n).Next(minOps)
	play := func(m contest.IntervalTree) (ids int) {
		for i, step := range steps {
			m.Delete(step.old)
			m.Insert(step.fresh)
			ids += m.Overlap(queries[i].Start, queries[i].End)
		}
		return ids
	}
	want := play(filled(make(grid, n), stored))
	return func(s contest.Subject) *Trial {
		m, ids := filled(create(s), stored), 0
		return &Trial{
			Ops:   len(steps),
			Run:   func() { ids = play(m) },
			Check: func() error { return Expect("the sum of the IDs found", ids, want) },
		}
	}
}

// A grid files intervals by their start. It gives the checks their answers without any subject.
type grid [][]contest.Interval

func (g grid) Insert(v contest.Interval) {
	i := v.Start / contest.IntervalGap
	g[i] = append(g[i], v)
}

func (g grid) Delete(v contest.Interval) {
	i := v.Start / contest.IntervalGap
	g[i] = slices.DeleteFunc(g[i], func(other contest.Interval) bool { return other == v })
}

func (g grid) Overlap(from, to int64) (ids int) {
	first, last := (from-contest.MaxIntervalLength)/contest.IntervalGap, to/contest.IntervalGap
	for _, starting := range g[max(first, 0):min(last+1, int64(len(g)))] {
		for _, v := range starting {
			if v.Start < to && v.End > from {
				ids += v.ID
			}
		}
	}
	return ids
}
