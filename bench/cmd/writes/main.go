// Writes reads the output of the library's BenchmarkWrites on standard input,
// draws writes per update against n, and prints the tables of docs/writes.md.
//
// From the root of the repository:
//
//	go test -run '^$' -bench Writes | go run -C bench ./cmd/writes -svg ../docs/writes.svg
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/topdownavl/avl/bench/internal/results"
)

func main() {
	svg := flag.String("svg", "writes.svg", "the `file` to draw in")
	flag.Parse()
	log.SetFlags(0)
	if err := run(os.Stdin, os.Stdout, *svg); err != nil {
		log.Fatal("writes: ", err)
	}
}

type report struct {
	*results.Set
	workloads, trees, sizes []string
}

func run(in io.Reader, out io.Writer, svg string) error {
	set, err := results.Read(in)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(set.Keys, func(k results.Key) bool { return k.Unit == "writes/op" }) {
		return errors.New("the input has no write counts")
	}
	r := report{
		set,
		set.Distinct(func(k results.Key) string { return k.Group }),
		set.Distinct(func(k results.Key) string { return k.Subject }),
		set.Distinct(func(k results.Key) string { return k.N }),
	}
	ends := slices.Compact([]string{r.sizes[0], r.sizes[len(r.sizes)-1]})
	text := r.table("writes/op", "%.2f", ends)
	for _, unit := range []string{"rebuilds/op", "moved/op", "sizes/op"} {
		text += r.table(unit, "%.2f", ends[len(ends)-1:])
	}
	if _, err := io.WriteString(out, text+r.table("height", "%.0f", ends[len(ends)-1:])); err != nil {
		return err
	}
	return r.draw(svg)
}

func (r report) value(workload, tree, n, unit string) (float64, bool) {
	return r.Median(results.Key{Group: workload, Subject: tree, N: n, Unit: unit})
}

// table has a row for each tree that reports unit, and its value at each of sizes.
func (r report) table(unit, format string, sizes []string) string {
	var rows [][]string
	for _, tree := range r.trees {
		row := []string{tree}
		for _, workload := range r.workloads {
			var values []string
			for _, n := range sizes {
				if v, ok := r.value(workload, tree, n, unit); ok {
					values = append(values, fmt.Sprintf(format, v))
				}
			}
			row = append(row, strings.Join(values, " → "))
		}
		if strings.Join(row[1:], "") != "" {
			rows = append(rows, row)
		}
	}
	return fmt.Sprintf("%s at n = %s:\n\n%s\n", unit, strings.Join(sizes, " → "), results.Table(append([]string{"tree"}, r.workloads...), rows))
}

// draw makes a panel for each workload, on one scale, and one for the legend.
func (r report) draw(path string) error {
	const columns = 4
	legend := results.NewPlot("")
	legend.HideAxes()
	legend.Legend.Top, legend.Legend.Left, legend.Legend.Padding = true, true, 3
	var panels []*plot.Plot
	for i, workload := range r.workloads {
		p := results.NewPlot(workload)
		p.X.Label.Text = "entries"
		if i%columns == 0 {
			p.Y.Label.Text = "writes per update"
		}
		lines, err := r.lines(workload)
		if err != nil {
			return err
		}
		for j, line := range lines {
			p.Add(lines[len(lines)-1-j]) // the first on top
			if i == 0 {
				legend.Legend.Add(r.trees[j], line)
			}
		}
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 6, 21, 0, 30
		p.X.Tick.Marker = plot.ConstantTicks{{Value: 8, Label: "256"}, {Value: 12, Label: "4k"}, {Value: 16, Label: "64k"}, {Value: 20, Label: "1M"}}
		panels = append(panels, p)
	}
	panels = append(panels, legend)
	panels = append(panels, make([]*plot.Plot, (columns-len(panels)%columns)%columns)...)
	return results.WriteSVG(path, slices.Collect(slices.Chunk(panels, columns)), 190, 190)
}

// lines returns a line for each tree. The first two, ours and the textbook's, are bold.
func (r report) lines(workload string) (lines []*plotter.Line, err error) {
	for i, tree := range r.trees {
		var points plotter.XYs
		for _, n := range r.sizes {
			if writes, ok := r.value(workload, tree, n, "writes/op"); ok {
				entries, _ := r.value(workload, tree, n, "entries")
				points = append(points, plotter.XY{X: math.Log2(entries), Y: writes})
			}
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = results.Colour(i), 2.5
		if i >= 2 {
			line.Width = 1
		}
		if i >= 4 {
			line.Dashes = []vg.Length{4, 2}
		}
		lines = append(lines, line)
	}
	return lines, nil
}
