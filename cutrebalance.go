package avl

import "slices"

// This file is the cut-rebalancing engine (§2.2). A cut is gathered by
// splitting subtrees and rebuilt by pairing them up again:
//
//	                split(1)
//	T0 a T1 b T2   ---------->   T0 a U c V b T2      where T1 = (U c V)
//	               <----------
//	                 pair(1)
//
// Comments draw a tree as nested pairs over its cut's subtrees, numbered in
// order from 1 as in the paper. The code indexes them from 0.

// join makes a the parent of near, on side s, and far, whose ranks differ by at
// most one. Every rebalancing comes down to calls of join. a must be owned.
func (t *skeleton) join(a id, s side, near, far subtree) subtree {
	taller := max(near.rank, far.rank)
	t.node(a).set(s, link(near.id)|link(taller-near.rank)<<31, link(far.id)|link(taller-far.rank)<<31)
	return subtree{a, taller + 1}
}

// maxCut is the size of the largest cut that any operation gathers: CR3's.
const maxCut = 16

// A cut is a list of subtrees in key order, or in its mirror image. It keeps
// track of the update's target, so that a walk finds its way through a rebuilt
// cut without comparing keys.
type cut struct {
	t     *skeleton
	parts [maxCut]part
	n     int
	rank  int   // the r that profiles are measured from
	from  side  // the side on which parts[0] lies
	at    int   // the part that holds the target
	way   route // from that part's root to the target
}

// A part is one subtree of a cut, and the ancestor that follows it in order.
type part struct {
	subtree
	ancestor id
}

// cutOf returns the cut of x that is x alone, to be read from side s. Callers
// with no target pass any way.
func (t *skeleton) cutOf(x subtree, s side, way route) (c cut) {
	c.reset(t, x, s, way)
	return c
}

// reset is cutOf in place, for a caller that tries many cuts.
func (c *cut) reset(t *skeleton, x subtree, s side, way route) {
	c.t, c.parts[0].subtree, c.n, c.rank, c.from, c.at, c.way = t, x, 1, x.rank, s, 0, way
}

// cutOfZeroEdge returns the cut of x into its children, once the one on side s
// is y, of x's own rank. A link has no room for that rank difference.
func (t *skeleton) cutOfZeroEdge(x subtree, s side, y subtree) cut {
	c := t.cutOf(x, left, 0)
	c.split(0)
	c.parts[s].subtree = y
	return c
}

// diff returns entry i of the cut's ordered profile.
func (c *cut) diff(i int) int { return c.rank - c.parts[i].rank }

// short returns how many subtrees of a 4-cut have rank r-5.
func (c *cut) short() (n int) {
	for i := range c.n {
		n += int(bit(c.diff(i) == 5))
	}
	return n
}

// find returns the first of i, i+stride, … whose entry in the profile is diff.
// There must be one.
func (c *cut) find(diff int, i, stride int) int {
	for c.diff(i) != diff {
		i += stride
	}
	return i
}

// split replaces subtree i by its children.
func (c *cut) split(i int) {
	x := c.parts[i].subtree
	for j := c.n; j > i; j-- { // a few at most, and copy would be a call
		c.parts[j] = c.parts[j-1]
	}
	c.n++
	c.parts[i] = part{c.t.child(x, c.from), x.id}
	c.parts[i+1].subtree = c.t.child(x, c.from.other())

	switch {
	case c.at == i:
		c.at += int(c.way.first() ^ c.from)
		c.way = c.way.rest()
	case c.at > i:
		c.at++
	}
}

// pair joins subtrees i and i+1 under the ancestor between them.
func (c *cut) pair(i int) {
	c.parts[i+1].subtree = c.t.join(c.t.own(c.parts[i].ancestor), c.from, c.parts[i].subtree, c.parts[i+1].subtree)
	c.n--
	for j := i; j < c.n; j++ {
		c.parts[j] = c.parts[j+1]
	}

	if c.at == i || c.at == i+1 {
		c.way = c.way.via(c.from ^ side(c.at-i))
	}
	if c.at > i {
		c.at--
	}
}

// deepen makes c the k-cut: the maximal subtrees of rank at most r-k.
func (c *cut) deepen(k int) {
	parts, n, at := c.parts, c.n, c.at
	c.n = 0
	for i := range n {
		c.gather(parts[i], c.rank-k, i == at)
	}
}

// gather appends the maximal subtrees of p that have at most this rank. It is split,
// over and over, but shifts no part.
func (c *cut) gather(p part, rank int, hasTarget bool) {
	for p.rank > rank {
		near, far := c.t.node(p.id).links(c.from)
		goesNear := hasTarget && c.way.first() == c.from
		if hasTarget {
			c.way = c.way.rest()
		}
		c.gather(part{below(p.rank, near), p.id}, rank, goesNear)
		p.subtree, hasTarget = below(p.rank, far), hasTarget && !goesNear
	}
	if hasTarget {
		c.at = c.n
	}
	c.parts[c.n] = p
	c.n++
}

// match deepens c towards the ordered profile p, and reports whether it got there.
func (c *cut) match(p profile) bool {
	for i := 0; i < c.n; i++ { //nolint:intrange // c.n grows
		for c.diff(i) < p[i] && c.n < len(p) {
			c.split(i)
		}
		if c.diff(i) != p[i] {
			return false
		}
	}
	return c.n == len(p)
}

// A shape is a binary tree over a cut's subtrees, as the calls of pair that build it.
type shape []uint8

// parseShape reads a drawing such as "((1 2) 3)". It reads from the right, so that each
// pair has few parts after it to shift.
func parseShape(drawing string) (sh shape) {
	var first uint8 // the index of the part read last, which is where any pair around it starts
	for _, r := range slices.Backward([]byte(drawing)) {
		switch {
		case '1' <= r && r <= '9':
			first = r - '1'
		case r == '(':
			sh = append(sh, first)
		}
	}
	return sh
}

// rebuild gives the cut the shape sh, mirrored if the cut is. It returns the new
// tree and the route from its root to the target.
func (c *cut) rebuild(sh shape) (subtree, route) {
	c.t.announce("cut rebalancing")
	for _, i := range sh {
		c.pair(int(i))
	}
	return c.parts[0].subtree, c.way
}
