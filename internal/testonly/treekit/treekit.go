// Package treekit holds the helpers that tests of the public API share. They cannot be in
// testkit, which the tests inside package avl import.
package treekit

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/testonly/testkit"
)

// TreeOf returns a tree built by Set, in which each key is its own value.
func TreeOf(keys ...int) *avl.Tree[int, int] {
	t := avl.New[int, int]()
	for _, key := range keys {
		t.Set(key, key)
	}
	return t
}

// EveryWrite lists the writing calls, on a tree that must be empty.
func EveryWrite[K any](m *avl.Tree[K, int]) []func() {
	var key K
	return []func(){
		func() { m.Set(key, 0) },
		func() { m.GetOrSet(key, 0) },
		func() { m.Update(key, func(int, bool) int { return 0 }) },
		func() { m.Delete(key) },
		func() { m.SetEntry(key, 0) },
		func() { m.DeleteEntry(key) },
		func() { m.PopMin() },
		func() { m.PopMax() },
		func() { m.SetAll(testkit.Pairs[K]()) },
		func() { m.DeleteAll(m.Keys()) },
		func() { m.DeleteFunc(func(K, int) bool { return true }) },
		func() { m.Grow(1) },
		m.Clear,
		m.Compact,
	}
}

// AssertReadsAsEmpty checks the reading calls on a tree that has no entry.
func AssertReadsAsEmpty[K any](t *testing.T, m *avl.Tree[K, int]) {
	t.Helper()
	var key K
	none := testkit.Results(key, 0, false)
	assert.Equal(t, testkit.Results(0, -1, 0, false, "{}"), testkit.Results(m.Len(), m.Height(), m.At(key), m.Contains(key), m.String()))
	span, c := m.From(key).Above(key).To(key).Below(key), m.Cursor()
	for _, got := range [][]any{
		testkit.Results(m.GetEntry(key)), testkit.Results(m.Min()), testkit.Results(m.Max()), testkit.Results(m.Floor(key)), testkit.Results(m.Ceiling(key)), testkit.Results(span.Min()), testkit.Results(span.Max()),
	} {
		assert.Equal(t, none, got)
	}
	assert.Empty(t, slices.Concat(testkit.KeysOf(m.All()), testkit.KeysOf(m.Backward()), slices.Collect(m.Keys()), testkit.KeysOf(span.All())))
	assert.Empty(t, slices.Collect(m.Values()))
	assert.False(t, c.Next() || c.Prev() || c.First() || c.Last() || c.Seek(key) || c.Valid())
	assert.True(t, m.ContainsAll(m.Keys()))
	assert.Zero(t, m.Clone().Len())
	assert.NoError(t, m.Verify())
	assert.NoError(t, m.WriteDOT(new(strings.Builder)))
}

// TreeChanges are things that a loop's body or a callback may do to the tree, given a key.
var TreeChanges = map[string]func(m *avl.Tree[int, int], key int){
	"nothing":         func(*avl.Tree[int, int], int) {},
	"overwrite":       func(m *avl.Tree[int, int], key int) { m.Set(key, -1) },
	"delete":          func(m *avl.Tree[int, int], key int) { m.Delete(key) },
	"miss":            func(m *avl.Tree[int, int], _ int) { m.Delete(-5) },
	"delete next":     func(m *avl.Tree[int, int], key int) { m.Delete(key + 2) },
	"delete previous": func(m *avl.Tree[int, int], key int) { m.Delete(key - 2) },
	"fill gaps":       func(m *avl.Tree[int, int], key int) { m.Set(key|1+1, 0); m.Set(key|1-1, 0) },
	"pop":             func(m *avl.Tree[int, int], _ int) { m.PopMin(); m.PopMax() },
	"compact":         func(m *avl.Tree[int, int], _ int) { m.Compact() },
	"grow":            func(m *avl.Tree[int, int], key int) { m.Grow(10 * (key + 2)) },
	"clone":           func(m *avl.Tree[int, int], _ int) { m.Clone() },
	"clone and write": func(m *avl.Tree[int, int], key int) { m.Clone().Delete(key); m.Set(key|1, 9) },
	"clear":           func(m *avl.Tree[int, int], _ int) { m.Clear() },
	"reload":          func(m *avl.Tree[int, int], _ int) { m.Clear(); m.SetAll(testkit.Pairs(testkit.UpTo(30)...)) },
}
