package apitest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestEntryCallsReturnAndReplaceTheStoredKey(t *testing.T) {
	m := avl.NewFunc[string, int](func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	assert.Equal(t, Results("", 0, false), Results(m.GetEntry("go")))
	assert.Equal(t, Results("", 0, true), Results(m.SetEntry("Go", 1)))
	assert.Equal(t, Results("Go", 1, true), Results(m.GetEntry("go")))
	snapshot := m.Clone()
	assert.Equal(t, Results("Go", 1, false), Results(m.SetEntry("GO", 2)))
	assert.Equal(t, Results("{GO: 2}", "{Go: 1}"), Results(m.String(), snapshot.String()))
	assert.Equal(t, Results("", 0, false), Results(m.GetEntry("c")))
	assert.Equal(t, Results("", 0, false), Results(m.DeleteEntry("c")))
	assert.Equal(t, Results("GO", 2, true), Results(m.DeleteEntry("go")))
	assert.Equal(t, Results("{}", "{Go: 1}"), Results(m.String(), snapshot.String()))
}

func TestEntryCallsWalkOnce(t *testing.T) {
	calls := 0
	m := avl.NewFunc[int, int](func(a, b int) int { calls++; return a - b })
	m.SetAll(Pairs(UpTo(200)...))
	comparisons := func(f func()) int { calls = 0; f(); return calls }
	for _, key := range Shuffled(UpTo(200)) {
		walk := comparisons(func() { m.Contains(key) })
		require.Equal(t, walk, comparisons(func() { m.GetEntry(key) }))
		require.Equal(t, walk, comparisons(func() { m.SetEntry(key, 0) }))
		require.Equal(t, walk, comparisons(func() { m.DeleteEntry(key) }))
	}
}
