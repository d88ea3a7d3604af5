package bench

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"
)

var sizes = []int{1000, 100_000, 1_000_000}

const (
	hugeSize  = 10_000_000 // for int keys and the main operations only
	probes    = 1 << 17    // random keys in a row: far more than a branch predictor can learn
	shortScan = 20
)

// BenchmarkSpeed times each operation. Its figures are for one key, or one entry of a full scan.
func BenchmarkSpeed(b *testing.B) {
	benchmarkSpeed(b, intKeys, append(sizes, hugeSize))
	benchmarkSpeed(b, stringKeys, sizes)
	benchmarkSpeed(b, pathKeys, sizes)
	benchmarkSpeed(b, recordKeys, sizes)
}

// benchmarkSpeed keeps one map alive at a time, so that none pays to collect another.
func benchmarkSpeed[K any](b *testing.B, kind keyKind[K], sizes []int) {
	for _, n := range sizes {
		in := sync.OnceValue(func() *input[K] { return newInput(kind, n) })
		for _, c := range kind.contestants {
			b.Run(fmt.Sprintf("keys=%s/n=%d/map=%s", kind.name, n, c.name), func(b *testing.B) {
				f := &fixture[K]{input: in(), create: c.create}
				for _, op := range f.operations() {
					if op.main || n < c.mainOnlyFrom() {
						b.Run("op="+op.name, op.run)
					}
				}
			})
		}
	}
}

// mainOnlyFrom returns the size from which only the main operations are run, to
// keep a round to about ten minutes.
func (c contestant[K]) mainOnlyFrom() int {
	if c.name == "treemap" || c.name == "gods" {
		return 1_000_000
	}
	return hugeSize
}

// An input is the keys that every contestant is given.
type input[K any] struct {
	n int
	// A map starts with the first n keys of the pool. The others let churn go on, and
	// let a small map be built from other keys each time.
	pool         []K
	hits, misses []K // for the map of the first n keys
	order        []int
	sorted       func() []K
}

func newInput[K any](kind keyKind[K], n int) *input[K] {
	rng := rand.New(rand.NewPCG(1, 2))
	same := func(i int) int { return i }
	return &input[K]{
		n:      n,
		pool:   kind.keys(n*max(2, probes/n), same),
		hits:   kind.keys(probes, func(int) int { return rng.IntN(n) }),
		misses: kind.keys(probes, func(i int) int { return -1 - i }),
		order:  rng.Perm(n),
		sorted: sync.OnceValue(func() []K { return slices.SortedFunc(slices.Values(kind.keys(n, same)), kind.compare) }),
	}
}

// batch returns the i-th run of n keys in the pool, going round.
func (in *input[K]) batch(i int) []K {
	start := i * in.n % len(in.pool)
	return in.pool[start : start+in.n]
}

// A fixture hands maps from one benchmark to the next, as large ones are slow to build.
type fixture[K any] struct {
	*input[K]
	create func() orderedMap[K]
	built  orderedMap[K] // batch 0, put in by Set and not changed since; or nil

	churned orderedMap[K] // or nil
	rounds  int           // of churn; churned holds this batch
}

type operation struct {
	name string
	main bool
	run  func(*testing.B)
}

func (f *fixture[K]) operations() []operation {
	ops := []operation{
		{"Set", true, f.set},
		{"Get", true, func(b *testing.B) { lookups(b, f.hits, f.shared().Get, 1, 1) }},
		{"GetMiss", false, func(b *testing.B) { lookups(b, f.misses, f.shared().Get, 0, 0) }},
		{"Floor", false, func(b *testing.B) { lookups(b, f.misses, f.shared().Floor, 0.9, 1) }},
		{"ShortScan", false, f.shortScan},
		{"Scan", true, f.scan},
		{"Delete", true, f.delete},
		{"Churn", false, f.churn},
		{"GetAfterChurn", false, f.getAfterChurn},
		{"Ascending", false, func(b *testing.B) { f.fill(b, setEach) }},
		{"Load", false, func(b *testing.B) { f.fill(b, orderedMap[K].Load) }},
		{"SlowestSet", false, f.slowestSet},
	}
	if _, ok := f.create().(cloner[K]); ok {
		ops = append(ops, operation{"CloneSet", false, f.cloneSet})
	}
	return ops
}

// measure times rounds of ops operations each. prepare, if there is one, is not timed.
func measure(b *testing.B, ops int, prepare, round func(i int)) {
	var before, after runtime.MemStats
	var mallocs uint64
	runtime.GC()
	for i := 0; b.Loop(); i++ {
		b.StopTimer()
		if prepare != nil {
			prepare(i)
		}
		runtime.ReadMemStats(&before)
		b.StartTimer()
		round(i)
		b.StopTimer()
		runtime.ReadMemStats(&after)
		mallocs += after.Mallocs - before.Mallocs
		b.StartTimer()
	}
	total := float64(b.N) * float64(ops)
	b.ReportMetric(float64(b.Elapsed())/total, "ns/op")
	b.ReportMetric(float64(mallocs)/total, "mallocs/op")
}

// repeats returns how many passes over n entries make a round long enough to time.
func (f *fixture[K]) repeats() int { return max(1, probes/f.n) }

func (f *fixture[K]) build(batch int) orderedMap[K] {
	m := f.create()
	setEach(m, f.batch(batch))
	return m
}

// shared returns the built map, to read.
func (f *fixture[K]) shared() orderedMap[K] {
	if f.built == nil {
		f.built = f.build(0)
	}
	return f.built
}

// take returns the built map, to change.
func (f *fixture[K]) take() orderedMap[K] {
	m := f.shared()
	f.built = nil
	return m
}

func expect(b *testing.B, what string, got, least, most int) {
	b.Helper()
	if got < least || got > most {
		b.Fatalf("%s is %d, not between %d and %d", what, got, least, most)
	}
}

func (f *fixture[K]) set(b *testing.B) {
	measure(b, f.repeats()*f.n, func(int) { f.built = nil }, func(int) {
		for batch := f.repeats() - 1; batch >= 0; batch-- {
			f.built = f.build(batch)
		}
	})
	expect(b, "Len", f.built.Len(), f.n, f.n)
}

// lookups times read on each key. Its mean result must lie between least and most.
func lookups[K any](b *testing.B, keys []K, read func(K) int, least, most float64) {
	measure(b, len(keys), nil, func(int) {
		sum := 0
		for _, key := range keys {
			sum += read(key)
		}
		expect(b, "the sum", sum, int(least*float64(len(keys))), int(most*float64(len(keys))))
	})
}

func (f *fixture[K]) shortScan(b *testing.B) {
	m := f.shared()
	lookups(b, f.misses, func(key K) int { return m.ScanFrom(key, shortScan) }, 0.9*shortScan, shortScan)
}

func (f *fixture[K]) scan(b *testing.B) {
	m := f.shared()
	measure(b, f.repeats()*f.n, nil, func(int) {
		for range f.repeats() {
			expect(b, "the sum", m.Scan(), f.n, f.n)
		}
	})
}

func (f *fixture[K]) delete(b *testing.B) {
	maps := make([]orderedMap[K], f.repeats())
	victims := make([]K, 0, len(maps)*f.n)
	for batch := range maps {
		for _, i := range f.order {
			victims = append(victims, f.batch(batch)[i])
		}
	}
	measure(b, len(victims), func(int) {
		maps[0] = f.take()
		for batch := 1; batch < len(maps); batch++ {
			maps[batch] = f.build(batch)
		}
	}, func(int) {
		for batch, m := range maps {
			for _, key := range victims[batch*f.n:][:f.n] {
				m.Delete(key)
			}
		}
	})
	expect(b, "Len", maps[0].Len(), 0, 0)
}

// replaceAll deletes every key of the churned map, and sets a new one after each.
func (f *fixture[K]) replaceAll() {
	old, fresh := f.batch(f.rounds), f.batch(f.rounds+1)
	for i, j := range f.order {
		f.churned.Delete(old[j])
		f.churned.Set(fresh[i], 1)
	}
	f.rounds++
}

func (f *fixture[K]) churn(b *testing.B) {
	f.churned, f.rounds = f.take(), 0
	measure(b, 2*f.repeats()*f.n, nil, func(int) {
		for range f.repeats() {
			f.replaceAll()
		}
	})
	expect(b, "Len", f.churned.Len(), f.n, f.n)
}

func (f *fixture[K]) getAfterChurn(b *testing.B) {
	if f.churned == nil {
		f.churned = f.take()
	}
	for f.rounds == 0 || f.rounds*f.n%len(f.pool) != 0 { // round to batch 0 again
		f.replaceAll()
	}
	lookups(b, f.hits, f.churned.Get, 1, 1)
	f.churned, f.rounds = nil, 0
}

// fill times putting the keys into an empty map in ascending order.
func (f *fixture[K]) fill(b *testing.B, put func(orderedMap[K], []K)) {
	keys := f.sorted()
	measure(b, f.repeats()*f.n, nil, func(int) {
		for range f.repeats() {
			m := f.create()
			put(m, keys)
			expect(b, "Len", m.Len(), f.n, f.n)
		}
	})
}

// slowestSet reports the longest that one Set took while a map was built.
func (f *fixture[K]) slowestSet(b *testing.B) {
	var worst []time.Duration
	runtime.GC()
	for b.Loop() {
		m, slowest, start := f.create(), time.Duration(0), time.Now()
		var last time.Duration
		for _, key := range f.batch(0) {
			m.Set(key, 1)
			now := time.Since(start)
			slowest, last = max(slowest, now-last), now
		}
		worst = append(worst, slowest)
	}
	slices.Sort(worst)
	b.ReportMetric(float64(worst[len(worst)/2]), "ns/op")
}

// cloneSet takes a snapshot before each overwrite, and keeps the latest.
func (f *fixture[K]) cloneSet(b *testing.B) {
	m := f.take()
	var snapshot orderedMap[K]
	measure(b, len(f.hits), nil, func(int) {
		for _, key := range f.hits {
			snapshot = m.(cloner[K]).Clone()
			m.Set(key, 1)
		}
	})
	expect(b, "the snapshot's sum", snapshot.Scan(), f.n, f.n)
}
