package apitest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"math"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// This file pins what has been released. Add to it, and change nothing.

type (
	tree   = avl.Tree[string, float64]
	span   = avl.Span[string, float64]
	cursor = avl.Cursor[string, float64]

	set     = avlset.Set[string]
	setSpan = avlset.Span[string]
	seq     = iter.Seq[string]

	summary    = avl.Summary[string, float64, int]
	setSummary = avlset.Summary[string, int]
)

// Every exported signature of commit 6f70338. The compiler is the test.
var (
	_ func() *tree                           = avl.New[string, float64]
	_ func(func(string, string) int) *tree   = avl.NewFunc[string, float64]
	_ func(iter.Seq2[string, float64]) *tree = avl.Collect[string, float64]

	_ func(*cursor) bool                                       = (*cursor).First
	_ func(*cursor) string                                     = (*cursor).Key
	_ func(*cursor) bool                                       = (*cursor).Last
	_ func(*cursor) bool                                       = (*cursor).Next
	_ func(*cursor) bool                                       = (*cursor).Prev
	_ func(*cursor, string) bool                               = (*cursor).Seek
	_ func(*cursor) bool                                       = (*cursor).Valid
	_ func(*cursor) float64                                    = (*cursor).Value
	_ func(span, string) span                                  = span.Above
	_ func(span) iter.Seq2[string, float64]                    = span.All
	_ func(span) iter.Seq2[string, float64]                    = span.Backward
	_ func(span, string) span                                  = span.Below
	_ func(span)                                               = span.Clear
	_ func(span, string) span                                  = span.From
	_ func(span) iter.Seq[string]                              = span.Keys
	_ func(span) int                                           = span.Len
	_ func(span) (string, float64, bool)                       = span.Max
	_ func(span) (string, float64, bool)                       = span.Min
	_ func(span, string) span                                  = span.To
	_ func(span) iter.Seq[float64]                             = span.Values
	_ func(*tree, string) span                                 = (*tree).Above
	_ func(*tree) iter.Seq2[string, float64]                   = (*tree).All
	_ func(*tree, string) float64                              = (*tree).At
	_ func(*tree) iter.Seq2[string, float64]                   = (*tree).Backward
	_ func(*tree, string) span                                 = (*tree).Below
	_ func(*tree, string) (string, float64, bool)              = (*tree).Ceiling
	_ func(*tree)                                              = (*tree).Clear
	_ func(*tree) *tree                                        = (*tree).Clone
	_ func(*tree)                                              = (*tree).Compact
	_ func(*tree, string) bool                                 = (*tree).Contains
	_ func(*tree, iter.Seq[string]) bool                       = (*tree).ContainsAll
	_ func(*tree) *cursor                                      = (*tree).Cursor
	_ func(*tree, string) (float64, bool)                      = (*tree).Delete
	_ func(*tree, iter.Seq[string]) bool                       = (*tree).DeleteAll
	_ func(*tree, func(string, float64) bool) bool             = (*tree).DeleteFunc
	_ func(*tree, string) (string, float64, bool)              = (*tree).Floor
	_ func(*tree, string) span                                 = (*tree).From
	_ func(*tree, string) (float64, bool)                      = (*tree).Get
	_ func(*tree, string, float64) (float64, bool)             = (*tree).GetOrSet
	_ func(*tree, int)                                         = (*tree).Grow
	_ func(*tree) int                                          = (*tree).Height
	_ func(*tree) iter.Seq[string]                             = (*tree).Keys
	_ func(*tree) int                                          = (*tree).Len
	_ func(*tree) ([]byte, error)                              = (*tree).MarshalJSON
	_ func(*tree) (string, float64, bool)                      = (*tree).Max
	_ func(*tree) (string, float64, bool)                      = (*tree).Min
	_ func(*tree) (string, float64, bool)                      = (*tree).PopMax
	_ func(*tree) (string, float64, bool)                      = (*tree).PopMin
	_ func(*tree, string, float64) (float64, bool)             = (*tree).Set
	_ func(*tree, iter.Seq2[string, float64]) bool             = (*tree).SetAll
	_ func(*tree) string                                       = (*tree).String
	_ func(*tree, string) span                                 = (*tree).To
	_ func(*tree, []byte) error                                = (*tree).UnmarshalJSON
	_ func(*tree, string, func(float64, bool) float64) float64 = (*tree).Update
	_ func(*tree) iter.Seq[float64]                            = (*tree).Values
	_ func(*tree) error                                        = (*tree).Verify
	_ func(*tree, io.Writer) error                             = (*tree).WriteDOT
)

// Those that commit e3c5a22 added.
var (
	_ func(a, b *tree) bool                                             = avl.Equal[string, float64]
	_ func(*tree, *avl.Tree[string, int], func(float64, int) bool) bool = avl.EqualFunc[string, float64, int]

	_ func(span) *tree                                     = span.Clone
	_ func(span, string) int                               = span.Index
	_ func(span) ([]byte, error)                           = span.MarshalJSON
	_ func(span, int) (string, float64)                    = span.Nth
	_ func(span) string                                    = span.String
	_ func(*tree, string) (string, float64, bool)          = (*tree).DeleteEntry
	_ func(*tree, string) (string, float64, bool)          = (*tree).GetEntry
	_ func(*tree, string) int                              = (*tree).Index
	_ func(*tree, int) (string, float64)                   = (*tree).Nth
	_ func(*tree, string, float64) (string, float64, bool) = (*tree).SetEntry
)

// Those of avlset at commit e3c5a22.
var (
	_ func() *set                         = avlset.New[string]
	_ func(func(string, string) int) *set = avlset.NewFunc[string]
	_ func(...string) *set                = avlset.Of[string]
	_ func(seq) *set                      = avlset.Collect[string]

	_ func(*set, string) setSpan         = (*set).From
	_ func(*set, string) setSpan         = (*set).Above
	_ func(*set, string) setSpan         = (*set).To
	_ func(*set, string) setSpan         = (*set).Below
	_ func(*set) seq                     = (*set).All
	_ func(*set) seq                     = (*set).Backward
	_ func(*set) (string, bool)          = (*set).Min
	_ func(*set) (string, bool)          = (*set).Max
	_ func(*set) int                     = (*set).Len
	_ func(*set, int) string             = (*set).Nth
	_ func(*set, string) int             = (*set).Index
	_ func(*set)                         = (*set).Clear
	_ func(*set) *set                    = (*set).Clone
	_ func(*set) string                  = (*set).String
	_ func(*set) ([]byte, error)         = (*set).MarshalJSON
	_ func(*set, []byte) error           = (*set).UnmarshalJSON
	_ func(*set, int)                    = (*set).Grow
	_ func(*set)                         = (*set).Compact
	_ func(*set, string) bool            = (*set).Contains
	_ func(*set, string) bool            = (*set).Insert
	_ func(*set, string) bool            = (*set).Delete
	_ func(*set, seq) bool               = (*set).ContainsAll
	_ func(*set, seq) bool               = (*set).InsertAll
	_ func(*set, seq) bool               = (*set).DeleteAll
	_ func(*set, func(string) bool) bool = (*set).DeleteFunc
	_ func(*set, string) (string, bool)  = (*set).Get
	_ func(*set, string) (string, bool)  = (*set).Put
	_ func(*set, string) (string, bool)  = (*set).Take
	_ func(*set, string) (string, bool)  = (*set).Floor
	_ func(*set, string) (string, bool)  = (*set).Ceiling
	_ func(*set) (string, bool)          = (*set).PopMin
	_ func(*set) (string, bool)          = (*set).PopMax
	_ func(*set, *set) bool              = (*set).Equal
	_ func(*set, *set) bool              = (*set).Intersects
	_ func(*set, *set) *set              = (*set).Union
	_ func(*set, *set) *set              = (*set).Intersection
	_ func(*set, *set) *set              = (*set).Difference
	_ func(*set, *set) *set              = (*set).SymmetricDifference
	_ func(*set, *set)                   = (*set).UnionWith
	_ func(*set, *set)                   = (*set).IntersectionWith
	_ func(*set, *set)                   = (*set).DifferenceWith
	_ func(*set, *set)                   = (*set).SymmetricDifferenceWith

	_ func(setSpan, string) setSpan = setSpan.From
	_ func(setSpan, string) setSpan = setSpan.Above
	_ func(setSpan, string) setSpan = setSpan.To
	_ func(setSpan, string) setSpan = setSpan.Below
	_ func(setSpan) seq             = setSpan.All
	_ func(setSpan) seq             = setSpan.Backward
	_ func(setSpan) (string, bool)  = setSpan.Min
	_ func(setSpan) (string, bool)  = setSpan.Max
	_ func(setSpan) int             = setSpan.Len
	_ func(setSpan, int) string     = setSpan.Nth
	_ func(setSpan, string) int     = setSpan.Index
	_ func(setSpan)                 = setSpan.Clear
	_ func(setSpan) *set            = setSpan.Clone
	_ func(setSpan) string          = setSpan.String
	_ func(setSpan) ([]byte, error) = setSpan.MarshalJSON
)

// Those added since.
var (
	_ func(func(string) []byte, ...func(string, string) int) *tree = avl.NewBy[string, float64, []byte]
	_ func(func(string) int64, ...func(string, string) int) *set   = avlset.NewBy[string, int64]
	_ func() *avl.Tree[json.RawMessage, int]                       = avl.NewBytes[json.RawMessage, int]
	_ func() *avlset.Set[json.RawMessage]                          = avlset.NewBytes[json.RawMessage]
	_ func(*tree) span                                             = (*tree).Span
	_ func(*set) setSpan                                           = (*set).Span
)

// Ranges by a prefix or by part of a key.
var (
	_ func(*tree, string) span             = avl.Prefix[string, float64]
	_ func(*set, string) setSpan           = avlset.Prefix[string]
	_ func(*tree, func(string) int) span   = (*tree).SpanFunc
	_ func(*set, func(string) int) setSpan = (*set).SpanFunc
	_ func(span) *cursor                   = span.Cursor
	_ func(*cursor, string) bool           = (*cursor).SeekFloor
	_ func(*set) error                     = (*set).Verify
)

// Spans and cursors are comparable, if their keys and values are.
var (
	_ map[cursor]bool
	_ map[span]bool
	_ map[setSpan]bool
)

// A container is a tree or a set.
// Summaries.
var (
	_ func(func(string, float64) int, func(int, int) int) *summary    = avl.NewSummary[string, float64, int]
	_ func(*summary, span) (int, bool)                                = (*summary).Of
	_ func(*summary, span, func(int) bool) (string, float64, bool)    = (*summary).Search
	_ func(*summary, span, func(int) bool) (string, float64, bool)    = (*summary).SearchBackward
	_ func(*summary, span, func(int) bool) iter.Seq2[string, float64] = (*summary).Filter

	_ func(func(string) int, func(int, int) int) *setSummary    = avlset.NewSummary[string, int]
	_ func(*setSummary, setSpan) (int, bool)                    = (*setSummary).Of
	_ func(*setSummary, setSpan, func(int) bool) (string, bool) = (*setSummary).Search
	_ func(*setSummary, setSpan, func(int) bool) (string, bool) = (*setSummary).SearchBackward
	_ func(*setSummary, setSpan, func(int) bool) seq            = (*setSummary).Filter
)

// Changes.
var (
	_ func(*tree, *tree) iter.Seq2[string, avl.Change[float64]]                              = avl.Changes[string, float64]
	_ func(*tree, *tree, func(float64, float64) bool) iter.Seq2[string, avl.Change[float64]] = avl.ChangesFunc[string, float64]
	_ func(*set, *set) iter.Seq[avl.Change[string]]                                          = avlset.Changes[string]
	_ func(*set, *set, func(string, string) bool) iter.Seq[avl.Change[string]]               = avlset.ChangesFunc[string]
	_ func(avl.ChangeKind) string                                                            = avl.ChangeKind.String

	_ = struct {
		Kind     avl.ChangeKind
		Old, New string
	}(avl.Change[string]{})
	_ [1]bool = [avl.Added]bool{}
	_ [2]bool = [avl.Removed]bool{}
	_ [3]bool = [avl.Replaced]bool{}
)

type container interface {
	json.Unmarshaler
	fmt.Stringer
}

// testText checks that want writes the text that a release wrote for it, and that the
// text loads whole into got.
func testText(t *testing.T, format, name string, want, got container) {
	t.Helper()
	written, err := json.Marshal(want)
	require.NoError(t, err, name)
	golden, err := os.ReadFile(filepath.Join("testdata", format, name+".json"))
	require.NoError(t, err)
	assert.Equal(t, string(golden), string(written), name)

	require.NoError(t, json.Unmarshal(golden, got), name)
	assert.Equal(t, want.String(), got.String(), name)
}

// testGolden is testText for a tree with these entries, and commit 6f70338.
func testGolden[K, V any](t *testing.T, name string, order func(K, K) int, keys []K, values ...V) {
	t.Helper()
	want, got := avl.NewFunc[K, V](order), avl.NewFunc[K, V](order)
	for i, key := range keys {
		want.Set(key, values[i%len(values)])
	}
	testText(t, "json-v1", name, want, got)
	require.NoError(t, got.Verify(), name)
}

// testGoldenSet is testText for a set of these elements, and commit e3c5a22.
func testGoldenSet[E any](t *testing.T, name string, order func(E, E) int, elems ...E) {
	t.Helper()
	want := avlset.NewFunc(order)
	want.InsertAll(slices.Values(elems))
	testText(t, "set-json-v1", name, want, avlset.NewFunc(order))
}

func TestJSONOfFormat1StillLoadsAndIsStillWritten(t *testing.T) {
	type item struct {
		Count int
		Tags  []string `json:"tags,omitempty"`
	}
	descending := func(a, b int) int { return cmp.Compare(b, a) }
	day := time.Date(2025, 9, 15, 12, 0, 0, 5, time.UTC)
	testGolden(t, "empty", cmp.Compare[int], nil, 0)
	testGolden(t, "int64", cmp.Compare, []int64{math.MinInt64, -5, 9, 10, math.MaxInt64}, 0.5, -1e21)
	testGolden(t, "uint64", cmp.Compare, []uint64{0, math.MaxUint64}, []byte("bytes"), nil)
	testGolden(t, "descending", descending, UpTo(100), true, false)
	testGolden(t, "strings", cmp.Compare, []string{"", `"},"x":{"`, `\`, "<a&b>", "\x00\n\u2028", "世界"}, "<é>", "")
	testGolden(t, "structs", cmp.Compare, []string{"nails", "bolts"}, item{3, []string{"steel"}}, item{})
	testGolden(t, "named", cmp.Compare, []colour{2, 10}, time.Second)
	testGolden(t, "times", time.Time.Compare, []time.Time{day, day.AddDate(-1, 0, 0)}, 1, 2)
	testGolden(t, "addresses", netip.Addr.Compare, []netip.Addr{netip.IPv6Loopback(), netip.MustParseAddr("192.0.2.1")}, 1, 2)
	testGolden(t, "nested", cmp.Compare, []string{"a", "b"}, avl.Collect(Pairs(10, 9)), avl.New[int, int]())
}

func TestSetJSONOfFormat1StillLoadsAndIsStillWritten(t *testing.T) {
	type item struct {
		ID   int
		Tags []string `json:"tags,omitempty"`
	}
	day := time.Date(2025, 9, 15, 12, 0, 0, 5, time.UTC)
	testGoldenSet(t, "empty", cmp.Compare[int])
	testGoldenSet(t, "int64", cmp.Compare[int64], math.MaxInt64, -5, 9, 10, math.MinInt64)
	testGoldenSet(t, "uint8", cmp.Compare[byte], 0, 'a', 255)
	testGoldenSet(t, "float64", cmp.Compare, -1e21, 0.5, math.SmallestNonzeroFloat64)
	testGoldenSet(t, "descending", func(a, b int) int { return cmp.Compare(b, a) }, UpTo(100)...)
	testGoldenSet(t, "strings", cmp.Compare, "", `"],["`, `\`, "<a&b>", "\x00\n\u2028", "世界")
	testGoldenSet(t, "bytes", bytes.Compare, nil, []byte{0}, []byte("\xff\x00"))
	testGoldenSet(t, "structs", func(a, b item) int { return a.ID - b.ID }, item{3, []string{"steel"}}, item{})
	testGoldenSet(t, "times", time.Time.Compare, day, day.AddDate(-1, 0, 0))
	testGoldenSet(t, "addresses", netip.Addr.Compare, netip.IPv6Loopback(), netip.MustParseAddr("192.0.2.1"))
}
