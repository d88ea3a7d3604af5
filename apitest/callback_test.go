package apitest

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestAnEmptyClearInsideUpdateLeavesTheUpdateItsSlots(t *testing.T) {
	a := TreeOf(UpTo(100)...)
	b := a.Clone()
	a.Update(0, func(int, bool) int { a.Below(0).Clear(); return -1 })
	b.Set(99, -2)
	assert.Equal(t, Results(-1, 99, 0, -2), Results(a.At(0), a.At(99), b.At(0), b.At(99)))
	require.NoError(t, a.Verify())
	require.NoError(t, b.Verify())
}

// writesThatCall are the writes that run the user's code. Each calls hook from its
// callback or sequence, if it has one.
var writesThatCall = map[string]func(m *avl.Tree[int, int], key int, hook func()){
	"Set":      func(m *avl.Tree[int, int], key int, _ func()) { m.Set(key, -1) },
	"SetEntry": func(m *avl.Tree[int, int], key int, _ func()) { m.SetEntry(key, -1) },
	"GetOrSet": func(m *avl.Tree[int, int], key int, _ func()) { m.GetOrSet(key, -1) },
	"Delete":   func(m *avl.Tree[int, int], key int, _ func()) { m.Delete(key) },
	"Clear":    func(m *avl.Tree[int, int], key int, _ func()) { m.From(key).Below(key + 9).Clear() },
	"Update": func(m *avl.Tree[int, int], key int, hook func()) {
		m.Update(key, func(int, bool) int { hook(); return -1 })
	},
	"SetAll": func(m *avl.Tree[int, int], key int, hook func()) {
		m.SetAll(func(yield func(int, int) bool) { yield(key, -1); hook(); yield(key+2, -1) })
	},
	"DeleteAll": func(m *avl.Tree[int, int], key int, hook func()) {
		m.DeleteAll(func(yield func(int) bool) { yield(key); hook(); yield(key + 2) })
	},
	"DeleteFunc": func(m *avl.Tree[int, int], key int, hook func()) {
		m.DeleteFunc(func(k, _ int) bool {
			if k/4 == key/4 {
				hook()
			}
			return k/4 == key/4
		})
	},
}

// This stages what another goroutine could do to a relative at any moment.
func TestARelativeMayBeUsedWhereverAWriteCallsTheUsersCode(t *testing.T) {
	t.Parallel()
	const n = 64
	for use, useRelative := range map[string]func(m *avl.Tree[int, int]){
		"read":     func(m *avl.Tree[int, int]) { require.NoError(t, m.Verify()) },
		"position": func(m *avl.Tree[int, int]) { m.Nth(n / 2) },
		"clone":    func(m *avl.Tree[int, int]) { m.Clone().Set(n, 0) },
	} {
		for name, write := range writesThatCall {
			for key := 0; key <= 2*n; key += 3 {
				want := TreeOf(Odds(n)...)
				want.Set(n, 0)
				write(want, key, func() {})
				for point, fired := 0, true; fired; point++ {
					var relative *avl.Tree[int, int]
					fuse := -1
					hook := func() {
						if fuse--; fuse == -1 {
							useRelative(relative)
						}
					}
					m := avl.NewFunc[int, int](func(a, b int) int { hook(); return cmp.Compare(a, b) })
					m.Grow(10 * n) // so that the two stay in the same columns
					for _, k := range Shuffled(Odds(n)) {
						m.Set(k, k)
					}
					relative = m.Clone()
					m.Set(n, 0) // some of the path is private, and some shared
					fuse = point
					write(m, key, hook)
					fired, fuse = fuse < 0, -1

					where := fmt.Sprintf("%s at call %d of %s(%d)", use, point, name, key)
					require.NoError(t, m.Verify(), where)
					for i, k := range slices.Collect(want.Keys()) {
						if got, value := m.Nth(i); got != k || value != want.At(k) {
							require.Fail(t, "wrong entry", "%s: position %d", where, i)
						}
					}
					require.Equal(t, Results(want.Len(), Odds(n)), Results(m.Len(), KeysOf(relative.All())), where)
				}
			}
		}
	}
}
