// Package cycle stops the encoding of a container that holds itself.
//
// Package json tells a method nothing of the calls around it, and a goroutine
// has no storage of its own. So calls in progress are counted, and when there
// are many, the stack tells recursion from concurrency.
package cycle

import (
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
)

const (
	few        = 16     // so many calls in progress are not worth a lock
	maxRepeats = 16     // not 1, as a tree may hold spans of itself and yet be finite
	maxDepth   = 10_001 // package json accepts no deeper text from a method
	depthEvery = 256    // a look at the stack costs its depth, so most calls skip it
)

// ErrFound is what [Guard] returns for a cycle.
var ErrFound = errors.New("encountered a cycle")

var (
	running atomic.Int64 // calls of Guard in progress

	mu     sync.Mutex
	inside = map[any]int{} // those past the first few, by container
)

// Guard calls encode, unless this goroutine is going round a cycle. id is a
// pointer that stands for the container, and is the same for each view of it.
//
//go:noinline
func Guard(id any, encode func() error) error {
	n := running.Add(1)
	defer running.Add(-1)
	if n > few {
		same, all := enter(id)
		defer leave(id)
		if same%maxRepeats == 0 || n%depthEvery == 0 {
			// Other goroutines have all-own calls, so the rest of same are this one's.
			// The limit on depth ends long cycles, and those through fresh clones.
			if own := depth(); same-(all-own) >= maxRepeats || own > maxDepth {
				return ErrFound
			}
		}
	}
	return encode()
}

// enter notes a call. It returns how many are in progress, for id and in all.
func enter(id any) (same, all int) {
	mu.Lock()
	defer mu.Unlock()
	inside[id]++
	return inside[id], int(running.Load())
}

func leave(id any) {
	mu.Lock()
	defer mu.Unlock()
	inside[id]--
	if inside[id] == 0 {
		delete(inside, id)
	}
}

// depth returns how many times its caller is on this goroutine's stack.
func depth() (n int) {
	var stack []uintptr
	for size := 64; len(stack) == cap(stack); size *= 8 {
		stack = make([]uintptr, size)
		stack = stack[:runtime.Callers(2, stack)]
	}
	times := map[uintptr]int{} // a deep stack has few distinct addresses to look up
	for _, pc := range stack {
		times[pc]++
	}
	caller := runtime.FuncForPC(stack[0] - 1).Entry()
	for pc, k := range times {
		if runtime.FuncForPC(pc-1).Entry() == caller {
			n += k
		}
	}
	return n
}
