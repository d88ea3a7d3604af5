package avl

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// forEveryShape runs c on every tree of the operation's lowest rank and the next,
// and on trees of a high rank whose top is enumerated and whose rest is sampled.
func forEveryShape(t *testing.T, lowest int, c check) {
	t.Helper()
	t.Parallel()
	require.Positive(t, explore(t, lowest, 0, c), "rank %d", lowest)
	if testing.Short() {
		return
	}
	require.Positive(t, explore(t, lowest+1, 0, c), "rank %d", lowest+1)
	require.Positive(t, explore(t, 11, 13, c), "rank 11")
}

func TestRotationsRestoreBalance(t *testing.T) {
	forEveryShape(t, 1, func(e *explorer, x subtree) bool {
		// x stands for the taller child; a spare node joins it to a hole two ranks shorter.
		s, parent, short := e.chooseSide(), id(len(e.nodes())), subtree{hole, x.rank - 2}
		e.Nodes = append(e.nodes(), node{})
		wasFlat := e.flat(x)
		y := e.rotate(parent, s, x, short.id)

		want, rest := list(e.given, x, 0).items, []subtree{{id: parent}, short}
		if s == left {
			want = append(want, rest...)
		} else {
			want = append([]subtree{rest[1], rest[0]}, want...)
		}
		claim(slices.Equal(want, list(e.nodes(), y, 0).items), "the same keys, in order")
		claim(y.rank == x.rank+int(bit(wasFlat)), "only cases 1 and 5 end above the taller child")
		claim(e.flat(y) != wasFlat, "the other cases give a flat root")
		e.claimUntouched(x.rank - 2)
		return true
	})
}

// claimZeroEdgeProfiles checks what cases 4a and 4b assume of a tree that has just grown.
func (e *explorer) claimZeroEdgeProfiles(x subtree) {
	claim(e.hasProfile(x, 1, 1, 2) && e.hasProfile(x, 2, 2, 2, 3), "profiles {1,2} and {2,2,3}")
	c := e.cutOf(x, e.taller(x), 0)
	c.split(0)
	c.split(0)
	c.split(c.find(2, 0, 1))
	claim(c.hasProfile(2, 3, 3, 4), "profile {2,3,3,4}")
}

func TestCR1RaisesA3FullNode(t *testing.T) {
	forEveryShape(t, 2, func(e *explorer, x subtree) bool {
		if !e.full3(x) {
			return false
		}
		y := e.cr1(x)
		claim(y.rank == x.rank+1, "rank r+1")
		e.claimZeroEdgeProfiles(y)
		claim(!e.flat(e.child(y, left)) && !e.flat(e.child(y, right)), "both children lean")
		c := e.cutOf(y, left, 0)
		claim(c.match(profile{4, 4, 4, 4, 4, 4, 4, 4}), "the old subtrees, one rank further down")
		e.claimSameOrder(y)
		e.claimUntouched(x.rank - 3)
		return true
	})
}

func TestFERaisesAnOverfullTreeAndLeavesNo3FullNodeOnTop(t *testing.T) {
	forEveryShape(t, 2, func(e *explorer, x subtree) bool {
		if !e.overfull(x) {
			return false
		}
		y := e.fe(x)
		claim(y.rank == x.rank+1, "rank r+1")
		e.claimZeroEdgeProfiles(y)
		claim(!e.full3(e.child(y, left)) && !e.full3(e.child(y, right)), "no 3-full child")
		e.claimSameOrder(y)
		e.claimUntouched(x.rank - 4)
		return true
	})
}

// opLog is an observer that notes the operations run.
type opLog []operation

func (l *opLog) owning(id)            {}
func (l *opLog) moving()              {}
func (l *opLog) running(op operation) { *l = append(*l, op) }

func (e *explorer) logOperations() *opLog {
	l := new(opLog)
	e.observe(l)
	return l
}

// Cases 4a and 4b see a node whose taller child has the profiles of a grown tree.
// The same tree, with the root's rank taken as one less, is the zero-edge.
func TestCases4aAnd4bEndAZeroEdgeWithAFlatRoot(t *testing.T) {
	ran := map[operation]bool{}
	forEveryShape(t, 3, func(e *explorer, x subtree) bool {
		if e.flat(x) {
			return false
		}
		s := e.taller(x)
		y, z := e.child(x, s), e.child(x, s.other())
		if e.flat(y) || e.delSafe(y) || e.full2(z) {
			return false
		}
		if taller := e.child(y, e.taller(y)); e.flat(z) && e.delSafe(taller) {
			return false // no profile {2,3,3,4}
		}
		log, case4a := e.logOperations(), !e.flat(z)
		e.node(x.id).set(s, linkTo(y.id, 1), linkTo(z.id, 1))
		e.Rank = y.rank
		e.restartAt(1, e.root())
		e.stepDown(s)
		e.climbGrown(y, 0)
		got := e.root()
		claim(got.rank == y.rank && e.flat(got), "flat, of rank r")
		claim(case4a == ((*log)[0] == "CR2"), "case 4a is CR2")
		e.claimSameOrder(got)
		e.claimUntouched(y.rank - 4)
		ran[(*log)[0]] = true
		return true
	})
	if !testing.Short() {
		assert.Equal(t, map[operation]bool{"CR2": true, "CR3": true, "CR4": true, "CR5": true}, ran)
	}
}

// Each of CR2 to CR5 on its own profile, shifted by one as no valid tree has a zero-edge.
func TestCR2ToCR5GiveAFlatRoot(t *testing.T) {
	for _, tc := range []struct {
		op      operation
		lowest  int
		profile []int
	}{
		{"CR2", 3, []int{3, 3, 3, 4, 4}},
		{"CR3", 4, []int{4, 4, 4, 4, 4, 4, 4, 5, 5}},
		{"CR4", 4, []int{4, 4, 4, 4, 4, 4, 5, 5, 5}},
		{"CR5", 4, []int{4, 4, 4, 4, 4, 5, 5, 5, 5}},
	} {
		t.Run(string(tc.op), func(t *testing.T) {
			t.Parallel()
			k := tc.profile[0]
			c := func(e *explorer, x subtree) bool {
				if e.flat(x) || !e.hasProfile(x, k, tc.profile...) {
					return false
				}
				log, way := e.logOperations(), e.someWay()
				c := e.cutOf(x, side(way>>20&1), way)
				c.deepen(k + 1)
				var y subtree
				var newWay route
				if tc.op == "CR2" {
					y, newWay = c.cr2()
				} else {
					y, newWay = c.cr3to5(5)
				}
				claim((*log)[0] == tc.op, "the operation for this profile")
				claim(y.rank == x.rank-1 && e.flat(y), "flat, of rank r-1")
				e.claimSameOrderAndTarget(y, way, newWay)
				e.claimUntouched(x.rank - k - 1)
				return true
			}
			require.Positive(t, explore(t, tc.lowest, 0, c))
			require.Positive(t, explore(t, 11, 11, c))
		})
	}
}

func TestCR6GivesA222Root(t *testing.T) {
	forEveryShape(t, 3, func(e *explorer, x subtree) bool {
		if e.flat(x) {
			return false
		}
		way := e.someWay()
		c := e.cutOf(x, e.chooseSide(), way)
		if c.deepen(4); c.n != 9 || c.short() > 1 {
			return false
		}
		y, newWay := c.cr6()
		claim(y.rank == x.rank && e.hasProfile(y, 2, 2, 2, 2), "{2,2,2}, of rank r")
		e.claimSameOrderAndTarget(y, way, newWay)
		e.claimUntouched(x.rank - 4)
		return true
	})
}

func (e *explorer) hasUnsafeChild(x subtree) bool {
	return !e.delSafe(e.child(x, left)) || !e.delSafe(e.child(x, right))
}

func TestCR7MakesANodeDelSafe(t *testing.T) {
	forEveryShape(t, 3, func(e *explorer, x subtree) bool {
		if e.delSafe(x) || !e.hasUnsafeChild(x) {
			return false
		}
		log, way := e.logOperations(), e.someWay()
		y, newWay := e.cr7(x, way)
		claim(e.delSafe(y), "del-safe")
		claim(y.rank == x.rank-int(bit((*log)[1] != "CR6")), "rank r after CR6, else r-1")
		e.claimSameOrderAndTarget(y, way, newWay)
		e.claimUntouched(x.rank - 5)
		return true
	})
}

func TestCR8TakesOffARankAndGivesAFlatRoot(t *testing.T) {
	forEveryShape(t, 3, func(e *explorer, x subtree) bool {
		if e.edelSafe(x) || !e.hasUnsafeChild(x) {
			return false
		}
		log, way := e.logOperations(), e.someWay()
		y, newWay := e.cr8(x, way)
		claim(y.rank == x.rank-1 && e.flat(y), "flat, of rank r-1")
		claim(slices.Contains([]operation{"CR2", "CR4", "CR5"}, (*log)[2]), "by CR2, CR4 or CR5")
		e.claimSameOrderAndTarget(y, way, newWay)
		e.claimUntouched(x.rank - 5)
		return true
	})
}

// claimStrengthens runs ns on x for every target, and checks what all of NS3 to NS7 promise.
func (e *explorer) claimStrengthens(x subtree, ns func(*skeleton, subtree, route) (subtree, route)) bool {
	way := route(e.choose(32))
	y, newWay := ns(&e.skeleton, x, way)
	claim(y.rank == x.rank, "rank r")
	e.claimSameOrderAndTarget(y, way, newWay)
	e.claimUntouched(x.rank - 5)
	for ; !e.delSafe(y); y, newWay = e.child(y, newWay.first()), newWay.rest() {
		claim(y.rank > max(x.rank-4, 0), "a del-safe node on the way")
	}
	claim(y.rank >= x.rank-4, "a del-safe node of rank at least r-4")
	return true
}

// Each is run wherever its profile is found, even if an earlier case has the node too.
func TestNS3ToNS7PutADelSafeNodeOnTheWay(t *testing.T) {
	t.Run("NS3", func(t *testing.T) {
		forEveryShape(t, 3, func(e *explorer, x subtree) bool {
			return !e.delSafe(x) && e.weakness(x) == caseIII && e.claimStrengthens(x, (*skeleton).ns3)
		})
	})
	for _, tc := range []struct {
		name string
		k    weakCase
		ns   func(*skeleton, subtree, route) (subtree, route)
	}{
		{"NS4", caseIV, (*skeleton).ns4},
		{"NS5", caseV, (*skeleton).ns5},
		{"NS6", caseVI, (*skeleton).ns6},
		{"NS7", caseVII, (*skeleton).ns7},
	} {
		t.Run(tc.name, func(t *testing.T) {
			forEveryShape(t, 5, func(e *explorer, x subtree) bool {
				if e.delSafe(x) {
					return false
				}
				_, ok := e.weakCut(x, 0, tc.k)
				return ok && e.claimStrengthens(x, tc.ns)
			})
		})
	}
}

func TestNS4BuildsOnTheTargetsSide(t *testing.T) {
	forEveryShape(t, 5, func(e *explorer, x subtree) bool {
		way := route(e.choose(32))
		c := e.cutOf(x, left, way)
		if e.delSafe(x) || !c.match(weakProfiles[caseIV][0]) || c.at == 0 || c.at == 5 {
			return false
		}
		y, _ := e.ns4(x, way)
		claim(e.taller(y) == rightIf(c.at >= 3), "mirrored for a target in subtree 4 or 5")
		return true
	})
}

func TestStrengthenPicksTheOperationForTheCase(t *testing.T) {
	forEveryShape(t, 5, func(e *explorer, x subtree) bool {
		if e.delSafe(x) || !e.edelSafe(x) {
			return false
		}
		log := e.logOperations()
		e.strengthen(x, e.someWay())
		want := map[weakCase]operation{caseIII: "NS3", caseIV: "NS4", caseV: "NS5", caseVI: "NS6", caseVII: "NS7"}
		copy(e.nodes(), e.given)
		claim((*log)[0] == want[e.weakness(x)], "the operation of the same number")
		return true
	})
}

// This is why weak nodes are defined as they are: a batch's middle steps run on
// the others, and must not undo what insertion batches achieve.
func TestClimbingPastAnEdelUnsafeNodeMakesNo3FullNode(t *testing.T) {
	forEveryShape(t, 5, func(e *explorer, x subtree) bool {
		if e.edelSafe(x) {
			return false
		}
		s := e.chooseSide()
		if e.delSafe(e.child(x, s)) {
			return false
		}
		// At worst the child comes back perfect, which a node that is its own children is.
		y := subtree{id(len(e.nodes())), e.child(x, s).rank - 1}
		e.Nodes = append(e.nodes(), makeNode(left, linkTo(y.id, 1), linkTo(y.id, 1)))
		e.stepDown(s)
		e.climbShrunk(y, never)
		top := e.root()
		for _, z := range []subtree{top, e.child(top, left), e.child(top, right)} {
			rebuilt := int(z.id) < len(e.given) && *e.node(z.id) != *e.given.at(z.id)
			claim(!rebuilt || !e.full3(z), "no new 3-full node")
		}
		return true
	})
}
