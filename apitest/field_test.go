package apitest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	"github.com/topdownavl/avl/internal/testonly/dbkeys"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// An item is ordered by its field, and then by its serial number.
type item[F any] struct {
	field  F
	serial int
}

func fieldOf[F any](it *item[F]) F      { return it.field }
func bySerial[F any](a, b *item[F]) int { return a.serial - b.serial }

type (
	name   string
	digest []byte
	port   uint16
	metres float32
)

// agreeWithNewFunc makes the same calls on a tree by field and on one with the comparator,
// through growth, clones and shrinking. draw gives a field for call i.
func agreeWithNewFunc[F constraints.Ordered | ~[]byte](t *testing.T, compare func(a, b F) int, draw func(i int, rng *rand.Rand) F) {
	t.Helper()
	type tree = avl.Tree[*item[F], int]
	const calls = 6000
	rng := rand.New(rand.NewPCG(1, 8))
	got := avl.NewBy[*item[F], int](fieldOf[F], bySerial[F])
	want := avl.NewFunc[*item[F], int](func(a, b *item[F]) int { return cmp.Or(compare(a.field, b.field), bySerial(a, b)) })
	same := func(a, b *tree) {
		require.NoError(t, a.Verify())
		require.True(t, slices.Equal(slices.Collect(a.Keys()), slices.Collect(b.Keys())), "%T", *new(F))
		require.True(t, avl.Equal(a, b))
	}
	both := func(call func(m *tree) []any) {
		if a, b := call(want), call(got); !slices.Equal(a, b) {
			require.Equal(t, a, b, "%T", *new(F))
		}
	}
	oldGot, oldWant := got.Clone(), want.Clone()
	for i := range calls {
		key, other := &item[F]{draw(i, rng), rng.IntN(20)}, &item[F]{draw(i, rng), 0}
		both(func(m *tree) []any { return Results(m.GetEntry(key)) })
		both(func(m *tree) []any { return Results(m.Floor(key)) })
		both(func(m *tree) []any { return Results(m.From(key).Below(other).Max()) })
		switch r := rng.IntN(100); {
		case r == 0:
			same(oldGot, oldWant)
			oldGot, oldWant = got.Clone(), want.Clone()
		case r == 1:
			same(got.From(key).To(other).Clone(), want.From(key).To(other).Clone())
			both(func(m *tree) []any {
				c := m.Cursor()
				return Results(c.Seek(key), c.Key(), c.Prev(), c.Key(), m.Index(key), m.Above(key).To(other).Len())
			})
		case r < 20 || i > calls*2/3:
			if next, _, ok := want.Ceiling(key); ok && r%8 > 0 {
				key = next
			} else if r%2 == 0 {
				key, _, _ = want.From(&item[F]{}).Max()
			}
			if key != nil {
				both(func(m *tree) []any { return Results(m.DeleteEntry(key)) })
				both(func(m *tree) []any { return Results(m.PopMin()) })
			}
		default:
			both(func(m *tree) []any { return Results(m.SetEntry(key, i)) })
		}
	}
	same(got, want)
}

// among draws from a few values.
func among[F any](values ...F) func(int, *rand.Rand) F {
	return func(_ int, rng *rand.Rand) F { return values[rng.IntN(len(values))] }
}

func TestATreeByANumberIsOrderedAsCmpCompareOrdersIt(t *testing.T) {
	t.Parallel()
	nan, inf, negativeZero := math.NaN(), math.Inf(1), math.Copysign(0, -1)
	agreeWithNewFunc(t, cmp.Compare, among[int64](math.MinInt64, math.MinInt64+1, -1, 0, 1, math.MaxInt64-1, math.MaxInt64))
	agreeWithNewFunc(t, cmp.Compare, func(_ int, rng *rand.Rand) int8 { return int8(rng.Uint32()) })
	agreeWithNewFunc(t, cmp.Compare, func(_ int, rng *rand.Rand) time.Duration { return time.Duration(rng.Uint64()) })
	agreeWithNewFunc(t, cmp.Compare, among[uint64](0, 1, 1<<63-1, 1<<63, 1<<63+1, math.MaxUint64))
	agreeWithNewFunc(t, cmp.Compare, among[port](0, 1, 1<<15, math.MaxUint16))
	agreeWithNewFunc(t, cmp.Compare, among[uintptr](0, 7, ^uintptr(0)))
	agreeWithNewFunc(t, cmp.Compare, among(nan, -nan, -inf, -math.MaxFloat64, -1, -5e-324, negativeZero, 0, 5e-324, 1, math.MaxFloat64, inf))
	agreeWithNewFunc(t, cmp.Compare, among(metres(nan), metres(-inf), -1.5, metres(negativeZero), 0, 1e-45, metres(inf)))
}

func TestATreeByTextIsOrderedAsItsBytesAre(t *testing.T) {
	t.Parallel()
	piece := among("", "\x00", "\xff", "a", "\x00\x00\x00\x00", "\xff\xff\xff\xff")
	for _, draw := range []func(i int, rng *rand.Rand) string{
		func(i int, rng *rand.Rand) string {
			return piece(i, rng) + piece(i, rng) + piece(i, rng) + piece(i, rng)
		},
		func(i int, rng *rand.Rand) string { // a few are shorter than the prefix, or leave it
			if text := "a/shared\x00\xff/prefix/"; rng.IntN(100) == 0 {
				return text[:rng.IntN(len(text))] + piece(i, rng)
			}
			return fmt.Sprint("a/shared\x00\xff/prefix/", piece(i, rng), rng.IntN(1000))
		},
		func(i int, rng *rand.Rand) string { return fmt.Sprintf("user:%09d", i*i/50+rng.IntN(9)) }, // the prefix changes
		func(_ int, rng *rand.Rand) string { return dbkeys.Row(rng.IntN(9000)) },                   // enough for a book of pages
		func(i int, rng *rand.Rand) string {
			return strings.Repeat("deep/", 60-i/200) + piece(i, rng) + piece(i, rng)
		},
	} {
		asBytes := func(i int, rng *rand.Rand) []byte { return append(among(nil, []byte{})(i, rng), draw(i, rng)...) }
		agreeWithNewFunc(t, cmp.Compare, draw)
		agreeWithNewFunc(t, cmp.Compare, func(i int, rng *rand.Rand) name { return name(draw(i, rng)) })
		agreeWithNewFunc(t, bytes.Compare, asBytes)
		agreeWithNewFunc(t, func(a, b digest) int { return bytes.Compare(a, b) }, func(i int, rng *rand.Rand) digest { return asBytes(i, rng) })
	}
}

func TestEqualFieldsGoToEachComparatorInTurn(t *testing.T) {
	digit := func(place int) func(a, b int) int { return func(a, b int) int { return b/place%10 - a/place%10 } }
	then := []func(a, b int) int{digit(100), digit(10)}
	s := avlset.NewBy(func(n int) int { return n / 1000 }, then...)
	clear(then) // the set must not have kept the slice
	s.InsertAll(slices.Values([]int{2000, 1110, 1120, 1210, 1119}))
	assert.Equal(t, []int{1210, 1120, 1110, 2000}, slices.Collect(s.All()))

	byLength := avlset.NewBy(func(s string) int { return len(s) })
	assert.Equal(t, Results(true, false), Results(byLength.Insert("one"), byLength.Insert("two")))
}

func TestNewByRefusesNilFunctions(t *testing.T) {
	AssertPanicsWith(t, "NewBy called with a nil", func() { avl.NewBy[int, int, int](nil) })
	AssertPanicsWith(t, "NewBy called with a nil", func() { avlset.NewBy(fieldOf[int], bySerial[int], nil) })
}

func TestNewBytesStoresTheSliceAndTakesNilForEmpty(t *testing.T) {
	m, key := avl.NewBytes[digest, int](), digest("key")
	m.Set(key, 1)
	m.Set(nil, 2)
	stored, _, _ := m.GetEntry(digest("key"))
	assert.Same(t, &key[0], &stored[0])
	assert.Equal(t, Results(2, false), Results(m.Set(digest{}, 3)))

	s := avlset.NewBytes[[]byte]()
	require.NoError(t, json.Unmarshal([]byte(`["/w==", "AA==", null]`), s))
	assert.Equal(t, "{[], [0], [255]}", s.String())
}

func TestATreeByFieldReadsAndWritesJSON(t *testing.T) {
	m := avl.NewBy[string, int](strings.ToLower)
	require.NoError(t, json.Unmarshal([]byte(`{"b":1,"A":2,"B":3}`), m))
	assert.Equal(t, Results([]byte(`{"A":2,"b":3}`), nil), Results(json.Marshal(m)))
}

func testNoAllocationBy[F constraints.Ordered | ~[]byte](t *testing.T, field func(int) F) {
	t.Helper()
	testNoAllocation(t, avl.NewBy[*item[F], int](fieldOf[F], bySerial[F]), func(i int) *item[F] { return &item[F]{field(i / 2), i} })
}

func TestATreeByFieldAllocatesNoMoreThanAnother(t *testing.T) {
	long := func(i int) string {
		return fmt.Sprintf("a prefix, and %09d, and more than a buffer on the stack holds", i)
	}
	testNoAllocationBy(t, func(i int) int64 { return int64(i) << 20 })
	testNoAllocationBy(t, func(i int) time.Duration { return time.Duration(i) << 20 })
	testNoAllocationBy(t, func(i int) port { return port(i) })
	testNoAllocationBy(t, func(i int) metres { return metres(i) })
	testNoAllocationBy(t, long)
	testNoAllocationBy(t, func(i int) name { return name(long(i)) })
	testNoAllocationBy(t, func(i int) []byte { return []byte(long(i)) })
	testNoAllocationBy(t, func(i int) digest { return digest(long(i)) })
	testNoAllocation(t, avl.NewBytes[digest, int](), func(i int) digest { return digest(long(i)) })
	testNoAllocation(t, avl.New[name, int](), func(i int) name { return name(long(i)) })
}
