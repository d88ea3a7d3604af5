package workload

import (
	"fmt"

	"github.com/topdownavl/avl/bench/internal/contest"
)

const minScanned = 1 << 20 // entries in a trial of full scans, which take only nanoseconds each

// reads builds each subject's map once, for all its trials. The maps may then be
// alive together: reads start no collection, whose pace the others' bytes would set.
func reads[K any](kind contest.Kind[K], n int, trial func(contest.Map[K]) *Trial) Workload {
	return readsOf(func(s contest.Subject) contest.Map[K] { return kind.Build(s, kind.Keys(n)) }, trial)
}

// readsOf is reads, for maps that are built in another way.
func readsOf[K any](build func(contest.Subject) contest.Map[K], trial func(contest.Map[K]) *Trial) Workload {
	built := once(build)
	return func(s contest.Subject) *Trial { return trial(built(s)) }
}

// once returns a function that calls build only the first time for each subject.
func once[M any](build func(contest.Subject) M) func(contest.Subject) M {
	built := map[contest.Subject]M{}
	return func(s contest.Subject) M {
		if _, ok := built[s]; !ok {
			built[s] = build(s)
		}
		return built[s]
	}
}

func get[K any](kind contest.Kind[K], n int) Workload {
	rng := NewRand()
	hits := kind.Pick(minOps, func(int) int { return rng.IntN(n) })
	return reads(kind, n, func(m contest.Map[K]) *Trial { return Get(m, hits) })
}

func floor(kind contest.Kind[item], n int) Workload {
	misses := kind.Pick(minOps, func(i int) int { return -1 - i })
	return reads(kind, n, func(m contest.Map[item]) *Trial { return lookups(m, misses, m.(contest.Walker).Floor, 0.9, 1) })
}

func scan[K any](kind contest.Kind[K], n int) Workload {
	return reads(kind, n, func(m contest.Map[K]) *Trial { return Scan(m, n) })
}

// Get looks up keys that are all in m, with value 1.
func Get[K any](m contest.Map[K], present []K) *Trial { return lookups(m, present, m.Get, 1, 1) }

// lookups calls read on each key. Its mean result must lie between least and most.
func lookups[K any](m contest.Map[K], keys []K, read func(K) int, least, most float64) *Trial {
	total := 0
	return &Trial{
		Ops: len(keys),
		Run: func() {
			sum := 0
			for _, key := range keys {
				sum += read(key)
			}
			total = sum
		},
		Check: func() error {
			if mean := float64(total) / float64(len(keys)); mean < least || mean > most {
				return fmt.Errorf("the mean result is %g, not between %g and %g", mean, least, most)
			}
			return nil
		},
		warm: func() { m.Scan() },
	}
}

// Scan reads all of m, which has n entries with value 1. An operation is one entry.
func Scan[K any](m contest.Map[K], n int) *Trial { return passes(m.Scan, n, n) }

// passes repeats a scan of n entries, which must return want.
func passes(scan func() int, n, want int) *Trial {
	count, sum := max(1, minScanned/n), 0
	return &Trial{
		Ops: count * n,
		Run: func() {
			for range count {
				sum += scan()
			}
		},
		Check: func() error { return Expect("the sum", sum, count*want) },
		warm:  func() { scan() },
	}
}
