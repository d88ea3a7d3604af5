package workload

import (
	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	"github.com/topdownavl/avl/bench/internal/contest"
)

// setScanCell sets a full scan of a set beside one of a tree of the same keys and no values.
func setScanCell(size int) Cell {
	return Cell{
		Kind: contest.Int.Name, Op: "SetScan", Size: size, Read: true,
		Subjects: []contest.Subject{contest.AVL, contest.AVLSet},
		Prepare:  setScan,
	}
}

func setScan(n int) Workload {
	tree, set, want := avl.New[int, struct{}](), avlset.New[int](), 0
	for _, key := range contest.Int.Keys(n) {
		tree.Set(key, struct{}{})
		set.Insert(key)
		want += key
	}
	scans := map[contest.Subject]func() int{
		contest.AVL:    func() int { return sumTree(tree) },
		contest.AVLSet: func() int { return sumSet(set) },
	}
	return func(s contest.Subject) *Trial { return passes(scans[s], n, want) }
}

func sumTree(t *avl.Tree[int, struct{}]) (sum int) {
	for key := range t.All() {
		sum += key
	}
	return sum
}

func sumSet(s *avlset.Set[int]) (sum int) {
	for key := range s.All() {
		sum += key
	}
	return sum
}
