package avl_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/topdownavl/avl/internal/testkit"
)

func TestAnEmptyClearInsideUpdateLeavesTheUpdateItsSlots(t *testing.T) {
	a := treeOf(UpTo(100)...)
	b := a.Clone()
	a.Update(0, func(int, bool) int { a.Below(0).Clear(); return -1 })
	b.Set(99, -2)
	assert.Equal(t, Results(-1, 99, 0, -2), Results(a.At(0), a.At(99), b.At(0), b.At(99)))
	require.NoError(t, a.Verify())
	require.NoError(t, b.Verify())
}
