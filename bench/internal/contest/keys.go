package contest

import (
	"cmp"
	"fmt"
	"strings"
)

// A Kind is a type of key, and the maps that hold it.
type Kind[K any] struct {
	Name    string
	Key     func(i int) K // distinct for each i, in random order but for a Drift's; a fresh copy each time
	Compare func(a, b K) int
	New     func(Subject) Map[K]
}

// The kinds of key.
var (
	Int = Kind[int]{
		"int", func(i int) int { return int(mix(i)) },
		cmp.Compare[int], nativeMap[int],
	}
	String = Kind[string]{
		"string", func(i int) string { return fmt.Sprintf("%016x", mix(i)) },
		strings.Compare, nativeMap[string],
	}
	Comparator = Kind[Record]{
		"comparator", func(i int) Record { h := mix(i); return Record{int64(h >> 56), int64(h << 8)} },
		compareRecord, recordMap,
	}
)

// Keys returns the keys numbered from 0 up to n.
func (k Kind[K]) Keys(n int) []K { return k.Pick(n, func(i int) int { return i }) }

// Pick returns n keys, whose numbers number gives.
func (k Kind[K]) Pick(n int, number func(i int) int) []K {
	keys := make([]K, n)
	for i := range keys {
		keys[i] = k.Key(number(i))
	}
	return keys
}

// Build returns the subject's map of these keys, made by one Set each.
func (k Kind[K]) Build(s Subject, keys []K) Map[K] {
	m := k.New(s)
	SetEach(m, keys)
	return m
}

// mix scrambles i. Each step can be undone, so no two results are equal.
func mix(i int) uint64 {
	h := uint64(i)
	for range 3 {
		h = (h + 1) * 0x9E3779B97F4A7C15
		h ^= h >> 32
	}
	return h
}

// A Record has one of 256 tenants, so comparisons use both fields.
type Record struct{ tenant, id int64 }

func compareRecord(a, b Record) int {
	if a.tenant != b.tenant {
		return cmp.Compare(a.tenant, b.tenant)
	}
	return cmp.Compare(a.id, b.id)
}

func lessRecord(a, b Record) bool {
	if a.tenant != b.tenant {
		return a.tenant < b.tenant
	}
	return a.id < b.id
}
