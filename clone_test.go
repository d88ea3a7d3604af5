package avl

import (
	"maps"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/shapes"
)

func TestWritesDoNotLeakInAFamilyOfClones(t *testing.T) {
	t.Parallel()
	type member struct {
		tree *intTree
		want map[int64]int64
	}
	fired := map[operation]int{}
	skewedTrees(200, 11, func(s *shapes.Shape, rng *rand.Rand) {
		first := planted(s, 4, 0).Tree
		first.observer = &opCounter{fired}
		family := []member{{first, maps.Collect(first.All())}}
		for i := range int64(150) {
			m := family[rng.IntN(len(family))*rng.IntN(2)]
			insert, key := (&meter{Tree: m.tree}).nextUpdate(rng)
			switch r := rng.IntN(40); {
			case r < 5:
				family = append(family, member{m.tree.Clone(), maps.Clone(m.want)})
			case r == 5:
				m.tree.Grow(rng.IntN(20))
			case r == 6 && m.tree != first:
				m.tree.Clear()
				clear(m.want)
			case insert:
				m.tree.Set(key, i)
				m.want[key] = i
			default:
				m.tree.Delete(key)
				delete(m.want, key)
			}
		}
		for _, m := range family {
			require.NoError(t, m.tree.Verify())
			require.True(t, maps.Equal(m.want, maps.Collect(m.tree.All())))
		}
	})
	for _, op := range []operation{"insertion batch", "deletion batch", "NS3", "FE"} {
		assert.Positive(t, fired[op], "%s never ran on shared nodes", op)
	}
}

func TestAnUpdateCopiesNoMoreNodesThanItMadeRoomFor(t *testing.T) {
	t.Parallel()
	skewedTrees(300, 15, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		d.observer = nil
		for range 10 {
			d.Clone()
			d.Grow(1) // so that the update does not compact, and reset the count
			shared, bound := d.shared, d.maxCopies()
			d.apply(d.nextUpdate(rng))
			require.LessOrEqual(t, shared-d.shared, bound)
			require.LessOrEqual(t, shared-d.shared, 8*(s.Rank()+2), "the bound has room to spare")
		}
	})
}

func TestTheReceiverCopiesOnlyItsPathAndOnlyOnce(t *testing.T) {
	m := Collect(pairs(upTo(1023)...))
	m.Grow(2000)
	clone := m.Clone()
	assert.Same(t, &m.keys[0], &clone.keys[0], "Clone copies nothing")
	for range 2 {
		m.Set(0, -1)
		assert.Equal(t, m.Height()+1, m.dead)
	}
	clone.Set(0, -2)
	assert.Equal(t, id(0), clone.watermark, "the clone's first write leaves nothing shared")
	assert.Equal(t, results(-1, -2), results(m.At(0), clone.At(0)))
}

func TestACloneSeesNoSlotThatTheReceiverWillWrite(t *testing.T) {
	m := Collect(pairs("a", "b"))
	m.Grow(100)
	c := m.Clone()
	assert.Equal(t, []int{3, 3, 3, 3}, []int{len(c.nodes), len(c.keys), len(c.heads), len(c.values)})
}

func TestATreeThatMovesWithItsSliceKeepsWorking(t *testing.T) {
	trees := make([]Tree[int, int], 1)
	trees[0].SetAll(pairs(upTo(100)...))
	trees[0].Grow(500)
	trees[0].Clone()
	trees[0].Set(0, 0)
	moved := make([]Tree[int, int], 1)
	copy(moved, trees)
	clear(trees)
	moved[0].Set(99, 99)
	assert.Equal(t, upTo(100), keysOf(moved[0].All()))
}

// Run this with -race.
func TestReadersCloneUnderAReadLockAndThenReadWithNone(t *testing.T) {
	const n = 300
	var (
		lock    sync.RWMutex
		readers sync.WaitGroup
	)
	m := treeOf(upTo(n)...)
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
	var m Tree[int, int]
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() { assertReadsAsEmpty(t, &m) })
	}
	readers.Wait()
	assert.Nil(t, m.order)
}
