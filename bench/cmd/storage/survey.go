package main

import (
	"math"
	"runtime"
)

func memStats() (stats runtime.MemStats) {
	runtime.ReadMemStats(&stats)
	return stats
}

// liveHeap collects twice, as what pools and cleanups hold goes only at the second.
func liveHeap() float64 {
	runtime.GC()
	runtime.GC()
	return float64(memStats().HeapAlloc)
}

// A survey follows the heap bytes an entry over many short steps of writes.
type survey struct {
	base float64 // the bytes that are not the maps'

	last, least float64
	// greatest leaves out a figure that holds after one step only: that is the middle
	// of a move, when the old storage and the new are both alive.
	greatest float64
	// peak is the most that there would be if nothing were collected during a step.
	// So it counts both sides of a move, even one that ends within a single write.
	peak float64
}

// newSurvey starts a survey of the maps made after it.
func newSurvey() *survey { return &survey{base: liveHeap(), least: math.Inf(1)} }

// step records writes that end with this many entries. The heap must have been
// collected since any earlier write, as step itself leaves it.
func (s *survey) step(entries int, write func()) {
	perEntry := func(bytes float64) float64 { return (bytes - s.base) / float64(entries) }
	before := memStats()
	write()
	s.peak = max(s.peak, perEntry(float64(before.HeapAlloc+memStats().TotalAlloc-before.TotalAlloc)))
	now := perEntry(liveHeap())
	s.last, s.least, s.greatest = now, min(s.least, now), max(s.greatest, min(s.last, now))
}
