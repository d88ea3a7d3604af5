// Package workload defines what is done to the maps, for every command that measures them.
package workload

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/topdownavl/avl/bench/internal/contest"
)

const (
	// minOps is the fewest operations in most trials: long enough to time, and far
	// more random keys in a row than a branch predictor can learn.
	minOps = 1 << 17
	// patience is the mean time an operation beyond which a trial may stop early.
	patience = 20 * time.Microsecond
)

// A Workload holds the input for one size, and sets up a trial on it at each call.
type Workload func(contest.Subject) *Trial

// A Trial is one run of a workload on one subject, with its set-up done. It runs once.
type Trial struct {
	Ops   int          // the operations in Run, which lowers it if it stops early
	Run   func()       // the part to measure
	Check func() error // whether Run gave the right results
	Cold  bool         // makes Time count a page fault for all new memory, not for none

	warm    func() // brings the map back into the caches; nil unless the trial only reads
	overdue atomic.Bool
}

// A Timing is the cost of one operation of a trial.
type Timing struct {
	Ns, Mallocs float64
	Cut         bool // the trial was so slow that it stopped early
}

// Time runs the trial, and checks it.
func (t *Trial) Time() (Timing, error) {
	var before, after runtime.MemStats
	t.resetHeap()
	planned := t.Ops
	defer time.AfterFunc(time.Duration(planned)*patience, func() { t.overdue.Store(true) }).Stop()
	runtime.ReadMemStats(&before)
	if t.warm != nil {
		t.warm()
	}
	elapsed := timed(t.Run)
	runtime.ReadMemStats(&after)
	ops := float64(t.Ops)
	return Timing{float64(elapsed) / ops, float64(after.Mallocs-before.Mallocs) / ops, t.Ops < planned}, t.Check()
}

// timed is a function of its own so that pprof's -focus can leave out the set-up.
func timed(run func()) time.Duration {
	start := time.Now()
	run()
	return time.Since(start)
}

// Expect returns an error unless got is want.
func Expect(what string, got, want int) error {
	if got != want {
		return fmt.Errorf("%s is %d, not %d", what, got, want)
	}
	return nil
}

// NewRand returns a generator that gives the same numbers in every run.
func NewRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
