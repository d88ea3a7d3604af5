package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/topdownavl/avl/bench/internal/results"
)

var (
	bTrees      = []string{"tidwall", "google"}
	binaryTrees = []string{"treemap", "gods"}
	everyMap    = slices.Concat([]string{"avl"}, bTrees, binaryTrees)

	mainOps = []string{"Get", "Set", "Delete"}
	allOps  = []string{"Get", "GetMiss", "Floor", "Set", "Delete", "Churn", "GetAfterChurn", "Ascending", "Load", "Scan", "ShortScan", "CloneSet"}
)

type report struct{ *results.Set }

// A comparison is avl's median time against that of the fastest of some rivals.
type comparison struct {
	ns, ratio float64
	certain   bool
}

func (r report) compare(keys, op, n string, rivals []string) (c comparison, ok bool) {
	ours := results.Key{Group: keys, Op: op, N: n, Subject: "avl", Unit: "ns/op"}
	if c.ns, ok = r.Median(ours); !ok {
		return c, false
	}
	for _, rival := range rivals {
		theirs := ours
		theirs.Subject = rival
		if ns, ok := r.Median(theirs); ok && c.ns/ns > c.ratio {
			c.ratio, c.certain = c.ns/ns, r.Differ(ours, theirs)
		}
	}
	return c, c.ratio > 0
}

// kinds returns the kinds of key that op was run on.
func (r report) kinds(op string) []string {
	return r.Distinct(func(k results.Key) string { return where(k.Op == op, k.Group) })
}

// sizes returns the sizes at which any of ops was run.
func (r report) sizes(ops ...string) []string {
	return r.Distinct(func(k results.Key) string { return where(slices.Contains(ops, k.Op), k.N) })
}

func where(ok bool, s string) string {
	if ok {
		return s
	}
	return ""
}

func (r report) tables() string {
	return strings.Join([]string{
		"Time over the faster B-tree's, and our nanoseconds; ~ marks a difference within the noise:\n",
		r.ratios(allOps, bTrees),
		"The same over the faster binary tree's:\n", r.ratios(mainOps, binaryTrees),
		"Heap bytes an entry:\n", r.byMap("GC", "heap-B/entry", "%.1f", 1),
		"Milliseconds for a garbage collection:\n", r.byMap("GC", "ns/op", "%.2f", 1e-6),
		"Allocations a Set:\n", r.byMap("Set", "mallocs/op", "%.4f", 1),
		"Milliseconds for the slowest Set:\n", r.byMap("SlowestSet", "ns/op", "%.2f", 1e-6),
		"Nanoseconds an entry of a full scan:\n", r.byMap("Scan", "ns/op", "%.1f", 1),
	}, "\n")
}

func (r report) ratios(ops, rivals []string) string {
	sizes := r.sizes(ops...)
	var rows [][]string
	for _, keys := range r.Distinct(func(k results.Key) string { return k.Group }) {
		for _, op := range ops {
			row := []string{keys + " " + op}
			for _, n := range sizes {
				c, ok := r.compare(keys, op, n, rivals)
				row = append(row, where(ok, fmt.Sprintf("%s%.2f (%.0f)", where(!c.certain, "~"), c.ratio, c.ns)))
			}
			rows = appendFilled(rows, row)
		}
	}
	return results.Table(append([]string{"keys, operation"}, sizes...), rows)
}

func (r report) byMap(op, unit, format string, scale float64) string {
	var rows [][]string
	for _, keys := range r.kinds(op) {
		for _, n := range r.sizes(op) {
			row := []string{keys + " " + n}
			for _, m := range everyMap {
				v, ok := r.Median(results.Key{Group: keys, Op: op, N: n, Subject: m, Unit: unit})
				row = append(row, where(ok, fmt.Sprintf(format, v*scale)))
			}
			rows = appendFilled(rows, row)
		}
	}
	return results.Table(append([]string{"keys, entries"}, everyMap...), rows)
}

// appendFilled appends row, unless it has nothing but its heading.
func appendFilled(rows [][]string, row []string) [][]string {
	if strings.Join(row[1:], "") == "" {
		return rows
	}
	return append(rows, row)
}
