package main

import (
	"io"
	"log"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

func TestMain(m *testing.M) {
	exitIfChild()
	m.Run()
}

func TestCountRepeatsAndLeavesOutTheSetUp(t *testing.T) {
	if _, err := exec.LookPath("valgrind"); err != nil {
		t.Skip(err)
	}
	cells, err := workload.Select(workload.Cells(false), "^int/100k/Scan$")
	if err != nil {
		t.Fatal(err)
	}
	var counts [2]float64
	for i := range counts {
		if counts[i], err = perOperation(cells[0], contest.Tidwall); err != nil {
			t.Fatal(err)
		}
	}
	// A step of a scan is a call and an addition. Building the map would add about 70.
	if counts[0] < 5 || counts[0] > 50 || math.Abs(counts[0]-counts[1]) > 1 {
		t.Errorf("instructions an entry of a scan: %v", counts)
	}
}

func TestAProgramsCountIsOfOneStep(t *testing.T) {
	if _, err := exec.LookPath("valgrind"); err != nil {
		t.Skip(err)
	}
	cells, err := workload.Select(programCells(), "/Get$")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cells {
		// A lookup takes about 200. Building the tree would add over 700.
		if count, err := perOperation(c, contest.AVL); err != nil || count < 50 || count > 600 {
			t.Errorf("%s: %.0f instructions, error %v", c.Name(), count, err)
		}
	}
}

func TestProgramsImportOnePackageOfOurs(t *testing.T) {
	for program, want := range map[string]string{"only-avl": "github.com/topdownavl/avl", "only-avlset": "github.com/topdownavl/avl/avlset"} {
		output, err := exec.Command("go", "list", "-f", `{{join .Imports " "}}`, programsPath+program).Output()
		if err != nil {
			t.Fatal(err)
		}
		standard := func(path string) bool { return !strings.Contains(path, ".") }
		if got := slices.DeleteFunc(strings.Fields(string(output)), standard); !slices.Equal(got, []string{want}) {
			t.Errorf("%s imports %v", program, got)
		}
	}
}

func TestMissingValgrindIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if err := run("/1k/", io.Discard, log.Default()); err == nil || !strings.Contains(err.Error(), "install valgrind") {
		t.Errorf("the error is %v", err)
	}
}
