package workload

import "slices"

type keyRange struct{ from, to int }

type overwrite struct {
	key   int
	value int64
}

// A sumScript is the steps of a trial. Each may overwrite a random key, and then
// sums a random range that holds a tenth of the keys.
type sumScript struct {
	writes []overwrite
	ranges []keyRange
	totals []int64 // of the ranges' sums, up to and with each step
	last   int64   // the sum of the whole map at the end
}

func newSumScript(keys []int, write bool) (script sumScript) {
	n, rng, sorted := len(keys), NewRand(), slices.Sorted(slices.Values(keys))
	model, total := make(fenwick, n), int64(0)
	for i, key := range sorted {
		model.set(i, firstValue(key))
	}
	for range minOps {
		if write {
			i, value := rng.IntN(n), rng.Int64N(1024)
			model.set(i, value)
			script.writes = append(script.writes, overwrite{sorted[i], value})
		}
		from := rng.IntN(n - n/10)
		to := from + n/10
		total += model.below(to) - model.below(from)
		script.ranges, script.totals = append(script.ranges, keyRange{sorted[from], sorted[to]}), append(script.totals, total)
	}
	script.last = model.below(n)
	return script
}

// A fenwick tree sums values by position. It gives the checks their answers without any subject.
type fenwick []int64

func (f fenwick) below(i int) (sum int64) {
	for ; i > 0; i &= i - 1 {
		sum += f[i-1]
	}
	return sum
}

func (f fenwick) set(i int, value int64) {
	for gain := value - (f.below(i+1) - f.below(i)); i < len(f); i |= i + 1 {
		f[i] += gain
	}
}
