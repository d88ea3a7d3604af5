package avlset

import (
	"github.com/topdownavl/avl"
)

// Each call first tries to merge its operands. Failing that, it loops over the smaller alone,
// and searches the larger. So if its result can hold most of the larger, it starts from a
// clone of that.

// Equal reports whether s and other have equal elements. It costs O(m).
func (s *Set[E]) Equal(other *Set[E]) bool { return avl.Equal(s.read(), other.read()) }

// Intersects reports whether s and other have an element in common.
// It costs the lesser of O(m + n) and O(m log n).
func (s *Set[E]) Intersects(other *Set[E]) bool {
	small, large := bySize(s, other)
	searches, met := 0, false
	for e := range small.All() {
		if large.Contains(e) {
			return true
		}
		// Sets that meet mostly do so at once, so it merges only after a few searches.
		searches++
		if searches == fewElements && alike(s, other) {
			ended := merge(s, other, bothAsLead, func(E, none) bool { met = true; return false })
			if ended || met {
				return met
			}
		}
	}
	return false
}

// Union returns the set of elements that are in s or in other.
// It costs the lesser of O(m + n) and O(m log n), amortised.
func (s *Set[E]) Union(other *Set[E]) *Set[E] {
	small, large := bySize(s, other)
	both := bothAsLead // the receiver's element stays
	if small == s {
		both = bothAsOther
	}
	if result := merged(large, small, onlyLead|onlyOther|both); result != nil {
		return result
	}
	result := large.Clone()
	for e := range small.All() {
		if small == s {
			result.Put(e)
		} else {
			result.Insert(e)
		}
	}
	return result
}

// Intersection returns the set of elements that are in both s and other.
// It costs the lesser of O(m + n) and O(m log n).
func (s *Set[E]) Intersection(other *Set[E]) *Set[E] {
	if result := merged(s, other, bothAsLead); result != nil {
		return result
	}
	if other.Len() < s.Len() {
		return s.gather(other, s.Get)
	}
	return s.gather(s, func(e E) (E, bool) { return e, other.Contains(e) })
}

// Difference returns the set of elements that are in s and not in other.
// It costs the lesser of O(m + n) and O(m log n), amortised.
func (s *Set[E]) Difference(other *Set[E]) *Set[E] {
	if result := merged(s, other, onlyLead); result != nil {
		return result
	}
	if other.Len() < s.Len() {
		result := s.Clone()
		result.DifferenceWith(other)
		return result
	}
	return s.gather(s, func(e E) (E, bool) { return e, !other.Contains(e) })
}

// SymmetricDifference returns the set of elements that are in s or in other, but
// not in both. It costs the lesser of O(m + n) and O(m log n), amortised.
func (s *Set[E]) SymmetricDifference(other *Set[E]) *Set[E] {
	small, large := bySize(s, other)
	if result := merged(large, small, onlyLead|onlyOther); result != nil {
		return result
	}
	result := large.Clone()
	if small.Len() > 0 { // or else both may be zero Sets that cannot be written to
		result.SymmetricDifferenceWith(small)
	}
	return result
}

// UnionWith adds the elements of other to s. If other is much smaller than s, it costs O(m log n),
// amortised. Otherwise it costs O(m + n). While s has room that [Set.Grow] reserved, it costs O(log n)
// for each element of other.
func (s *Set[E]) UnionWith(other *Set[E]) {
	if !s.mergeWith(other, onlyLead|onlyOther|bothAsLead) {
		s.InsertAll(other.All())
	}
}

// IntersectionWith removes from s the elements that are not in other. It costs the
// lesser of O(m + n) and O(m log n), and O(1) for each element that it removes, amortised.
func (s *Set[E]) IntersectionWith(other *Set[E]) {
	switch {
	case s.mergeWith(other, bothAsLead):
	case s.Len() > max(2*other.Len(), fewElements): // most must go, so it keeps the rest
		s.door().Load(func(add func(E, none) bool) bool {
			s.Intersection(other).tree.All()(add)
			return true
		})
	default:
		s.DeleteFunc(func(e E) bool { return !other.Contains(e) })
	}
}

// DifferenceWith removes the elements of other from s.
// It costs the lesser of O(m + n) and O(m log n), amortised.
func (s *Set[E]) DifferenceWith(other *Set[E]) {
	if s.mergeWith(other, onlyLead) {
		return
	}
	if other.Len() < s.Len() {
		s.DeleteAll(other.All())
	} else {
		s.DeleteFunc(other.Contains)
	}
}

// SymmetricDifferenceWith removes from s the elements that are in other too, and
// adds the rest of other. It costs as [Set.UnionWith] does.
func (s *Set[E]) SymmetricDifferenceWith(other *Set[E]) {
	if s.mergeWith(other, onlyLead|onlyOther) {
		return
	}
	s.Grow(0) // a write, even if other is empty
	for e := range other.All() {
		if !s.Insert(e) {
			s.Delete(e)
		}
	}
}

// bySize sorts two operands. On a tie the receiver counts as the larger, so that
// a result has its comparator.
func bySize[E any](receiver, other *Set[E]) (small, large *Set[E]) {
	if receiver.Len() < other.Len() {
		return receiver, other
	}
	return other, receiver
}

// gather returns a set with the order of s, of what pick accepts and returns for
// the elements of source. The result must be a subset of s.
func (s *Set[E]) gather(source *Set[E], pick func(E) (E, bool)) *Set[E] {
	if s.Len() == 0 {
		return s.Span().Clone() // Clone would end Grow's promise
	}
	result := s.emptyLike()
	result.InsertAll(func(yield func(E) bool) {
		for e := range source.All() {
			if e, ok := pick(e); ok && !yield(e) {
				return
			}
		}
	})
	return result
}
