package arena

import (
	"sync/atomic"
)

// A derived column holds a value for each subtree, which follows from its entries. Readers add
// such columns and work their values out, with no lock. A write only makes them unknown, or
// adjusts them, so no rebalancing knows of them. That is S5.
type derivedColumn interface {
	leased() *lease
	resized(used, size int) derivedColumn // returns a new column, with the values of the first slots

	// touch sees to a path of owned nodes, each of whose subtrees is about to gain this many.
	touch(steps []uint32, gain int)
	forget(slots extent)

	// These two copy values, which relatives may be working out meanwhile.
	copyPath(nodes [][2]uint32, from id, steps []uint32)
	copyParcel(to derivedColumn, t transfer)
}

// derivations are the derived columns of some columns. A family shares them.
type derivations struct {
	list   atomic.Pointer[[]derivedColumn] // replaced, never changed
	walked atomic.Int64                    // nodes that Count has visited for want of sizes
}

func (d *derivations) all() []derivedColumn {
	if d != nil {
		if list := d.list.Load(); list != nil {
			return *list
		}
	}
	return nil
}

// like returns the column of model's kind, or nil.
func (d *derivations) like(model derivedColumn) derivedColumn {
	for _, c := range d.all() {
		if sameKind(c, model) {
			return c
		}
	}
	return nil
}

// adopt adds c, unless a reader has just added one of its kind. It returns the one that stays.
func (d *derivations) adopt(c derivedColumn) derivedColumn {
	for {
		before := d.list.Load()
		if first := d.like(c); first != nil {
			return first
		}
		if d.list.CompareAndSwap(before, new(append(withRoomForOne(d.all()), c))) {
			return c
		}
	}
}

// lacking returns one of from's columns that d should have and has not, or nil.
func (d *derivations) lacking(from *derivations) derivedColumn {
	for _, c := range from.all() {
		if d.lacks(c) {
			return c
		}
	}
	return nil
}

func (d *derivations) lacks(c derivedColumn) bool { return d.like(c) == nil && !orphaned(c) }

// bringDerived gives a fork that has moved on the columns that the tree has gained since, with
// their values. The reader that added them has paid for that, but only for once.
func (a *Arena) bringDerived(f *fork) {
	to, list := &f.family.columns, a.derived.Load().list.Load()
	if list == nil || list == f.brought {
		return
	}
	f.brought = list
	for _, c := range *list {
		if !to.derived.lacks(c) {
			continue
		}
		brought := c.resized(0, len(to.nodes))
		var t transfer
		var bring func(x, y id)
		bring = func(x, y id) {
			for ; x != null; x, y = childOf(a.Nodes[x][1]), childOf(to.nodes[y][1]) {
				t.from[t.n], t.to[t.n], t.n = x, y, t.n+1
				if t.n == maxParcel {
					c.copyParcel(brought, t)
					t.n = 0
				}
				bring(childOf(a.Nodes[x][0]), childOf(to.nodes[y][0]))
			}
		}
		bring(a.Root, f.root.id)
		c.copyParcel(brought, t)
		to.derived.adopt(brought)
	}
}

func (d *derivations) forget(slots extent) {
	for _, c := range d.all() {
		c.forget(slots)
	}
}

func (d *derivations) copyParcel(to *derivations, t *transfer) {
	for _, c := range d.all() {
		if other := to.like(c); other != nil {
			c.copyParcel(other, *t)
		}
	}
}

// resized returns the derivations for new columns, in which the first slots keep their nodes.
func (d *derivations) resized(used, size int) *derivations {
	var list []derivedColumn
	for _, c := range d.all() {
		if !orphaned(c) {
			list = append(list, c.resized(used, size))
		}
	}
	if list == nil {
		return nil
	}
	to := new(derivations)
	to.list.Store(new(list))
	return to
}

// derivations returns the tree's, which it makes if need be. It is a read.
func (a *Arena) derivations() *derivations {
	if a.derived.Load() == nil {
		a.derived.CompareAndSwap(nil, new(derivations))
	}
	return a.derived.Load()
}

// derive adds a column like model, and returns the one that stays. It is a read.
func (a *Arena) derive(model derivedColumn) derivedColumn {
	a.alert()
	return a.derivations().adopt(model.resized(0, len(a.Nodes)))
}

// touch sees to what is derived for a path, which must be owned.
func (a *Arena) touch(steps []uint32, gain int) {
	for _, c := range a.derived.Load().all() {
		c.touch(steps, gain)
	}
	if a.version%sweepEvery == 0 && a.promised == 0 { // a sweep may allocate
		a.sweep()
	}
}

// forget makes what is derived for x unknown. x must be owned.
func (a *Arena) forget(x id) {
	if a.deriving {
		a.forgetSlowly(x)
	}
}

// forgetSlowly stays out of line, so that forget is inlined.
//
//go:noinline
func (a *Arena) forgetSlowly(x id) {
	for _, c := range a.derived.Load().all() {
		c.forget(extent{x, x + 1})
	}
}
