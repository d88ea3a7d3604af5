package main

import (
	"errors"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

const (
	cloneCount     = 100
	writesPerClone = 300
)

// A schedule splits the clones into groups. The clones of a group take turns at one
// write each, while those of later groups sleep.
type schedule struct {
	name   string
	groups []int // their sizes
}

var schedules = []schedule{
	{"all-take-turns", []int{cloneCount}},
	{"half-wake-together", []int{cloneCount / 2, cloneCount / 2}},
	{"half-wake-one-by-one", append([]int{cloneCount / 2}, slices.Repeat([]int{1}, cloneCount/2)...)},
	{"all-wake-one-by-one", slices.Repeat([]int{1}, cloneCount)},
}

// turns returns the clone that makes each write.
func (s schedule) turns() (clones []int) {
	first := 0
	for _, size := range s.groups {
		for i := range size * writesPerClone {
			clones = append(clones, first+i%size)
		}
		first += size
	}
	return clones
}

// openClones counts the bytes allocated by clones of one base that all stay open.
// Each write overwrites another key, so n must be no less than their number.
func openClones(plan schedule, n int) measurement {
	return eachAlone("clones/"+workload.SizeName(n)+"/"+plan.name, func(s contest.Subject) ([]float64, error) {
		keys, turns := contest.Int.Keys(n), plan.turns()
		base := contest.Int.Build(s, keys).(contest.Cloner[int])
		keys = workload.Shuffled(keys, workload.NewRand())
		clones := make([]contest.Map[int], cloneCount)
		before := memStats().TotalAlloc
		for i := range clones {
			clones[i] = base.Clone()
		}
		for i, clone := range turns {
			clones[clone].Set(keys[i], 2)
		}
		allocated := memStats().TotalAlloc - before
		err := workload.ExpectEntries(n, base)
		for _, c := range clones {
			err = errors.Join(err, workload.Expect("a clone's sum", c.Scan(), n+writesPerClone))
		}
		return []float64{float64(allocated) / 1e6}, err
	})
}
