package arena

import (
	"slices"
	"sync/atomic"
	"weak"
)

// This file decides how long a summary's column lasts. The columns are looked over when one is
// added, at a move, and now and then in a write.

// An Owner stands for a summary. Its columns hold it weakly, and are dropped once it has gone.
type Owner struct {
	self    weak.Pointer[Owner]
	evicted atomic.Bool // it has lost a column before, so the next is worth keeping
}

// NewOwner returns an owner with no columns yet.
func NewOwner() *Owner {
	o := new(Owner)
	o.self = weak.Make(o)
	return o
}

// A lease names a derived column's owner. That of the sizes is nil, and never ends.
type lease struct {
	owner   weak.Pointer[Owner]
	lasting bool          // the owner has come back after an eviction
	idle    atomic.Uint32 // sweeps since the last query
}

func (l *lease) leased() *lease { return l }

func (l *lease) renew() {
	if l.idle.Load() != 0 {
		l.idle.Store(0)
	}
}

func sameKind(a, b derivedColumn) bool {
	k, l := a.leased(), b.leased()
	return k == l || k != nil && l != nil && k.owner == l.owner
}

func orphaned(c derivedColumn) bool { return c.leased() != nil && c.leased().owner.Value() == nil }

// maxOnTrial bounds what a new summary for each query can hold. Weak pointers alone do not: the
// columns that wait for one collection count as live, and put off the next.
const maxOnTrial = 16

// withRoomForOne returns the columns that stay when one is added: the lasting ones, and the newest
// of those that are on trial.
func withRoomForOne(columns []derivedColumn) []derivedColumn {
	kept := slices.DeleteFunc(slices.Clone(columns), orphaned)
	onTrial := 0
	for i, c := range slices.Backward(kept) {
		if l := c.leased(); l != nil && !l.lasting {
			onTrial++
			if onTrial == maxOnTrial {
				if o := l.owner.Value(); o != nil {
					o.evicted.Store(true)
				}
				return slices.Delete(kept, i, i+1)
			}
		}
	}
	return kept
}

// sweepEvery is the writes between sweeps. It is a prime, so that no pattern of writes misses them.
const sweepEvery = 1021

// sweep drops the orphans of a tree that neither moves nor gains a column. To look at a weak
// pointer during a collection keeps its target alive, so it looks ever more seldom at an idle one.
func (a *Arena) sweep() {
	d := a.derived.Load()
	before := d.list.Load()
	for _, c := range *before {
		if l := c.leased(); l != nil {
			idle := l.idle.Add(1)
			if due := idle&(idle-1) == 0; due && orphaned(c) {
				d.list.CompareAndSwap(before, new(slices.DeleteFunc(slices.Clone(*before), orphaned)))
				a.alert() // the guard may come down
				return
			}
		}
	}
}
