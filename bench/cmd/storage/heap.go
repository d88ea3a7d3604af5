package main

import (
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// stepsPerSize makes a survey's step this small a part of the map's size.
const stepsPerSize = 128

// newMaps returns enough maps that, with n entries each, they drown out the runtime's own bytes.
func newMaps[K any](kind contest.Kind[K], s contest.Subject, n int) []contest.Map[K] {
	maps := make([]contest.Map[K], max(1, 16_000/n))
	for i := range maps {
		maps[i] = kind.New(s)
	}
	return maps
}

// grow takes the maps to n entries. It keeps no key, so that a string's bytes count as its map's.
func grow[K any](kind contest.Kind[K], n int, maps ...contest.Map[K]) {
	for _, m := range maps {
		for i := m.Len(); i < n; i++ {
			m.Set(kind.Key(i), 1)
		}
	}
}

// growing surveys an int map as it grows from one size to another.
func growing(name string, from, to int) measurement {
	return eachAlone(name, func(s contest.Subject) ([]float64, error) {
		heap := newSurvey()
		maps := newMaps(contest.Int, s, from)
		grow(contest.Int, from, maps...)
		liveHeap()
		for n := from; n < to; n += n / stepsPerSize {
			heap.step(n*len(maps), func() { grow(contest.Int, n, maps...) })
		}
		grow(contest.Int, to, maps...)
		return []float64{heap.least, heap.greatest, heap.peak}, workload.ExpectEntries(to, maps...)
	}, "least", "greatest", "peak during a move")
}

// afterClones surveys the churn of a map that was cloned before each of many writes.
// None of the clones is alive.
func afterClones(n int) measurement {
	return eachAlone("heap/after-clones/"+workload.SizeName(n), func(s contest.Subject) ([]float64, error) {
		writes, steps := workload.Overwrites(contest.Int, n), workload.NewChurn(contest.Int, n).Next(2*n)
		heap := newSurvey()
		m := contest.Int.New(s).(contest.Cloner[int])
		grow(contest.Int, n, m)
		for _, key := range writes {
			m.Clone()
			m.Set(key, 1)
		}
		atOnce := (liveHeap() - heap.base) / float64(n)
		for some := range slices.Chunk(steps, n/stepsPerSize) {
			heap.step(n, func() { workload.Replace(m, some) })
		}
		runtime.KeepAlive(writes) // they are part of the base
		runtime.KeepAlive(steps)
		return []float64{atOnce, heap.greatest, heap.last, heap.peak}, workload.ExpectEntries(n, m)
	}, "at the last clone", "greatest in the churn that follows", "after 2n replacements", "peak during a move")
}

// oldSnapshot weighs a snapshot after its map's long churn, during which the map may
// go on being cloned.
func oldSnapshot(n int, moreClones bool) measurement {
	name := "heap/old-snapshot/" + workload.SizeName(n)
	if moreClones {
		name += "/more-clones"
	}
	return eachAlone(name, func(s contest.Subject) ([]float64, error) {
		steps := workload.NewChurn(contest.Int, n).Next(5 * n)
		base := liveHeap()
		m := contest.Int.Build(s, contest.Int.Keys(n)).(contest.Cloner[int])
		snapshot := m.Clone()
		for some := range slices.Chunk(steps, 100) {
			workload.Replace(m, some)
			if moreClones {
				m.Clone()
			}
		}
		both := liveHeap()
		err := workload.ExpectEntries(n, snapshot) // its last use
		alone := liveHeap()
		runtime.KeepAlive(steps) // it is part of the base
		return []float64{(both - alone) / float64(n), (alone - base) / float64(n)}, errors.Join(err, workload.ExpectEntries(n, m))
	}, "kept alive by the snapshot", "the map without it")
}

// built weighs a map of one size, with its keys' own bytes.
func built[K any](kind contest.Kind[K], n int) measurement {
	return eachAlone("heap/"+kind.Name+"/"+workload.SizeName(n), func(s contest.Subject) ([]float64, error) {
		base := liveHeap()
		maps := newMaps(kind, s, n)
		grow(kind, n, maps...)
		return []float64{(liveHeap() - base) / float64(n*len(maps))}, workload.ExpectEntries(n, maps...)
	})
}

// summary weighs what an int64 summary adds to an int map. The B-trees have none.
func summary(n int) measurement {
	name := "heap/summary/" + workload.SizeName(n)
	return measurement{name, func() ([][]string, error) {
		m := contest.NewSummer(contest.AVL)
		for i := range n {
			m.Set(contest.Int.Key(i), 1)
		}
		base := liveHeap()
		sum := workload.SumAll(m)
		added := (liveHeap() - base) / float64(n)
		runtime.KeepAlive(m)
		cells := append(row(name+": added by an int64 sum", []float64{added}), make([]string, len(contest.BTrees))...)
		return [][]string{cells}, workload.Expect("the sum", sum, n)
	}}
}

// collection times a garbage collection with nothing alive but the map.
func collection[K any](kind contest.Kind[K], n int) measurement {
	return eachAlone("gc/"+kind.Name+"/"+workload.SizeName(n), func(s contest.Subject) ([]float64, error) {
		m := kind.New(s)
		grow(kind, n, m)
		liveHeap()
		times := make([]float64, 9)
		for i := range times {
			start := time.Now()
			runtime.GC()
			times[i] = time.Since(start).Seconds() * 1000
		}
		return []float64{results.Median(times)}, workload.ExpectEntries(n, m)
	})
}
