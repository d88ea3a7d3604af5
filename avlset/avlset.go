// Package avlset provides [Set], an in-memory set that keeps its elements in order.
//
//	users := avlset.NewBy(func(u *User) string { return u.Name })
//	users.Insert(&User{Name: "mia"})
//	users.Insert(&User{Name: "ada"})
//	first, _ := users.Min() // ada
//
// A Set is an [avl.Tree] with keys alone, and takes no memory for values. What package avl says of
// order, loops, goroutines, panics, costs and memory holds here too. Below, n is the number of elements.
//
// # Structs and pointers as elements
//
// Two elements are equal if the set's order says so. In the set above, two users with the same name
// are equal, though their other fields may differ. [Set.Get] returns the element that is stored,
// [Set.Put] replaces it, and [Set.Take] removes and returns it. No call but Put replaces a stored
// element. [NewBy] is usually the fastest order for such elements.
//
// A loop's body may delete the element that it was given. But it must not modify that element, or
// return it to a pool, until the next step has begun, as the loop may need it to find its place.
//
// # Two sets
//
// The two sets of a call such as [Set.Union] must agree on which elements are equal. They may be the
// same set. If both have an element, the receiver's is kept. In the costs of these calls, m is the
// size of the smaller set and n that of the larger.
//
// The result of Union, Intersection, Difference or SymmetricDifference is a new set. If the two sets
// are of similar size, or both small, it shares no memory with them. Otherwise it may share memory
// with one of them, as a [Set.Clone] does.
//
// The costs assume that the two sets have the same order. If they do not, the call makes a search for
// each element. The result normally has the receiver's order, but Union and [Set.SymmetricDifference]
// use the order of the larger set. [Set.Equal] and [Changes] give wrong results unless the orders are
// the same.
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
// The zero Set is empty and ready for use if E's underlying type is a number or a string. It then
// ignores any Compare method of E. If E is neither, the zero Set needs E to have a method Compare(E)
// int, as [time.Time] does. If E has none, a write to the zero Set panics: use [NewBy] or [NewFunc]. A
// nil *Set reads as empty, and a write to it panics.
//
// Do not copy a Set. Pass a pointer, or call [Set.Clone] for an independent set. A copy that is made
// after a constructor or the first write refers to the same elements, as a copy of a Go map does. A
// copy of a zero Set does not, and go vet cannot report every such copy. So store a set in a map or
// a tree by pointer.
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

// NewBy returns an empty set that orders its elements by what field returns for them, as
// [avl.NewBy] does. If two fields are equal, the comparators in then are tried in turn.
// Elements with equal fields are
// one element, unless a comparator tells them apart. It is usually the fastest way to keep
// pointers or structs. It costs O(1), and panics if any of the functions is nil.
func NewBy[E any, F constraints.Ordered | ~[]byte](field func(E) F, then ...func(E, E) int) *Set[E] {
	return &Set[E]{tree: *avl.NewBy[E, none](field, then...)}
}

// NewBytes returns an empty set that orders its elements as [bytes.Compare] does. It costs O(1).
// The set stores the slice that you give it, not a copy. A lookup allocates nothing itself, but
// its argument escapes to the heap, so Contains(h[:]) allocates if h is a local array.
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
// false for a replacement. It costs O(log n), amortised.
func (s *Set[E]) Put(e E) (old E, added bool) { return element(s.write().SetEntry(e, none{})) }

// Delete removes e, and reports whether it was present. It costs O(log n), amortised.
func (s *Set[E]) Delete(e E) bool {
	_, ok := s.write().Delete(e)
	return ok
}

// Take removes and returns the stored element that equals e, and reports whether
// there was one. It costs O(log n), amortised.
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
// does. It costs O(1), or at most O(n) if s shares memory with a clone.
func (s *Set[E]) Clear() { s.write().Clear() }

// Verify checks the set as [avl.Tree.Verify] does, and returns an error that names the first
// fault. It finds an element that was changed while it was stored, if that has put it out
// of place. It costs O(n).
func (s *Set[E]) Verify() error { return s.read().Verify() }
