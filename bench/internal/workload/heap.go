package workload

import (
	"os"
	"runtime"
	"runtime/debug"
)

// resetHeap collects, so that no map pays for another's garbage, and leaves the free
// pages all mapped or all unmapped.
//
// Left alone, the runtime gives them back by the clock, down to what a small heap needs.
// Then only the map that allocates most pays to fault them in again, which can cost
// several times the work that is being timed.
func (t *Trial) resetHeap() {
	const bytesPerOp, most = 256, 1 << 22 // more than a heap grows by at a write; a gigabyte in all
	if t.Cold {
		debug.FreeOSMemory()
		return
	}
	if writes := t.warm == nil; writes {
		touchPages(min(max(t.Ops, minOps), most) * bytesPerOp)
	}
	runtime.GC()
}

// touchPages leaves this many bytes of garbage, in pages that are mapped.
func touchPages(bytes int) {
	const chunk = 64 << 10 // small enough to fill the gaps, which the allocator uses first
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	chunks := make([][]byte, bytes/chunk)
	for i := range chunks {
		chunks[i] = make([]byte, chunk)
		for j := 0; j < chunk; j += os.Getpagesize() {
			chunks[i][j] = 1
		}
	}
	runtime.KeepAlive(chunks)
}
