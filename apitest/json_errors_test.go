package apitest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

const shortMessage = 1000 // bytes

func typeErrorOf(t *testing.T, text string, v any) *json.UnmarshalTypeError {
	t.Helper()
	err := json.Unmarshal([]byte(text), v)
	require.IsType(t, new(json.UnmarshalTypeError), err, text)
	wrong, _ := errors.AsType[*json.UnmarshalTypeError](err)
	return wrong
}

func TestATypeErrorHasAMapsFieldOnGo126AndTheInnerPathFromGo127(t *testing.T) {
	type item struct{ Count int }
	type withMaps struct {
		Stock map[string]item
		Bins  []map[int8]struct{ Parts map[string]item }
	}
	type withTrees struct {
		Stock avl.Tree[string, item]
		Bins  []*avl.Tree[int8, struct{ Parts *avl.Tree[string, item] }]
	}
	for text, inner := range map[string]string{
		`{"Stock":{"nails":{"Count":"many"}}}`:               "Count",
		`{"Stock":{"nails":7}}`:                              "",
		`{"Stock":[]}`:                                       "",
		`{"Bins":[{"1":{"Parts":{"nails":{"Count":1.5}}}}]}`: "Count",
		`{"Bins":[{"1":{"Parts":true}}]}`:                    "",
		`{"Bins":[{"128":{}}]}`:                              "",
	} {
		t.Run(text, func(t *testing.T) {
			want, got := typeErrorOf(t, text, new(withMaps)), typeErrorOf(t, text, new(withTrees))
			assert.Equal(t, want.Value, got.Value)
			if !JSONAddsOuterFields() {
				want.Field = inner
			}
			assert.Equal(t, want.Field, got.Field)
		})
	}
}

func TestATypeErrorHasTheOffsetThatAMapGives(t *testing.T) {
	const text = `{"a": {"b": 1}, "c": {"d": 2, "e" : "three"}}`
	want := typeErrorOf(t, text, new(map[string]map[string]int))
	got := typeErrorOf(t, text, new(avl.Tree[string, *avl.Tree[string, int]]))
	assert.Equal(t, want.Offset, got.Offset)
}

func TestATypeErrorInAKeyHasTheOffsetOfThatKey(t *testing.T) {
	for _, text := range []string{`{"128":{}}`, `{ "1" : {} ,
		"-200" : {}}`, `{"1":{"2":3, "\u0078":4}}`, `{"1":{"":3}}`} {
		got := typeErrorOf(t, text, new(avl.Tree[int8, *avl.Tree[uint8, int]]))
		assert.Regexp(t, `"$`, text[:got.Offset])
		assert.Regexp(t, `^(128|-200|\\u0078|)"`, text[got.Offset:])
		if JSONAddsOuterFields() { // later versions of package json count otherwise
			assert.Equal(t, typeErrorOf(t, text, new(map[int8]map[uint8]int)).Offset, got.Offset, text)
		}
	}
}

// A link is a level of nesting, or a leaf that can fail.
type link struct {
	Next *avl.Tree[string, link] `json:"n,omitempty"`
	Addr *netip.Addr             `json:"a,omitempty"`
	Size float64                 `json:"s,omitempty"`
}

// A wordy value adds to the error at each level.
type wordy struct{ next avl.Tree[string, *wordy] }

func (w *wordy) UnmarshalJSON(data []byte) error {
	if err := w.next.UnmarshalJSON(data); err != nil {
		return fmt.Errorf("wordy: %w", err)
	}
	return nil
}

// assertSmallError checks an error's message, and the memory that it holds.
func assertSmallError(t *testing.T, cause string, bytes int, fail func() error) {
	t.Helper()
	before := LiveHeap()
	err := fail()
	assert.Less(t, LiveHeap()-before, bytes)
	require.ErrorContains(t, err, cause)
	assert.Less(t, len(err.Error()), shortMessage)
	runtime.KeepAlive(fail)
}

func TestAnErrorUnderManyTreesIsSmall(t *testing.T) {
	const depth = 1000
	nest := func(open, leaf, end string) []byte {
		return []byte(strings.Repeat(open, depth) + leaf + strings.Repeat(end, depth))
	}
	assertSmallError(t, "ParseAddr", 100_000, func() error {
		return json.Unmarshal(nest(`{"n":{"k":`, `{"a":"nowhere"}`, "}}"), new(link))
	})
	assertSmallError(t, "cannot unmarshal", 100_000, func() error {
		return json.Unmarshal(nest(`{"k":`, "1", "}"), new(nested))
	})
	assertSmallError(t, "cannot unmarshal", 2000*depth, func() error {
		return json.Unmarshal(nest(`{"k":`, "1", "}"), new(wordy))
	})

	chain := link{Size: math.NaN()}
	for range depth {
		next := avl.New[string, link]()
		next.Set("k", chain)
		chain = link{Next: next}
	}
	assertSmallError(t, "NaN", 100_000, func() error {
		_, err := json.Marshal(chain)
		assert.ErrorAs(t, err, new(*json.UnsupportedValueError))
		return err
	})
}

func TestAnErrorAboutAHugeNameIsShort(t *testing.T) {
	name := strings.Repeat("\x7f", 100_000)
	text := []byte(`{"` + name + `":"nowhere"}`)
	floats := avl.New[string, float64]()
	floats.Set(name, math.NaN())
	_, marshalling := floats.MarshalJSON()
	for _, err := range []error{
		marshalling,
		avl.New[int, string]().UnmarshalJSON(text),
		avl.New[string, netip.Addr]().UnmarshalJSON(text),
		avl.NewFunc[netip.Addr, string](netip.Addr.Compare).UnmarshalJSON(text),
	} {
		require.Error(t, err)
		assert.Less(t, len(err.Error()), shortMessage)
	}
}

func TestAnOrderThatReturnsEarlyAndPanicsOnADecodedKeyLeavesTheTreeAsItWas(t *testing.T) {
	m := avl.NewFunc[string, int](func(a, b string) int {
		if a == b {
			return 0
		}
		return cmp.Compare(a[0], b[0])
	})
	m.Set("m", 1)
	require.Panics(t, func() { _ = m.UnmarshalJSON([]byte(`{"a":2,"":3}`)) })
	assert.Equal(t, "{m: 1}", m.String())
}

func TestAnOrderThatPanicsOnADecodedKeyLeavesTheTreeAsItWas(t *testing.T) {
	m := avl.NewBy[string, int](func(key string) byte { return key[0] })
	m.Set("m", 1)
	assert.Panics(t, func() { _ = m.UnmarshalJSON([]byte(`{"a":2,"":3}`)) })
	assert.Equal(t, "{m: 1}", m.String())
}
