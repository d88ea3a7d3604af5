package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCountsBecomeATableAndAChart(t *testing.T) {
	const text = `BenchmarkWrites/workload=alt/tree=avl/n=256-2 1 88 entries 7 writes/op
BenchmarkWrites/workload=alt/tree=avl/n=4096-2 1 1596 entries 6.5 writes/op
`
	svg := filepath.Join(t.TempDir(), "svg")
	var out strings.Builder
	if err := run(strings.NewReader(text), &out, svg); err != nil {
		t.Fatal(err)
	}
	if want := "| avl | 7.00 → 6.50 |"; !strings.Contains(out.String(), want) {
		t.Errorf("no %q in:\n%s", want, &out)
	}
	if picture, _ := os.ReadFile(svg); !strings.Contains(string(picture), ">alt<") {
		t.Error("the chart has no panel for alt")
	}
}

func TestOtherInputIsAnError(t *testing.T) {
	for _, text := range []string{"", "FAIL\n", "BenchmarkGet-2 1 5 ns/op\n", "BenchmarkGet-2 1 five ns/op\n"} {
		if run(strings.NewReader(text), io.Discard, filepath.Join(t.TempDir(), "svg")) == nil {
			t.Errorf("no error for %q", text)
		}
	}
}
