// Build measures what avl and the B-trees cost a user's build: the code that Go compiles
// for a package that merely imports a struct with a set and a map in it, the time that
// takes, and what the two add to a stripped program.
//
// From the root of the repository:
//
//	go run -C bench ./cmd/build
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
)

func main() {
	log.SetFlags(0)
	rounds := flag.Int("rounds", 5, "builds to time for each subject")
	flag.Parse()
	if flag.NArg() > 0 || *rounds < 1 {
		log.Fatal("build: it takes no argument, and -rounds must be positive")
	}
	if err := run(*rounds, os.Stdout); err != nil {
		log.Fatal("build: ", err)
	}
}

func run(rounds int, out io.Writer) error {
	baseline, err := programBytes(goMaps)
	if err != nil {
		return err
	}
	header := []string{""}
	rows := [][]string{{"KB compiled for an importing package"}, {"functions in that"}, {"seconds to build it"}, {"KB added to a stripped program"}}
	times := map[contest.Subject][]float64{}
	for round := range rounds {
		for _, s := range contest.Rotate(contest.Main, round) {
			elapsed, err := rebuild(libraries[s])
			if err != nil {
				return err
			}
			times[s] = append(times[s], elapsed.Seconds())
		}
	}
	for _, s := range contest.Main {
		code, functions, err := importerCode(libraries[s])
		if err != nil {
			return err
		}
		program, err := programBytes(libraries[s])
		if err != nil {
			return err
		}
		header = append(header, string(s))
		for i, figure := range []string{
			fmt.Sprint(code / 1000), fmt.Sprint(functions), fmt.Sprintf("%.1f", results.Median(times[s])), fmt.Sprint((program - baseline) / 1000),
		} {
			rows[i] = append(rows[i], figure)
		}
	}
	_, err = io.WriteString(out, results.Table(header, rows))
	return err
}
