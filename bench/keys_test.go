package bench

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/emirpasic/gods/trees/avltree"
)

// A keyKind is a type of key, and the maps that hold it.
type keyKind[K any] struct {
	name        string
	key         func(i int) K // distinct for each i, in random order; a fresh copy each time
	compare     func(a, b K) int
	contestants []contestant[K]
}

var (
	intKeys = keyKind[int]{
		"int", func(i int) int { return int(mix(i)) },
		cmp.Compare[int], nativeContestants[int](avltree.NewWithIntComparator),
	}
	stringKeys = keyKind[string]{
		"string", func(i int) string { return fmt.Sprintf("%016x", mix(i)) },
		strings.Compare, nativeContestants[string](avltree.NewWithStringComparator),
	}
	pathKeys = keyKind[string]{
		"path", func(i int) string {
			h := mix(i)
			return fmt.Sprintf("/srv/storage/eu-west/tenants/%02x/objects/%014x", h>>56, h&(1<<56-1))
		},
		strings.Compare, nativeContestants[string](avltree.NewWithStringComparator),
	}
	recordKeys = keyKind[record]{
		"struct", func(i int) record { h := mix(i); return record{int64(h >> 56), int64(h << 8)} },
		compareRecord, recordContestants(),
	}
)

// mix scrambles i. Each step can be undone, so no two results are equal.
func mix(i int) uint64 {
	h := uint64(i)
	for range 3 {
		h = (h + 1) * 0x9E3779B97F4A7C15
		h ^= h >> 32
	}
	return h
}

// A record has one of 256 tenants, so comparisons use both fields.
type record struct{ tenant, id int64 }

func compareRecord(a, b record) int {
	if a.tenant != b.tenant {
		return cmp.Compare(a.tenant, b.tenant)
	}
	return cmp.Compare(a.id, b.id)
}

func lessRecord(a, b record) bool {
	if a.tenant != b.tenant {
		return a.tenant < b.tenant
	}
	return a.id < b.id
}

// keys returns n keys, whose numbers pick gives.
func (k keyKind[K]) keys(n int, pick func(i int) int) []K {
	keys := make([]K, n)
	for i := range keys {
		keys[i] = k.key(pick(i))
	}
	return keys
}
