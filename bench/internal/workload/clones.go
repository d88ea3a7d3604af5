package workload

import (
	"errors"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// Overwrites returns random keys of a map of kind.Keys(n), enough for several of
// avl's moves if a clone comes before each: a write then uses up about log2(n)
// slots, and a move comes about every n.
func Overwrites[K any](kind contest.Kind[K], n int) []K {
	rng := NewRand()
	return kind.Pick(max(20_000, n/4), func(int) int { return rng.IntN(n) })
}

// A clonePattern clones m, and sets key to 2 in one of the two. It returns the map
// to go on from, and the other.
type clonePattern[K any] func(m contest.Cloner[K], key K) (next, other contest.Cloner[K])

// cloneKeep is a transaction that commits.
func cloneKeep[K any](kind contest.Kind[K], n int) Workload {
	return clones(kind, n, func(m contest.Cloner[K], key K) (_, _ contest.Cloner[K]) {
		c := m.Clone()
		c.Set(key, 2)
		return c, m
	}, allButLastInOther)
}

// cloneDrop is a transaction that rolls back, so its base is never written.
func cloneDrop[K any](kind contest.Kind[K], n int) Workload {
	return clones(kind, n, func(base contest.Cloner[K], key K) (_, _ contest.Cloner[K]) {
		c := base.Clone()
		c.Set(key, 2)
		return base, c
	}, func(written []K) (_, _ []K) { return nil, written[len(written)-1:] })
}

// cloneOriginal is a writer that hands out snapshots.
func cloneOriginal[K any](kind contest.Kind[K], n int) Workload {
	return clones(kind, n, func(m contest.Cloner[K], key K) (_, _ contest.Cloner[K]) {
		snapshot := m.Clone()
		m.Set(key, 2)
		return m, snapshot
	}, allButLastInOther)
}

func allButLastInOther[K any](written []K) (inNext, inOther []K) {
	return written, written[:len(written)-1]
}

// clones repeats a pattern. seen tells which of the writes each of its last two maps
// must show. The trial stops when it is overdue, as a write that copies the whole map
// would make it last hours.
func clones[K any](kind contest.Kind[K], n int, write clonePattern[K], seen func(written []K) (inNext, inOther []K)) Workload {
	keys, writes := kind.Keys(n), Overwrites(kind, n)
	sum := func(written []K) int {
		sorted := slices.SortedFunc(slices.Values(written), kind.Compare)
		return n + len(slices.CompactFunc(sorted, func(a, b K) bool { return kind.Compare(a, b) == 0 }))
	}
	return func(s contest.Subject) *Trial {
		m := kind.Build(s, keys).(contest.Cloner[K])
		var other contest.Cloner[K]
		t := &Trial{Ops: len(writes)}
		t.Run = func() {
			for i, key := range writes {
				if m, other = write(m, key); t.overdue.Load() {
					t.Ops = i + 1
					return
				}
			}
		}
		t.Check = func() error {
			inNext, inOther := seen(writes[:t.Ops])
			return errors.Join(
				Expect("Len", m.Len(), n),
				Expect("the sum", m.Scan(), sum(inNext)),
				Expect("the other map's sum", other.Scan(), sum(inOther)),
			)
		}
		return t
	}
}
