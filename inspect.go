package avl

import (
	"bufio"
	"fmt"
	"io"

	"github.com/topdownavl/avl/internal/encoding/dot"
)

// String returns the entries in order, as "{k1: v1, k2: v2}", each key and value
// as [fmt.Print] gives it. It costs O(n). As with a map, printing a tree that holds
// itself never ends.
func (t *Tree[K, V]) String() string { return format(t.Span()) }

// String returns the span's entries in order, as [Tree.String] does.
// It costs O(log n + k).
func (s Span[K, V]) String() string { return format(s) }

func format[K, V any](s Span[K, V]) string {
	b, separator := []byte("{"), ""
	for key, value := range s.All() {
		b = fmt.Appendf(b, "%s%v: %v", separator, key, value)
		separator = ", "
	}
	return string(append(b, '}'))
}

// WriteDOT writes the tree's shape to w in Graphviz's DOT language. Each node is
// labelled with its key, as [fmt.Print] gives it, and each edge with the difference
// in height between its ends, 1 or 2. If a node has one child, the missing one is drawn as a point.
// Keys are escaped, so any key is safe. It costs O(n), and returns w's
// first error.
func (t *Tree[K, V]) WriteDOT(w io.Writer) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(b, format, args...) }
	names := 0 // nodes are numbered in pre-order, so the text depends on the shape alone
	s := t.view()
	var draw func(x subtree)
	draw = func(x subtree) {
		name := names
		names++
		if x.id == null {
			printf("\tn%d [shape=point];\n", name)
			return
		}
		printf("\tn%d [label=\"%s\"];\n", name, dot.Escape(fmt.Sprint(s.entries.Keys[x.id])))
		for side := left; side <= right && x.rank > 0; side++ {
			y := s.tree().child(x, side)
			printf("\tn%d -> n%d [label=\"%d\"];\n", name, names, x.rank-y.rank)
			draw(y)
		}
	}
	printf("digraph avl {\n\tordering=out;\n")
	if s != nil {
		draw(s.tree().root())
	}
	printf("}\n")
	return b.Flush()
}

// Height returns the number of edges on the longest path down from the root, or
// -1 if the tree is empty. It is under 1.45 log2(n+2), and costs O(1).
func (t *Tree[K, V]) Height() int {
	if s := t.view(); s != nil {
		return s.tree().root().rank
	}
	return -1
}

// Verify checks that the keys are in order and that the tree is intact. It returns an
// error that names the first fault. It costs O(n).
//
// A fault in key order points to a comparator that contradicts itself, or to a
// key that was changed in place. Any other points to a data race or to a bug.
func (t *Tree[K, V]) Verify() error {
	s := t.peek()
	if s == nil {
		return nil
	}
	if err := s.arena.Verify(); err != nil {
		return err
	}
	return verifyOrder(t)
}

func verifyOrder[K, V any](t *Tree[K, V]) error {
	o := t.ordering()
	var prev K
	first := true
	for key := range t.Keys() {
		if !first && o.compare(prev, key) >= 0 {
			return fmt.Errorf("avl: order: key %v comes before %v, but is not less", prev, key)
		}
		prev, first = key, false
	}
	return nil
}
