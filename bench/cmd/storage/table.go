package main

import (
	"fmt"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
)

// A table has a column for each subject, and may have more after them.
type table struct {
	heading      string
	moreColumns  []string
	measurements []measurement
}

// A measurement gives some rows of a table. Each starts with its label.
type measurement struct {
	name string
	rows func() ([][]string, error)
}

func (t table) markdown(rows [][]string) string {
	header := []string{""}
	for _, s := range contest.Main {
		header = append(header, string(s))
	}
	return t.heading + "\n\n" + results.Table(append(header, t.moreColumns...), rows) + "\n"
}

func row(label string, figures []float64) []string {
	cells := []string{label}
	for _, f := range figures {
		cells = append(cells, fmt.Sprintf("%.2f", f))
	}
	return cells
}

// eachAlone measures one subject after another. figures gives one for each label;
// with no labels, one in all.
func eachAlone(name string, figures func(contest.Subject) ([]float64, error), labels ...string) measurement {
	return measurement{name, func() (rows [][]string, _ error) {
		byLabel := make([][]float64, max(1, len(labels)))
		for _, s := range contest.Main {
			all, err := figures(s)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", s, err)
			}
			for i, f := range all {
				byLabel[i] = append(byLabel[i], f)
			}
		}
		if len(labels) == 0 {
			return [][]string{row(name, byLabel[0])}, nil
		}
		for i, label := range labels {
			rows = append(rows, row(name+": "+label, byLabel[i]))
		}
		return rows, nil
	}}
}

// samples holds each subject's figures from several runs.
type samples map[contest.Subject][]float64

// each returns a summary for each subject, in the order of the columns.
func (all samples) each(summary func([]float64) float64) (figures []float64) {
	for _, s := range contest.Main {
		figures = append(figures, summary(all[s]))
	}
	return figures
}
