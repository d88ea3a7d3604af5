package avlset

import (
	"math/bits"
)

// Sets of like size are merged, in O(m + n), and the result is loaded with no comparison.

// alike reports whether merging two sets takes less time than a search in the larger for
// each element of the smaller.
func alike[E any](a, b *Set[E]) bool {
	small, large := bySize(a, b)
	return large.Len()/max(4, bits.Len(uint(large.Len()))/3) <= small.Len()
}

// A part is a region of a Venn diagram, or several.
type part uint8

const (
	onlyLead part = 1 << iota
	onlyOther
	bothAsLead  // as the lead's element
	bothAsOther // as the other's
)

// merge calls emit on the elements of the wanted parts, in the order of lead, which must not
// be empty. It stops if emit returns false, or if other turns out not to ascend in that order.
// It reports whether it got to the end.
func merge[E any](lead, other *Set[E], wanted part, emit func(E, none) bool) bool {
	compare, c := lead.door().Comparator(), lead.tree.Cursor()
	var last E
	more, first := c.Next(), true
	for e := range other.All() {
		if !first && compare(last, e) >= 0 {
			return false
		}
		last, first = e, false
		in := onlyOther
		for ; more && in == onlyOther; more = c.Next() {
			order := compare(c.Key(), e)
			if order > 0 {
				break
			}
			found := onlyLead
			if order == 0 {
				found, in = bothAsLead, bothAsOther
			}
			if wanted&found != 0 && !emit(c.Key(), none{}) {
				return false
			}
		}
		if wanted&in != 0 && !emit(e, none{}) {
			return false
		}
	}
	for ; more && wanted&onlyLead != 0; more = c.Next() {
		if !emit(c.Key(), none{}) {
			return false
		}
	}
	return true
}

// smallSet is the most elements that a result copies from an operand rather than share.
const smallSet = 128

// merged returns a set of the wanted parts that has lead's order and shares no storage. It
// returns nil if the sets are not alike, or their orders differ.
func merged[E any](lead, other *Set[E], wanted part) *Set[E] {
	bothSmall := max(lead.Len(), other.Len()) <= smallSet
	worthMerging := lead.Len() > 0 && (bothSmall || alike(lead, other))
	if !worthMerging {
		return nil
	}
	result := lead.emptyLike()
	if !result.door().Load(func(add func(E, none) bool) bool { return merge(lead, other, wanted, add) }) {
		return nil
	}
	return result
}

// fewElements is the most that are put into a set, or taken out, faster than it is rebuilt.
const fewElements = 32

// mergeWith makes s the wanted parts, and reports whether it has. It has not if other is much
// smaller, if their orders differ, or if insertions must keep to Grow's promise.
func (s *Set[E]) mergeWith(other *Set[E], wanted part) bool {
	adds := wanted&onlyOther != 0
	if s.write().Len() == 0 || other.Len() <= fewElements {
		return false
	}
	takesInLarger := adds && other.Len() >= s.Len()
	worthMerging := takesInLarger || alike(s, other)
	breaksPromise := adds && s.door().Promised()
	if !worthMerging || breaksPromise {
		return false
	}
	n, ended, exchanges := 0, false, adds && wanted&bothAsLead == 0
	s.door().Load(func(add func(E, none) bool) bool {
		ended = merge(s, other, wanted, func(e E, _ none) bool { n++; return add(e, none{}) })
		return ended && (n != s.Len() || exchanges) // or else it is the same set, and may go on sharing
	})
	return ended
}

// emptyLike returns an empty set with the order of s, which must not be empty. Unlike a
// clone, it leaves s sharing nothing.
func (s *Set[E]) emptyLike() *Set[E] {
	result := new(Set[E])
	result.door().SetUpLike(s.door())
	return result
}
