package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRatiosAreOfMediansAgainstTheFasterRival(t *testing.T) {
	var text strings.Builder
	for round := range 6 {
		for name, ns := range map[string]int{"avl": 50, "tidwall": 200, "google": 100, "treemap": 50} {
			if round == 0 {
				ns *= 2 // an outlier, which the median ignores
			}
			fmt.Fprintf(&text, "BenchmarkSpeed/keys=int/n=1000/map=%s/op=Get-2 1 %d ns/op\n", name, ns)
		}
	}
	raw, svg := filepath.Join(t.TempDir(), "raw"), filepath.Join(t.TempDir(), "svg")
	if err := os.WriteFile(raw, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := summarise(raw, &out, svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| int Get | 0.50 (50) |", "| int Get | ~1.00 (50) |"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, &out)
		}
	}
	if picture, _ := os.ReadFile(svg); !strings.Contains(string(picture), "int keys") {
		t.Error("the chart has no panel for int keys")
	}
}
