package bst_test

import (
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/baseline/bst"
	"github.com/topdownavl/avl/internal/testonly/baseline/redblack"
	"github.com/topdownavl/avl/internal/testonly/baseline/splay"
	"github.com/topdownavl/avl/internal/testonly/baseline/wavl"
	"github.com/topdownavl/avl/internal/testonly/baseline/weightbalanced"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	"github.com/topdownavl/avl/internal/testonly/workload"
)

type family interface {
	workload.Set
	Check() error
	Root() *bst.Node
	Nodes() iter.Seq2[*bst.Node, int]
	Totals() bst.Counts
}

func forEachFamily(t *testing.T, test func(t *testing.T, newTree func() family)) {
	t.Helper()
	for name, newTree := range map[string]func() family{
		"redblack":       func() family { return new(redblack.Tree) },
		"wavl":           func() family { return new(wavl.Tree) },
		"weightbalanced": func() family { return new(weightbalanced.Tree) },
		"splay":          func() family { return new(splay.Tree) },
	} {
		t.Run(name, func(t *testing.T) { test(t, newTree) })
	}
}

func keysOf(f family) (keys []int64) {
	for x := range f.Nodes() {
		keys = append(keys, x.Key)
	}
	return keys
}

// randomUpdates calls step with updates that fill a small tree and drain it, in turns.
func randomUpdates(step func(insert bool, key int64)) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 12_000 {
		step(rng.IntN(10) < []int{8, 5, 0}[i/1000%3], 1+rng.Int64N(200))
	}
}

func apply(f family, insert bool, key int64) bool {
	if insert {
		return f.Insert(key)
	}
	return f.Delete(key)
}

func TestFamiliesAgreeWithAMapAndKeepTheirInvariants(t *testing.T) {
	forEachFamily(t, func(t *testing.T, newTree func() family) {
		f, want := newTree(), map[int64]bool{}
		randomUpdates(func(insert bool, key int64) {
			require.Equal(t, want[key] != insert, apply(f, insert, key))
			if want[key] = true; !insert {
				delete(want, key)
			}
			require.NoError(t, f.Check())
			require.True(t, slices.Equal(slices.Sorted(maps.Keys(want)), keysOf(f)))
		})
	})
}

func TestWritesAreTheNodesThatDifferAfterAnUpdate(t *testing.T) {
	snapshot := func(f family) map[*bst.Node]bst.Node {
		all := map[*bst.Node]bst.Node{nil: {Child: [2]*bst.Node{f.Root()}}}
		for x := range f.Nodes() {
			all[x] = bst.Node{Key: x.Key, Child: x.Child, Balance: x.Balance}
		}
		return all
	}
	forEachFamily(t, func(t *testing.T, newTree func() family) {
		f, want := newTree(), 0
		before := snapshot(f)
		randomUpdates(func(insert bool, key int64) {
			apply(f, insert, key)
			after := snapshot(f)
			for x, now := range after {
				if was, existed := before[x]; existed && was != now {
					want++
				}
			}
			require.Equal(t, want, f.Totals().Writes)
			before = after
		})
	})
}

func TestFamiliesTakeEveryStartShape(t *testing.T) {
	forEachFamily(t, func(t *testing.T, newTree func() family) {
		for rank := range 14 {
			for _, s := range []*shapes.Shape{shapes.Perfect(rank), shapes.Fibonacci(rank), shapes.Alt(rank &^ 1)} {
				f := newTree()
				f.Plant(s)
				require.NoError(t, f.Check())
				require.Len(t, keysOf(f), s.Size())
			}
		}
	})
}

func TestCheckCatchesDamage(t *testing.T) {
	forEachFamily(t, func(t *testing.T, newTree func() family) {
		f := newTree()
		f.Plant(shapes.Perfect(4))
		f.Root().Key = 1
		require.Error(t, f.Check(), "key order")

		f = newTree()
		f.Plant(shapes.Perfect(4))
		f.Root().Child[0] = nil
		_, anyShapeWillDo := f.(*splay.Tree)
		assert.Equal(t, anyShapeWillDo, f.Check() == nil, "balance")
	})
}

func TestSplayingLiftsTheKeyAndHalvesAChain(t *testing.T) {
	var s splay.Tree
	for key := range int64(1000) {
		s.Insert(1 + key)
	}
	_, height := s.Size()
	require.Equal(t, 999, height)
	s.Insert(1)
	_, height = s.Size()
	assert.Equal(t, int64(1), s.Root().Key)
	assert.InDelta(t, 500, height, 2)
}
