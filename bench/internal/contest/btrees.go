package contest

import (
	"cmp"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"
)

// An entry is an item for the B-trees that store no separate value.
type entry[K any] struct {
	key   K
	value int
}

type tidwallMap[K cmp.Ordered] struct{ *tidwall.Map[K, int] }

func (m tidwallMap[K]) Set(key K, value int) { m.Map.Set(key, value) }
func (m tidwallMap[K]) Get(key K) int        { v, _ := m.Map.Get(key); return v }
func (m tidwallMap[K]) Delete(key K)         { m.Map.Delete(key) }
func (m tidwallMap[K]) Clone() Cloner[K]     { return tidwallMap[K]{m.Copy()} }

func (m tidwallMap[K]) Nth(i int) (K, int) {
	key, value, _ := m.GetAt(i)
	return key, value
}

func (m tidwallMap[K]) Scan() (sum int) {
	m.Map.Scan(func(_ K, v int) bool { sum += v; return true })
	return sum
}

func (m tidwallMap[K]) Load(sorted []K) {
	for _, key := range sorted {
		m.Map.Load(key, 1)
	}
}

type tidwallG[K any] struct{ *tidwall.BTreeG[entry[K]] }

func (m tidwallG[K]) Set(key K, value int) { m.BTreeG.Set(entry[K]{key, value}) }
func (m tidwallG[K]) Get(key K) int        { e, _ := m.BTreeG.Get(entry[K]{key: key}); return e.value }
func (m tidwallG[K]) Delete(key K)         { m.BTreeG.Delete(entry[K]{key: key}) }

func (m tidwallG[K]) Scan() (sum int) {
	m.BTreeG.Scan(func(e entry[K]) bool { sum += e.value; return true })
	return sum
}

type googleMap[K any] struct{ *google.BTreeG[entry[K]] }

func (m googleMap[K]) Set(key K, value int) { m.ReplaceOrInsert(entry[K]{key, value}) }
func (m googleMap[K]) Get(key K) int        { e, _ := m.BTreeG.Get(entry[K]{key: key}); return e.value }
func (m googleMap[K]) Delete(key K)         { m.BTreeG.Delete(entry[K]{key: key}) }
func (m googleMap[K]) Load(sorted []K)      { SetEach(m, sorted) }
func (m googleMap[K]) Clone() Cloner[K]     { return googleMap[K]{m.BTreeG.Clone()} }

func (m googleMap[K]) Scan() (sum int) {
	m.Ascend(func(e entry[K]) bool { sum += e.value; return true })
	return sum
}
