package workload

import (
	"math"

	"github.com/topdownavl/avl/bench/internal/contest"
)

type newSummer = func(contest.Subject) contest.Summer

// sumCells set a Summary beside other ways to a range's sum, and beside a tree that has none.
func sumCells(create newSummer, sizes ...int) (cells []Cell) {
	for _, size := range sizes {
		cell := func(op string, read bool, prepare func(newSummer, int) Workload, rivals ...contest.Subject) Cell {
			return Cell{Sums, op, size, read, append([]contest.Subject{contest.AVL}, rivals...), func(n int) Workload { return prepare(create, n) }}
		}
		cells = append(cells,
			cell("Sum", true, rangeSums, contest.Plain, contest.Tidwall),
			cell("SetSum", false, setSums, contest.Plain),
			cell("Update", false, summedUpdates, contest.Bare),
			cell("Overwrite", false, summedOverwrites, contest.Bare),
		)
	}
	return cells
}

// firstValue differs from key to key, so that the sum of a wrong range is wrong.
func firstValue(key int) int64 { return 1 + int64(key&1023) }

// summed fills m, and asks for its sum: avl's first costs O(n), once in a tree's life.
func summed(m contest.Summer, keys []int) contest.Summer {
	for _, key := range keys {
		m.Set(key, firstValue(key))
	}
	SumAll(m)
	return m
}

// SumAll returns the sum of all of m's values.
func SumAll(m contest.Summer) int { return int(m.Sum(math.MinInt, math.MaxInt)) }

// rangeSums gives tidwall fewer ranges, as it scans them.
func rangeSums(create newSummer, n int) Workload {
	keys := contest.Int.Keys(n)
	script := newSumScript(keys, false)
	built := once(func(s contest.Subject) contest.Summer { return summed(create(s), keys) })
	return func(s contest.Subject) *Trial {
		m, ranges, total := built(s), script.ranges, int64(0)
		if s == contest.Tidwall {
			ranges = ranges[:min(len(ranges), 8*minScanned/(n/10))]
		}
		sum := func(ranges []keyRange) (total int64) {
			for _, r := range ranges {
				total += m.Sum(r.from, r.to)
			}
			return total
		}
		return &Trial{
			Ops:   len(ranges),
			Run:   func() { total = sum(ranges) },
			Check: func() error { return Expect("the total of the sums", int(total), int(script.totals[len(ranges)-1])) },
			warm:  func() { sum(ranges[len(ranges)-len(ranges)/8:]) }, // a sum of the whole would read few nodes
		}
	}
}

// setSums counts an overwrite and a sum as one operation.
func setSums(create newSummer, n int) Workload {
	keys := contest.Int.Keys(n)
	script := newSumScript(keys, true)
	return func(s contest.Subject) *Trial {
		m, total := summed(create(s), keys), int64(0)
		return &Trial{
			Ops: len(script.writes),
			Run: func() {
				for i, w := range script.writes {
					m.Set(w.key, w.value)
					total += m.Sum(script.ranges[i].from, script.ranges[i].to)
				}
			},
			Check: func() error {
				return Expect("the total of the sums", int(total), int(script.totals[len(script.totals)-1]))
			},
		}
	}
}

// summedUpdates counts a delete and an insert as one operation. No sum comes between them.
func summedUpdates(create newSummer, n int) Workload {
	churn := NewChurn(contest.Int, n)
	keys, steps, want := contest.Int.Keys(n), churn.Next(minOps), 0
	for _, number := range churn.present {
		want += int(firstValue(contest.Int.Key(number)))
	}
	return func(s contest.Subject) *Trial {
		m := summed(create(s), keys).(contest.SumDeleter)
		return &Trial{
			Ops: len(steps),
			Run: func() {
				for _, step := range steps {
					m.Delete(step.old)
					m.Set(step.fresh, firstValue(step.fresh))
				}
			},
			Check: func() error { return Expect("the sum", SumAll(m), want) },
		}
	}
}

// summedOverwrites is setSums without the sums.
func summedOverwrites(create newSummer, n int) Workload {
	keys := contest.Int.Keys(n)
	script := newSumScript(keys, true)
	return func(s contest.Subject) *Trial {
		m := summed(create(s), keys)
		return &Trial{
			Ops: len(script.writes),
			Run: func() {
				for _, w := range script.writes {
					m.Set(w.key, w.value)
				}
			},
			Check: func() error { return Expect("the sum", SumAll(m), int(script.last)) },
		}
	}
}
