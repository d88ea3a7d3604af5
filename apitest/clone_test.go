package apitest

import (
	"maps"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func TestATreeThatMovesWithItsSliceKeepsWorking(t *testing.T) {
	trees := make([]avl.Tree[int, int], 1)
	trees[0].SetAll(Pairs(UpTo(100)...))
	trees[0].Grow(500)
	trees[0].Clone()
	trees[0].Set(0, 0)
	moved := make([]avl.Tree[int, int], 1)
	copy(moved, trees)
	clear(trees)
	moved[0].Set(99, 99)
	assert.Equal(t, UpTo(100), KeysOf(moved[0].All()))
}

// Run this with -race.
func TestReadersCloneUnderAReadLockAndThenReadWithNone(t *testing.T) {
	const n = 300
	var (
		lock    sync.RWMutex
		readers sync.WaitGroup
	)
	m := TreeOf(UpTo(n)...)
	for range 4 {
		readers.Go(func() {
			for i := range 150 {
				lock.RLock()
				snapshot := m.Clone()
				least, _, _ := m.Min()
				lock.RUnlock()

				// The writer keeps n consecutive keys, each its own value.
				next := least
				for key, value := range snapshot.All() {
					assert.True(t, key == next && value == next)
					next++
				}
				assert.Equal(t, least+n, next)
				if i%3 == 0 {
					snapshot.Clone().Clear()
					snapshot.Set(least, -1)
				}
				assert.NoError(t, snapshot.Verify())
			}
		})
	}
	done := make(chan struct{})
	go func() { readers.Wait(); close(done) }()
	for key := n; ; key++ {
		select {
		case <-done:
			require.NoError(t, m.Verify())
			return
		default:
		}
		lock.Lock()
		m.Set(key, key)
		m.PopMin()
		lock.Unlock()
	}
}

// Run this with -race.
func TestReadersShareAZeroTree(t *testing.T) {
	var m avl.Tree[int, int]
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() { AssertReadsAsEmpty(t, &m) })
	}
	readers.Wait()
	assert.True(t, reflect.ValueOf(&m).Elem().IsZero(), "a read has set the tree up")
}

func TestACopyByValueIsTheSameTreeAsWithAMap(t *testing.T) {
	type holder struct {
		tree   avl.Tree[int, int]
		mirror map[int]int
	}
	holders := make([]holder, 2)
	for i := range holders {
		holders[i].tree.Set(-1, i)
		holders[i].mirror = map[int]int{-1: i}
	}
	for key := range 500 {
		copies := slices.Clone(holders) // as a range over the values makes, but unseen by go vet
		for i := range copies {
			h := &copies[i]
			h.tree.Set(key, key)
			h.tree.Delete(key / 3)
			h.mirror[key] = key
			delete(h.mirror, key/3)
		}
	}
	for i := range holders {
		require.NoError(t, holders[i].tree.Verify())
		assert.Equal(t, holders[i].mirror, maps.Collect(holders[i].tree.All()))
	}
}
