package main

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}, draw.PlusGlyph{}}

// draw makes a panel for each kind of key, with a dot for each operation and size.
func (r report) draw(path string) error {
	if r = r.ordinary().compared(contest.AVL, contest.BTrees); len(r) == 0 {
		return errors.New("the chart is of ordinary operations against the B-trees, and those cells have none")
	}
	sizes := distinct(r, func(one result) int { return one.Size })
	slices.Sort(sizes)
	reach := 2.0 // in doublings, to each side of 1; the same in every panel
	for _, one := range r {
		reach = max(reach, math.Ceil(math.Abs(one.doublings())))
	}
	var panels []*plot.Plot
	for _, kind := range distinct(r, func(one result) string { return one.Kind }) {
		p, err := r.where(func(one result) bool { return one.Kind == kind }).panel(sizes, reach)
		if err != nil {
			return err
		}
		panels = append(panels, p)
	}
	columns := min(2, len(panels))
	panels = append(panels, make([]*plot.Plot, len(panels)%columns)...)
	return results.WriteSVG(path, slices.Collect(slices.Chunk(panels, columns)), 400, 270)
}

func (r result) doublings() float64 {
	ratio, _ := r.ratio(contest.AVL, contest.BTrees)
	return math.Log2(ratio)
}

// panel draws the results of one kind of key.
func (r report) panel(sizes []int, reach float64) (*plot.Plot, error) {
	ops := distinct(r, result.title)
	slices.Reverse(ops) // the first at the top
	p := results.NewPlot(r[0].Kind + " keys")
	p.NominalY(ops...)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Width = nil, 0.1
	parity, err := plotter.NewLine(plotter.XYs{{X: 0, Y: -0.5}, {X: 0, Y: float64(len(ops)) - 0.5}})
	if err != nil {
		return nil, err
	}
	p.Add(grid, parity)
	for i, n := range sizes {
		var points plotter.XYs
		for _, one := range r.where(func(one result) bool { return one.Size == n }) {
			points = append(points, plotter.XY{X: one.doublings(), Y: float64(slices.Index(ops, one.title()))})
		}
		if points == nil {
			continue
		}
		dots, err := plotter.NewScatter(points)
		if err != nil {
			return nil, err
		}
		dots.GlyphStyle = draw.GlyphStyle{Color: results.Colour(i), Radius: 3.2, Shape: glyphs[i%len(glyphs)]}
		p.Add(dots)
		p.Legend.Add(workload.SizeName(n), dots)
	}
	p.Legend.Top = true
	p.X.Label.Text = "our time over the faster B-tree's; left of 1 we win"
	p.X.Min, p.X.Max = -reach, 1.5*reach // the legend stands clear of the dots
	p.X.Tick.Marker = ticks(reach)
	return p, nil
}

// ticks marks at most three powers of two on each side of 1.
func ticks(reach float64) plot.ConstantTicks {
	all, step := plot.ConstantTicks{{Value: 0, Label: "1"}}, math.Ceil(reach/3)
	for x := step; x <= reach; x += step {
		times := strconv.Itoa(1 << int(x))
		all = append(all, plot.Tick{Value: x, Label: times}, plot.Tick{Value: -x, Label: "1/" + times})
	}
	return all
}
