// Storage measures what avl's storage costs beside the B-trees': stalls, wear from
// churn, allocation by clones, and heap bytes. It prints Markdown tables.
//
// From the root of the repository:
//
//	go run -C bench ./cmd/storage
//	go run -C bench ./cmd/storage -run slowest/int -huge
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"
)

func main() {
	pattern := flag.String("run", "", "run only the measurements that match this `regexp`; names are like slowest/int/1.2M")
	huge := flag.Bool("huge", false, "add the slowest write at 10M")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		log.Fatalf("storage: unexpected argument %q; -run chooses measurements", flag.Arg(0))
	}
	if err := run(tables(*huge), *pattern, os.Stdout); err != nil {
		log.Fatal("storage: ", err)
	}
}

// run prints each table that has a measurement whose name matches.
func run(all []table, pattern string, out io.Writer) error {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	var names []string
	matched := false
	for _, t := range all {
		var rows [][]string
		for _, m := range t.measurements {
			if names = append(names, m.name); !re.MatchString(m.name) {
				continue
			}
			more, err := m.rows()
			if err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
			rows = append(rows, more...)
		}
		if rows != nil {
			matched = true
			if _, err := io.WriteString(out, t.markdown(rows)); err != nil {
				return err
			}
		}
	}
	if !matched {
		return fmt.Errorf("no measurement matches %q; there are:\n\t%s", pattern, strings.Join(names, "\n\t"))
	}
	return nil
}
