package avl

// This file holds node strengthening (§5.3). Each of NS3 to NS7 takes a weak
// node x of rank r and the way from it to the target, and returns both rebuilt.
// The rank is still r, the way now meets a del-safe node of rank at least r-4,
// and no subtree of rank r-5 or less is touched. Square brackets mark the
// del-safe nodes that an operation relies on.

var (
	shapeNS3c  = parseShape("(((1 2) ((3 4) (5 6))) ((7 8) 9))")
	shapeNS4ab = parseShape("((((1 2) (3 4)) (5 (6 7))) 8)")
	shapeNS4c  = parseShape("((1 ((2 3) (4 5))) 6)")
	shapeNS6   = parseShape("(((1 2) ((3 4) (5 6))) 7)")
	shapeNS7   = parseShape("((1 (2 3)) (((4 5) 6) 7))")
)

// strengthen runs the operation for the case that makes x weak.
func (t *skeleton) strengthen(x subtree, way route) (subtree, route) {
	switch t.weakness(x) {
	case caseIII:
		return t.ns3(x, way)
	case caseIV:
		return t.ns4(x, way)
	case caseV:
		return t.ns5(x, way)
	case caseVI:
		return t.ns6(x, way)
	default:
		return t.ns7(x, way)
	}
}

// ns3 is NS3, for a 4-cut of nine subtrees. Those of rank r-5, if there are
// two, are at u < v.
//
//	at most one, or (b) in different threes  →  CR6
//	(a) v = u+1, say 2 and 3   →  (([1 (2 3)] [[4 5] 6]) [7 [8 9]])
//	(c) otherwise, u ≤ 6       →  ([(1 2) [(3 4) (5 6)]] [[7 8] 9])
func (t *skeleton) ns3(x subtree, way route) (subtree, route) {
	t.announce("NS3")
	c := t.cutOf(x, left, way)
	c.deepen(4)
	if c.short() <= 1 {
		return c.cr6()
	}
	u := c.find(5, 0, 1)
	switch v := c.find(5, u+1, 1); {
	case v == u+1:
		c.pair(u)
		return c.rebuild(shapeCR1)
	case u/3 != v/3:
		return c.cr6()
	case u >= 6:
		c = t.cutOf(x, right, way)
		c.deepen(4)
	}
	return c.rebuild(shapeNS3c)
}

// ns4 is NS4, for ordered profile (2,5,5,5,5,2), read from the target's side.
//
//	target in 1, del-safe  →  no change
//	(a, b) target in 1     →  split 1 in three, then ((((1 2) (3 4)) (5 (6 7))) 8)
//	(c) target in 2 or 3   →  ((1 [[2 3] [4 5]]) 6)
//
// In (a, b) the target ends under a flat (1 2), (3 4) or parent of both.
func (t *skeleton) ns4(x subtree, way route) (subtree, route) {
	t.announce("NS4")
	c, _ := t.weakCut(x, way, caseIV)
	if c.at >= 3 {
		c = t.cutOf(x, right, way)
		c.match(weakProfiles[caseIV][0])
	}
	switch {
	case c.at > 0:
		return c.rebuild(shapeNS4c)
	case t.delSafe(c.parts[0].subtree):
		return x, way
	}
	c.split(0)
	c.split(c.find(3, 0, 1))
	return c.rebuild(shapeNS4ab)
}

// ns5 is NS5, for ordered profile (1,4,4,4,4).
//
//	(b) target in 2 to 5, or in a del-safe 1  →  no change: (1 [(2 3) (4 5)])
//	(a) otherwise                             →  NS3
//
// In (a) x is in case (iii) as well, so strengthen goes straight to NS3.
func (t *skeleton) ns5(x subtree, way route) (subtree, route) {
	t.announce("NS5")
	if t.delSafe(t.child(x, way.first())) {
		return x, way
	}
	return t.ns3(x, way)
}

// ns6 is NS6, for ordered profile (3, 3 or 4, 5,5,5,5,2). Its first step leaves
// case (iv), so NS4 finishes the job.
//
//	1 2 … 7  →  (((1 2) ((3 4) (5 6))) 7)  →  NS4
func (t *skeleton) ns6(x subtree, way route) (subtree, route) {
	t.announce("NS6")
	c, _ := t.weakCut(x, way, caseVI)
	return t.ns4(c.rebuild(shapeNS6))
}

// ns7 is NS7, for ordered profile (4,4, 4 or 5, 4 or 5, 4, 3 or 4, 2).
//
//	1 2 … 7  →  [(1 (2 3)) [((4 5) 6) 7]]
func (t *skeleton) ns7(x subtree, way route) (subtree, route) {
	t.announce("NS7")
	c, _ := t.weakCut(x, way, caseVII)
	return c.rebuild(shapeNS7)
}
