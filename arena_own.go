package avl

import "math"

// This file is the arena's side of [keeper].

// setGuard tells the skeleton which nodes it must own before it writes to them.
func (a *arena[K, V]) setGuard() {
	a.tree.guard = a.slots.watermark
	if a.move != nil || a.tree.nodes == nil || a.sized() != nil || a.tree.observer != nil {
		a.tree.guard = math.MaxUint32
	}
}

func (a *arena[K, V]) own(x id) id {
	x = a.claim(x)
	if s := a.sized(); s != nil {
		s[x] = 0
	}
	return x
}

func (a *arena[K, V]) ownPath(steps []step, target id, gain int) id {
	s := a.sized()
	if !a.alone() || a.move != nil || a.tree.observer != nil {
		for i, p := range steps[1:] {
			x := a.claim(p.id())
			if x == p.id() {
				continue
			}
			steps[i+1] = stepFrom(x, p.side())
			a.tree.hang(steps[i], subtree{x, a.tree.root.rank}) // the rank counts only if x is the root
			if target == p.id() {
				target = x
			}
			if s != nil {
				s[x] = s.known(p.id())
			}
		}
	}
	if s != nil {
		s.adjust(steps[1:], gain)
	}
	return target
}

// claim returns x, or a copy of it if it is shared, with no copy in a move.
func (a *arena[K, V]) claim(x id) id {
	shared := x < a.slots.watermark
	if m := a.move; m != nil && (!shared || m.solo) {
		m.retract(x)
	}
	if from := x; shared {
		x = a.allocate()
		a.slots.shared--
		a.tree.nodes[x], a.index.keys[x], a.values[x] = a.tree.nodes[from], a.index.keys[from], a.values[from]
		a.index.heads.duplicate(x, from)
	}
	if o := a.tree.observer; o != nil {
		o.owning(x)
	}
	return x
}
