// Package avlset provides [Set], an in-memory ordered set.
//
// A Set is an [avl.Tree] with keys alone, and takes no memory for values. What
// package avl says of costs, order, loops, goroutines, panics and memory holds
// here too. Below, n is the number of elements.
//
// # Items that are their own keys
//
// Elements are equal if the set's order says so, and may differ in what it does
// not look at. [Set.Get], [Set.Put] and [Set.Take] return, replace and remove
// the element that is stored. No call but Put replaces one. [NewBy] is usually the
// fastest order for such items.
//
// A loop's body may delete the item that it was given, but must not change or reuse it,
// as a pool would, until the next step has begun: the loop may seek again from that item.
//
// # Two sets
//
// Two sets in one call should have the same order, and may be the same set. If their
// orders differ, but agree on which elements are equal, every call but [Set.Equal] still
// finds the right members, by a search for each. Of equal elements the receiver's
// stays. In the costs of those calls, m is the
// size of the smaller set and n that of the larger.
//
// A result is a new set. If the operands are of like size, or both small, it shares no
// storage with them; otherwise it may start as a [Set.Clone] of one. It has the
// receiver's comparator, except that [Set.Union] and
// [Set.SymmetricDifference] take that of the argument if it is the larger set.
package avlset

import (
	"errors"

	"golang.org/x/exp/constraints"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/backdoor"
	"github.com/topdownavl/avl/internal/encoding/opaque"
)

// A Set is a set of E that keeps its elements in order.
//
// The zero Set is empty and ready for use if E's underlying type is ordered, or
// else if E has a method Compare(E) int, as [time.Time] does. For any other E, a
// write to it panics: use [NewBy] or [NewFunc]. A nil *Set reads as empty, and a write
// to it panics.
//
// A Set is a handle, as a Go map is: a copy made after a constructor or the
// first write is the same set. A copy of a zero Set is not, so go vet reports
// every copy. For an independent set call [Set.Clone].
type Set[E any] handle[E]

// handle keeps the fields that are there for encoders out of Set's documentation.
type handle[E any] struct {
	encoderGuard `yaml:",inline"`
	AVLGuard     opaque.YAML       `json:"-" xml:"-" yaml:",inline"`
	tree         avl.Tree[E, none] // not a pointer, so that a span of a zero Set sees later writes
}

type none = struct{}

// Go inlines a small function of another package only if a package that the program imports
// has inlined it, and generic code does that only once it is instantiated. Without this
// line a program that imports only avlset runs about 50% more instructions.
var _ = New[int]

// New returns an empty set that orders its elements as [cmp.Compare] does.
// It costs O(1).
func New[E constraints.Ordered]() *Set[E] { return &Set[E]{tree: *avl.New[E, none]()} }

// NewFunc returns an empty set that orders its elements with cmp, as
// [avl.NewFunc] does. It costs O(1), and panics if cmp is nil.
func NewFunc[E any](cmp func(E, E) int) *Set[E] { return &Set[E]{tree: *avl.NewFunc[E, none](cmp)} }

// NewBy returns an empty set that orders its elements by field, and those with equal
// fields by each of then in turn, as [avl.NewBy] does. Elements with equal fields are
// one element, unless a comparator tells them apart. It is usually the fastest way to keep
// pointers or structs. It costs O(1), and panics if any of the functions is nil.
func NewBy[E any, F constraints.Ordered | ~[]byte](field func(E) F, then ...func(E, E) int) *Set[E] {
	return &Set[E]{tree: *avl.NewBy[E, none](field, then...)}
}

// NewBytes returns an empty set that orders its elements as [bytes.Compare] does. It
// stores the slice, not a copy. No lookup allocates, but its argument escapes: Contains(h[:])
// moves a local array h to the heap. It costs O(1).
func NewBytes[E ~[]byte]() *Set[E] { return &Set[E]{tree: *avl.NewBytes[E, none]()} }

// read returns the tree of s. That of a nil set is nil, which reads as empty.
func (s *Set[E]) read() *avl.Tree[E, none] {
	if s == nil {
		return nil
	}
	return &s.tree
}

var errNil = errors.New("avl: write to a nil *Set")

// write returns the tree of s, for a call that could change it.
func (s *Set[E]) write() *avl.Tree[E, none] {
	if s == nil {
		panic(errNil.Error())
	}
	return &s.tree
}

func (s *Set[E]) door() backdoor.Tree[E, none] { return backdoor.Open[E, none](s.read()) }

// element drops the value from an entry.
func element[E any](e E, _ none, ok bool) (E, bool) { return e, ok }

// Len returns the number of elements. It costs O(1).
func (s *Set[E]) Len() int { return s.read().Len() }

// Contains reports whether e is present. It costs O(log n).
func (s *Set[E]) Contains(e E) bool { return s.read().Contains(e) }

// Get returns the stored element that equals e, and whether there is one.
// It costs O(log n).
func (s *Set[E]) Get(e E) (E, bool) { return element(s.read().GetEntry(e)) }

// Min returns the least element, and whether there is one. It costs O(log n).
func (s *Set[E]) Min() (E, bool) { return element(s.read().Min()) }

// Max returns the greatest element, and whether there is one. It costs O(log n).
func (s *Set[E]) Max() (E, bool) { return element(s.read().Max()) }

// Floor returns the greatest element <= e, and whether there is one.
// It costs O(log n).
func (s *Set[E]) Floor(e E) (E, bool) { return element(s.read().Floor(e)) }

// Ceiling returns the least element >= e, and whether there is one.
// It costs O(log n).
func (s *Set[E]) Ceiling(e E) (E, bool) { return element(s.read().Ceiling(e)) }

// Nth returns the element at position i, from 0. It panics if i is out of range.
// It is a read. The first Nth or [Set.Index] costs O(n), and later ones O(log n),
// amortised; see [avl.Tree.Nth].
func (s *Set[E]) Nth(i int) E {
	e, _ := s.read().Nth(i)
	return e
}

// Index returns the position of e, from 0, or -1 if e is absent. It is a read,
// and costs what [Set.Nth] does.
func (s *Set[E]) Index(e E) int { return s.read().Index(e) }

// Insert adds e unless an equal element is present, which then stays. It reports
// whether it added e, and costs O(log n), amortised.
func (s *Set[E]) Insert(e E) bool {
	_, added := s.write().GetOrSet(e, none{})
	return added
}

// Put stores e, in place of an equal element if there is one. It returns the
// element that it replaced, and whether it added e: true for a new element,
// false for a replacement. It costs O(log n), amortised, in one walk.
func (s *Set[E]) Put(e E) (old E, added bool) { return element(s.write().SetEntry(e, none{})) }

// Delete removes e, and reports whether it was present. It costs O(log n), amortised.
func (s *Set[E]) Delete(e E) bool {
	_, ok := s.write().Delete(e)
	return ok
}

// Take removes and returns the stored element that equals e, and reports whether
// there was one. It costs O(log n), amortised, in one walk.
func (s *Set[E]) Take(e E) (E, bool) { return element(s.write().DeleteEntry(e)) }

// PopMin removes and returns the least element, and reports whether there was
// one. It costs O(log n), amortised, and compares no elements.
func (s *Set[E]) PopMin() (E, bool) { return element(s.write().PopMin()) }

// PopMax removes and returns the greatest element, and reports whether there was
// one. It costs O(log n), amortised, and compares no elements.
func (s *Set[E]) PopMax() (E, bool) { return element(s.write().PopMax()) }

// Clone returns an independent set with the same elements and order. It costs
// O(1) and is a read; the two sets then need no lock between them. A write to
// either costs O(log n), amortised. See [avl.Tree.Clone].
func (s *Set[E]) Clone() *Set[E] { return &Set[E]{tree: *s.read().Clone()} }

// Grow makes room for n more elements, as [avl.Tree.Grow] does. It costs
// O(Len + n) if there is not room already, and panics if n is negative.
func (s *Set[E]) Grow(n int) { s.write().Grow(n) }

// Compact gives back all spare memory, as [avl.Tree.Compact] does. It costs O(n).
func (s *Set[E]) Compact() { s.write().Compact() }

// Clear removes every element and gives back their memory, as [avl.Tree.Clear]
// does. It costs O(1), or at most O(n) if s shares nodes with a clone.
func (s *Set[E]) Clear() { s.write().Clear() }

// Verify checks the set as [avl.Tree.Verify] does, and returns an error that names the first
// fault. It finds an element that was changed while it was stored, if that has put it out
// of place. It costs O(n).
func (s *Set[E]) Verify() error { return s.read().Verify() }
