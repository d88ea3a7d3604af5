package workload

import (
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

type item = *contest.Item

var (
	itemOps = []string{"Set", "Delete", "Get"}
	hashOps = slices.Concat(itemOps, []string{"Scan"}, WalkOps)
)

// itemCells returns the cells of every kind of item.
func itemCells() []Cell {
	sizes := []int{1000, 100_000}
	return slices.Concat(
		itemCellsOf(contest.Hash, sizes, hashOps),
		itemCellsOf(contest.User, sizes, itemOps),
		itemCellsOf(contest.Expiry, sizes, itemOps),
		itemCellsOf(contest.Deep, sizes, itemOps),
		itemCellsOf(contest.Tenth, sizes, itemOps),
	)
}

func itemCellsOf(kind contest.Kind[item], sizes []int, names []string) (cells []Cell) {
	operations := map[string]struct {
		prepare func(contest.Kind[item], int) Workload
		read    bool
	}{
		"Set":          {prepare: set[item]},
		"Delete":       {prepare: deleteByProbes},
		"Get":          {get[item], true},
		"Scan":         {scan[item], true},
		"Floor":        {floor[item], true},
		"Seek10":       {walk{length: 10}.prepare, true},
		"Seek10Back":   {walk{length: 10, backward: true}.prepare, true},
		"Range10":      {walk{length: 10, bounded: true}.prepare, true},
		"Range10Back":  {walk{length: 10, bounded: true, backward: true}.prepare, true},
		"Range100":     {walk{length: 100, bounded: true}.prepare, true},
		"Range100Back": {walk{length: 100, bounded: true, backward: true}.prepare, true},
	}
	for _, size := range sizes {
		for _, name := range names {
			op := operations[name]
			cells = append(cells, Cell{kind.Name, name, size, op.read, contest.ForItems, func(n int) Workload { return op.prepare(kind, n) }})
		}
	}
	return cells
}

// deleteByProbes is deleteAll with copies of the stored items, as equal pointers compare faster.
func deleteByProbes(kind contest.Kind[item], n int) Workload {
	all, rng := batches(kind, n), NewRand()
	victims := make([][]item, len(all))
	for i := range all {
		order := rng.Perm(n)
		victims[i] = kind.Pick(n, func(j int) int { return i*n + order[j] })
	}
	return empty(kind, all, victims)
}
