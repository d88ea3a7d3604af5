package workload

import (
	"errors"
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// WalkOps are the operations that find a place among items, and read from there.
var WalkOps = []string{"Floor", "Seek10", "Seek10Back", "Range10", "Range10Back", "Range100", "Range100Back", "Tens", "TensBack"}

// A walk reads a run of items, as one operation. It stops by counting them, unless it is bounded.
type walk struct {
	length            int
	bounded, backward bool
}

// prepare starts each walk at a random item. Its bounds are copies of stored items, one for
// each: those of a small map are then in the cache, as a key is that the caller has just made.
func (w walk) prepare(kind contest.Kind[item], n int) Workload {
	items, order := kind.Keys(n), NewRand().Perm(n) // the items' numbers, as a walk meets them
	slices.SortFunc(order, func(a, b int) int { return kind.Compare(items[a], items[b]) })
	if w.backward {
		slices.Reverse(order)
	}
	type bounds struct{ from, to item }
	walks, rng := make([]bounds, minOps/(3+w.length/10)), NewRand() // each costs several lookups
	copies := make([]item, n)
	copyOf := func(number int) item {
		if copies[number] == nil {
			copies[number] = kind.Key(number)
		}
		return copies[number]
	}
	var want contest.Digest
	for i := range walks {
		run := order[rng.IntN(n-w.length):]
		walks[i] = bounds{copyOf(run[0]), copyOf(run[w.length])}
		var d contest.Digest
		for _, number := range run[:w.length] {
			d.Add(items[number])
		}
		want += d
	}
	return reads(kind, n, func(m contest.Map[item]) *Trial {
		walker := m.(contest.Walker)
		var got contest.Digest
		return &Trial{
			Ops: len(walks),
			Run: func() {
				for _, b := range walks {
					if w.bounded {
						got += walker.Range(b.from, b.to, w.backward)
					} else {
						got += walker.Seek(b.from, w.length, w.backward)
					}
				}
			},
			Check: func() error {
				if got != want {
					return errors.New("the walks met the wrong items, or in the wrong order")
				}
				return nil
			},
			warm: func() { m.Scan() },
		}
	})
}

// tens splits the items into maps of ten, and reads all of one as an operation.
func tens(backward bool) func(contest.Kind[item], int) Workload {
	return func(kind contest.Kind[item], n int) Workload {
		groups, rng := slices.Collect(slices.Chunk(kind.Keys(n-n%10), 10)), NewRand()
		digests := make([]contest.Digest, len(groups))
		for i, items := range groups {
			sorted := slices.SortedFunc(slices.Values(items), kind.Compare)
			if backward {
				slices.Reverse(sorted)
			}
			for _, it := range sorted {
				digests[i].Add(it)
			}
		}
		turns, want := make([]int, minOps), contest.Digest(0)
		for i := range turns {
			turns[i] = rng.IntN(len(groups))
			want += digests[turns[i]]
		}
		return func(s contest.Subject) *Trial {
			maps, got := make([]contest.Walker, len(groups)), contest.Digest(0)
			for i, items := range groups {
				maps[i] = kind.Build(s, items).(contest.Walker)
			}
			return &Trial{
				Ops: len(turns),
				Run: func() {
					for _, i := range turns {
						got += maps[i].All(backward)
					}
				},
				Check: func() error { return Expect("the digest", int(got), int(want)) },
			}
		}
	}
}

// prefixCells returns the cells that read the ten keys of a folder, as one operation.
func prefixCells(sizes []int) (cells []Cell) {
	for _, size := range sizes {
		for _, op := range []string{"Prefix", "SpanFunc"} {
			cells = append(cells, Cell{contest.Folder.Name, op, size, true, contest.Main, func(n int) Workload {
				prefixes, rng := make([]string, minOps/4), NewRand()
				for i := range prefixes {
					prefixes[i] = contest.FolderName(rng.IntN(n / contest.FolderSize))
				}
				return reads(contest.Folder, n, func(m contest.Map[string]) *Trial {
					return lookups(m, prefixes, contest.PrefixSum(m, op == "SpanFunc"), contest.FolderSize, contest.FolderSize)
				})
			}})
		}
	}
	return cells
}
