package workload

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/topdownavl/avl/bench/internal/contest"
)

// A Cell is one operation, on one kind of key, at one nominal size.
type Cell struct {
	Kind, Op string
	Size     int
	Read     bool // its trials share their maps, so more rounds are cheap
	Subjects []contest.Subject
	Prepare  func(n int) Workload // for an actual size
}

// Name returns a name such as int/100k/Set.
func (c Cell) Name() string { return c.Kind + "/" + SizeName(c.Size) + "/" + c.Op }

// The kinds of the cells that time a feature, and not a map's ordinary operations.
const (
	Sums      = "sums"
	Intervals = "intervals"
	Changes   = "changes"
)

// Feature reports whether the cell is of one of those kinds, which have tables of their own.
func (c Cell) Feature() bool { return c.Kind == Sums || c.Kind == Intervals || c.Kind == Changes }

// SizeName returns a name such as 100k or 1.2M.
func SizeName(n int) string {
	if n >= 1_000_000 {
		return strconv.FormatFloat(float64(n)/1e6, 'f', -1, 64) + "M"
	}
	return strconv.FormatFloat(float64(n)/1e3, 'f', -1, 64) + "k"
}

// MainOps are the operations of the main table.
var MainOps = []string{"Set", "Delete", "Get", "Ascending", "Load", "Scan"}

// Cells returns the cells of the default run, or of the long one.
func Cells(long bool) []Cell {
	sizes, basic := []int{1000, 100_000}, []string{"Set", "Delete", "Get", "Scan"}
	databases, guards := sizes, []Cell(nil)
	if long {
		databases = append(slices.Clone(sizes), 1_000_000)
		// No doc quotes these, but nothing else times a rollback, or the writes alone in a map of steady size.
		guards = slices.Concat(
			cellsOf(contest.Int, sizes, []string{"CloneDrop", "Churn"}),
			cellsOf(contest.String, sizes, []string{"Churn"}),
		)
	}
	return slices.Concat(
		cellsOf(contest.Int, sizes, slices.Concat(MainOps, []string{"CloneKeep", "CloneOriginal"})),
		cellsOf(contest.Int, []int{1_000_000}, MainOps),
		[]Cell{setScanCell(1000), setScanCell(100_000), positionsCell()},
		clearCells(contest.Int, 200_000),
		cellsOf(contest.String, sizes, basic),
		cellsOf(contest.Comparator, sizes, basic),
		itemCells(databases...),
		prefixCells(sizes),
		agedCells(drifts, 5000, 30_000, 100_000),
		sumCells(contest.NewSummer, sizes...),
		intervalCells(contest.NewIntervalTree, sizes...),
		changeCells(contest.Changes, sizes...),
		guards,
	)
}

// Select returns the cells whose names match a regular expression. None is an error.
func Select(cells []Cell, pattern string) (chosen []Cell, err error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	for _, c := range cells {
		if re.MatchString(c.Name()) {
			chosen = append(chosen, c)
		}
	}
	if chosen == nil {
		return nil, fmt.Errorf("no cell matches %q; names are like int/100k/Set", pattern)
	}
	return chosen, nil
}

// cellsOf returns the cells of the named operations.
func cellsOf[K any](kind contest.Kind[K], sizes []int, names []string) (cells []Cell) {
	operations := map[string]struct {
		prepare func(contest.Kind[K], int) Workload
		read    bool
	}{
		"Set":           {prepare: set[K]},
		"Delete":        {prepare: deleteAll[K]},
		"Get":           {prepare: get[K], read: true},
		"Ascending":     {prepare: ascending[K]},
		"Load":          {prepare: load[K]},
		"Scan":          {prepare: scan[K], read: true},
		"Churn":         {prepare: churn[K]},
		"CloneKeep":     {prepare: cloneKeep[K]},
		"CloneDrop":     {prepare: cloneDrop[K]},
		"CloneOriginal": {prepare: cloneOriginal[K]},
	}
	for _, size := range sizes {
		for _, name := range names {
			op := operations[name]
			cells = append(cells, Cell{kind.Name, name, size, op.read, contest.Main, func(n int) Workload { return op.prepare(kind, n) }})
		}
	}
	return cells
}
