// Speed runs the comparison with other ordered maps, prints the tables of
// docs/performance.md and draws its chart.
//
// From the root of the repository:
//
//	go run -C bench ./cmd/speed -svg ../docs/speed.svg
//
// The benchmarks' own output is kept in a file that benchstat reads.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"

	"github.com/topdownavl/avl/bench/internal/results"
)

func main() {
	rounds := flag.Int("rounds", 6, "how often to run everything; 0 reports the raw file as it is")
	pattern := flag.String("bench", ".", "the benchmarks to run, as for go test")
	raw := flag.String("raw", "speed.out", "the `file` for the benchmarks' output")
	svg := flag.String("svg", "speed.svg", "the `file` to draw in")
	flag.Parse()
	log.SetFlags(0)
	if *rounds > 0 {
		if err := measure(*rounds, *pattern, *raw); err != nil {
			log.Fatal("speed: ", err)
		}
	}
	if err := summarise(*raw, os.Stdout, *svg); err != nil {
		log.Fatal("speed: ", err)
	}
}

// measure runs whole rounds, not go test's -count, so that a noisy spell falls on all the maps alike.
func measure(rounds int, pattern, raw string) error {
	f, err := os.Create(raw)
	if err != nil {
		return err
	}
	for i := 0; i < rounds && err == nil; i++ {
		log.Printf("round %d of %d", i+1, rounds)
		cmd := exec.Command("go", "test", "-run", "^$", "-bench", pattern, "-benchtime", "50ms", "-timeout", "0", "github.com/topdownavl/avl/bench")
		cmd.Stdout, cmd.Stderr = f, os.Stderr
		if err = cmd.Run(); err != nil {
			err = fmt.Errorf("go test: %w; its output is in %s", err, raw)
		}
	}
	return errors.Join(err, f.Close())
}

func summarise(raw string, out io.Writer, svg string) error {
	text, err := os.ReadFile(raw)
	if err != nil {
		return err
	}
	set, err := results.Read(bytes.NewReader(text))
	if err != nil {
		return err
	}
	r := report{set}
	if _, err := io.WriteString(out, r.tables()); err != nil {
		return err
	}
	return r.draw(svg)
}
