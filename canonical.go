package avl

// This file holds the canonical rebalancings CR1 to CR8, and FE. In each, r is
// the rank before the operation. Where the old shape can vary, a drawing lists
// only the cut's subtrees.

var (
	shapeCR1      = parseShape("(((1 2) ((3 4) 5)) (6 (7 8)))")
	shapeComplete = parseShape("(((1 2) (3 4)) ((5 6) (7 8)))")
	shapeCR6      = parseShape("(((1 2) (3 4)) (5 6))")
)

// cr1 is CR1 (§3.2). It turns a 3-full node into a {1,2}-node of rank r+1.
//
//	(((1 2) (3 4)) ((5 6) (7 8)))  →  (((1 2) ((3 4) 5)) (6 (7 8)))
func (t *skeleton) cr1(x subtree) subtree {
	t.announce("CR1")
	c := t.cutOf(x, left, 0)
	c.deepen(3)
	x, _ = c.rebuild(shapeCR1)
	return x
}

// fe is FE, full elimination (§3.3). It turns an overfull tree into a
// {1,2}-node of rank r+1, and makes no 3-full node. x must be owned.
//
//	x, 3-full             →  CR1(x)
//	(y z), with y 3-full  →  (CR1(y) z)
func (t *skeleton) fe(x subtree) subtree {
	t.announce("FE")
	if t.full3(x) {
		return t.cr1(x)
	}
	s := rightIf(!t.full3(t.child(x, left)))
	return t.join(x.id, s, t.cr1(t.child(x, s)), t.child(x, s.other()))
}

// cr2 is CR2 (§3.2), on the 3-cut of a tree with profile {2,2,2,3,3}. It gives
// a flat node of rank r. CR7 shifts it down one rank.
//
//	1 2 3 4 5 6 7 8  →  (((1 2) (3 4)) ((5 6) (7 8)))
func (c *cut) cr2() (subtree, route) {
	c.t.announce("CR2")
	return c.rebuild(shapeComplete)
}

// cr3to5 deepens c to its k-cut, of 14 to 16 subtrees, and runs the one of CR3,
// CR4 and CR5 that fits. Each gives a flat node of rank r+4-k.
func (c *cut) cr3to5(k int) (subtree, route) {
	c.deepen(k)
	switch c.n {
	case 16:
		return c.cr3()
	case 15:
		return c.cr4(k)
	default:
		return c.cr5(k)
	}
}

// cr3 is CR3 (§3.2), for profile {3,3,3,3,3,3,3,4,4}.
//
//	1 2 … 16  →  the complete tree on (1 2) (3 4) … (15 16)
func (c *cut) cr3() (subtree, route) {
	c.t.announce("CR3")
	return c.pairOff(-1, -1)
}

// cr4 is CR4 (§3.2), for profile {3,3,3,3,3,3,4,4,4}. The first subtree of rank
// r-k in odd position stays single; if that is 3:
//
//	1 2 … 15  →  the complete tree on (1 2) 3 (4 5) … (14 15)
func (c *cut) cr4(k int) (subtree, route) {
	c.t.announce("CR4")
	return c.pairOff(c.find(k, 0, 2), -1)
}

// cr5 is CR5 (§3.2), for profile {3,3,3,3,3,4,4,4,4}. The last subtree of rank
// r-k in even position stays single too; if the two are 3 and 12:
//
//	1 2 … 14  →  the complete tree on (1 2) 3 (4 5) … (10 11) 12 (13 14)
func (c *cut) cr5(k int) (subtree, route) {
	c.t.announce("CR5")
	return c.pairOff(c.find(k, 0, 2), c.find(k, 13, -2))
}

// pairOff pairs up all subtrees but those at two indices (-1 for none), and
// builds the complete tree on the eight pieces.
func (c *cut) pairOff(single1, single2 int) (subtree, route) {
	for i := c.n - 1; i > 0; i-- { // from the end, so that the indices hold
		if i != single1 && i != single2 {
			i--
			c.pair(i)
		}
	}
	return c.rebuild(shapeComplete)
}

// cr6 is CR6 (§4.3), on a 4-cut of nine subtrees, at most one of rank r-5 in
// each three. It gives a {2,2,2}-node of rank r.
//
//	1 2 … 9  →  ((G G) G)
//
// Each group G is ((a b) c) if a has rank r-5, and (a (b c)) otherwise.
func (c *cut) cr6() (subtree, route) {
	c.t.announce("CR6")
	for a := 6; a >= 0; a -= 3 {
		if c.diff(a) == 5 {
			c.pair(a)
		} else {
			c.pair(a + 1)
		}
	}
	return c.rebuild(shapeCR6)
}

// cr7 is CR7 (§4.3). It makes x del-safe, given that r ≥ 3 and that neither x
// nor one of its children is. What it does depends on the 4-cut:
//
//	8 subtrees                     →  CR2: flat, of rank r-1
//	9, at most one of rank r-5     →  CR6: {2,2,2}, of rank r
//	9, two or more of rank r-5     →  CR3 to CR5 on the 5-cut: flat, of rank r-1
func (t *skeleton) cr7(x subtree, way route) (subtree, route) {
	t.announce("CR7")
	c := t.cutOf(x, left, way)
	c.deepen(4)
	switch {
	case c.n == 8:
		return c.cr2()
	case c.short() <= 1:
		return c.cr6()
	default:
		return c.cr3to5(5)
	}
}

// cr8 is CR8 (§5.3): CR7 on a node that is not weak either. That rules out CR6
// and CR3, so the result is always flat and of rank r-1.
//
//	8 subtrees in the 4-cut  →  CR2
//	9, three or four of r-5  →  CR4 or CR5 on the 5-cut
func (t *skeleton) cr8(x subtree, way route) (subtree, route) {
	t.announce("CR8")
	return t.cr7(x, way)
}
