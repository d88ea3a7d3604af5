package avl

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// An explorer runs a check, written on the library's own operations, for every
// AVL tree of some rank.
//
// It starts from an opaque tree, whose id lies outside the arena. As soon as the
// check reads an opaque node, the bounds check traps, and the explorer runs it
// again for each of the three ways in which that node can lean. So a run that
// ends holds whatever the nodes that it did not read look like.
type explorer struct {
	skeleton // the tree as the check leaves it
	walk

	given     column // the tree as the check finds it
	ranks     []int  // of the nodes in given
	givenRoot subtree

	picks []int // answers for choose
	asked int

	// After this many decisions, only one branch is taken, at random. 0 means never.
	sampleAfter int
	rng         *rand.Rand
}

// An opaque subtree's id says where it hangs: firstOpaque + 2*parent + side.
const firstOpaque id = 1 << 20

func opaque(parent id, s side, rank int) subtree {
	if rank < 0 {
		return empty
	}
	return subtree{firstOpaque + 2*parent + id(s), rank}
}

// linkTo returns the link to x, a child with rank difference 1 or 2.
func linkTo(x id, diff int) link { return link(x) | link(diff-1)*twoChild }

// A check reports whether x meets its pre-condition, and panics if a claim fails.
type check func(e *explorer, x subtree) bool

// explore runs c on the trees of this rank, and returns how many cases met its pre-condition.
func explore(t *testing.T, rank int, sampleAfter int, c check) (cases int) {
	t.Helper()
	e := &explorer{
		given: column{node{}}, ranks: []int{-1}, givenRoot: opaque(null, left, rank),
		sampleAfter: sampleAfter, rng: rand.New(rand.NewPCG(1, uint64(rank))),
	}
	e.tree = &e.skeleton
	var run func()
	run = func() {
		switch met, trap := e.try(c); trap := trap.(type) {
		case nil:
			cases += int(bit(met))
		case choice:
			for i := range e.branches(int(trap)) {
				e.picks = append(e.picks, i)
				run()
				e.picks = e.picks[:len(e.picks)-1]
			}
		default:
			x, ok := trappedNode(trap)
			if !ok {
				t.Fatalf("%v, on %s with choices %v", trap, e.draw(e.givenRoot), e.picks)
			}
			e.decide(x, run)
		}
	}
	run()
	return cases
}

func (e *explorer) try(c check) (met bool, trap any) {
	defer func() { trap = recover() }()
	e.Nodes, e.asked = append(e.Nodes[:0], e.given...), 0
	e.setRoot(e.givenRoot)
	e.restartAt(1, e.root())
	return c(e, e.root()), nil
}

// trappedNode returns the opaque node whose reading caused a panic, if that was the cause.
func trappedNode(trap any) (id, bool) {
	err, ok := trap.(runtime.Error)
	if !ok {
		return null, false
	}
	_, index, _ := strings.Cut(err.Error(), "index out of range [")
	index, _, _ = strings.Cut(index, "]")
	x, _ := strconv.Atoi(index)
	return id(x), x >= int(firstOpaque) && x < int(hole)
}

// branches yields 0 to n-1, or one of them once sampling has begun.
func (e *explorer) branches(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if e.sampleAfter > 0 && len(e.given) > e.sampleAfter {
			yield(e.rng.IntN(n))
			return
		}
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

// decide calls run with the opaque node x flat, leaning left and leaning right.
func (e *explorer) decide(x id, run func()) {
	parent, s := (x-firstOpaque)/2, side(x%2)
	slot, oldRoot, oldParent := id(len(e.given)), e.givenRoot, *e.given.at(parent)
	rank := below(e.ranks[parent], oldParent.link(s)).rank
	if parent == null {
		rank, e.givenRoot.id = oldRoot.rank, slot
	} else {
		*e.given.at(parent) = repointed(oldParent, s, slot)
	}
	diffs := [][2]int{{1, 1}, {1, 2}, {2, 1}}
	if rank == 0 {
		diffs = diffs[:1]
	}
	for i := range e.branches(len(diffs)) {
		link := func(s side) link { return linkTo(opaque(slot, s, rank-diffs[i][s]).id, diffs[i][s]) }
		e.given, e.ranks = append(e.given, makeNode(left, link(left), link(right))), append(e.ranks, rank)
		run()
		e.given, e.ranks = e.given[:slot], e.ranks[:slot]
	}
	e.givenRoot, *e.given.at(parent) = oldRoot, oldParent
}

type choice int

// choose returns each of 0 to n-1, in one run or another.
func (e *explorer) choose(n int) int {
	if e.asked == len(e.picks) {
		panic(choice(n))
	}
	e.asked++
	return e.picks[e.asked-1]
}

func (e *explorer) chooseSide() side { return side(e.choose(2)) }

// stepDown extends the window, whose anchor is the root, and returns the new tip.
func (e *explorer) stepDown(s side) subtree {
	e.path.push(e.nodes(), s)
	return e.tip()
}

// hole is the id of a stand-in subtree that no operation may read.
const hole id = 2 * firstOpaque

func isNode(x subtree) bool { return x.id != null && x.id < firstOpaque }

// draw writes the given tree as nested pairs, with its rank for an opaque subtree.
func (e *explorer) draw(x subtree) string {
	if !isNode(x) {
		return strings.Replace(strconv.Itoa(x.rank), "-1", ".", 1)
	}
	n := *e.given.at(x.id)
	return "(" + e.draw(below(x.rank, n.link(left))) + " " + e.draw(below(x.rank, n.link(right))) + ")"
}

func claim(holds bool, what string) {
	if !holds {
		panic(fmt.Sprint("false claim: ", what))
	}
}

// A listing is a tree in order. It has the ids of the nodes, and the ids and
// ranks of the subtrees that are opaque or null.
type listing struct {
	items  []subtree
	target int   // the item that a route leads to
	way    route // what is left of the route there
}

func (l *listing) add(nodes column, x subtree, onWay bool, way route) {
	if !isNode(x) {
		if onWay {
			l.target, l.way = len(l.items), way
		}
		l.items = append(l.items, x)
		return
	}
	a, b := below(x.rank, nodes.at(x.id).link(left)), below(x.rank, nodes.at(x.id).link(right))
	claim(max(a.rank, b.rank) == x.rank-1, "no {2,2}-node")
	l.add(nodes, a, onWay && way.first() == left, way.rest())
	l.items = append(l.items, subtree{id: x.id})
	l.add(nodes, b, onWay && way.first() == right, way.rest())
}

func list(nodes column, x subtree, way route) listing {
	l := listing{items: make([]subtree, 0, 2*len(nodes))}
	l.add(nodes, x, true, way)
	return l
}

// claimSameOrder checks that y is an AVL tree on the given tree's nodes and
// subtrees, in the same order.
func (e *explorer) claimSameOrder(y subtree) {
	claim(slices.Equal(list(e.given, e.givenRoot, 0).items, list(e.nodes(), y, 0).items), "the same keys, in order")
}

// claimSameOrderAndTarget also checks that newWay leads to where oldWay did.
func (e *explorer) claimSameOrderAndTarget(y subtree, oldWay, newWay route) {
	e.claimSameOrder(y)
	was, now := list(e.given, e.givenRoot, oldWay), list(e.nodes(), y, newWay)
	claim(was.target == now.target && was.way == now.way, "the way still leads to the target")
}

// claimUntouched checks that no node of at most this rank was changed.
func (e *explorer) claimUntouched(rank int) {
	for x, n := range e.given {
		claim(e.ranks[x] > rank || *e.node(id(x)) == node(n), "the cut's subtrees are untouched")
	}
}

// hasProfile reports whether the k-cut of x has this profile, given in ascending order.
func (e *explorer) hasProfile(x subtree, k int, want ...int) bool {
	c := e.cutOf(x, left, 0)
	c.deepen(k)
	return c.hasProfile(want...)
}

func (c *cut) hasProfile(want ...int) bool {
	got := make([]int, c.n)
	for i := range got {
		got[i] = c.diff(i)
	}
	slices.Sort(got)
	return slices.Equal(got, want)
}

// someWay returns a route that varies from case to case.
func (e *explorer) someWay() route {
	h := uint64(0)
	for _, n := range e.given {
		h = (h + uint64(n[left]) + uint64(n[right])<<32) * 0x9E3779B97F4A7C15
		h ^= h >> 29
	}
	return route(h >> 40)
}
