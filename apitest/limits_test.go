package apitest

import (
	"encoding/json"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

// This file holds the manual to what it says of the library's limits. With -v it logs the figures.

func TestABaseKeepsABoundedShareOfTheSlicesThatItsDroppedClonesMovedTo(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a large tree")
	}
	const n = 200_000
	before, rng := LiveHeap(), rand.New(rand.NewPCG(1, 2))
	base := avl.Collect(Pairs(UpTo(n)...))
	first, least, most := (LiveHeap()-before)/n, n, 0
	for i := range 60_000 {
		base.Clone().Set(rng.IntN(n), -1)
		if i >= 5000 && i%100 == 0 {
			bytes := (LiveHeap() - before) / n
			least, most = min(least, bytes), max(most, bytes)
		}
	}
	t.Logf("%d bytes an entry at first, then %d to %d", first, least, most)
	assert.LessOrEqual(t, most, first+2*48+3*8, "two sets of 2n slots, and the tables of their moves")
	base.Compact()
	assert.LessOrEqual(t, (LiveHeap()-before)/n, first)
	runtime.KeepAlive(base)
}

func TestEachOldVersionThatIsBranchedFromMayKeepACopyOfItsOwn(t *testing.T) {
	const n = 4000
	before, rng := LiveHeap(), rand.New(rand.NewPCG(1, 2))
	m, versions := TreeOf(UpTo(n)...), make([]*avl.Tree[int, int], 400)
	for i := range versions {
		m.Set(rng.IntN(n), i)
		versions[i] = m.Clone()
	}
	unbranched := LiveHeap() - before
	for _, version := range versions {
		for range 400 {
			version.Clone().Set(rng.IntN(n), -1)
		}
	}
	branched := LiveHeap() - before
	t.Logf("%d KB, then %d KB", unbranched/1000, branched/1000)
	assert.Less(t, branched-unbranched, len(versions)*n*(48+8))
	runtime.KeepAlive(versions)
}

func TestFewReplacedValuesOutliveTheirSnapshots(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a large tree")
	}
	const n = 100_000
	for _, every := range []int{1, 1000, 10_000} {
		m, rng, most := avl.New[int, *box](), rand.New(rand.NewPCG(1, 2)), 0
		for key := range n {
			m.Set(key, new(box))
		}
		var replaced []weak.Pointer[box]
		for i := range 60_000 {
			if i%every == 0 {
				m.Clone()
			}
			old, _ := m.Set(rng.IntN(n), new(box))
			if replaced = append(replaced, weak.Make(old)); i%1000 == 999 {
				runtime.GC()
				replaced = slices.DeleteFunc(replaced, func(p weak.Pointer[box]) bool { return p.Value() == nil })
				most = max(most, len(replaced))
			}
		}
		t.Logf("a snapshot every %d updates: up to %d", every, most)
		assert.Less(t, most, map[bool]int{true: n / 10, false: n}[every == 1])
		runtime.KeepAlive(m)
	}
}

func TestACursorWeighsNoMoreThanTheManualSays(t *testing.T) {
	weighsAtMost(t, "a cursor", 512, TreeOf(1).Cursor)
}

func TestAZeroTreeThatIsReadOutOfAnotherIsACopy(t *testing.T) {
	var outer avl.Tree[int, avl.Tree[int, int]]
	outer.Set(1, avl.Tree[int, int]{})
	inner := outer.At(1)
	inner.Set(2, 2)
	again := outer.At(1)
	assert.Equal(t, Results(1, 0), Results(inner.Len(), again.Len()))
}

// A rank has a method for everything, and each says otherwise than the type's bytes do.
type rank string

func (r rank) Compare(other rank) int           { return strings.Compare(string(other), string(r)) }
func (r rank) MarshalText() ([]byte, error)     { return []byte("text"), nil }
func (r *rank) UnmarshalText(text []byte) error { *r = rank("text " + string(text)); return nil }
func (r *rank) UnmarshalJSON([]byte) error      { *r = "json"; return nil }

func TestWhichOfAKeysMethodsAreCalled(t *testing.T) {
	var m avl.Tree[rank, int]
	m.SetAll(Pairs[rank]("b", "a"))
	assert.Equal(t, Results([]byte(`{"a":1,"b":0}`), nil), Results(json.Marshal(&m)))
	require.NoError(t, json.Unmarshal([]byte(`{"c":2}`), &m))
	assert.Equal(t, "{a: 1, b: 0, text c: 2}", m.String())
}

func TestStringKeysThatAreNotUTF8CanMergeInJSON(t *testing.T) {
	var m, loaded avl.Tree[string, int]
	for b := range 256 {
		m.Set(string([]byte{byte(b)}), b)
	}
	text, err := json.Marshal(&m)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &loaded))
	assert.Equal(t, 129, loaded.Len())
}

func TestATypeErrorInATreeStopsTheDecodingOfItsStructOnGo126(t *testing.T) {
	var v struct {
		Tree  avl.Tree[string, int]
		After int
	}
	require.Error(t, json.Unmarshal([]byte(`{"Tree":{"a":"one"},"After":1}`), &v))
	assert.Equal(t, JSONAddsOuterFields(), v.After == 0, "package json goes on from Go 1.27")
}

func TestTwoClonesAndTwoClearsSplitATreeWithAlmostNoAllocation(t *testing.T) {
	const n = 100_000
	m := TreeOf(UpTo(n)...)
	assert.Less(t, Allocated(func() {
		m.Clone().From(n / 3).Clear()
		m.Clone().Below(n / 3).Clear()
	}), 3000)
}
