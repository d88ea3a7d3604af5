package contest

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"strings"

	google "github.com/google/btree"
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl/avlset"
	"github.com/topdownavl/avl/internal/testonly/dbkeys"
)

// An Item is a struct of 96 bytes, whose pointer is stored as its own key.
// Its value is always 1.
type Item struct {
	hash           []byte
	name           string
	number, serial int64
	value          int
	_              [32]byte
}

// The kinds of item. Heads cannot help with Tenth; Packed has its items and order, and a better field.
var (
	Hash   = itemKind("hash", hashItem, byHash)
	User   = itemKind("user", userItem, byName)
	Expiry = itemKind("expiry", expiryItem, byNumber)
	Deep   = itemKind("deep", named(dbkeys.Path), byName)
	Rows   = itemKind("rows", named(dbkeys.Row), byName)
	Fields = itemKind("fields", named(dbkeys.Field), byName)
	Pods   = itemKind("pods", named(dbkeys.Pod), byName)
	Tenth  = itemKind("tenth", tenthItem, byNumber)
	Packed = itemKind("packed", tenthItem, itemOrder{newPacked, byNumber.compare, byNumber.less})
)

func hashItem(i int) Item {
	hash := make([]byte, 0, 32)
	for word := range 4 {
		hash = binary.BigEndian.AppendUint64(hash, mix(4*i+word))
	}
	return Item{hash: hash, serial: int64(i)}
}

func userItem(i int) Item { return Item{name: fmt.Sprintf("user:%09d", nineDigits(i))} }

// expiryItem has a time within one day. One item in four shares it with another.
func expiryItem(i int) Item {
	const start, day = 1_800_000_000e9, 86_400e9
	twin := i
	if i%4 == 0 {
		twin &^= 256
	}
	return Item{number: start + int64(mix(twin)%day), serial: int64(i)}
}

func named(name func(i int) string) func(i int) Item {
	return func(i int) Item { return Item{name: name(i)} }
}

func tenthItem(i int) Item { h := mix(i); return Item{number: int64(h % 10), serial: int64(h)} }

// nineDigits is mix for the numbers under a billion. It scrambles 30 bits until they fit.
func nineDigits(i int) uint32 {
	for h := uint32(i); ; {
		for range 3 {
			h = (h + 1) * 0x9E3779B1 % (1 << 30)
			h ^= h >> 15
		}
		if h < 1e9 {
			return h
		}
	}
}

// An itemOrder is one order in the form that each subject takes, with no adapter between.
type itemOrder struct {
	newBy   func() *avlset.Set[*Item]
	compare func(a, b *Item) int
	less    func(a, b *Item) bool
}

var (
	byHash = itemOrder{
		func() *avlset.Set[*Item] { return avlset.NewBy(func(it *Item) []byte { return it.hash }) },
		func(a, b *Item) int { return bytes.Compare(a.hash, b.hash) },
		func(a, b *Item) bool { return bytes.Compare(a.hash, b.hash) < 0 },
	}
	byName = itemOrder{
		func() *avlset.Set[*Item] { return avlset.NewBy(func(it *Item) string { return it.name }) },
		func(a, b *Item) int { return strings.Compare(a.name, b.name) },
		func(a, b *Item) bool { return a.name < b.name },
	}
	byNumber = itemOrder{
		func() *avlset.Set[*Item] {
			return avlset.NewBy(func(it *Item) int64 { return it.number }, compareSerials)
		},
		func(a, b *Item) int {
			if a.number != b.number {
				return cmp.Compare(a.number, b.number)
			}
			return compareSerials(a, b)
		},
		func(a, b *Item) bool {
			if a.number != b.number {
				return a.number < b.number
			}
			return a.serial < b.serial
		},
	}
)

// newPacked puts a number under 16 and the serial's leading 60 bits in one field.
func newPacked() *avlset.Set[*Item] {
	return avlset.NewBy(func(it *Item) uint64 { return uint64(it.number)<<60 | (uint64(it.serial)^1<<63)>>4 }, compareSerials)
}

func compareSerials(a, b *Item) int { return cmp.Compare(a.serial, b.serial) }

func itemKind(name string, item func(i int) Item, order itemOrder) Kind[*Item] {
	key := func(i int) *Item {
		it := item(i)
		it.value = 1
		return &it
	}
	return Kind[*Item]{name, key, order.compare, order.newMap}
}

func (o itemOrder) newMap(s Subject) Map[*Item] {
	switch s {
	case AVL:
		return avlItems{o.newBy()}
	case NewFunc:
		return avlItems{avlset.NewFunc(o.compare)}
	case Tidwall:
		return tidwallItems{tidwall.NewBTreeGOptions(o.less, tidwall.Options{NoLocks: true}), o.less}
	case Google:
		return googleItems{google.NewG(googleDegree, o.less)}
	}
	panic("contest: no subject " + s)
}
