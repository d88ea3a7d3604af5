package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// A round holds each subject's nanoseconds an operation, taken one after another.
type round map[contest.Subject]float64

// A result holds the rounds of a cell, for each of its sizes.
type result struct {
	workload.Cell
	bySize [][]round
	cut    bool // some trial stopped early
}

// spread returns five sizes across one doubling, as a map's cost depends on how lately it grew.
func spread(nominal int) (sizes []int) {
	for i := -2; i <= 2; i++ {
		sizes = append(sizes, int(math.Round(float64(nominal)*math.Exp2(float64(i)/5))))
	}
	return sizes
}

// measure interleaves the subjects, so that a noisy spell falls on all alike.
func measure(c workload.Cell, rounds int, cold bool) (result, error) {
	res, played := result{Cell: c}, 0
	for _, n := range spread(c.Size) {
		setUp, all := c.Prepare(n), make([]round, rounds)
		for i := range all {
			all[i] = round{}
			for _, s := range contest.Rotate(c.Subjects, played) {
				trial := setUp(s)
				trial.Cold = cold
				timing, err := trial.Time()
				if err != nil {
					return res, fmt.Errorf("%s: %s with %d entries: %w", c.Name(), s, n, err)
				}
				all[i][s], res.cut = timing.Ns, res.cut || timing.Cut
			}
			played++
		}
		res.bySize = append(res.bySize, all)
	}
	return res, nil
}

// summary returns the geometric mean over the sizes of a figure's median over the rounds.
func (r result) summary(figure func(round) float64) float64 {
	logs := 0.0
	for _, rounds := range r.bySize {
		var figures []float64
		for _, one := range rounds {
			figures = append(figures, figure(one))
		}
		logs += math.Log(results.Median(figures))
	}
	return math.Exp(logs / float64(len(r.bySize)))
}

func (r result) ns(s contest.Subject) float64 {
	return r.summary(func(one round) float64 { return one[s] })
}

// ratio returns one subject's time over that of the fastest rival in each round, if both ran.
func (r result) ratio(ours contest.Subject, rivals []contest.Subject) (float64, bool) {
	ran := func(s contest.Subject) bool { return slices.Contains(r.Subjects, s) }
	if !ran(ours) || !slices.ContainsFunc(rivals, ran) {
		return 0, false
	}
	return r.summary(func(one round) float64 {
		fastest := math.Inf(1)
		for _, s := range rivals {
			if ran(s) {
				fastest = min(fastest, one[s])
			}
		}
		return one[ours] / fastest
	}), true
}

// String returns the line of progress.
func (r result) String() string {
	parts := []string{fmt.Sprintf("%-26s", r.Name())}
	if ratio, ok := r.ratio(contest.AVL, contest.BTrees); ok {
		parts = append(parts, fmt.Sprintf("%5s", decimal(ratio)))
	}
	for _, s := range r.Subjects {
		parts = append(parts, fmt.Sprintf("%s %6.1f ns", s, r.ns(s)))
	}
	if r.cut {
		parts = append(parts, "(stopped early)")
	}
	return strings.Join(parts, "   ")
}
