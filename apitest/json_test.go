package apitest

import (
	"bytes"
	"cmp"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"net"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// shout is a string that encoding/json writes as it is, but reads through its method.
type shout string

func (shout) MarshalText() ([]byte, error) { return []byte("unused"), nil }

func (s *shout) UnmarshalText(text []byte) error {
	*s = shout(strings.ToUpper(string(text)))
	return nil
}

// colour is an integer with names.
type colour int

func (c colour) MarshalText() ([]byte, error) {
	if c < 0 {
		return nil, errors.New("no such colour")
	}
	return fmt.Appendf(nil, "#%d", int(c)), nil
}

func (c *colour) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "#%d", (*int)(c))
	return err
}

// testJSONAgainstMap checks that a tree writes the members that a map does, and reads them as one.
func testJSONAgainstMap[K cmp.Ordered](t *testing.T, keys ...K) {
	t.Helper()
	want, err := json.Marshal(maps.Collect(Pairs(keys...)))
	require.NoError(t, err)
	got, err := json.Marshal(avl.Collect(Pairs(keys...)))
	require.NoError(t, err)
	assert.JSONEq(t, string(want), string(got))

	var asMap map[K]int
	var asTree avl.Tree[K, int]
	require.NoError(t, json.Unmarshal(got, &asMap))
	require.NoError(t, json.Unmarshal(got, &asTree))
	assert.Equal(t, asMap, maps.Collect(asTree.All()))
}

func TestJSONKeysFollowTheRulesForMaps(t *testing.T) {
	testJSONAgainstMap[int](t)
	testJSONAgainstMap[int64](t, math.MinInt64, 0, math.MaxInt64)
	testJSONAgainstMap[uint64](t, 0, math.MaxUint64)
	testJSONAgainstMap(t, time.Second, time.Hour)
	testJSONAgainstMap(t, "", `"},"x":{"`, `\`, "<a&b>", "\x00\n\u2028", "世界", "\xff")
	testJSONAgainstMap[colour](t, 1, 2)
}

// A map is no guide here, as from Go 1.27 it calls MarshalText.
func TestAStringKeyIsWrittenAsItIsAndReadThroughItsMethod(t *testing.T) {
	text, err := json.Marshal(avl.Collect(Pairs[shout]("a", "b")))
	require.NoError(t, err)
	assert.JSONEq(t, `{"a":0,"b":1}`, string(text))

	var m avl.Tree[shout, int]
	require.NoError(t, json.Unmarshal(text, &m))
	assert.Equal(t, map[shout]int{"A": 0, "B": 1}, maps.Collect(m.All()))
}

// These texts are what users have stored, so they must never change.
func TestJSONMembersAreInTreeOrder(t *testing.T) {
	descending := func() *avl.Tree[int, int] {
		return avl.NewFunc[int, int](func(a, b int) int { return cmp.Compare(b, a) })
	}
	for want, create := range map[string]func() *avl.Tree[int, int]{
		`{"-5":2,"9":1,"10":0}`: avl.New[int, int],
		`{"10":0,"9":1,"-5":2}`: descending,
	} {
		m, back := create(), create()
		m.SetAll(Pairs(10, 9, -5))
		got, err := json.Marshal(m)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
		require.NoError(t, json.Unmarshal([]byte(want), back))
		assert.Equal(t, m.String(), back.String())
	}
}

func TestJSONTakesTextKeysThatNoMapCan(t *testing.T) {
	const text = `{"10.0.0.9":1,"10.0.0.10":2}`
	m := avl.NewFunc[net.IP, int](func(a, b net.IP) int { return bytes.Compare(a, b) })
	require.NoError(t, m.UnmarshalJSON([]byte(text)))
	assert.Equal(t, Results([]byte(text), nil), Results(m.MarshalJSON()))
}

func TestJSONNamesANilKeyWithTheEmptyString(t *testing.T) {
	pointers := avl.NewFunc[*big.Int, int](func(_, _ *big.Int) int { return 0 })
	pointers.Set(nil, 1)
	assert.Equal(t, Results([]byte(`{"":1}`), nil), Results(pointers.MarshalJSON()))
	interfaces := avl.NewFunc[encoding.TextMarshaler, int](func(_, _ encoding.TextMarshaler) int { return 0 })
	interfaces.Set(nil, 1)
	assert.Equal(t, Results([]byte(`{"":1}`), nil), Results(interfaces.MarshalJSON()))
}

func TestJSONFillsTreesInStructsAndInTrees(t *testing.T) {
	const text = `{"Field":{"a":{"1":123456789012345678901234567890}},"Pointer":{"2":[1]},"Absent":null}`
	var v struct {
		Field           avl.Tree[string, avl.Tree[int, big.Int]]
		Pointer, Absent *avl.Tree[uint8, []int]
	}
	require.NoError(t, json.Unmarshal([]byte(text), &v))
	assert.Equal(t, Results([]byte(text), nil), Results(json.Marshal(&v)))
	assert.Equal(t, Results([]byte("{}"), nil), Results(v.Absent.MarshalJSON()))
}

func TestJSONLeavesHTMLEscapingToTheEncoder(t *testing.T) {
	m := avl.Collect(Pairs("<"))
	assert.Equal(t, Results([]byte(`{"\u003c":0}`), nil), Results(json.Marshal(m)))
	assert.Equal(t, Results([]byte(`{"<":0}`), nil), Results(m.MarshalJSON()))
}

func TestUnmarshalMergesAsForAMap(t *testing.T) {
	const text = ` { "b": {"Y": 1}, "c": {"X": 1}, "c": {"Y": 2}, "d": null } `
	type value struct{ X, Y int }
	want := map[string]value{"a": {1, 1}, "b": {2, 2}}
	m := avl.Collect(maps.All(want))
	require.NoError(t, json.Unmarshal([]byte(text), &want))
	require.NoError(t, m.UnmarshalJSON([]byte(text)))
	require.NoError(t, m.UnmarshalJSON([]byte("null")))
	assert.Equal(t, want, maps.Collect(m.All()))
}

func TestAFailedUnmarshalLeavesTheTreeAsItWas(t *testing.T) {
	for text, want := range map[string]string{
		``:                  "^avl: .*unexpected end",
		`{"1":9,"2":9`:      "^avl: .*unexpected end",
		`{"1":9} {}`:        "^avl: .*after top-level value",
		`{"1":9,}`:          "^avl: .*invalid character",
		`[1]`:               `array into .*Tree\[int8,int\]`,
		`"{}"`:              "string into",
		`{"1":9,"x":9}`:     `number x into .*int8`,
		`{"1":9,"128":9}`:   `number 128 into .*int8`,
		`{"1":9,"2":"two"}`: `string into .*int`,
	} {
		m := avl.Collect(Pairs[int8](1))
		err := m.UnmarshalJSON([]byte(text))
		if assert.Error(t, err, text) {
			assert.Regexp(t, want, err.Error())
		}
		assert.Equal(t, "{1: 0}", m.String())
	}
	assert.ErrorContains(t, avl.New[uint, int]().UnmarshalJSON([]byte(`{"-1":1}`)), "uint")
	assert.ErrorContains(t, avl.New[colour, int]().UnmarshalJSON([]byte(`{"red":1}`)), `member "red"`)
}

func TestJSONErrorsNameTheCause(t *testing.T) {
	floats := avl.New[float64, int]()
	_, err := floats.MarshalJSON()
	require.ErrorContains(t, err, "float64")
	require.ErrorContains(t, floats.UnmarshalJSON([]byte(`{}`)), "float64")

	_, err = avl.Collect(Pairs[colour](-1)).MarshalJSON()
	require.ErrorContains(t, err, "no such colour")
	_, err = avl.Collect(maps.All(map[string]float64{"k": math.NaN()})).MarshalJSON()
	require.ErrorContains(t, err, "key k")

	require.ErrorContains(t, new(avl.Tree[net.IP, int]).UnmarshalJSON([]byte(`{"::1":1}`)), "NewFunc")
	require.NoError(t, new(avl.Tree[net.IP, int]).UnmarshalJSON([]byte(` null`)))
	require.ErrorContains(t, (*avl.Tree[int, int])(nil).UnmarshalJSON([]byte(`{}`)), "nil")
}

func TestUnmarshalAllocatesInProportionToItsInput(t *testing.T) {
	perByte := func(n int) float64 {
		text, err := avl.Collect(Pairs(UpTo(n)...)).MarshalJSON()
		require.NoError(t, err)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		require.NoError(t, avl.New[int, int]().UnmarshalJSON(text))
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc-before.TotalAlloc) / float64(len(text))
	}
	assert.Less(t, perByte(50_000), 2*perByte(1000))
}

type nested struct{ avl.Tree[string, *nested] }

// heapProbe notes the live heap when the innermost value is read.
var heapProbe int

func (n *nested) UnmarshalJSON(data []byte) error {
	if string(data) == "{}" {
		heapProbe = LiveHeap()
	}
	return n.Tree.UnmarshalJSON(data)
}

func TestNestedTreesDoNotEachHoldACopyOfTheirText(t *testing.T) {
	const depth, padding = 100, 100_000
	text := strings.Repeat(`{"a":`, depth) + "{}" + strings.Repeat(" ", padding) + strings.Repeat("}", depth)
	before := LiveHeap()
	require.NoError(t, json.Unmarshal([]byte(text), new(nested)))
	assert.Less(t, heapProbe-before, 10*padding)
	assert.NotZero(t, heapProbe)
}

func TestUnmarshalAcceptsOnlyTheSpaceThatAMapDoes(t *testing.T) {
	for _, space := range []string{" ", "\t", "\r\n", "\v", "\f", "\u0085", "\u00a0", "\u2028", "\u3000", "\ufeff"} {
		for _, text := range []string{space + "null", "null" + space, space + "{}", "{}" + space, `{"a":` + space + "null}"} {
			want := json.Unmarshal([]byte(text), new(map[string]int))
			got := avl.New[string, int]().UnmarshalJSON([]byte(text))
			assert.Equal(t, want == nil, got == nil, "%q", text)
		}
	}
}

func TestASpanPrintsAndMarshalsAsATreeOfItsEntries(t *testing.T) {
	m := avl.Collect(Pairs(8, 9, 10, 11))
	for _, s := range []avl.Span[int, int]{{}, m.From(0), m.From(9).Below(11), m.Above(11), m.From(10).To(9)} {
		want := avl.Collect(s.All())
		assert.Equal(t, want.String(), fmt.Sprint(s))
		assert.Equal(t, Results(json.Marshal(want)), Results(json.Marshal(s)))
	}
	assert.Equal(t, Results([]byte(`{"Page":{"9":1,"10":2}}`), nil),
		Results(json.Marshal(struct{ Page avl.Span[int, int] }{m.From(9).To(10)})))
}
