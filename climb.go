package avl

import "math"

// This file holds the bottom-up repairs of §2.3 and §3, which the walks run
// inside their window.

// never is a rank that no tree reaches. As a threshold it turns a rule off.
const never = math.MaxInt8

// climbGrown puts y, which is one rank taller, in place of the walk's tip, and
// repairs the nodes above until one keeps its rank (§3.4). An ins-safe anchor
// does, so nothing above its socket is written. Cases 4a and 4b run from rank low.
// The path then ends at the last subtree repaired.
// With z for y's sibling:
//
//	x leans towards z           →  (y z), flat
//	x leans towards y           →  cases 2 and 3: rotate
//	x is flat, z is not 2-full  →  cases 4a and 4b: absorb
//	otherwise                   →  case 4c: (y z), one rank higher; climb on
func (w *walk) climbGrown(y subtree, low int) {
	t, steps, nodes := w.tree, w.path.taken(), w.tree.nodes()
	t.hang(steps.at(len(steps)-1), y)
	// On entry: socket i leads to y, but its rank difference is one too large.
	for i := len(steps) - 1; i > 0; i-- {
		x, s := steps.at(i).split()
		n := nodes.at(x)
		switch {
		case !n.leans():
			if y.rank < low || y.rank < 2 || t.full2(below(y.rank, n.link(s.other()))) {
				n.lower(s.other()) // case 4c: promote x
				y = subtree{x, y.rank + 1}
				continue
			}
			y = t.absorb(subtree{x, y.rank}, s, y) // cases 4a and 4b
			t.hang(steps.at(i-1), y)
		case n.link(s).diff() == 2:
			n.setLink(s, link(y.id)) // y has caught up with its sibling
			y = subtree{x, y.rank + 1}
		default:
			y = t.rotate(x, s, y, n.link(s.other()).id()) // cases 2 and 3
			t.hang(steps.at(i-1), y)
		}
		w.standAt(i, y)
		return
	}
	t.setRoot(y)
	w.standAt(1, y)
}

// absorb ends the zero-edge from x to y, and leaves a flat node of x's rank.
//
//	(y z), z leaning             →  case 4a: CR2
//	(y z), z flat, not 2-full    →  case 4b: CR3 to CR5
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

// climbShrunk puts y, which is one rank shorter, in place of the walk's tip, and
// repairs the nodes above until one keeps its rank (§3.5). A del-safe anchor
// does, so nothing above its socket is written. With z for y's sibling:
//
//	x is flat          →  (y z), leaning
//	x leans towards z  →  cases 5 to 7: rotate; climb on after 6 and 7
//	x leans towards y  →  case 8: (y z), flat and one rank lower; climb on
//
// From rank low, a step that leaves a shorter, overfull tree ends with FE instead.
func (w *walk) climbShrunk(y subtree, low int) {
	t, steps := w.tree, w.path.taken()
	// On entry: y belongs in socket i, whose rank difference is one too small for it.
	for i := len(steps) - 1; i > 0; i-- {
		x, s := steps.at(i).split()
		n := t.node(x)
		near, z := n.links(s)
		r := y.rank + 1 + near.diff()
		switch {
		case near|z < twoChild: // x is flat
			n.setLink(s, link(y.id)|twoChild)
			return
		case near.diff() == 1:
			n.set(s, link(y.id), link(z.id())) // case 8: demote x
			y = subtree{x, r - 1}
		default:
			y = t.rotate(x, s.other(), below(r, z), y.id) // cases 5 to 7
		}
		if r >= low && y.rank < r && t.overfull(y) {
			y = t.fe(y)
		}
		if y.rank == r {
			t.hang(steps.at(i-1), y)
			return
		}
	}
	t.setRoot(y)
}

// rotate joins y, on side s, and z, two ranks shorter, with x between them.
//
//	((outer y inner) x z)          →  (outer y (inner x z))        cases 1, 2, 5, 6
//	((outer y (a inner b)) x z)    →  ((outer y a) inner (b x z))  cases 3, 7: inner is taller
//
// Every other update runs it, so it moves links with their rank bits, and gathers no cut.
func (t *skeleton) rotate(x id, s side, y subtree, z id) subtree {
	nodes := t.nodes()
	outer, inner := nodes.at(y.id).links(s)
	x, top := t.own(x), t.own(y.id) // x is on the path, but its subtree changes
	if outer.diff() == 1 {
		t.announce("rotation")
		raised := ^inner & twoChild // y is flat, so x stays as high as y was
		nodes.at(x).set(s, link(inner.id()), link(z)|raised)
		nodes.at(top).set(s, outer|raised, link(x))
		return subtree{top, y.rank + raised.diff() - 1}
	}
	t.announce("double rotation")
	a, b := nodes.at(id(inner)).links(s)
	nodes.at(top).set(s, link(outer.id()), a)
	nodes.at(x).set(s, b, link(z))
	middle := t.own(id(inner))
	nodes.at(middle).set(s, link(top), link(x))
	return subtree{middle, y.rank}
}
