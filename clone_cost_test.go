package avl_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testkit"
)

// This file bounds what clones cost, in bytes.

func TestSnapshotsOfATreeWithAFewHotKeysShareItsStorage(t *testing.T) {
	if testing.Short() {
		t.Skip("makes millions of writes")
	}
	const n = 100_000
	for name, write := range map[string]func(m *avl.Tree[int, int], key int){
		"overwrite": func(m *avl.Tree[int, int], key int) { m.Set(key, -1) },
		"no change": func(m *avl.Tree[int, int], key int) { m.GetOrSet(key, -1) },
	} {
		before := LiveHeap()
		m := treeOf(UpTo(n)...)
		one, snapshots := LiveHeap()-before, make([]*avl.Tree[int, int], 100)
		for i := range snapshots {
			snapshots[i] = m.Clone()
			for j := range 30_000 {
				write(m, j%100*(n/100))
			}
		}
		all := LiveHeap() - before
		t.Logf("%s: %d KB, and one tree %d KB", name, all/1000, one/1000)
		assert.Less(t, all, 6*one, name)
		runtime.KeepAlive(snapshots)
		runtime.KeepAlive(m)
	}
}
