package migrating

import (
	"errors"
	"iter"
	"sync/atomic"
	"testing"

	"github.com/topdownavl/avl/avlset"
)

// The guide's snippets, to the letter. The rows run the first three.

func comparator[T any](less func(a, b T) bool) func(a, b T) int {
	return func(a, b T) int {
		switch {
		case less(a, b):
			return -1
		case less(b, a):
			return 1
		}
		return 0
	}
}

func ascend(s *avlset.Set[any], pivot any) iter.Seq[any] {
	if pivot == nil {
		return s.All()
	}
	return s.From(pivot).All()
}

func cut[T any](span avlset.Span[T]) *avlset.Set[T] {
	deleted := span.Clone()
	span.Clear()
	return deleted
}

func update[T any](current *atomic.Pointer[avlset.Set[T]], change func(*avlset.Set[T]) error) error {
	tx := current.Load().Clone()
	if err := change(tx); err != nil {
		tx.Clear() // abort
		return err
	}
	current.Store(tx) // commit
	return nil
}

func TestSplit(t *testing.T) {
	for key := range 20 {
		e := newEnv(9, key, 0)
		upper := cut(e.s.From(e.a))
		equal(t, "lower", list(func(f func(item) bool) { e.google.AscendLessThan(e.a, f) }), list(e.s.All()))
		equal(t, "upper", list(func(f func(item) bool) { e.google.AscendGreaterOrEqual(e.a, f) }), list(upper.All()))
	}
}

func TestTransactions(t *testing.T) {
	e := newEnv(9, 3, 5)
	var current atomic.Pointer[avlset.Set[item]]
	current.Store(e.s)
	before := list(e.tidwall.Scan)
	for _, outcome := range []error{errors.New("abort"), nil} {
		equal(t, "error", outcome, update(&current, func(tx *avlset.Set[item]) error {
			tx.Put(e.a)
			tx.Delete(e.b)
			return outcome
		}))
		if outcome == nil {
			e.tidwall.Set(e.a)
			e.tidwall.Delete(e.b)
		}
		equal(t, "published", list(e.tidwall.Scan), list(current.Load().All()))
		equal(t, "an earlier reader's", before, list(e.s.All()))
	}
}
