package migrating

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	google "github.com/google/btree"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

// The guide's snippets, to the letter. The rows run comparator, between and cut.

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

func between(s *avlset.Set[any], from, to any) avlset.Span[any] {
	span := s.Span()
	if from != nil {
		span = span.From(from)
	}
	if to != nil {
		span = span.To(to)
	}
	return span
}

func split[T any](s *avlset.Set[T], at T) (lower, upper *avlset.Set[T]) {
	lower, upper = s.Clone(), s.Clone()
	lower.From(at).Clear()
	upper.Below(at).Clear()
	return lower, upper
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

type Item struct {
	Name    string
	Expires int64
	Hash    []byte
}

func compareNames(a, b *Item) int { return cmp.Compare(a.Name, b.Name) }

func TestTheShortestFastPort(t *testing.T) {
	x, hash := &Item{"ada", 2, []byte{7}}, []byte{7}

	byName := avlset.NewBy(func(x *Item) string { return x.Name })
	byExpiry := avlset.NewBy(func(x *Item) int64 { return x.Expires }, compareNames) // then by name
	byHash := avl.NewBytes[[]byte, *Item]()
	byHash.Set(x.Hash, x)
	found, ok := byHash.Get(hash) // no dummy &Item{Hash: hash}, and no allocation

	equal(t, "found", of(true, true), of(found == x, ok))
	equal(t, "allocations", 0, testing.AllocsPerRun(10, func() { byHash.Get(hash) }))

	names := google.NewG(2, func(a, b *Item) bool { return a.Name < b.Name })
	expiries := google.NewG(2, func(a, b *Item) bool {
		return a.Expires < b.Expires || a.Expires == b.Expires && a.Name < b.Name
	})
	hashes := google.NewG(2, func(a, b *Item) bool { return bytes.Compare(a.Hash, b.Hash) < 0 })
	hashes.ReplaceOrInsert(x)
	descending := avlset.NewBy(func(x *Item) int64 { return ^x.Expires }, func(a, b *Item) int { return compareNames(b, a) })
	for i := range 200 { // every field repeats
		y := &Item{fmt.Sprint("user:", i*7%61), int64(i%5 - 2), fmt.Append(nil, i*11%83)}
		equal(t, "put by name", of(names.ReplaceOrInsert(y)), inverted(byName.Put(y)))
		equal(t, "put by expiry", of(expiries.ReplaceOrInsert(y)), inverted(byExpiry.Put(y)))
		equal(t, "put by hash", of(hashes.ReplaceOrInsert(y)), inverted(byHash.Set(y.Hash, y)))
		equal(t, "get by hash", of(hashes.Get(&Item{Hash: y.Hash[:1]})), of(byHash.Get(y.Hash[:1])))
		descending.Put(y)
	}
	equal(t, "by name", list(func(f func(*Item) bool) { names.Ascend(f) }), list(byName.All()))
	equal(t, "by expiry", list(func(f func(*Item) bool) { expiries.Ascend(f) }), list(byExpiry.All()))
	equal(t, "descending", list(func(f func(*Item) bool) { expiries.Descend(f) }), list(descending.All()))
	equal(t, "by hash", list(func(f func(*Item) bool) { hashes.Ascend(f) }), list(byHash.Values()))
}

func TestBetweenTwoBounds(t *testing.T) {
	e := newEnv(9, 5, 11)
	var theirs []any
	e.tidwallAny.Ascend(e.a, func(x any) bool {
		if lessAny(e.b, x) {
			return false
		}
		theirs = append(theirs, x)
		return true
	})
	equal(t, "items", theirs, slices.Collect(between(e.anys, e.a, e.b).All()))
}

func TestSplit(t *testing.T) {
	for key := range 20 {
		e := newEnv(9, key, 0)
		lower, upper := split(e.s, e.a)
		equal(t, "what a cut takes", list(upper.All()), list(cut(e.s.From(e.a)).All()))
		equal(t, "what it leaves", list(lower.All()), list(e.s.All()))
		equal(t, "lower", list(func(f func(item) bool) { e.google.AscendLessThan(e.a, f) }), list(e.s.All()))
		equal(t, "upper", list(func(f func(item) bool) { e.google.AscendGreaterOrEqual(e.a, f) }), list(upper.All()))
		lower.InsertAll(upper.All())
		equal(t, "joined", list(e.tidwall.Scan), list(lower.All()))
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

func TestWritersMayEachCloneAndSwap(t *testing.T) {
	const writers, each = 4, 300
	var current atomic.Pointer[avlset.Set[int]]
	current.Store(avlset.New[int]())
	var wg sync.WaitGroup
	for w := range writers {
		wg.Go(func() {
			for i := 0; i < each; {
				old := current.Load()
				tx := old.Clone()
				tx.Insert(w*each + i)
				if current.CompareAndSwap(old, tx) {
					i++
				}
			}
		})
	}
	wg.Wait()
	equal(t, "the length and any fault", of(writers*each, nil), of(current.Load().Len(), current.Load().Verify()))
}
