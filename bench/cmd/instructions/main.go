// Instructions counts the machine instructions of an operation, for avl and the
// B-trees. Unlike a time, the figure repeats. It needs valgrind.
//
// From the root of the repository:
//
//	go run -C bench ./cmd/instructions -run 'int/1k/(Set|Delete)'
//
// The cells of only-avl and only-avlset count programs that import just that package:
//
//	go run -C bench ./cmd/instructions -run only
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"

	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

func main() {
	log.SetFlags(0)
	exitIfChild()
	pattern := flag.String("run", "/1k/(Set|Delete|Get|Scan)$", "count the cells that match this `regexp`; names are like int/100k/Set")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("instructions: unexpected argument %q; -run chooses cells", flag.Arg(0))
	}
	if err := run(*pattern, os.Stdout, log.Default()); err != nil {
		log.Fatal("instructions: ", err)
	}
}

func run(pattern string, out io.Writer, progress *log.Logger) error {
	cells, err := workload.Select(append(programCells(), workload.Cells(true)...), pattern)
	if err != nil {
		return err
	}
	if _, err := exec.LookPath("valgrind"); err != nil {
		return fmt.Errorf("install valgrind, whose cachegrind does the counting: %w", err)
	}
	header := []string{"instructions an operation"}
	for _, c := range cells {
		for _, s := range c.Subjects {
			if !slices.Contains(header, string(s)) {
				header = append(header, string(s))
			}
		}
	}
	var rows [][]string
	for _, c := range cells {
		row := make([]string, len(header))
		row[0] = c.Name()
		for _, s := range c.Subjects {
			count, err := perOperation(c, s)
			if err != nil {
				return fmt.Errorf("%s: %s: %w", c.Name(), s, err)
			}
			progress.Printf("%-26s %-8s %8.1f", c.Name(), s, count)
			row[slices.Index(header, string(s))] = fmt.Sprintf("%.0f", count)
		}
		rows = append(rows, row)
	}
	_, err = io.WriteString(out, results.Table(header, rows))
	return err
}
