package main

import (
	"io"
	"log"
	"math"
	"os/exec"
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

func TestMissingValgrindIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if err := run("/1k/", io.Discard, log.Default()); err == nil || !strings.Contains(err.Error(), "install valgrind") {
		t.Errorf("the error is %v", err)
	}
}
