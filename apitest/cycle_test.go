package apitest

import (
	"encoding/json"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
)

type anyTree = avl.Tree[int, any]

// A hook is a value that calls a function whenever it is marshalled.
type hook func()

func (h hook) MarshalJSON() ([]byte, error) { h(); return []byte("0"), nil }

// A snapshotter encodes a fresh clone each time, so no tree is met twice.
type snapshotter struct{ tree *anyTree }

func (s snapshotter) MarshalJSON() ([]byte, error) { return json.Marshal(s.tree.Clone()) }

// chainOf returns last, inside n more trees.
func chainOf(n int, last *anyTree) *anyTree {
	for range n {
		outer := new(anyTree)
		outer.Set(0, last)
		last = outer
	}
	return last
}

// cycles has the ways to close a cycle. Each gives a value for m to hold.
var cycles = map[string]func(m *anyTree) any{
	"itself":       func(m *anyTree) any { return m },
	"slice":        func(m *anyTree) any { return []any{m, m} },
	"map":          func(m *anyTree) any { return map[string]any{"k": m} },
	"struct":       func(m *anyTree) any { return struct{ M *anyTree }{m} },
	"span":         func(m *anyTree) any { return m.From(0) },
	"three trees":  func(m *anyTree) any { return chainOf(2, m) },
	"long ring":    func(m *anyTree) any { return chainOf(3000, m) },
	"clone":        func(m *anyTree) any { return chainOf(1, m).Clone() },
	"fresh clones": func(m *anyTree) any { return snapshotter{m} },
}

func TestACycleIsAShortErrorAsForAMap(t *testing.T) {
	asMap := map[int]any{}
	asMap[0] = asMap
	_, err := json.Marshal(asMap)
	require.ErrorAs(t, err, new(*json.UnsupportedValueError))
	require.ErrorContains(t, err, "encountered a cycle")

	for name, back := range cycles {
		m := new(anyTree)
		for key := range 3 { // to go on after the first would take exponential time
			m.Set(key, back(m))
		}
		_, err := json.Marshal(m)
		require.ErrorAs(t, err, new(*json.UnsupportedValueError), name)
		assert.Regexp(t, "avl: .*encountered a cycle", err.Error(), name)
		assert.Less(t, len(err.Error()), 200, name)

		m.Clear()
		m.Set(1, 2)
		text, err := json.Marshal(m)
		require.NoError(t, err, name)
		assert.Equal(t, `{"1":2}`, string(text), name)
	}
}

// Each lap encodes all that comes before the cycle, which may be a large tree.
func TestACycleIsFoundInAFewLaps(t *testing.T) {
	m, laps := new(anyTree), 0
	m.Set(0, hook(func() { laps++ }))
	m.Set(1, &m)
	_, err := m.MarshalJSON()
	require.Error(t, err)
	assert.LessOrEqual(t, laps, 32)
}

func TestDeepNestingIsNoCycle(t *testing.T) {
	const depth = 3000
	m := chainOf(depth, new(anyTree))
	text, err := json.Marshal(m)
	require.NoError(t, err)
	assert.Equal(t, strings.Repeat(`{"0":`, depth)+"{}"+strings.Repeat("}", depth), string(text))
}

func TestATreeMayHoldSpansOfItself(t *testing.T) {
	m := new(anyTree)
	for key := range 3 {
		m.Set(key, m.Below(key))
	}
	text, err := json.Marshal(m)
	require.NoError(t, err)
	assert.Equal(t, `{"0":{},"1":{"0":{}},"2":{"0":{},"1":{"0":{}}}}`, string(text))
}

func TestThousandsOfMarshalsAtOnceAreNoCycle(t *testing.T) {
	const goroutines = 3000
	var arrived, done sync.WaitGroup
	arrived.Add(goroutines)
	release := make(chan struct{})
	m := new(anyTree)
	m.Set(0, hook(func() { arrived.Done(); <-release }))
	for range goroutines {
		done.Go(func() {
			if _, err := json.Marshal(m); !assert.NoError(t, err) {
				arrived.Done()
			}
		})
	}
	arrived.Wait()

	loop := new(anyTree)
	loop.Set(0, loop)
	_, err := json.Marshal(loop)
	assert.ErrorAs(t, err, new(*json.UnsupportedValueError), "a cycle among them is still found")
	close(release)
	done.Wait()
}
