// Only-avl is a program for cmd/instructions to count. It must import nothing of ours
// but avl, even to share code with only-avlset: what Go inlines depends on the imports.
package main

import (
	"flag"
	"log"
	"math/rand/v2"

	"github.com/topdownavl/avl"
)

func main() {
	size := flag.Int("size", 1000, "keys in a tree")
	count := flag.Int("count", 1, "number of trees")
	steps := flag.Int("steps", 3, "how many of Set, Get and Delete to run, in that order")
	flag.Parse()
	rng, trees := rand.New(rand.NewPCG(1, 2)), make([]*avl.Tree[int, int], *count)
	for i := range trees {
		trees[i] = avl.New[int, int]()
	}
	for i, step := range []func(*avl.Tree[int, int], []int) int{set, get, remove} {
		for _, t := range trees {
			keys := rng.Perm(*size) // for a skipped step too, so that it cancels out
			if i < *steps && step(t, keys) != len(keys) {
				log.Fatalf("step %d missed some keys", i+1)
			}
		}
	}
}

func set(t *avl.Tree[int, int], keys []int) (done int) {
	for _, key := range keys {
		t.Set(key, 1)
	}
	return t.Len()
}

func get(t *avl.Tree[int, int], keys []int) (done int) {
	for _, key := range keys {
		value, _ := t.Get(key)
		done += value
	}
	return done
}

func remove(t *avl.Tree[int, int], keys []int) (done int) {
	for _, key := range keys {
		t.Delete(key)
	}
	return len(keys) - t.Len()
}
