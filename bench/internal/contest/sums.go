package contest

import (
	tidwall "github.com/tidwall/btree"

	"github.com/topdownavl/avl"
)

// A Summer is a map that adds up the values of a range of keys.
type Summer interface {
	Set(key int, value int64)
	Sum(from, to int) int64 // stops before to
}

// A SumDeleter is a Summer that can delete. Ours are.
type SumDeleter interface {
	Summer
	Delete(key int)
}

// NewSummer returns the subject's empty Summer.
func NewSummer(s Subject) Summer {
	switch s {
	case AVL:
		return avlSums{bareSums{avl.New[int, int64]()}}
	case Bare:
		return bareSums{avl.New[int, int64]()}
	case Plain:
		return new(plainSums)
	case Tidwall:
		return tidwallSums{new(tidwall.Map[int, int64])}
	}
	panic("contest: no subject " + s)
}

// bareSums scans, so its tree never has a summary.
type bareSums struct{ tree *avl.Tree[int, int64] }

func (m bareSums) Set(key int, value int64) { m.tree.Set(key, value) }
func (m bareSums) Delete(key int)           { m.tree.Delete(key) }

func (m bareSums) Sum(from, to int) (sum int64) {
	for _, value := range m.tree.From(from).Below(to).All() {
		sum += value
	}
	return sum
}

var total = avl.NewSummary(
	func(_ int, value int64) int64 { return value },
	func(a, b int64) int64 { return a + b },
)

type avlSums struct{ bareSums }

func (m avlSums) Sum(from, to int) int64 {
	sum, _ := total.Of(m.tree.From(from).Below(to))
	return sum
}

type tidwallSums struct{ tree *tidwall.Map[int, int64] }

func (m tidwallSums) Set(key int, value int64) { m.tree.Set(key, value) }

func (m tidwallSums) Sum(from, to int) (sum int64) {
	m.tree.Ascend(from, func(key int, value int64) bool {
		if key >= to {
			return false
		}
		sum += value
		return true
	})
	return sum
}
