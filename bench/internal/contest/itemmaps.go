package contest

import (
	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
)

// valueOf reads a stored item, as a program would that had looked for it.
func valueOf(it *Item, ok bool) int {
	if !ok {
		return 0
	}
	return it.value
}

type avlItems struct{ set *avlset.Set[*Item] }

func (m avlItems) Set(it *Item, _ int)  { m.set.Put(it) }
func (m avlItems) Get(it *Item) int     { return valueOf(m.set.Get(it)) }
func (m avlItems) Delete(it *Item)      { m.set.Take(it) }
func (m avlItems) Floor(it *Item) int   { return valueOf(m.set.Floor(it)) }
func (m avlItems) Len() int             { return m.set.Len() }
func (m avlItems) Clone() Cloner[*Item] { return avlItems{m.set.Clone()} }

// ascend visits the items from one bound up to, but not including, the other. Either may be nil.
func (m avlItems) ascend(from, to *Item, visit func(*Item) bool) {
	span := m.set.Span()
	if from != nil {
		span = span.From(from)
	}
	if to != nil {
		span = span.Below(to)
	}
	span.All()(visit)
}

func (m avlItems) Scan() (sum int) {
	m.ascend(nil, nil, func(it *Item) bool { sum += it.value; return true })
	return sum
}

type tidwallItems struct {
	*tidwall.BTreeG[*Item]
	less func(a, b *Item) bool
}

func (m tidwallItems) Set(it *Item, _ int)  { m.BTreeG.Set(it) }
func (m tidwallItems) Get(it *Item) int     { return valueOf(m.BTreeG.Get(it)) }
func (m tidwallItems) Delete(it *Item)      { m.BTreeG.Delete(it) }
func (m tidwallItems) Clone() Cloner[*Item] { return tidwallItems{m.Copy(), m.less} }

func (m tidwallItems) Floor(from *Item) (value int) {
	m.Descend(from, func(it *Item) bool { value = it.value; return false })
	return value
}

func (m tidwallItems) Scan() (sum int) {
	m.BTreeG.Scan(func(it *Item) bool { sum += it.value; return true })
	return sum
}

type googleItems struct{ *google.BTreeG[*Item] }

func (m googleItems) Set(it *Item, _ int)  { m.ReplaceOrInsert(it) }
func (m googleItems) Get(it *Item) int     { return valueOf(m.BTreeG.Get(it)) }
func (m googleItems) Delete(it *Item)      { m.BTreeG.Delete(it) }
func (m googleItems) Clone() Cloner[*Item] { return googleItems{m.BTreeG.Clone()} }

func (m googleItems) Floor(from *Item) (value int) {
	m.DescendLessOrEqual(from, func(it *Item) bool { value = it.value; return false })
	return value
}

func (m googleItems) Scan() (sum int) {
	m.Ascend(func(it *Item) bool { sum += it.value; return true })
	return sum
}
