package arena

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// loaded returns an arena with the keys from 0 up to n, in a tree of least height.
func loaded(n int) *Arena {
	a, run := new(Arena), Run[int, int]{}
	Init(a, new(Entries[int, int]), nil)
	for key := range n {
		run.Extend(key, key)
	}
	Load(a, &run)
	return a
}

func entriesOf(a *Arena) *Entries[int, int] { return EntriesOf[int, int](a) }

// Relatives on other goroutines can take the room in the middle of a leg.
func TestAParcelThatRunsOutOfRoomPassesNoSlotOffAsACopy(t *testing.T) {
	a := loaded(20)
	b := parcel{nodes: a.Nodes, table: make([]id, len(a.Nodes)), lanes: make([]lane, 1)}
	require.True(t, b.list(a.root(), parcelSize))
	to := room{size: 10}
	to.taken.Store(1)
	require.False(t, b.place(&to, 4))
	require.Zero(t, to.spare())
	assert.False(t, slices.ContainsFunc(b.table, current))
}

func TestGrowthLeavesAConstantFractionSpare(t *testing.T) {
	for n := 3; n < 1<<30; n += 1 + n/100 {
		most := 2.0
		if n >= 256_000 {
			most = 37.0 / 24 // bytes an int entry, over those of its slot
		}
		require.LessOrEqual(t, float64(withSpare(n)), most*float64(n), "n = %d", n)
		require.GreaterOrEqual(t, withSpare(n), n+n/3, "n = %d", n)
	}
	assert.Equal(t, math.MaxInt32, withSpare(math.MaxInt32), "the most that a link can name")
}

func TestWritersThatGotInTogetherJamTheLatch(t *testing.T) {
	a := loaded(1)
	closed := a.Begin(ToDelete) // both have read it open, and written this
	a.End(closed)
	AssertPanicsWith(t, "concurrent writes", func() { a.End(closed) })
	AssertPanicsWith(t, "concurrent writes", func() { a.Begin(ToDelete) })
}

func TestAnEntryCannotChangeOutsideAWrite(t *testing.T) {
	a := loaded(1)
	AssertPanicsWith(t, "concurrent writes", func() { Add(a, entriesOf(a), 2, 0, 2) })
	AssertPanicsWith(t, "concurrent writes", func() { Edit(a, entriesOf(a), a.Root) })
	AssertPanicsWith(t, "concurrent writes", func() { Drop(a, entriesOf(a), a.Root, a.Root) })
	assert.Equal(t, Results(1, nil), Results(a.Len(), a.Verify()))
}

func TestTheLatchOpensAfterAPanicWithNoHeading(t *testing.T) {
	a := loaded(1)
	a.Observer = &Observer{Moving: func() { panic("as make may") }}
	require.True(t, Panics(func() { a.Grow(100) }))
	a.Observer = nil
	assert.False(t, a.Promised())
	a.Grow(100)
	assert.Equal(t, Results(true, nil), Results(a.Promised(), a.Verify()))
}

// Update searches in one write, which may run batches, and inserts in a second.
func TestAPromiseCoversASearchBeforeItsLastInsertion(t *testing.T) {
	a, clone := loaded(20_000), loaded(0)
	a.Lend(clone)
	a.Grow(1)
	require.False(t, a.alone())
	a.kin().room.take(0, math.MaxInt) // as relatives may
	closed := a.Begin(ToSearch)
	for x := range maxCopies(a.Rank) {
		a.Own(id(1 + x))
	}
	a.End(closed)
	columns := &a.Nodes[0]
	defer a.End(a.Begin(ToInsert))
	assert.Same(t, columns, &a.Nodes[0], "the promised insertion has moved the tree")
}

// The limits are those of heapAddrBits in Go's runtime.
func TestGrowAllowsHalfOfWhatEachPlatformCanAllocate(t *testing.T) {
	for platform, bits := range map[[2]string]int{
		{"js", "wasm"}: 32, {"wasip1", "wasm"}: 32, {"linux", "mips"}: 31, {"linux", "mipsle"}: 31, {"ios", "arm64"}: 40,
	} {
		assert.InDelta(t, uint64(1)<<(bits-1), maxBytes(platform[0], platform[1]), 1, platform)
	}
}
