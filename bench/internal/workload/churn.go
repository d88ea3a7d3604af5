package workload

import "github.com/topdownavl/avl/bench/internal/contest"

// A Churn is an endless run of replacements for a map that starts with a kind's
// first n keys. Each n of them replace every key, in random order.
type Churn[K any] struct {
	kind    contest.Kind[K]
	order   []int // the places in present to replace, going round
	present []int // the keys' numbers
	done    int
}

// A Replacement deletes one key and sets a new one.
type Replacement[K any] struct{ old, fresh K }

// NewChurn returns the churn for a map of kind.Keys(n).
func NewChurn[K any](kind contest.Kind[K], n int) *Churn[K] {
	c := &Churn[K]{kind: kind, order: NewRand().Perm(n), present: make([]int, n)}
	for i := range c.present {
		c.present[i] = i
	}
	return c
}

// Next returns the next count replacements.
func (c *Churn[K]) Next(count int) []Replacement[K] {
	steps, n := make([]Replacement[K], count), len(c.order)
	for i := range steps {
		number := &c.present[c.order[c.done%n]]
		steps[i] = Replacement[K]{c.kind.Key(*number), c.kind.Key(n + c.done)}
		*number = n + c.done
		c.done++
	}
	return steps
}

// Probes returns random keys that are present after the replacements so far.
func (c *Churn[K]) Probes() []K {
	rng := NewRand()
	return c.kind.Pick(minOps, func(int) int { return c.present[rng.IntN(len(c.present))] })
}

// Replace makes the replacements in m.
func Replace[K any](m contest.Map[K], steps []Replacement[K]) {
	for _, step := range steps {
		m.Delete(step.old)
		m.Set(step.fresh, 1)
	}
}

// churn counts a replacement as two operations.
func churn[K any](kind contest.Kind[K], n int) Workload {
	keys, steps := kind.Keys(n), NewChurn(kind, n).Next(max(n, minOps))
	return func(s contest.Subject) *Trial {
		m := kind.Build(s, keys)
		return &Trial{
			Ops:   2 * len(steps),
			Run:   func() { Replace(m, steps) },
			Check: func() error { return ExpectEntries(n, m) },
		}
	}
}
