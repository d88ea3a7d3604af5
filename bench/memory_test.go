package bench

import (
	"fmt"
	"runtime"
	"testing"
)

// justGrown are sizes at which avl has just grown by half: its worst for memory.
var justGrown = []int{1 << 10, 1 << 17, 1 << 20}

// BenchmarkMemory reports the heap that a map holds, the bytes of string keys
// included, and times a garbage collection with nothing else alive.
func BenchmarkMemory(b *testing.B) {
	benchmarkMemory(b, intKeys, append(sizes, justGrown...))
	benchmarkMemory(b, stringKeys, sizes)
}

func benchmarkMemory[K any](b *testing.B, kind keyKind[K], sizes []int) {
	for _, n := range sizes {
		for _, c := range kind.contestants {
			b.Run(fmt.Sprintf("keys=%s/n=%d/map=%s/op=GC", kind.name, n, c.name), func(b *testing.B) {
				maps := make([]orderedMap[K], max(1, 100_000/n)) // enough to drown out the runtime's own
				before := liveHeap()
				for i := range maps {
					maps[i] = c.create()
					for j := range n {
						maps[i].Set(kind.key(j), 1)
					}
				}
				perEntry := float64(liveHeap()-before) / float64(n*len(maps))
				clear(maps[1:])
				for b.Loop() {
					runtime.GC()
				}
				b.ReportMetric(perEntry, "heap-B/entry")
				expect(b, "Len", maps[0].Len(), n, n)
			})
		}
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
