package workload

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// batches returns the keys of enough maps of size n to make a trial. Each map has
// its own, or a branch predictor would learn a small one.
func batches[K any](kind contest.Kind[K], n int) [][]K {
	return slices.Collect(slices.Chunk(kind.Keys(n*max(1, minOps/n)), n))
}

func sortedBatches[K any](kind contest.Kind[K], n int) [][]K {
	all := batches(kind, n)
	for _, keys := range all {
		slices.SortFunc(keys, kind.Compare)
	}
	return all
}

func set[K any](kind contest.Kind[K], n int) Workload {
	return fill(kind, batches(kind, n), contest.SetEach)
}

func ascending[K any](kind contest.Kind[K], n int) Workload {
	return fill(kind, sortedBatches(kind, n), contest.SetEach)
}

func load[K any](kind contest.Kind[K], n int) Workload {
	return fill(kind, sortedBatches(kind, n), func(m contest.Map[K], keys []K) { m.(contest.Loader[K]).Load(keys) })
}

// fill puts each batch into a new map.
func fill[K any](kind contest.Kind[K], all [][]K, put func(contest.Map[K], []K)) Workload {
	return func(s contest.Subject) *Trial {
		ops, entries := len(all)*len(all[0]), 0
		return &Trial{
			Ops: ops,
			Run: func() {
				for _, keys := range all {
					m := kind.New(s)
					put(m, keys)
					entries += m.Len()
				}
			},
			Check: func() error { return Expect("the sum of Len", entries, ops) },
		}
	}
}

// deleteAll empties maps, in another order than they were built in.
func deleteAll[K any](kind contest.Kind[K], n int) Workload {
	all, rng := batches(kind, n), NewRand()
	victims := make([][]K, len(all))
	for i, keys := range all {
		victims[i] = Shuffled(keys, rng)
	}
	return empty(kind, all, victims)
}

// empty builds a map of each batch, and deletes that batch's victims from it.
func empty[K any](kind contest.Kind[K], all, victims [][]K) Workload {
	return func(s contest.Subject) *Trial {
		maps := make([]contest.Map[K], len(all))
		for i, keys := range all {
			maps[i] = kind.Build(s, keys)
		}
		return &Trial{
			Ops: len(all) * len(all[0]),
			Run: func() {
				for i, m := range maps {
					for _, key := range victims[i] {
						m.Delete(key)
					}
				}
			},
			Check: func() error { return ExpectEntries(0, maps...) },
		}
	}
}

// Shuffled returns the keys in another order.
func Shuffled[K any](keys []K, rng *rand.Rand) []K {
	keys = slices.Clone(keys)
	rng.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}

// ExpectEntries checks that each map has n entries, all with value 1.
func ExpectEntries[K any](n int, maps ...contest.Map[K]) error {
	for _, m := range maps {
		if err := errors.Join(Expect("Len", m.Len(), n), Expect("the sum", m.Scan(), n)); err != nil {
			return err
		}
	}
	return nil
}
