// Package shapes describes AVL trees without keys, as start trees for tests and
// benchmarks.
package shapes

import (
	"fmt"
	"math/rand/v2"
)

// Spacing is the distance between keys in a planted shape: the i-th node in
// order, from 1, has key i*Spacing. That leaves room to insert anywhere.
const Spacing = 1 << 32

// A Shape is a node and all below it; nil is the empty tree. Shapes never
// change, so equal subtrees may be one value.
type Shape struct {
	Left, Right *Shape
	rank, size  int
}

// Rank returns the height of s, which is -1 for nil.
func (s *Shape) Rank() int {
	if s == nil {
		return -1
	}
	return s.rank
}

// Size returns the number of nodes in s.
func (s *Shape) Size() int {
	if s == nil {
		return 0
	}
	return s.size
}

// Join returns the node with these children. It panics if that is no AVL tree.
func Join(l, r *Shape) *Shape {
	if d := l.Rank() - r.Rank(); d*d > 1 {
		panic(fmt.Sprintf("shapes: siblings of rank %d and %d", l.Rank(), r.Rank()))
	}
	return &Shape{l, r, max(l.Rank(), r.Rank()) + 1, l.Size() + r.Size() + 1}
}

// Perfect returns the tree of this rank in which every node is flat.
func Perfect(rank int) (s *Shape) {
	for range rank + 1 {
		s = Join(s, s)
	}
	return s
}

// Fibonacci returns Fib(rank) = (Fib(rank-1) Fib(rank-2)), the sparsest AVL tree.
func Fibonacci(rank int) (s *Shape) {
	var shorter *Shape
	for range rank + 1 {
		s, shorter = Join(s, shorter), s
	}
	return s
}

// Alt returns E(rank) = ((E(rank-2) Fib(rank-3)) E(rank-2)), for an even rank.
// Trees of this kind are due to Amani, Lai and Tarjan: deleting the shallow leaf
// takes the textbook rank/2 rotations, and putting it back gives such a tree again.
func Alt(rank int) *Shape {
	if rank == 0 {
		return Join(nil, nil)
	}
	e := Alt(rank - 2)
	return Join(Join(e, Fibonacci(rank-3)), e)
}

// Skewed returns a random tree in which a node is flat with probability p. Now
// and then a subtree draws a new p, so that dense and sparse regions meet.
func Skewed(rank int, p float64, rng *rand.Rand) *Shape {
	if rank < 0 {
		return nil
	}
	if rng.IntN(6) == 0 {
		p = min(max(1.6*rng.Float64()-0.4, 0), 1)
	}
	ranks := [2]int{rank - 1, rank - 1}
	if rank > 0 && rng.Float64() >= p {
		ranks[rng.IntN(2)]--
	}
	return Join(Skewed(ranks[0], p, rng), Skewed(ranks[1], p, rng))
}

// Parse reads a drawing such as "((o .) 1)": "." is null, "o" a leaf, a digit
// the perfect tree of that rank, and a digit with a prime the Fibonacci tree.
func Parse(drawing string) *Shape {
	var stack []*Shape
	for _, r := range drawing {
		switch top := len(stack) - 1; {
		case r == '.':
			stack = append(stack, nil)
		case r == 'o':
			stack = append(stack, Perfect(0))
		case '0' <= r && r <= '9':
			stack = append(stack, Perfect(int(r-'0')))
		case r == '\'':
			stack[top] = Fibonacci(stack[top].Rank())
		case r == ')':
			stack = append(stack[:top-1], Join(stack[top-1], stack[top]))
		}
	}
	return stack[0]
}

// Build makes a tree of shape s from the bottom up. It calls join for each node,
// with the node's key and the results for its children, and uses null for nil.
func Build[T any](s *Shape, null T, join func(s *Shape, key int64, l, r T) T) T {
	var build func(s *Shape, before int) T
	build = func(s *Shape, before int) T {
		if s == nil {
			return null
		}
		i := before + s.Left.Size() + 1
		return join(s, int64(i)*Spacing, build(s.Left, before), build(s.Right, i))
	}
	return build(s, 0)
}
