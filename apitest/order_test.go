package apitest

import (
	"cmp"
	"encoding/json"
	"maps"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

type (
	pointerKey   struct{ n int }
	interfaceKey interface{ Compare(interfaceKey) int }
	dynamicKey   int
	backwardsKey int
	wrappedTime  struct{ time.Time } // its Compare takes another type
)

func (a *pointerKey) Compare(b *pointerKey) int   { return cmp.Compare(a.n, b.n) }
func (a dynamicKey) Compare(b interfaceKey) int   { return cmp.Compare(a, b.(dynamicKey)) }
func (a backwardsKey) Compare(b backwardsKey) int { return cmp.Compare(b, a) }

// testZeroTreeOrders checks that a zero Tree puts low before high, without allocating to compare.
func testZeroTreeOrders[K any](t *testing.T, low, high K) {
	t.Helper()
	var m avl.Tree[K, int]
	m.SetAll(Pairs(high, low, high))
	assert.Equal(t, []K{low, high}, KeysOf(m.All()))
	assert.Zero(t, testing.AllocsPerRun(10, func() { m.Contains(high) }))
}

func TestAZeroTreeUsesItsKeysCompareMethod(t *testing.T) {
	testZeroTreeOrders(t, time.Unix(1, 0), time.Unix(2, 0))
	testZeroTreeOrders(t, netip.MustParseAddr("192.0.2.9"), netip.MustParseAddr("192.0.2.10"))
	testZeroTreeOrders(t, &pointerKey{1}, &pointerKey{2})
	testZeroTreeOrders[interfaceKey](t, dynamicKey(1), dynamicKey(2))
}

func TestAnOrderedUnderlyingTypeWinsOverCompare(t *testing.T) {
	testZeroTreeOrders[backwardsKey](t, 1, 2)
}

func TestACompareOfAnotherSignatureIsNoOrder(t *testing.T) {
	AssertPanicsWith(t, `NewFunc.*Compare\(apitest.wrappedTime\) int`, func() { new(avl.Tree[wrappedTime, int]).Set(wrappedTime{}, 0) })
	AssertPanicsWith(t, "NewFunc", func() { new(avl.Tree[pointerKey, int]).Set(pointerKey{}, 0) })
	AssertPanicsWith(t, "NewFunc", func() { new(avl.Tree[any, int]).Set(1, 0) })
}

func TestAFieldWithTimeKeysDecodesAsAMapDoes(t *testing.T) {
	const text = `{"Log":{"2025-01-02T00:00:00Z":2,"2025-01-01T00:00:00Z":1}}`
	var want struct{ Log map[time.Time]int }
	var got struct{ Log avl.Tree[time.Time, int] }
	require.NoError(t, json.Unmarshal([]byte(text), &want))
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	assert.Equal(t, want.Log, maps.Collect(got.Log.All()))
	assert.Equal(t, Results(json.Marshal(&want)), Results(json.Marshal(&got)))
}
