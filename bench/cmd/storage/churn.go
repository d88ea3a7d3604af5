package main

import (
	"fmt"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// duringChurn times reads at many points of a long churn, as the order of avl's
// nodes wears and is renewed in cycles.
func duringChurn(n int) measurement {
	const points = 31 // a prime, so that the points fall on every phase of a cycle
	name := "churn/int/" + workload.SizeName(n)
	return measurement{name, func() ([][]string, error) {
		maps := map[contest.Subject]contest.Map[int]{}
		for _, s := range contest.Main {
			maps[s] = contest.Int.Build(s, contest.Int.Keys(n))
		}
		churn, gets, scans := workload.NewChurn(contest.Int, n), samples{}, samples{}
		for point := range points {
			steps := churn.Next(3*n/points + 1)
			for _, m := range maps {
				workload.Replace(m, steps)
			}
			probes := churn.Probes()
			for _, s := range contest.Rotate(contest.Main, point) {
				if err := gets.time(s, workload.Get(maps[s], probes)); err != nil {
					return nil, err
				}
				if err := scans.time(s, workload.Scan(maps[s], n)); err != nil {
					return nil, err
				}
			}
		}
		return [][]string{gets.ratioRow(name + ": Get"), scans.ratioRow(name + ": full scan")}, nil
	}}
}

func (all samples) time(s contest.Subject, trial *workload.Trial) error {
	timing, err := trial.Time()
	if err != nil {
		return fmt.Errorf("%s: %w", s, err)
	}
	all[s] = append(all[s], timing.Ns)
	return nil
}

// ratioRow compares avl with the faster B-tree at each point.
func (all samples) ratioRow(label string) []string {
	var ratios []float64
	for i, ours := range all[contest.AVL] {
		ratios = append(ratios, ours/min(all[contest.Tidwall][i], all[contest.Google][i]))
	}
	return row(label, append(all.each(mean), mean(ratios), slices.Max(ratios)))
}

func mean(values []float64) (m float64) {
	for _, v := range values {
		m += v / float64(len(values))
	}
	return m
}
