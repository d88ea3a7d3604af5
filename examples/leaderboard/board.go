package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

const (
	pageSize = 10
	maxName  = 64 // bytes
)

// A score is points to add to a player's total.
type score struct {
	Player string `json:"player"`
	Points *int64 `json:"points"` // nil if left out
}

type entry struct {
	Player string `json:"player"`
	Total  int64  `json:"total"`
}

// newRanking puts the highest total first, and tied players in order of name.
func newRanking() *avlset.Set[entry] {
	return avlset.NewBy(
		func(e entry) int64 { return -e.Total }, // no total is negative, so this cannot overflow
		func(a, b entry) int { return cmp.Compare(a.Player, b.Player) },
	)
}

type row struct {
	Place int `json:"place"`
	entry
}

// Standings never change once they are published, so readers need no lock.
type standings struct {
	totals  *avl.Tree[string, int64]
	ranking *avlset.Set[entry]
}

type board struct {
	writer  sync.Mutex // one batch at a time
	current atomic.Pointer[standings]
}

func newBoard() *board {
	b := new(board)
	b.current.Store(&standings{avl.New[string, int64](), newRanking()})
	return b
}

// apply publishes the whole batch, or none of it.
func (b *board) apply(batch []score) error {
	b.writer.Lock()
	defer b.writer.Unlock()
	old := b.current.Load()
	next := &standings{old.totals.Clone(), old.ranking.Clone()} // O(1)
	for i, s := range batch {
		if err := next.add(s); err != nil {
			next.totals.Clear() // frees what the batch has stored
			next.ranking.Clear()
			return fmt.Errorf("score %d: %w", i+1, err)
		}
	}
	b.current.Store(next)
	return nil
}

func (st *standings) add(s score) error {
	if s.Player == "" || len(s.Player) > maxName {
		return fmt.Errorf("player must be a name of 1 to %d bytes", maxName)
	}
	if s.Points == nil || *s.Points < 0 {
		return errors.New("points must be a whole number, 0 or more")
	}
	old := st.totals.At(s.Player)
	if *s.Points > math.MaxInt64-old {
		return fmt.Errorf("the total of %q would overflow", s.Player)
	}
	total := old + *s.Points
	st.totals.Set(s.Player, total)
	st.ranking.Delete(entry{s.Player, old})
	st.ranking.Insert(entry{s.Player, total})
	return nil
}

// placed gives e its place, which tied players share: 1, 2, 2, 4.
func (st *standings) placed(e entry) row {
	ahead := st.ranking.Below(entry{Total: e.Total}) // no name comes before ""
	return row{ahead.Len() + 1, e}
}

// page returns page n, from 1. A page past the end is empty.
func (st *standings) page(n int) []row {
	rows := []row{}
	if pages := (st.ranking.Len() + pageSize - 1) / pageSize; n > pages {
		return rows // before the product below can overflow
	}
	for e := range st.ranking.From(st.ranking.Nth((n - 1) * pageSize)).All() {
		if rows = append(rows, st.placed(e)); len(rows) == pageSize {
			break
		}
	}
	return rows
}
