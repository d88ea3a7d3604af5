// Speed times avl against other ordered maps, and prints the tables of
// docs/performance.md. It can draw their chart too.
//
// From the root of the repository:
//
//	go run -C bench ./cmd/speed -svg ../docs/speed.svg
//	go run -C bench ./cmd/speed -run 'int/100k/(Set|Delete)'
//
// To profile one cell, without its set-up:
//
//	go run -C bench ./cmd/speed -run int/100k/Set -only avl -cpuprofile cpu.prof
//	go tool pprof -focus workload.timed -relative_percentages -top bench/cpu.prof
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime/pprof"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

type options struct {
	pattern, only, svg, profile string
	rounds                      int
	long, cold                  bool
}

func main() {
	var o options
	flag.StringVar(&o.pattern, "run", "", "run only the cells that match this `regexp`; names are like int/100k/Set")
	flag.IntVar(&o.rounds, "rounds", 0, "rounds at each of a cell's five sizes (default 3, or 1 for writes from 1M up)")
	flag.BoolVar(&o.long, "long", false, "add the keys of databases at 1M, Churn and CloneDrop, and triple the rounds")
	flag.BoolVar(&o.cold, "cold", false, "give free memory back before each trial, so that every map pays for page faults")
	flag.StringVar(&o.svg, "svg", "", "draw the chart in this `file`")
	flag.StringVar(&o.only, "only", "", "run this `subject` alone, such as avl, and report its nanoseconds")
	flag.StringVar(&o.profile, "cpuprofile", "", "with -only, write a profile to this `file`")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		log.Fatalf("speed: unexpected argument %q; -run chooses cells", flag.Arg(0))
	}
	if !o.cold {
		if err := restartKeepingPages(); err != nil {
			log.Fatal("speed: ", err)
		}
	}
	if err := run(o, os.Stdout, log.Default()); err != nil {
		log.Fatal("speed: ", err)
	}
}

func run(o options, out io.Writer, progress *log.Logger) (err error) {
	switch {
	case o.rounds < 0:
		return errors.New("-rounds must not be negative")
	case o.profile != "" && o.only == "":
		return errors.New("-cpuprofile needs -only, or it would mix the subjects")
	case o.svg != "" && o.only != "":
		return errors.New("-svg draws ratios, and -only gives none")
	}
	cells, err := o.cells()
	if err != nil {
		return err
	}
	if o.profile != "" {
		f, createErr := os.Create(o.profile)
		if createErr != nil {
			return createErr
		}
		defer func() {
			pprof.StopCPUProfile()
			err = errors.Join(err, f.Close())
		}()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
	}
	var r report
	for _, c := range cells {
		result, err := measure(c, o.roundsOf(c), o.cold)
		if err != nil {
			return err
		}
		progress.Print(result)
		r = append(r, result)
	}
	if _, err := io.WriteString(out, r.tables()); err != nil || o.svg == "" {
		return err
	}
	return r.draw(o.svg)
}

func (o options) cells() ([]workload.Cell, error) {
	cells, err := workload.Select(workload.Cells(o.long), o.pattern)
	if err != nil || o.only == "" {
		return cells, err
	}
	only := contest.Subject(o.only)
	cells = slices.DeleteFunc(cells, func(c workload.Cell) bool { return !slices.Contains(c.Subjects, only) })
	if len(cells) == 0 {
		return nil, fmt.Errorf("none of those cells has the subject %q", only)
	}
	for i := range cells {
		cells[i].Subjects = []contest.Subject{only}
	}
	return cells, nil
}

// roundsOf spends the time where trials are short, and so noisy, or cheap to repeat.
func (o options) roundsOf(c workload.Cell) int {
	if o.rounds > 0 {
		return o.rounds
	}
	rounds := 3
	if c.Size >= 1_000_000 && !c.Read {
		rounds = 1
	}
	if o.long {
		rounds *= 3
	}
	return rounds
}
