package contest

import (
	"slices"
	"testing"
)

// An unbalanced rival would give the right sums, and flatter us.
func TestThePlainTreeIsBalanced(t *testing.T) {
	var height func(*plainNode) int
	height = func(n *plainNode) int {
		if n == nil {
			return 0
		}
		left, right := height(n.left), height(n.right)
		if left > right+1 || right > left+1 {
			t.Fatalf("the subtrees of %d have heights %d and %d", n.key, left, right)
		}
		return 1 + max(left, right)
	}
	random := Int.Keys(500)
	for _, keys := range [][]int{random, slices.Sorted(slices.Values(random))} {
		var m plainSums
		for _, key := range keys {
			m.Set(key, 1)
			height(m.root)
		}
	}
}
