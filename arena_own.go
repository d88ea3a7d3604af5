package avl

import (
	"math"
	"slices"
)

// This file is the arena's side of [keeper].

// setGuard decides which nodes a write must own before it changes them, and whether it
// keeps sizes. Nothing calls it between Begin and End.
func (a *arena[K, V]) setGuard() {
	a.tree.guard, a.counted = a.slots.watermark, nil
	if f := a.family.Load(); f != nil {
		a.counted = f.sizes.Load()
	}
	if a.move != nil || a.tree.nodes == nil || a.counted != nil || a.tree.observer != nil {
		a.tree.guard = math.MaxUint32
	}
}

func (a *arena[K, V]) own(x id) id {
	if a.claims(x) {
		steps := [1]step{stepFrom(x, left)}
		a.claim(steps[:])
		x = steps[0].id()
	}
	if a.counted != nil {
		(*a.counted)[x] = 0
	}
	return x
}

func (a *arena[K, V]) ownPath(steps []step, target id, gain int) id {
	if a.claims(steps[len(steps)-1].id()) {
		at := -1
		if target != null {
			at = slices.IndexFunc(steps, func(p step) bool { return p.id() == target })
		}
		if copies := a.claim(steps[1:]); copies > 0 { // by S1, they end the path
			a.tree.thread(steps[len(steps)-1-copies:])
		}
		if at >= 0 {
			target = steps[at].id()
		}
	}
	if a.counted != nil {
		a.counted.adjust(steps[1:], gain)
	}
	return target
}

// claims reports whether claim can have anything to do for x, or by S1 for a path to x.
func (a *arena[K, V]) claims(x id) bool {
	return x < a.slots.watermark || a.move != nil || a.tree.observer != nil
}

// claim leaves the steps' nodes with no copy in a move, and replaces those that are
// shared by copies. It returns how many those are.
func (a *arena[K, V]) claim(steps []step) (copies int) {
	watermark := a.slots.watermark
	if m := a.move; m != nil {
		for _, p := range steps {
			if p.id() >= watermark || m.solo {
				m.retract(p.id())
			}
		}
	}
	nodes, sizes := a.tree.nodes, a.counted
	keys, values := a.index.keys[:len(nodes)], a.values[:len(nodes)]
	for i, p := range steps {
		from := p.id()
		if from >= watermark {
			continue
		}
		x := a.slots.allocate(nodes)
		nodes[x], keys[x], values[x] = nodes[from], keys[from], values[from]
		a.index.heads.duplicate(x, from)
		if sizes != nil {
			(*sizes)[x] = sizes.known(from)
		}
		steps[i] = stepFrom(x, p.side())
		copies++
	}
	a.slots.shared -= copies
	if o := a.tree.observer; o != nil {
		for _, p := range steps {
			o.owning(p.id())
		}
	}
	return copies
}
