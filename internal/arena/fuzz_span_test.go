package arena_test

import (
	"cmp"
	"maps"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// whereBetween returns the where of the keys from a to b.
func whereBetween[K cmp.Ordered](a, b K) func(K) int {
	return func(k K) int { return cmp.Or(min(cmp.Compare(k, a), 0), max(cmp.Compare(k, b), 0)) }
}

// span returns the keys from a to b, in one of the ways to say so.
func (p pairing[K]) span(a, b K, way int) avl.Span[K, int] {
	switch way % 4 {
	case 0:
		return p.tree.SpanFunc(whereBetween(a, b))
	case 1:
		return p.tree.SpanFunc(whereBetween(*new(K), b)).From(a)
	case 2:
		return p.tree.SpanFunc(func(k K) int { return min(cmp.Compare(k, a), 0) }).To(b)
	}
	return p.tree.From(a).To(b)
}

// readSpan checks a span that must hold these keys. probe is any key.
func (p pairing[K]) readSpan(s avl.Span[K, int], inside []K, probe K) {
	t := p.t
	require.Equal(t, Results(inside, len(inside), inside), Results(KeysOf(s.All()), s.Len(), KeysOf(s.Clone().All())))
	require.Equal(t, p.end(inside, left), Results(s.Min()))
	require.Equal(t, p.end(inside, right), Results(s.Max()))
	if len(inside)%3 == 1 { // not every time, so that some trees have no sizes
		require.Equal(t, p.end(inside, right)[:2], Results(s.Nth(len(inside)-1)))
		require.Equal(t, slices.Index(inside, probe), s.Index(probe))
	}

	c := s.Cursor()
	at, found := slices.BinarySearch(inside, probe)
	c.Seek(probe)
	require.Equal(t, p.end(inside[at:], left), Results(c.Key(), c.Value(), c.Valid()))
	c.Prev()
	require.Equal(t, p.end(inside[:at], right), Results(c.Key(), c.Value(), c.Valid()))
	c.SeekFloor(probe)
	require.Equal(t, p.end(inside[:at+int(bit(found))], right), Results(c.Key(), c.Value(), c.Valid()))

	slices.Reverse(inside)
	require.Equal(t, inside, KeysOf(s.Backward()))
}

// misuseSpan uses a span whose where gives answers at random, or panics after some.
func (p pairing[K]) misuseSpan(a, b K, seed int) {
	f := new(fuse)
	count := fused(f, func(i int) int { return i })
	failing := p.tree.SpanFunc(func(k K) int { count(0); return whereBetween(a, b)(k) })
	if !f.blows(seed%20, failing.Clear) {
		maps.DeleteFunc(p.want, func(k K, _ int) bool { return a <= k && k <= b })
	}
	p.check()

	lying := p.tree.SpanFunc(func(K) int { seed = seed*31%1009 + 1; return seed%3 - 1 })
	for key := range lying.All() {
		p.tree.Delete(key)
		delete(p.want, key)
	}
	lying.Clear()
	maps.DeleteFunc(p.want, func(k K, _ int) bool { return !p.tree.Contains(k) })
	p.check()
}
