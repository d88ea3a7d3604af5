package migrating

import (
	"bytes"

	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
)

type pair struct {
	key   []byte
	value int
}

// keyOf gives short keys that ascend with i, some of which end in 0xFF.
func keyOf(i int) []byte {
	return append([]byte{byte((i + 1) / 4)}, []string{"", "\x00", "\xff", "\xff\xff"}[(i+1)%4]...)
}

// inStore runs a row on two stores of e's keys.
func inStore(run func(b pairs, t store, k, end []byte) (_, _ results)) func(*env) (_, _ results) {
	return func(e *env) (_, _ results) {
		b, t := tidwall.NewBTreeG(func(a, b pair) bool { return bytes.Compare(a.key, b.key) < 0 }), avl.NewBytes[[]byte, int]()
		for i, value := range e.t.All() {
			b.Set(pair{keyOf(i), value})
			t.Set(keyOf(i), value)
		}
		return run(b, t, keyOf(e.a.key), keyOf(e.b.key))
	}
}

type (
	pairs = *tidwall.BTreeG[pair]
	store = *avl.Tree[[]byte, int]
)

var keyValueStore = table{
	heading:  "A key-value store",
	contents: tidwallMap.contents,
	rows: []row{
		{"`Set(pair{k, v})`, `Get(pair{key: k})`", "`t.Set(k, v)`, `t.Get(k)`", inStore(func(b pairs, t store, k, other []byte) (_, _ results) {
			b.Set(pair{k, 7})
			t.Set(k, 7)
			got, ok := b.Get(pair{key: other})
			return of(got.value, ok), of(t.Get(other))
		})},
		{"a seek, then a loop while `HasPrefix(key, p)`", "`avl.Prefix(t, p).All()`; for items, [`SpanFunc`](keys.md#paths-and-composite-keys)", inStore(func(b pairs, t store, p, _ []byte) (theirs, ours results) {
			it := b.Iter()
			defer it.Release()
			for ok := it.Seek(pair{key: p}); ok && bytes.HasPrefix(it.Item().key, p); ok = it.Next() {
				theirs = append(theirs, it.Item())
			}
			for key, value := range avl.Prefix(t, p).All() {
				ours = append(ours, pair{key, value})
			}
			return theirs, ours
		})},
		{"an iterator that tests for `[start, end)` at each step", "`t.From(start).Below(end).Cursor()`, then `Next` or `Prev`", inStore(func(b pairs, t store, start, end []byte) (_, _ results) {
			it, c := b.Iter(), t.From(start).Below(end).Cursor()
			defer it.Release()
			key := func() []byte { return it.Item().key }
			within := func(ok bool) bool { return ok && bytes.Compare(key(), start) >= 0 && bytes.Compare(key(), end) < 0 }
			up := trail(within(it.Seek(pair{key: start})), func() bool { return within(it.Next()) }, key)
			step := it.Last
			if it.Seek(pair{key: end}) {
				step = it.Prev
			}
			down := trail(within(step()), func() bool { return within(it.Prev()) }, key)
			return of(up, down), of(trail(c.Next(), c.Next, c.Key), trail(c.Prev(), c.Prev, c.Key))
		})},
		{"`Seek(k)`, then `Prev` if it is past `k`", "`c.SeekFloor(k)`", inStore(func(b pairs, t store, k, _ []byte) (_, _ results) {
			it, c := b.Iter(), t.Cursor()
			defer it.Release()
			ok := it.Seek(pair{key: k})
			if !ok {
				ok = it.Last()
			} else if !bytes.Equal(it.Item().key, k) {
				ok = it.Prev()
			}
			return trail(ok, it.Prev, func() []byte { return it.Item().key }), trail(c.SeekFloor(k), c.Prev, c.Key)
		})},
	},
}
