package workload

import (
	"errors"
	"fmt"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// positionsCell has one rival, as google's B-tree has no lookup by position.
func positionsCell() Cell {
	return Cell{
		Kind: contest.Int.Name, Op: "Positions", Size: 200_000,
		Subjects: []contest.Subject{contest.AVL, contest.Tidwall},
		Prepare:  func(n int) Workload { return positions(contest.Int, n) },
	}
}

// positions counts a delete, an insert and a lookup by position as one operation.
func positions[K any](kind contest.Kind[K], n int) Workload {
	churn, rng := NewChurn(kind, n), NewRand()
	keys, steps := kind.Keys(n), churn.Next(minOps)
	places := make([]int, len(steps))
	for i := range places {
		places[i] = rng.IntN(n)
	}
	final := kind.Pick(n, func(i int) int { return churn.present[i] })
	slices.SortFunc(final, kind.Compare)
	return func(s contest.Subject) *Trial {
		m, sum := kind.Build(s, keys).(contest.Indexer[K]), 0
		m.Nth(0) // avl's first costs O(n), once in a tree's life
		return &Trial{
			Ops: len(steps),
			Run: func() {
				for i, step := range steps {
					m.Delete(step.old)
					m.Set(step.fresh, 1)
					_, value := m.Nth(places[i])
					sum += value
				}
			},
			Check: func() error {
				for i, want := range final {
					if key, _ := m.Nth(i); kind.Compare(key, want) != 0 {
						return fmt.Errorf("the key at %d is %v, not %v", i, key, want)
					}
				}
				return errors.Join(Expect("the sum of the values found", sum, len(steps)), ExpectEntries(n, m))
			},
		}
	}
}
