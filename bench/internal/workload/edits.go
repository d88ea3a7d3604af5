package workload

import (
	"cmp"
	"slices"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/bench/internal/contest"
)

type change struct {
	kind               avl.ChangeKind
	key, before, after int
}

// An edit is ten writes to different keys: four overwrites, three deletions and three insertions.
type edit []change

// newEdits returns successive edits for a map of these keys, each with value 1. It keeps its size.
func newEdits(keys []int, count int) []edit {
	const overwrites, replacements = 4, 3
	keys, values := slices.Clone(keys), slices.Repeat([]int{1}, len(keys))
	edits, rng, inserted := make([]edit, count), NewRand(), 0
	for i := range edits {
		var places []int
		for len(places) < overwrites+replacements {
			if p := rng.IntN(len(keys)); !slices.Contains(places, p) {
				places = append(places, p)
			}
		}
		var e edit
		for _, p := range places[:overwrites] {
			e = append(e, change{avl.Replaced, keys[p], values[p], values[p] + 1})
			values[p]++
		}
		for _, p := range places[overwrites:] {
			inserted++
			fresh := contest.Int.Key(-inserted) // no batch has a negative number
			e = append(e, change{avl.Removed, keys[p], values[p], 0}, change{avl.Added, fresh, 0, 1})
			keys[p], values[p] = fresh, 1
		}
		edits[i] = Shuffled(e, rng)
	}
	return edits
}

func (e edit) apply(m contest.Map[int]) {
	for _, c := range e {
		if c.kind == avl.Removed {
			m.Delete(c.key)
		} else {
			m.Set(c.key, c.after)
		}
	}
}

func (e edit) digest() (d contest.Digest) {
	for _, c := range slices.SortedFunc(slices.Values(e), func(a, b change) int { return cmp.Compare(a.key, b.key) }) {
		d.AddChange(c.kind, c.key, c.before, c.after)
	}
	return d
}
