package workload

import (
	"errors"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// clearCells set Span.Clear beside a loop of Deletes.
func clearCells(kind contest.Kind[int], size int) []Cell {
	cell := func(op string, length int, cloned bool) Cell {
		return Cell{
			Kind: kind.Name, Op: op, Size: size,
			Subjects: []contest.Subject{contest.AVL, contest.Loop},
			Prepare:  func(n int) Workload { return clearRuns(kind, n, length, cloned) },
		}
	}
	return []Cell{cell("Clear3", 3, false), cell("Clear100", 100, false), cell("Clear10k", 10_000, false), cell("Clear10kCloned", 10_000, true)}
}

// clearRuns deletes about a fifth of a map, in random runs of adjacent keys, and may clone
// it before each. An operation is one key.
func clearRuns(kind contest.Kind[int], n, length int, cloned bool) Workload {
	keys := kind.Keys(n)
	sorted := slices.Sorted(slices.Values(keys))
	runs := Shuffled(slices.Collect(slices.Chunk(sorted[:n-n%length], length)), NewRand())
	runs = runs[:max(1, len(runs)/5)]
	victims := slices.Concat(runs...) // in the order of use, so that reading them costs little
	return func(s contest.Subject) *Trial {
		m := kind.Build(s, keys).(contest.Clearer[int])
		var snapshot contest.Map[int]
		return &Trial{
			Ops: len(victims),
			Run: func() {
				for run := range slices.Chunk(victims, length) {
					if cloned {
						snapshot = m.Clone()
					}
					m.ClearRun(run)
				}
			},
			Check: func() error {
				left := 0
				for _, key := range victims {
					left += m.Get(key)
				}
				err := errors.Join(Expect("the number of keys not deleted", left, 0), ExpectEntries(n-len(victims), m))
				if cloned {
					err = errors.Join(err, ExpectEntries(n-len(victims)+length, snapshot))
				}
				return err
			},
		}
	}
}
