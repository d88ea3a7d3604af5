package avl

import (
	"bytes"
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/exp/constraints"

	"github.com/topdownavl/avl/internal/book"
)

// An order compares keys and searches by them. It is chosen once per tree, so
// that the loop over levels is compiled for the key type. It knows nothing of
// balance: the update logic exists once, whatever the keys.
// The keys come by pointer, as a slice would cost a lookup 4% more instructions to pass on.
type order[K any] interface {
	compare(a, b K) int

	// Head returns the head of key, or 0 if the order is no [heading].
	Head(b *book.Book, key K) uint64

	// find returns the node of key, or null, and the sides taken to get there.
	find(t *skeleton, keys *[]K, key K) (id, trail)

	// descend extends p towards the null that follows key, until it gets there or to
	// p's limit. If it steps over key's node it returns that step's index, and may
	// stop early. Otherwise it returns 0.
	descend(t *skeleton, keys *[]K, p *path, key K) int
}

// nativeOrder returns the order of [cmp.Compare].
func nativeOrder[K constraints.Ordered]() order[K] {
	if reflect.TypeFor[K]().Kind() != reflect.String {
		return byNumber[K]{}
	}
	if o, ok := any(stringOrder).(order[K]); ok {
		return o
	}
	return byteOrder(itself[K])
}

// A textOrder may be that of the keys' own bytes, which [Prefix] needs.
type textOrder interface{ isByteOrder() bool }

// byteOrder returns the order of a field that is all of a key's bytes.
func byteOrder[K, F any](field func(K) F) *byField[K, F] {
	return &byField[K, F]{field: field, kind: kindOf[F](), whole: true}
}

var stringOrder = &byField[string, string]{field: itself[string], kind: stringKind, whole: true}

func itself[K any](key K) K { return key }

// fieldOrder returns the order of field, and then of each comparator in turn.
func fieldOrder[K, F any](field func(K) F, then []func(a, b K) int) order[K] {
	o := &byField[K, F]{field: field, kind: kindOf[F]()}
	if len(then) == 1 {
		o.then = then[0]
	} else if kept := slices.Clone(then); len(kept) > 1 {
		o.then = func(a, b K) (c int) {
			for i := 0; c == 0 && i < len(kept); i++ {
				c = kept[i](a, b)
			}
			return c
		}
	}
	return o
}

// impliedOrder returns the order of a zero Tree, or nil if K has none. No type
// parameter can carry that knowledge here, as Tree's K is unconstrained.
func impliedOrder[K any]() order[K] {
	for _, o := range predeclaredOrders {
		if o, ok := o.(order[K]); ok {
			return o
		}
	}
	switch v := reflect.Zero(reflect.TypeFor[K]()); {
	case v.CanInt():
		return byUnderlying[K](reflect.Value.Int)
	case v.CanUint():
		return byUnderlying[K](reflect.Value.Uint)
	case v.CanFloat():
		return byUnderlying[K](reflect.Value.Float)
	case v.Kind() == reflect.String:
		return byString[K]{byUnderlying[K](reflect.Value.String)}
	}
	return byMethod[K]()
}

type comparer[K any] interface{ Compare(K) int }

// byMethod returns the order of K's Compare method, or nil if it has none.
func byMethod[K any]() order[K] {
	typ := reflect.TypeFor[K]()
	switch {
	case !typ.Implements(reflect.TypeFor[comparer[K]]()):
		return nil
	case typ.Kind() == reflect.Interface:
		return byFunc[K](func(a, b K) int { return any(a).(comparer[K]).Compare(b) })
	}
	// This is K.Compare. A call through comparer would copy each key to the heap.
	method, _ := typ.MethodByName("Compare")
	return byFunc[K](method.Func.Interface().(func(K, K) int))
}

// predeclaredOrders gives the commonest key types their own search loops in a zero Tree.
var predeclaredOrders = []any{
	stringOrder, byNumber[int]{}, byNumber[int32]{}, byNumber[int64]{},
	byNumber[uint]{}, byNumber[uint32]{}, byNumber[uint64]{}, byNumber[float64]{},
}

// byUnderlying orders keys as their underlying values.
func byUnderlying[K any, U constraints.Ordered](value func(reflect.Value) U) byFunc[K] {
	return func(a, b K) int { return cmp.Compare(value(reflect.ValueOf(a)), value(reflect.ValueOf(b))) }
}

// byString is byUnderlying for a string.
type byString[K any] struct{ byFunc[K] }

func (byString[K]) isByteOrder() bool { return true }

// A head is a number that stands for a key's field. Keys with different heads are ordered
// as their heads are, and a head is compared without a call or a visit to the key. The
// arena stores them, for an order that is a heading.
type heading[K any] interface {
	Head(b *book.Book, key K) uint64
	Learns() bool
	Learn(sample []K) *book.Book
}

// A fieldKind is how the values of one type get their heads.
type fieldKind[F any] struct {
	head func(b *book.Book, f F) uint64

	// These are nil for a number, whose head is all of it.
	compare func(a, b F) int
	learn   func(sample []F) *book.Book
}

var (
	stringKind = fieldKind[string]{book.Head[string], strings.Compare, book.Learn[string]}
	bytesKind  = fieldKind[[]byte]{book.Head[[]byte], bytes.Compare, book.Learn[[]byte]}
)

// kindOf returns the kind of F, which must be ordered or a slice of bytes. A type
// parameter that may be either has no operator, so reflection reads the underlying value.
func kindOf[F any]() fieldKind[F] {
	if kind, ok := any(&stringKind).(*fieldKind[F]); ok {
		return *kind
	}
	if kind, ok := any(&bytesKind).(*fieldKind[F]); ok {
		return *kind
	}
	switch v := reflect.Zero(reflect.TypeFor[F]()); {
	case v.CanInt():
		return fieldKind[F]{head: func(_ *book.Book, f F) uint64 { return uint64(reflect.ValueOf(f).Int()) ^ 1<<63 }}
	case v.CanUint():
		return fieldKind[F]{head: func(_ *book.Book, f F) uint64 { return reflect.ValueOf(f).Uint() }}
	case v.CanFloat():
		return fieldKind[F]{head: func(_ *book.Book, f F) uint64 { return headOfFloat(reflect.ValueOf(f).Float()) }}
	case v.Kind() == reflect.String:
		return fieldKind[F]{
			func(b *book.Book, f F) uint64 { return book.Head(b, stringOf(f)) },
			func(a, b F) int { return cmp.Compare(stringOf(a), stringOf(b)) },
			func(sample []F) *book.Book { return stringKind.learn(each(sample, stringOf)) },
		}
	}
	return fieldKind[F]{ // a function that returned these bytes would move its argument to the heap
		func(b *book.Book, f F) uint64 { return book.Head(b, reflect.ValueOf(f).Bytes()) },
		func(a, b F) int { return bytes.Compare(reflect.ValueOf(a).Bytes(), reflect.ValueOf(b).Bytes()) },
		func(sample []F) *book.Book {
			return bytesKind.learn(each(sample, func(f F) []byte { return reflect.ValueOf(f).Bytes() }))
		},
	}
}

func stringOf[F any](f F) string { return reflect.ValueOf(f).String() }

// headOfFloat puts every NaN first, and gives both zeros one head.
func headOfFloat(f float64) uint64 {
	switch {
	case math.IsNaN(f):
		return 0
	case f < 0:
		return ^math.Float64bits(f)
	}
	return math.Float64bits(f) | 1<<63
}

// each returns what f makes of each of from.
func each[A, B any](from []A, f func(A) B) []B {
	to := make([]B, len(from))
	for i, a := range from {
		to[i] = f(a)
	}
	return to
}
