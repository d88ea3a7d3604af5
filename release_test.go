package avl_test

import (
	"cmp"
	"encoding/json"
	"io"
	"iter"
	"math"
	"net/netip"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testkit"
)

// This file pins what has been released. Add to it, and change nothing.

type (
	tree   = avl.Tree[string, float64]
	span   = avl.Span[string, float64]
	cursor = avl.Cursor[string, float64]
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

// The signatures added since.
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

var _ map[span]bool // a span is comparable, if its keys are

// testGolden checks that a tree with these entries writes the text that commit
// 6f70338 wrote for it, and that the text loads whole.
func testGolden[K, V any](t *testing.T, name string, order func(K, K) int, keys []K, values ...V) {
	t.Helper()
	want, got := avl.NewFunc[K, V](order), avl.NewFunc[K, V](order)
	for i, key := range keys {
		want.Set(key, values[i%len(values)])
	}
	written, err := json.Marshal(want)
	require.NoError(t, err, name)
	golden, err := os.ReadFile(filepath.Join("testdata", "json-v1", name+".json"))
	require.NoError(t, err)
	assert.Equal(t, string(golden), string(written), name)

	require.NoError(t, json.Unmarshal(golden, got), name)
	require.NoError(t, got.Verify(), name)
	assert.Equal(t, want.String(), got.String(), name)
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
