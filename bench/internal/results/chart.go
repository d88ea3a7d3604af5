package results

import (
	"bytes"
	"image/color"
	"os"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// NewPlot returns an empty panel in the charts' common style.
func NewPlot(title string) *plot.Plot {
	plot.DefaultFont.Variant = "Sans"
	p := plot.New()
	p.Title.Text = title
	return p
}

// WriteSVG saves rows of panels, each of this size, as one picture.
func WriteSVG(path string, panels [][]*plot.Plot, width, height vg.Length) error {
	const pad = 10
	tiles := draw.Tiles{
		Rows: len(panels), Cols: len(panels[0]),
		PadX: pad, PadY: pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad,
	}
	svg := vgsvg.New(width*vg.Length(tiles.Cols), height*vg.Length(tiles.Rows))
	whole := draw.New(svg)
	whole.SetColor(color.White) // or a dark page would show through
	whole.Fill(whole.Path())
	for i, row := range plot.Align(panels, tiles, whole) {
		for j, canvas := range row {
			if panels[i][j] != nil {
				panels[i][j].Draw(canvas)
			}
		}
	}
	var b bytes.Buffer
	if _, err := svg.WriteTo(&b); err != nil {
		return err
	}
	return os.WriteFile(path, b.Bytes(), 0o644)
}
