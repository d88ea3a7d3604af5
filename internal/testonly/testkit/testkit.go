// Package testkit holds the small helpers that the tests of several packages share.
package testkit

import (
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// UpTo returns 0 to n-1.
func UpTo(n int) []int {
	keys := make([]int, n)
	for i := range keys {
		keys[i] = i
	}
	return keys
}

// Odds returns the first n odd numbers, so that even ones probe every gap.
func Odds(n int) []int {
	keys := UpTo(n)
	for i := range keys {
		keys[i] = 2*i + 1
	}
	return keys
}

// Shuffled returns a copy of keys in an order that depends on their number alone.
func Shuffled(keys []int) []int {
	keys = slices.Clone(keys)
	rand.New(rand.NewPCG(9, uint64(len(keys)))).Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}

// KeysOf returns the keys that seq yields; never nil, to compare equal to an empty list.
func KeysOf[K, V any](seq iter.Seq2[K, V]) []K {
	keys := []K{}
	for key := range seq {
		keys = append(keys, key)
	}
	return keys
}

// Pairs yields each key with its position as value.
func Pairs[K any](keys ...K) iter.Seq2[K, int] {
	return func(yield func(K, int) bool) {
		for i, key := range keys {
			if !yield(key, i) {
				return
			}
		}
	}
}

// Results gathers what a call returns, so that one assertion can check it all.
func Results(values ...any) []any { return values }

// AssertPanicsWith checks that f panics with a message of ours that matches cause.
func AssertPanicsWith(t *testing.T, cause string, f func()) {
	t.Helper()
	defer func() {
		message, _ := recover().(string)
		assert.Regexp(t, "^avl: .*"+cause, message)
	}()
	f()
}

// Panics reports whether f panics.
func Panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}

// Reversed returns a copy of keys, back to front.
func Reversed(keys []int) []int {
	keys = slices.Clone(keys)
	slices.Reverse(keys)
	return keys
}

// Allocated returns the bytes that f allocates. No test may run beside it.
func Allocated(f func()) int {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // or a thread that Go starts meanwhile would count
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// LiveHeap returns the bytes that survive a collection.
func LiveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// NeedInlining skips a test that counts on iterators being inlined, which coverage prevents.
func NeedInlining(t *testing.T) {
	t.Helper()
	if testing.CoverMode() != "" {
		t.Skip("coverage counters keep iterators from being inlined")
	}
}
