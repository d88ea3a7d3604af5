package avl

// This file holds the predicates on ranks. Throughout, r is the rank of x, and
// a profile lists r minus the rank of each subtree of a cut of x.

// flat reports whether x is a {1,1}-node, which the paper also calls 1-full.
func (t *skeleton) flat(x subtree) bool { return x.id != null && !t.node(x.id).leans() }

// full2 reports whether x is 2-full: flat, with flat children.
func (t *skeleton) full2(x subtree) bool {
	return t.flat(x) && t.flat(t.child(x, left)) && t.flat(t.child(x, right))
}

// full3 reports whether x is 3-full: flat, with 2-full children.
func (t *skeleton) full3(x subtree) bool {
	return t.flat(x) && t.full2(t.child(x, left)) && t.full2(t.child(x, right))
}

// overfull reports whether x is flat and it or a child is 3-full.
func (t *skeleton) overfull(x subtree) bool {
	return t.flat(x) && (t.full3(x) || t.full3(t.child(x, left)) || t.full3(t.child(x, right)))
}

// taller returns the side of x's taller child, and left if x is flat.
func (t *skeleton) taller(x subtree) side { return rightIf(t.node(x.id).link(left).diff() == 2) }

// insSafe reports whether x keeps its rank through an insertion below it. A
// flat node relies on cases 4a and 4b, so it counts only above the low rank.
func (w *walk) insSafe(x subtree) bool {
	return !w.tree.flat(x) || x.rank > max(1, w.lowRank) && !w.tree.full3(x)
}

// delSafe reports whether x keeps its rank through a deletion below it: it has
// profile {1,1} and r ≥ 1, or profile {2,2,2} and r ≥ 2.
func (t *skeleton) delSafe(x subtree) bool {
	if t.flat(x) {
		return x.rank >= 1
	}
	return x.rank >= 2 && t.flat(t.child(x, t.taller(x)))
}

// edelSafe reports whether x is del-safe or weak. A weak node is not del-safe,
// but node strengthening can make a del-safe one just under it.
func (t *skeleton) edelSafe(x subtree) bool { return t.delSafe(x) || t.weakness(x) != notWeak }

// A weakCase is one of the paper's cases (iii) to (vii) of a weak node.
type weakCase uint8

const (
	notWeak weakCase = iota
	caseIII
	caseIV
	caseV
	caseVI
	caseVII
)

// A profile is an ordered profile.
type profile []int

// weakProfiles has each case's ordered profile, with every "3 or 4" and
// "4 or 5" spelled out, so that matching one never has to backtrack.
var weakProfiles = [...][]profile{
	caseIV: {{2, 5, 5, 5, 5, 2}},
	caseV:  {{1, 4, 4, 4, 4}},
	caseVI: {{3, 3, 5, 5, 5, 5, 2}, {3, 4, 5, 5, 5, 5, 2}},
	caseVII: {
		{4, 4, 4, 4, 4, 3, 2}, {4, 4, 4, 4, 4, 4, 2}, {4, 4, 4, 5, 4, 3, 2}, {4, 4, 4, 5, 4, 4, 2},
		{4, 4, 5, 4, 4, 3, 2}, {4, 4, 5, 4, 4, 4, 2}, {4, 4, 5, 5, 4, 3, 2}, {4, 4, 5, 5, 4, 4, 2},
	},
}

// weakness returns the first case that x, which is not del-safe, falls under.
func (t *skeleton) weakness(x subtree) weakCase {
	if x.rank < 3 {
		return notWeak
	}
	c := t.cutOf(x, left, 0)
	c.deepen(4)
	if c.n == 9 && c.short() <= 2 {
		return caseIII
	}
	for k := caseIV; k <= caseVII && x.rank >= 5; k++ {
		if _, ok := t.weakCut(x, 0, k); ok {
			return k
		}
	}
	return notWeak
}

// weakCut returns a cut of x with the ordered profile of case k, which is one
// of (iv) to (vii), read from either side.
func (t *skeleton) weakCut(x subtree, way route, k weakCase) (c cut, ok bool) {
	for s := left; s <= right; s++ {
		for _, p := range weakProfiles[k] {
			c.reset(t, x, s, way)
			if c.match(p) {
				return c, true
			}
		}
	}
	return c, false
}
