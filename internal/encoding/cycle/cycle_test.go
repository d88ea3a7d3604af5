package cycle

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// descend nests up to limit calls, and returns how many ran.
func descend(limit int, id func(level int) any, bottom func()) (levels int, err error) {
	var step func() error
	step = func() error {
		if levels == limit {
			bottom()
			return nil
		}
		levels++
		return Guard(id(levels), step)
	}
	err = step()
	return levels, err
}

func fresh(int) any { return new(int) }

func TestAShortCycleIsFoundInAFewLaps(t *testing.T) {
	for _, length := range []int{1, 2, 7, 100} {
		ring := make([]int, length)
		levels, err := descend(1e6, func(level int) any { return &ring[level%length] }, func() {})
		require.ErrorIs(t, err, ErrFound)
		assert.LessOrEqual(t, levels, few+maxRepeats*length)
	}
}

func TestOnlyDepthStopsDistinctContainers(t *testing.T) {
	_, err := descend(maxDepth, fresh, func() {})
	require.NoError(t, err)
	levels, err := descend(1e6, fresh, func() {})
	require.ErrorIs(t, err, ErrFound)
	assert.LessOrEqual(t, levels, maxDepth+depthEvery)
}

func TestDeepCallsOnManyGoroutinesAreNoCycle(t *testing.T) {
	const goroutines = 300
	var chain [101]int
	var arrived, done sync.WaitGroup
	arrived.Add(goroutines)
	for range goroutines {
		done.Go(func() {
			arrive := sync.OnceFunc(arrived.Done)
			defer arrive()
			_, err := descend(100, func(level int) any { return &chain[level] }, func() { arrive(); arrived.Wait() })
			assert.NoError(t, err)
		})
	}
	done.Wait()
}

func TestAPanicLeavesNoCallCounted(t *testing.T) {
	assert.Panics(t, func() { _, _ = descend(100, fresh, func() { panic("in a value's method") }) })
	assert.Zero(t, running.Load())
	assert.Empty(t, inside)
}
