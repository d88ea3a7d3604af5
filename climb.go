package avl

import "math"

// This file holds the bottom-up repairs of §2.3 and §3, which the walks run
// inside their window.

// never is a rank that no tree reaches. As a threshold it turns a rule off.
const never = math.MaxInt8

// climb puts y in place of the window's tip and repairs the nodes above, until
// one keeps its rank. A safe anchor does, so nothing above its slot is written.
// Cases 4a and 4b, and FE, are used from rank low up.
//
// The window's steps are left as they were, so they may be out of date.
func (t *skeleton) climb(y subtree, low int8) {
	w := &t.window
	i, was := w.n-1, w.tip.rank
	// On entry: y is a valid tree, due to replace the child of steps[i], of rank was.
	for ; y.rank != was && w.steps[i].id != null; i-- {
		x, s := w.steps[i].subtree(), w.steps[i].side
		if y.rank > was {
			y = t.grown(x, s, y, low)
		} else {
			y = t.shrunk(x, s, y, low)
		}
		was = x.rank
	}
	t.hang(w.steps[i], y)
}

// hang puts y in the slot that step p leaves by. Unless that is the root's, y
// has the rank of the subtree that it replaces.
func (t *skeleton) hang(p step, y subtree) {
	if p.id == null {
		t.root = y
		return
	}
	t.write(p.id, t.nodes[p.id].repoint(p.side, y.id))
}

// grown repairs x, whose child on side s has gained a rank and is now y (§3.4).
// With z for the other child:
//
//	y was a 2-child      →  (y z), flat
//	z is a 2-child       →  cases 2 and 3: rotate
//	z leans              →  case 4a: CR2
//	z is flat            →  case 4b: CR3 to CR5
//	z is 2-full, r < low →  case 4c: (y z), promoted; the only case that climbs on
func (t *skeleton) grown(x subtree, s side, y subtree, low int8) subtree {
	z := t.child(x, s.other())
	switch {
	case y.rank-z.rank == 2:
		return t.rotate(x.id, s, y, z)
	case x.rank >= max(2, low) && y.rank == x.rank && !t.full2(z):
		return t.absorb(x, s, y)
	default:
		return t.join(x.id, s, y, z)
	}
}

// absorb is cases 4a and 4b, which end the zero-edge from x to y at x's rank.
func (t *skeleton) absorb(x subtree, s side, y subtree) subtree {
	c := t.cutOfZeroEdge(x, s, y)
	if t.flat(t.child(x, s.other())) {
		x, _ = c.cr3to5(4)
	} else {
		c.deepen(3)
		x, _ = c.cr2()
	}
	return x
}

// shrunk repairs x, whose child on side s has lost a rank and is now y (§3.5).
// With z for the other child:
//
//	x was flat       →  (y z), leaning
//	y was a 2-child  →  cases 5 to 7: rotate
//	z is a 2-child   →  case 8: (y z), demoted
//
// If that leaves a shorter tree that is overfull, FE gives it its rank back.
func (t *skeleton) shrunk(x subtree, s side, y subtree, low int8) subtree {
	if z := t.child(x, s.other()); z.rank-y.rank == 2 {
		y = t.rotate(x.id, s.other(), z, y)
	} else {
		y = t.join(x.id, s, y, z)
	}
	if x.rank >= low && y.rank < x.rank && t.overfull(y) {
		return t.fe(y)
	}
	return y
}

// rotate joins y, on side s, and z, two ranks shorter, with x between them.
//
//	((outer y inner) x z)          →  (outer y (inner x z))        cases 1, 2, 5, 6
//	((outer y (a inner b)) x z)    →  ((outer y a) inner (b x z))  cases 3, 7: inner is taller
//
// Its cut stays in local variables, as nearly half of all insertions end here.
func (t *skeleton) rotate(x id, s side, y, z subtree) subtree {
	outer, inner := t.child(y, s), t.child(y, s.other())
	if outer.rank >= inner.rank {
		t.announce("rotation")
		return t.join(y.id, s, outer, t.join(x, s, inner, z))
	}
	t.announce("double rotation")
	a, b := t.child(inner, s), t.child(inner, s.other())
	return t.join(inner.id, s, t.join(y.id, s, outer, a), t.join(x, s, b, z))
}
