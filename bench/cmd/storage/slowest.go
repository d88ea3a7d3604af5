package main

import (
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/results"
	"github.com/topdownavl/avl/bench/internal/workload"
)

// slowest gives the median over some runs, as the system can stall any one of them.
func slowest[K any](kind contest.Kind[K], n int) measurement {
	const runs = 5
	name := "slowest/" + kind.Name + "/" + workload.SizeName(n)
	return measurement{name, func() ([][]string, error) {
		keys := kind.Keys(n)
		victims := workload.Shuffled(keys, workload.NewRand())
		sets, deletes, writes := samples{}, samples{}, samples{}
		for i := range runs {
			for _, s := range contest.Rotate(contest.Main, i) {
				runtime.GC()
				m := kind.New(s)
				set := slowestCall(keys, func(key K) { m.Set(key, 1) })
				full := workload.Expect("Len", m.Len(), n)
				del := slowestCall(victims, m.Delete)
				if err := errors.Join(full, workload.ExpectEntries(0, m)); err != nil {
					return nil, fmt.Errorf("%s: %w", s, err)
				}
				sets[s], deletes[s], writes[s] = append(sets[s], set), append(deletes[s], del), append(writes[s], max(set, del))
			}
		}
		return [][]string{sets.stallRow(name + ": Set"), deletes.stallRow(name + ": Delete"), writes.stallRow(name + ": either")}, nil
	}}
}

func (all samples) stallRow(label string) []string {
	ratio := results.Median(all[contest.AVL]) / max(1, results.Median(all[contest.Tidwall]))
	return row(label, append(all.each(results.Median), ratio))
}

// slowestCall returns the milliseconds of the longest call of write.
func slowestCall[K any](keys []K, write func(K)) float64 {
	var worst, last time.Duration
	start := time.Now()
	for _, key := range keys {
		write(key)
		now := time.Since(start)
		worst, last = max(worst, now-last), now
	}
	return worst.Seconds() * 1000
}
