package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// childVariable tells a copy of this program what to do: it holds a cell's name, a
// subject, and whether to run the trial after its set-up.
const childVariable = "AVL_INSTRUCTIONS_CHILD"

// exitIfChild does the work that cachegrind counts, if this process is such a copy.
func exitIfChild() {
	task := os.Getenv(childVariable)
	if task == "" {
		return
	}
	var name string
	var s contest.Subject
	var whole bool
	if _, err := fmt.Sscan(task, &name, &s, &whole); err != nil {
		log.Fatal(childVariable, ": ", err)
	}
	cells, err := workload.Select(workload.Cells(true), "^"+name+"$")
	if err != nil {
		log.Fatal(childVariable, ": ", err)
	}
	if trial := cells[0].Prepare(cells[0].Size)(s); whole {
		trial.Run()
	}
	os.Exit(0)
}

// perOperation counts a process that runs the trial, less one that only sets it up.
func perOperation(c workload.Cell, s contest.Subject) (float64, error) {
	if slices.Contains(programs, c.Kind) {
		return perProgramOperation(c)
	}
	// The results are checked here, where the check is not counted.
	trial := c.Prepare(c.Size)(s)
	trial.Run()
	if err := trial.Check(); err != nil {
		return 0, err
	}
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	count, err := difference(func(whole bool) (float64, error) {
		return cachegrind([]string{fmt.Sprintf("%s=%s %s %t", childVariable, c.Name(), s, whole)}, self)
	})
	return count / float64(trial.Ops), err
}

// difference returns the count of a whole run, less that of its set-up.
func difference(count func(whole bool) (float64, error)) (float64, error) {
	var setUp float64
	var setUpErr error
	var wg sync.WaitGroup
	wg.Go(func() { setUp, setUpErr = count(false) })
	whole, err := count(true)
	wg.Wait()
	return whole - setUp, errors.Join(err, setUpErr)
}

// cachegrind returns the instructions of a command, with env added to its environment.
func cachegrind(env []string, command ...string) (count float64, err error) {
	dir, err := os.MkdirTemp("", "instructions")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	path := filepath.Join(dir, "counts")
	cmd := exec.Command("valgrind", append([]string{"--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=" + path}, command...)...)
	// The collector, preemption and other threads all run by the clock, so would not repeat.
	cmd.Env = slices.Concat(os.Environ(), env, []string{"GOGC=off", "GOMEMLIMIT=off", "GODEBUG=asyncpreemptoff=1", "GOMAXPROCS=1"})
	if output, err := cmd.CombinedOutput(); err != nil {
		return 0, fmt.Errorf("valgrind: %w\n%s", err, output)
	}
	counts, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	_, summary, ok := strings.Cut(string(counts), "\nsummary:")
	if !ok {
		return 0, errors.New("cachegrind's output has no summary")
	}
	return strconv.ParseFloat(strings.TrimSpace(summary), 64)
}
