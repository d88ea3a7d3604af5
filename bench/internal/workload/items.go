package workload

import (
	"slices"

	"github.com/topdownavl/avl/bench/internal/contest"
)

type item = *contest.Item

var (
	itemOps = []string{"Set", "Delete", "Get"}
	hashOps = slices.Concat(itemOps, []string{"DeleteByCopy", "Scan"}, WalkOps)
)

// itemCells returns the cells of every kind of item. The keys of databases have these sizes.
func itemCells(databases ...int) []Cell {
	sizes := []int{1000, 100_000}
	return slices.Concat(
		itemCellsOf(contest.Hash, sizes, hashOps),
		itemCellsOf(contest.User, sizes, itemOps),
		itemCellsOf(contest.Expiry, sizes, itemOps),
		itemCellsOf(contest.Tenth, sizes, itemOps),
		itemCellsOf(contest.Packed, sizes, itemOps),
		itemCellsOf(contest.Deep, databases, itemOps),
		itemCellsOf(contest.Rows, databases, itemOps),
		itemCellsOf(contest.Fields, databases, itemOps),
		itemCellsOf(contest.Pods, databases, itemOps),
	)
}

func itemCellsOf(kind contest.Kind[item], sizes []int, names []string) (cells []Cell) {
	operations := map[string]struct {
		prepare func(contest.Kind[item], int) Workload
		read    bool
	}{
		"Set":          {prepare: set[item]},
		"Delete":       {prepare: deleteItems},
		"DeleteByCopy": {prepare: deleteByProbes},
		"Get":          {get[item], true},
		"Scan":         {scan[item], true},
		"Floor":        {floor, true},
		"Seek10":       {walk{length: 10}.prepare, true},
		"Seek10Back":   {walk{length: 10, backward: true}.prepare, true},
		"Range10":      {walk{length: 10, bounded: true}.prepare, true},
		"Range10Back":  {walk{length: 10, bounded: true, backward: true}.prepare, true},
		"Range100":     {walk{length: 100, bounded: true}.prepare, true},
		"Range100Back": {walk{length: 100, bounded: true, backward: true}.prepare, true},
		"Tens":         {tens(false), true},
		"TensBack":     {tens(true), true},
	}
	for _, size := range sizes {
		for _, name := range names {
			op := operations[name]
			cells = append(cells, Cell{kind.Name, name, size, op.read, contest.ForItems, func(n int) Workload { return op.prepare(kind, n) }})
		}
	}
	return cells
}

// deleteItems empties maps by the pointers that they store. Small maps hold the same items,
// each in orders of its own, so that the items stay in the cache as one map's would.
func deleteItems(kind contest.Kind[item], n int) Workload {
	items, rng := kind.Keys(n), NewRand()
	all, victims := make([][]item, max(1, minOps/n)), [][]item{}
	for i := range all {
		all[i], victims = Shuffled(items, rng), append(victims, Shuffled(items, rng))
	}
	return empty(kind, all, victims)
}

// deleteByProbes is deleteAll with copies of the stored items. No item is in the cache.
func deleteByProbes(kind contest.Kind[item], n int) Workload {
	all, rng := batches(kind, n), NewRand()
	victims := make([][]item, len(all))
	for i := range all {
		order := rng.Perm(n)
		victims[i] = kind.Pick(n, func(j int) int { return i*n + order[j] })
	}
	return empty(kind, all, victims)
}
