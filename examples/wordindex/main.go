// Wordindex prints each distinct word of a text and its count, in byte order.
// A word is a run of characters other than white space.
//
// Usage:
//
//	wordindex [FILE...]
//
// With no file it reads standard input.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/topdownavl/avl"
)

func main() {
	if err := run(os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "wordindex:", err)
		os.Exit(1)
	}
}

func run(files []string, stdin io.Reader, stdout io.Writer) error {
	counts := avl.New[string, int]()
	if len(files) == 0 {
		if err := index(counts, "standard input", stdin); err != nil {
			return err
		}
	}
	for _, name := range files {
		f, err := os.Open(name)
		if err != nil {
			return err
		}
		if err := errors.Join(index(counts, name, f), f.Close()); err != nil {
			return err
		}
	}
	out := bufio.NewWriter(stdout)
	for word, n := range counts.All() {
		_, _ = fmt.Fprintln(out, word, n) // Flush returns the first error
	}
	return out.Flush()
}

func index(counts *avl.Tree[string, int], name string, r io.Reader) error {
	words := bufio.NewScanner(r)
	words.Split(bufio.ScanWords)
	words.Buffer(nil, math.MaxInt) // a word may be of any length
	for first := true; words.Scan(); first = false {
		word := words.Text()
		if first {
			if strings.HasPrefix(word, "\xff\xfe") || strings.HasPrefix(word, "\xfe\xff") {
				return fmt.Errorf("%s is UTF-16 or UTF-32: convert it to UTF-8", name)
			}
			word = strings.TrimPrefix(word, "\uFEFF") // a byte-order mark
		}
		if word != "" {
			counts.Update(word, func(n int, _ bool) int { return n + 1 })
		}
	}
	return words.Err()
}
