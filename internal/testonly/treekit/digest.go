package treekit

import (
	"hash/maphash"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
)

// A Digest sums entries up in a way that depends on each of them, and on their order.
type Digest struct {
	hash, scale uint64
	Count       int
	Most        int // the greatest value
}

var digestSeed = maphash.MakeSeed()

// DigestOf returns the digest of one entry.
func DigestOf[K comparable](key K, value int) Digest {
	return Digest{maphash.Comparable(digestSeed, key) + uint64(value), 0x9E3779B97F4A7C15, 1, value}
}

// Then returns the digest of d's entries followed by e's.
func (d Digest) Then(e Digest) Digest {
	return Digest{d.hash*e.scale + e.hash, d.scale * e.scale, d.Count + e.Count, max(d.Most, e.Most)}
}

// NewDigests returns a new summary of digests.
func NewDigests[K comparable]() *avl.Summary[K, int, Digest] {
	return avl.NewSummary(DigestOf[K], Digest.Then)
}

// CheckQueries holds each query of m on s against a scan. pick chooses what they look for.
func CheckQueries[K comparable](t *testing.T, m *avl.Summary[K, int, Digest], s avl.Span[K, int], pick int) {
	t.Helper()
	type entry struct {
		key   K
		value int
		ok    bool
	}
	var entries []entry
	for key, value := range s.All() {
		entries = append(entries, entry{key, value, true})
	}
	n := len(entries)
	first, last := make([]Digest, n+1), make([]Digest, n+1) // by count
	for i, e := range entries {
		f := entries[n-1-i]
		first[i+1], last[i+1] = DigestOf(e.key, e.value), DigestOf(f.key, f.value)
		if i > 0 {
			first[i+1], last[i+1] = first[i].Then(first[i+1]), last[i+1].Then(last[i])
		}
	}
	if sum, ok := m.Of(s); sum != first[n] || ok != (n > 0) {
		require.Fail(t, "Of is wrong", "%v, %t for %d entries", sum, ok, n)
	}

	// A search must show its predicate only the true sums from its start. It finds nothing past the end.
	at, padded := pick%(n+1), slices.Concat([]entry{{}}, entries, []entry{{}})
	reaching := func(sums []Digest) func(Digest) bool {
		return func(d Digest) bool {
			if d != sums[d.Count] {
				require.Fail(t, "a search has a wrong sum", "of %d entries in %d", d.Count, n)
			}
			return d.Count > at
		}
	}
	found := func(key K, value int, ok bool) entry { return entry{key, value, ok} }
	if found(m.Search(s, reaching(first))) != padded[1+at] || found(m.SearchBackward(s, reaching(last))) != padded[n-at] {
		require.Fail(t, "a search has found the wrong entry", "at %d of %d", at, n)
	}

	least, kept := padded[1+at].value, []entry(nil)
	for key, value := range m.Filter(s, func(d Digest) bool { return d.Most >= least }) {
		kept = append(kept, entry{key, value, true})
	}
	if want := slices.DeleteFunc(entries, func(e entry) bool { return e.value < least }); !slices.Equal(want, kept) {
		require.Equal(t, want, kept, "Filter")
	}
}
