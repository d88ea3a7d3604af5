package main

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/topdownavl/avl/bench/internal/results"
)

// draw makes a panel for each kind of key, with a dot for each operation and size.
func (r report) draw(path string) error {
	ops, sizes := slices.Clone(allOps), r.sizes(allOps...)
	slices.Reverse(ops) // the first at the top
	var panels []*plot.Plot
	for _, keys := range r.Distinct(func(k results.Key) string { return k.Group }) {
		p := results.NewPlot(keys + " keys")
		p.NominalY(ops...)
		grid := plotter.NewGrid()
		grid.Vertical.Color, grid.Horizontal.Width = nil, 0.1
		parity, err := plotter.NewLine(plotter.XYs{{X: 0, Y: -0.5}, {X: 0, Y: float64(len(ops)) - 0.5}})
		if err != nil {
			return err
		}
		p.Add(grid, parity)
		for i, n := range sizes {
			dots, err := r.dots(keys, n, ops)
			if err != nil {
				return err
			}
			dots.GlyphStyle = draw.GlyphStyle{Color: results.Colour(i), Radius: 3.2, Shape: glyphs[i%len(glyphs)]}
			if p.Add(dots); len(panels) == 0 {
				p.Legend.Add("n = "+n, dots)
			}
		}
		p.Legend.Top = true
		p.X.Label.Text = "our time over the faster B-tree's; left of 1 we win"
		p.X.Min, p.X.Max = min(p.X.Min, -2), max(p.X.Max, 2)
		p.X.Tick.Marker = plot.ConstantTicks{
			{Value: -2, Label: "1/4"}, {Value: -1, Label: "1/2"}, {Value: 0, Label: "1"}, {Value: 1, Label: "2"}, {Value: 2, Label: "4"},
		}
		panels = append(panels, p)
	}
	if len(sizes) == 0 {
		return errors.New("there are no timings to draw")
	}
	panels = append(panels, make([]*plot.Plot, len(panels)%2)...)
	return results.WriteSVG(path, slices.Collect(slices.Chunk(panels, 2)), vg.Length(380), vg.Length(260))
}

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.RingGlyph{}}

func (r report) dots(keys, n string, ops []string) (*plotter.Scatter, error) {
	var points plotter.XYs
	for i, op := range ops {
		if c, ok := r.compare(keys, op, n, bTrees); ok {
			points = append(points, plotter.XY{X: math.Log2(c.ratio), Y: float64(i)})
		}
	}
	return plotter.NewScatter(points)
}
