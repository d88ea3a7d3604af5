package avl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestWritersThatGotInTogetherJamTheLatch(t *testing.T) {
	var l latch
	closed := l.close() // both have read it open, and written this
	l.open(closed)
	AssertPanicsWith(t, "concurrent writes", func() { l.open(closed) })
	AssertPanicsWith(t, "concurrent writes", func() { l.close() })
}

func TestAnEntryCannotChangeOutsideAWrite(t *testing.T) {
	m := treeOf(1)
	AssertPanicsWith(t, "concurrent writes", func() { m.Add(2, 2) })
	AssertPanicsWith(t, "concurrent writes", func() { m.Edit(m.root.id) })
	AssertPanicsWith(t, "concurrent writes", func() { m.Drop(m.root.id, m.root.id) })
	assert.Equal(t, Results("{1: 1}", nil), Results(m.String(), m.Verify()))
}
