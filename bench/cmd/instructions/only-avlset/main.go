// Only-avlset is a program for cmd/instructions to count. It must import nothing of ours
// but avlset, even to share code with only-avl: what Go inlines depends on the imports.
package main

import (
	"flag"
	"log"
	"math/rand/v2"

	"github.com/topdownavl/avl/avlset"
)

func main() {
	size := flag.Int("size", 1000, "keys in a set")
	count := flag.Int("count", 1, "number of sets")
	steps := flag.Int("steps", 3, "how many of Insert, Contains and Delete to run, in that order")
	flag.Parse()
	rng, sets := rand.New(rand.NewPCG(1, 2)), make([]*avlset.Set[int], *count)
	for i := range sets {
		sets[i] = avlset.New[int]()
	}
	for i, step := range []func(*avlset.Set[int], []int) int{insert, contains, remove} {
		for _, s := range sets {
			keys := rng.Perm(*size) // for a skipped step too, so that it cancels out
			if i < *steps && step(s, keys) != len(keys) {
				log.Fatalf("step %d missed some keys", i+1)
			}
		}
	}
}

func insert(s *avlset.Set[int], keys []int) (done int) {
	for _, key := range keys {
		s.Insert(key)
	}
	return s.Len()
}

func contains(s *avlset.Set[int], keys []int) (done int) {
	for _, key := range keys {
		if s.Contains(key) {
			done++
		}
	}
	return done
}

func remove(s *avlset.Set[int], keys []int) (done int) {
	for _, key := range keys {
		s.Delete(key)
	}
	return len(keys) - s.Len()
}
