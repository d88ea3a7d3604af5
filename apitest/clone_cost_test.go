package apitest

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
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
		m := TreeOf(UpTo(n)...)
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

func TestClonesThatCrossTheShrinkPointAndAreDroppedStartNoMove(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a large tree")
	}
	base := TreeOf(UpTo(1_000_000)...)
	for _, n := range []int{131_100, 131_075} {
		base.From(n).Clear()
		bytes := Allocated(func() {
			for range 100 {
				tx := base.Clone()
				for key := range 10 {
					tx.Delete(key)
				}
			}
		})
		assert.Less(t, bytes/100, 2000, "%d entries", n)
	}
}

func TestALargeGrowOnACloneCostsWhatItDoesAloneAndLeavesTheBaseNothing(t *testing.T) {
	const n, more = 10_000, 2_000_000
	base := TreeOf(UpTo(n)...)
	alone := TreeOf(UpTo(n)...)
	want := Allocated(func() { alone.Grow(more) })
	before := LiveHeap()
	assert.Less(t, Allocated(func() { base.Clone().Grow(more) }), want+want/10)
	assert.Less(t, LiveHeap()-before, 10_000)
	assert.Equal(t, n, base.Len())
}

func TestAWriterThatIsSnapshotMayGrowBeforeEachBatch(t *testing.T) {
	const n, batch, batches = 10_000, 20, 200
	m := TreeOf(UpTo(n)...)
	bytes := Allocated(func() {
		for i := range batches {
			m.Clone()
			m.Grow(batch)
			for j := range batch {
				m.Set(n+i*batch+j, 0)
			}
		}
	})
	assert.Less(t, bytes/batches, 30_000, "a copy of the tree takes 240 KB")
}

func TestSavepointsStartNoMoveWhateverARelativeHasDone(t *testing.T) {
	const slots = 122_880 // what 100,000 entries grow to
	for _, n := range []int{slots/8 + 3, slots/4 + 3, slots/2 + 3} {
		m := TreeOf(UpTo(100_000)...)
		m.From(n).Clear()
		base := m.Clone()
		for key := n; key > 1000; key -= 1000 { // the relative shrinks on, with snapshots
			m.Clone()
			m.From(key).Clear()
		}
		bytes := Allocated(func() {
			for range 30 {
				tx := base.Clone()
				for key := range 10 {
					tx.Delete(key)
					tx.Clone()
				}
				runtime.GC()
			}
		})
		assert.Less(t, bytes, 3*(48*n+4*slots), "%d entries: the bytes of three moves", n)
	}
}
