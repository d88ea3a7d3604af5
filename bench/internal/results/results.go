// Package results reads the output of go test -bench, and helps to report it.
package results

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// A Key names a series of measurements.
type Key struct {
	Group   string // the workload
	N       string
	Subject string // the tree
	Unit    string // as the benchmark printed it
}

// A Set holds every measurement of one run.
type Set struct {
	Keys   []Key // in order of first appearance
	values map[Key][]float64
}

// Read parses benchmark output.
func Read(r io.Reader) (*Set, error) {
	s := &Set{values: map[Key][]float64{}}
	records := benchfmt.NewReader(r, "input")
	for records.Scan() {
		switch record := records.Result().(type) {
		case *benchfmt.SyntaxError:
			return nil, record
		case *benchfmt.Result:
			s.add(record)
		}
	}
	if records.Err() == nil && len(s.Keys) == 0 {
		return nil, errors.New("the input has no benchmark results")
	}
	return s, records.Err()
}

func (s *Set) add(r *benchfmt.Result) {
	var k Key
	fields := map[string]*string{"/workload": &k.Group, "/n": &k.N, "/tree": &k.Subject}
	_, parts := r.Name.Parts()
	for _, part := range parts {
		if name, value, _ := strings.Cut(string(part), "="); fields[name] != nil {
			*fields[name] = value
		}
	}
	for _, v := range r.Values {
		if v.OrigUnit != "" {
			v.Value, v.Unit = v.OrigValue, v.OrigUnit
		}
		if k.Unit = v.Unit; s.values[k] == nil {
			s.Keys = append(s.Keys, k)
		}
		s.values[k] = append(s.values[k], v.Value)
	}
}

// Distinct returns the values of one field of the keys, in order of first appearance.
// It leaves out the empty string, which field returns to skip a key.
func (s *Set) Distinct(field func(Key) string) (all []string) {
	for _, k := range s.Keys {
		if v := field(k); v != "" && !slices.Contains(all, v) {
			all = append(all, v)
		}
	}
	return all
}

// Median returns the median of a series, as benchstat does, and whether there is such a series.
func (s *Set) Median(k Key) (float64, bool) {
	if s.values[k] == nil {
		return 0, false
	}
	return Median(s.values[k]), true
}

// Median returns the middle value, or the mean of the middle two. There must be one.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// Table returns a Markdown table, with every column but the first set right.
func Table(header []string, rows [][]string) string {
	line := func(cells []string) string { return fmt.Sprintf("| %s |\n", strings.Join(cells, " | ")) }
	text := line(header) + "|---" + strings.Repeat("|--:", len(header)-1) + "|\n"
	for _, row := range rows {
		text += line(row)
	}
	return text
}

// Colour returns the i-th of eight colours that colour-blind readers can tell apart.
func Colour(i int) color.Color {
	rgb := [...]uint32{0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x555555, 0xB8A800}[i%8]
	return color.RGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 0xFF}
}
