package arena

import (
	"fmt"
	"reflect"

	"github.com/topdownavl/avl/internal/book"
)

// This file, run.go and cells.go hold nearly all the code that has a type parameter. Go compiles it
// again for each type of tree, in each package that can reach one, so it is kept short.

// Entries are the columns of keys and values.
type Entries[K, V any] struct {
	Keys    []K
	Values  []V
	heading heading[K] // nil unless the keys have heads
}

// A heading gives each key a head. Its methods run the user's code: see heads.go.
type heading[K any] = interface {
	Head(b *book.Book, key K) uint64

	// Learns reports whether the heads are of texts, and Learn returns the book for such a sample.
	Learns() bool
	Learn(sample []K) *book.Book
}

// entries is how the rest of the package reaches an [Entries], for a path or a parcel at a time.
// An argument of this type has the receiver's K and V.
type entries interface {
	alias() entries       // returns another that has the same columns
	become(other entries) // takes the columns of other, or has none if that is nil
	allocate(size int) bool
	resize(used, size int)
	entryBytes() uint64

	copyOne(to, from id)
	copyPath(nodes [][2]uint32, from id, steps []uint32)
	copyParcel(from entries, t transfer)
	wipe(e extent)

	headsOf(b *book.Book, e extent, heads []uint64)
	headsOfParcel(b *book.Book, t transfer, heads []uint64)
	learn(sample []id) *book.Book

	vacant(x id) bool
	name(x id) string
}

// Init sets up an empty arena with its entries. h is nil unless the keys are to have heads.
func Init[K, V any](a *Arena, e *Entries[K, V], h heading[K]) {
	e.heading = h
	a.headed, a.learns = h != nil, h != nil && h.Learns()
	a.init(e)
}

// Add stores an entry in a new leaf, which the caller links in. head is ignored if there are none.
func Add[K, V any](a *Arena, e *Entries[K, V], key K, head uint64, value V) uint32 {
	x := a.add(head)
	e.Keys[x], e.Values[x] = key, value
	return x
}

// Drop replaces target's entry by last's, which may be the same, and frees last. Both
// must be owned. The caller unlinks last.
func Drop[K, V any](a *Arena, e *Entries[K, V], target, last id) {
	a.latch.check()
	keys, values := e.Keys, e.Values
	keys[target], values[target] = keys[last], values[last]
	keys[last], values[last] = *new(K), *new(V) // for the collector
	if a.Heads != nil {
		a.Heads[target] = a.Heads[last]
	}
	a.slots.vacate(a.Nodes, last)
	a.forget(last)
	a.count--
	a.afterDeletion()
}

// Free drops the entry of x, or all those under x. The caller unlinks them, and must have
// owned, or be about to own, all that lay above. x may be shared.
func Free[K, V any](a *Arena, e *Entries[K, V], x id, whole bool) {
	for x != null {
		n := a.Nodes[x]
		if a.free(x) {
			e.Keys[x], e.Values[x] = *new(K), *new(V)
		}
		if !whole {
			break
		}
		if l := childOf(n[0]); l != null {
			Free(a, e, l, true)
		}
		x = childOf(n[1])
	}
	a.afterDeletion()
}

// Edit returns the entry of x, which must be owned. A new key must equal the old.
func Edit[K, V any](a *Arena, e *Entries[K, V], x id) (*K, *V) {
	a.latch.check()
	return &e.Keys[x], &e.Values[x]
}

func (e *Entries[K, V]) alias() entries { return new(*e) }

func (e *Entries[K, V]) become(other entries) {
	if other == nil {
		e.Keys, e.Values = nil, nil
		return
	}
	o := other.(*Entries[K, V])
	e.Keys, e.Values = o.Keys, o.Values
}

// allocate makes the next column that e lacks, and reports whether there was one.
func (e *Entries[K, V]) allocate(size int) bool {
	switch {
	case e.Keys == nil:
		e.Keys = make([]K, size)
	case e.Values == nil:
		e.Values = make([]V, size)
	default:
		return false
	}
	return true
}

// resize gives e new columns, with its first entries in the slots that they had.
func (e *Entries[K, V]) resize(used, size int) {
	e.Keys, e.Values = resized(e.Keys[:used], size), resized(e.Values[:used], size)
}

// resized is written so that Go zeroes only what it does not copy.
func resized[T any](s []T, size int) []T {
	to := make([]T, size)
	copy(to, s)
	return to
}

func (e *Entries[K, V]) entryBytes() uint64 {
	return uint64(reflect.TypeFor[K]().Size() + reflect.TypeFor[V]().Size())
}

func (e *Entries[K, V]) copyOne(to, from id) { e.Keys[to], e.Values[to] = e.Keys[from], e.Values[from] }

// copyPath gives the steps' nodes their entries. They are copies of the path from the node
// from on, so each still links to the original of the next.
func (e *Entries[K, V]) copyPath(nodes [][2]uint32, from id, steps []uint32) {
	keys, values := e.Keys[:len(nodes)], e.Values[:len(nodes)]
	for _, p := range steps {
		x := nodeOf(p)
		keys[x], values[x] = keys[from], values[from]
		from = childOf(nodes[x][p&1])
	}
}

func (e *Entries[K, V]) copyParcel(from entries, t transfer) {
	o := from.(*Entries[K, V])
	scatter(&t, e.Keys, o.Keys)
	scatter(&t, e.Values, o.Values)
}

// scatter copies the nodes' part of one column.
func scatter[T any](t *transfer, to, from []T) {
	for i, x := range t.listed() {
		to[t.to[i]] = from[x]
	}
}

func (e *Entries[K, V]) wipe(slots extent) {
	clear(e.Keys[slots.start:slots.end])
	clear(e.Values[slots.start:slots.end])
}

// headsOf works out the heads of these slots, from heads[0] on.
func (e *Entries[K, V]) headsOf(b *book.Book, slots extent, heads []uint64) {
	for i, key := range e.Keys[slots.start:slots.end] {
		heads[i] = e.heading.Head(b, key)
	}
}

// headsOfParcel works out the heads of the copies.
func (e *Entries[K, V]) headsOfParcel(b *book.Book, t transfer, heads []uint64) {
	for i, x := range t.listed() {
		heads[t.to[i]] = e.heading.Head(b, e.Keys[x])
	}
}

func (e *Entries[K, V]) learn(sample []id) *book.Book {
	keys := make([]K, len(sample))
	for i, x := range sample {
		keys[i] = e.Keys[x]
	}
	return e.heading.Learn(keys)
}

func (e *Entries[K, V]) vacant(x id) bool { return isZero(&e.Keys[x]) && isZero(&e.Values[x]) }

// isZero needs reflection, as T may not be comparable.
func isZero[T any](p *T) bool { return reflect.ValueOf(p).Elem().IsZero() }

func (e *Entries[K, V]) name(x id) string { return fmt.Sprint(e.Keys[x]) }
