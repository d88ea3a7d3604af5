// Package workload holds the update sequences on which write counts are
// compared. All are deterministic.
//
//	workload   start            measured updates
//	random     empty            n random insertions
//	churn      n random keys    delete a random key and insert a new one, n/2 times
//	ascending  empty            insert 1 to n
//	queue      1 to n           insert n+i and delete i, n times
//	perfect    a perfect tree   insert a new least key and delete it
//	fibonacci  a Fibonacci one  delete the least key and put it back
//	alt        [shapes.Alt]     follow the shorter child to a leaf, delete it and put it back
//
// churn and queue make at least 50,000 pairs of updates. The last three have the sizes that their
// shapes allow, which the benchmark reports as entries: alt has a third to a half of n.
//
// Every family of trees starts from the same shape. The red-black tree colours it, and the weak
// AVL tree takes heights for ranks. In alt each AVL algorithm faces an adversary that looks at
// its own tree. The other four store no heights, so they are given the keys that it picks
// against the textbook's.
package workload

import (
	"math/rand/v2"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// A Set is a tree under test. Its keys are positive.
type Set interface {
	Insert(key int64) bool
	Delete(key int64) bool

	// Plant gives an empty set this shape, with keys as [shapes.Spacing] says.
	Plant(*shapes.Shape)
}

// A Guided set can tell an adversary where to strike.
type Guided interface {
	Set

	// ShallowLeaf returns the key of the leaf that is reached by always taking
	// the shorter non-null child, and the left one on a tie.
	ShallowLeaf() int64
}

// A Workload is a sequence of updates.
type Workload struct {
	Name        string
	Adversarial bool // built to make the textbook algorithm climb to the root
	NeedsGuide  bool // Run must be given a [Guided] set

	// Run brings an empty set to about 2^lg keys, and calls start where the
	// measured updates begin. It returns their number.
	Run func(s Set, lg int, start func()) (updates int)
}

// All lists the workloads.
var All = []Workload{
	{Name: "random", Run: random},
	{Name: "churn", Run: churn},
	{Name: "ascending", Run: ascending},
	{Name: "queue", Run: queue},
	{Name: "perfect", Run: perfect, Adversarial: true},
	{Name: "fibonacci", Run: fibonacci, Adversarial: true},
	{Name: "alt", Run: alt, Adversarial: true, NeedsGuide: true},
}

const (
	minPairs    = 50_000 // of churn and queue, so that small trees give steady figures too
	steadyPairs = 4000   // of the adversaries: this many to warm up, and as many measured
)

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// insertRandom adds a new random key to s, and returns it.
func insertRandom(s Set, rng *rand.Rand) int64 {
	for {
		if key := rng.Int64()>>2 + 1; s.Insert(key) {
			return key
		}
	}
}

func random(s Set, lg int, start func()) int {
	rng := newRand()
	start()
	for range 1 << lg {
		insertRandom(s, rng)
	}
	return 1 << lg
}

func churn(s Set, lg int, start func()) int {
	rng, keys := newRand(), make([]int64, 1<<lg)
	for i := range keys {
		keys[i] = insertRandom(s, rng)
	}
	start()
	pairs := max(len(keys)/2, minPairs)
	for range pairs {
		i := rng.IntN(len(keys))
		s.Delete(keys[i])
		keys[i] = insertRandom(s, rng)
	}
	return 2 * pairs
}

func ascending(s Set, lg int, start func()) int {
	start()
	for i := range int64(1) << lg {
		s.Insert(1 + i)
	}
	return 1 << lg
}

func queue(s Set, lg int, start func()) int {
	n := ascending(s, lg, func() {})
	start()
	pairs := max(n, minPairs)
	for i := range pairs {
		s.Insert(int64(1 + n + i))
		s.Delete(int64(1 + i))
	}
	return 2 * pairs
}

// steady measures a pair of updates, once repeating it has had time to settle.
func steady(start, pair func()) int {
	for i := range 2 * steadyPairs {
		if i == steadyPairs {
			start()
		}
		pair()
	}
	return 2 * steadyPairs
}

func perfect(s Set, lg int, start func()) int {
	s.Plant(shapes.Perfect(lg - 1))
	return steady(start, func() {
		s.Insert(1)
		s.Delete(1)
	})
}

// FibonacciRank returns the rank of a Fibonacci tree with about 2^lg nodes.
func FibonacciRank(lg int) int { return (144*lg - 80) / 100 }

func fibonacci(s Set, lg int, start func()) int {
	s.Plant(shapes.Fibonacci(FibonacciRank(lg)))
	return steady(start, func() { reinsert(s, shapes.Spacing) })
}

func alt(s Set, lg int, start func()) int {
	s.Plant(shapes.Alt((FibonacciRank(lg) - 1) &^ 1))
	return steady(start, func() { reinsert(s, s.(Guided).ShallowLeaf()) })
}

func reinsert(s Set, key int64) {
	s.Delete(key)
	s.Insert(key)
}
