package avl

import (
	"testing"

	. "github.com/topdownavl/avl/internal/testkit"
)

func TestWritersThatGotInTogetherJamTheLatch(t *testing.T) {
	var l latch
	closed := l.close() // both have read it open, and written this
	l.open(closed)
	AssertPanicsWith(t, "concurrent writes", func() { l.open(closed) })
	AssertPanicsWith(t, "concurrent writes", func() { l.close() })
}
