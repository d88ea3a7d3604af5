package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// A report holds the results of a run, in order.
type report []result

// titles are the headings of the operations whose names say too little.
var titles = map[string]string{"Ascending": "ascending Set", "Load": "sorted load", "Scan": "full scan"}

func (r result) title() string { return cmp.Or(titles[r.Op], r.Op) }
func (r result) row() string   { return r.Kind + " " + workload.SizeName(r.Size) }

func (r report) where(keep func(result) bool) report {
	return slices.DeleteFunc(slices.Clone(r), func(one result) bool { return !keep(one) })
}

// distinct returns the values of a field, in order of first appearance.
func distinct[T comparable](r report, field func(result) T) (all []T) {
	for _, one := range r {
		if v := field(one); !slices.Contains(all, v) {
			all = append(all, v)
		}
	}
	return all
}

func (r report) tables() string {
	if subjects := r[0].Subjects; len(subjects) == 1 {
		return r.section(fmt.Sprintf("Nanoseconds an operation for %s:", subjects[0]), func(one result) float64 { return one.ns(subjects[0]) })
	}
	return r.ordinary().ordinaryTables() + r.featureTables()
}

// ordinary leaves out the features, whose rivals do the job in another way.
func (r report) ordinary() report {
	return r.where(func(one result) bool { return !one.Feature() })
}

func (r report) ordinaryTables() string {
	return r.ratios("Our time over the faster B-tree's, with NewBy for items; under 1 we win:", contest.AVL, contest.BTrees...) +
		r.ratios("NewFunc's time over the faster B-tree's:", contest.NewFunc, contest.BTrees...) +
		r.ratios("NewBy's time over NewFunc's:", contest.AVL, contest.NewFunc) +
		r.ratios("Span.Clear's time over that of a loop of Deletes:", contest.AVL, contest.Loop) +
		r.ratios("A set's time over a tree's:", contest.AVLSet, contest.AVL)
}

func (r report) featureTables() string {
	of := func(kind string) report { return r.where(func(one result) bool { return one.Kind == kind }) }
	return of(workload.Sums).ratios("A Summary's time over that of a plain AVL tree with a sum in each node:", contest.AVL, contest.Plain) +
		of(workload.Sums).ratios("A Summary's time over that of tidwall's scan of the range:", contest.AVL, contest.Tidwall) +
		of(workload.Sums).ratios("The time of writes to a tree with a summary over that with none:", contest.AVL, contest.Bare) +
		of(workload.Intervals).ratios("A Summary's time over that of etcd's interval tree:", contest.AVL, contest.Etcd) +
		of(workload.Changes).ratios("The time of Changes over that of a merge of two of tidwall's iterators:", contest.AVL, contest.Tidwall)
}

// compared returns the results in which ours met one of the rivals.
func (r report) compared(ours contest.Subject, rivals []contest.Subject) report {
	return r.where(func(one result) bool { _, ok := one.ratio(ours, rivals); return ok })
}

func (r report) ratios(heading string, ours contest.Subject, rivals ...contest.Subject) string {
	return r.compared(ours, rivals).section(heading, func(one result) float64 { ratio, _ := one.ratio(ours, rivals); return ratio })
}

// section returns a table of the main operations, one of the walks, one of the rest,
// and one that has each aged map in a row with the new one.
func (r report) section(heading string, figure func(result) float64) string {
	if len(r) == 0 {
		return ""
	}
	text := heading + "\n\n"
	steady := r.where(func(one result) bool { return !one.Drifts() })
	groups := [][]string{workload.MainOps, workload.WalkOps}
	for _, ops := range groups {
		text += steady.where(func(one result) bool { return slices.Contains(ops, one.Op) }).table(figure)
	}
	text += steady.where(func(one result) bool { return !slices.Contains(slices.Concat(groups...), one.Op) }).table(figure)
	text += r.where(result.Drifts).table(figure)
	if slices.ContainsFunc(r, func(one result) bool { return one.cut }) {
		text += "† A run was so slow that it stopped early.\n\n"
	}
	return text
}

func (r report) table(figure func(result) float64) string {
	if len(r) == 0 {
		return ""
	}
	header := append([]string{""}, distinct(r, result.title)...)
	var rows [][]string
	for _, name := range distinct(r, result.row) {
		row := make([]string, len(header))
		row[0] = name
		for _, one := range r.where(func(one result) bool { return one.row() == name }) {
			text := decimal(figure(one))
			if one.cut {
				text += "†"
			}
			row[slices.Index(header, one.title())] = text
		}
		rows = append(rows, row)
	}
	return results.Table(header, rows) + "\n"
}

// decimal gives two places, or as many as a small figure needs for two digits.
func decimal(figure float64) string {
	places := 2
	if figure > 0 && figure < 0.1 {
		places = 1 - int(math.Floor(math.Log10(figure)))
	}
	return fmt.Sprintf("%.*f", places, figure)
}
