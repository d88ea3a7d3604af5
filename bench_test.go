package avl

import (
	"fmt"
	"sync"
	"testing"

	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/baseline/redblack"
	"github.com/topdownavl/avl/internal/testonly/baseline/splay"
	"github.com/topdownavl/avl/internal/testonly/baseline/wavl"
	"github.com/topdownavl/avl/internal/testonly/baseline/weightbalanced"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	"github.com/topdownavl/avl/internal/testonly/workload"
)

var writeSizes = []int{8, 12, 16, 20} // log2 of n

// BenchmarkWrites counts writes; it times nothing. docs/writes.md explains its figures.
func BenchmarkWrites(b *testing.B) {
	for _, w := range workload.All {
		for _, c := range contestants() {
			for _, lg := range writeSizes {
				// A workload has a fixed length, so one run serves every b.N.
				run := sync.OnceValue(func() figures { return measure(w, c.create(), lg) })
				b.Run(fmt.Sprintf("workload=%s/tree=%s/n=%d", w.Name, c.name, 1<<lg), func(b *testing.B) {
					b.ReportMetric(0, "ns/op")
					for unit, value := range run() {
						b.ReportMetric(value, unit)
					}
				})
			}
		}
	}
}

// figures are benchmark results by unit.
type figures map[string]float64

// A countedSet is a tree that reports what it has written.
type countedSet interface {
	workload.Set
	totals() map[string]int // by the unit of their mean
	Size() (nodes, height int)
}

func measure(w workload.Workload, s countedSet, lg int) figures {
	target := workload.Set(s)
	if _, guided := s.(workload.Guided); w.NeedsGuide && !guided {
		target = shadowed{s, newDriver(textbook)}
	}
	var before map[string]int
	updates := w.Run(target, lg, func() { before = s.totals() })
	nodes, height := s.Size()
	f := figures{"entries": float64(nodes), "height": float64(height)}
	for unit, total := range s.totals() {
		f[unit] = float64(total-before[unit]) / float64(updates)
	}
	return f
}

type contestant struct {
	name   string
	create func() countedSet
}

func contestants() (all []contestant) {
	for _, a := range algorithms {
		all = append(all, contestant{a.name, func() countedSet { return newDriver(a) }})
	}
	return append(all,
		contestant{"redblack", func() countedSet { return baseline{new(redblack.Tree)} }},
		contestant{"wavl", func() countedSet { return baseline{new(wavl.Tree)} }},
		contestant{"weightbalanced", func() countedSet { return baseline{new(weightbalanced.Tree)} }},
		contestant{"splay", func() countedSet { return baseline{new(splay.Tree)} }},
	)
}

func (d driver) totals() map[string]int {
	return map[string]int{"writes/op": d.writes, "rebuilds/op": d.rebuilds(), "moved/op": d.moved}
}

func (d driver) Size() (nodes, height int) { return d.Len(), d.Height() }

type rival interface {
	workload.Set
	Totals() bst.Counts
	Size() (nodes, height int)
}

// A baseline is a tree of another family.
type baseline struct{ rival }

func (b baseline) totals() map[string]int {
	c := b.Totals()
	totals := map[string]int{"writes/op": c.Writes, "rebuilds/op": c.Rebuilds}
	if _, hasSizes := b.rival.(*weightbalanced.Tree); hasSizes {
		totals["sizes/op"] = c.Extras
	}
	return totals
}

// A shadowed set stores no heights to guide an adversary by, so it is given the
// updates that the adversary picks against an AVL tree.
type shadowed struct {
	set workload.Set
	driver
}

func (s shadowed) Insert(key int64) bool  { s.driver.Insert(key); return s.set.Insert(key) }
func (s shadowed) Delete(key int64) bool  { s.driver.Delete(key); return s.set.Delete(key) }
func (s shadowed) Plant(sh *shapes.Shape) { s.driver.Plant(sh); s.set.Plant(sh) }
