package avlset

import (
	"iter"
	"slices"

	"golang.org/x/exp/constraints"
)

// Of returns a set of elems, as [Collect] does, and at its cost.
func Of[E constraints.Ordered](elems ...E) *Set[E] { return Collect(slices.Values(elems)) }

// Collect returns a set, ordered as by [New], with the elements of seq. Of equal
// elements the first stays. It costs O(n) if they ascend, and O(n log n) otherwise.
func Collect[E constraints.Ordered](seq iter.Seq[E]) *Set[E] {
	checkCallback(seq == nil, "Collect")
	s := New[E]()
	s.InsertAll(seq)
	return s
}

// InsertAll calls [Set.Insert] on each element of seq, and reports whether it
// added any. It costs O(log n) an element, amortised.
//
// If the set is empty, it costs O(1) an element for as long as they ascend.
// Those elements are added all at once, so seq does not see them if it reads the set.
func (s *Set[E]) InsertAll(seq iter.Seq[E]) bool {
	checkCallback(seq == nil, "InsertAll")
	return s.write().SetAll(func(yield func(E, none) bool) {
		seq(func(e E) bool { return yield(e, none{}) })
	})
}

// ContainsAll reports whether every element of seq is present. It stops at the
// first that is not, and costs O(log n) an element.
func (s *Set[E]) ContainsAll(seq iter.Seq[E]) bool { return s.read().ContainsAll(seq) }

// DeleteAll deletes each element of seq, which may range over s itself, and
// reports whether any was present. It costs O(log n) an element, amortised.
func (s *Set[E]) DeleteAll(seq iter.Seq[E]) bool { return s.write().DeleteAll(seq) }

// DeleteFunc calls del on each element in ascending order, deletes those for
// which it returns true, and reports whether it deleted any. It costs O(n), and
// O(log n), amortised, for each deletion.
func (s *Set[E]) DeleteFunc(del func(E) bool) bool {
	checkCallback(del == nil, "DeleteFunc")
	return s.write().DeleteFunc(func(e E, _ none) bool { return del(e) })
}

// checkCallback is for the functions that reach the tree wrapped, so that it
// cannot see that they are nil.
func checkCallback(isNil bool, method string) {
	if isNil {
		panic("avl: " + method + " called with a nil function")
	}
}
