package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// Whether Go inlines the library's small functions depends on what a program imports, and
// this one imports everything. So it also counts programs that import one package each.
const programsPath = "github.com/topdownavl/avl/bench/cmd/instructions/"

var (
	programs     = []string{"only-avl", "only-avlset"}
	programSteps = []string{"Set", "Get", "Delete"} // a set's are Insert, Contains and Delete
)

// programCells returns cells with names like only-avl/1k/Set, and with no workload.
func programCells() (cells []workload.Cell) {
	for _, program := range programs {
		for _, op := range programSteps {
			cells = append(cells, workload.Cell{Kind: program, Op: op, Size: 1000, Subjects: []contest.Subject{contest.AVL}})
		}
	}
	return cells
}

// perProgramOperation builds the cell's program, which checks its own results. It counts
// a run that stops after the cell's step, less one that stops before it.
func perProgramOperation(c workload.Cell) (count float64, err error) {
	const maps = 128
	dir, err := os.MkdirTemp("", "instructions")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	binary := filepath.Join(dir, c.Kind)
	if output, err := exec.Command("go", "build", "-o", binary, programsPath+c.Kind).CombinedOutput(); err != nil {
		return 0, fmt.Errorf("go build, which must run in the bench module: %w\n%s", err, output)
	}
	count, err = difference(func(whole bool) (float64, error) {
		steps := slices.Index(programSteps, c.Op)
		if whole {
			steps++
		}
		return cachegrind(nil, binary, fmt.Sprint("-size=", c.Size), fmt.Sprint("-count=", maps), fmt.Sprint("-steps=", steps))
	})
	return count / float64(maps*c.Size), err
}
