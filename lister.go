package avl

import "math"

// This file lists the nodes of a span without seeing a key: one by one for a loop, and as whole
// subtrees for a summary.

const (
	smallRank     = 2 // a subtree up to this rank is listed without a branch
	maxSmall      = 1<<(smallRank+1) - 1
	maxStretch    = 32
	stretchGrowth = 10 // a page of ten, the commonest short scan, is one stretch
)

// A lister lists nodes in order, in either direction, and holds only until the
// tree's links or ids change.
//
// It lists them a stretch at a time. That mispredicts a fraction of the branches of
// one at a time, and lets the reads of their entries overlap.
type lister struct {
	// pending[1:top+1] are the nodes still to be listed whose near subtree is done
	// with, the next on top. Each stands for its far subtree too.
	pending [maxSteps + 1]id
	ranks   [maxSteps + 1]int8
	top     int
	dir     side
	stop    id   // the node to end before, or null
	halt    id   // the first from stop on that gets to be pending; listing ends there, and is cut back
	least   uint // the length that the next stretch is to reach
	stretch [maxStretch]id
}

// seek starts l at the null that way leads to, heading in direction dir, with a stretch of
// at least n nodes.
func (l *lister) seek(t *skeleton, way route, dir side, n uint) {
	l.dir, l.stop, l.halt, l.least = dir, null, null, n
	nodes, top := t.nodes(), uint(0)
	for x, rank := t.Root, t.Rank; x != null; way = way.rest() {
		l.pending[top+1], l.ranks[top+1] = x, int8(rank)
		top += uint(way^route(dir)) & 1 // x is kept if it lies ahead; no branch to mispredict
		next := link(nodes[x][way&1])
		x, rank = next.id(), rank-next.diff()
	}
	l.top = int(top)
}

// advance lists the next nodes in l.stretch, and returns them. It is empty at the end.
// Stretches start short, as many traversals do not go far. It indexes the nodes itself, by sides
// that it masks once, which saves a scan an eighth of its instructions.
func (l *lister) advance(nodes column) []id {
	near, far, top, listed := l.dir&1^1, l.dir&1, l.top, uint(0)
	for listed < l.least && l.pending[top] != l.halt {
		x := l.pending[top]
		y := below(int(l.ranks[top]), link(nodes[x][far]))
		l.stretch[listed%maxStretch], listed = x, listed+1
		if y.rank <= 0 { // only just after a seek
			listed, top = l.put(listed, y.id), top-1
			continue
		}
		for ; y.rank > smallRank; y, top = below(y.rank, link(nodes[y.id][near])), top+1 {
			l.pending[top], l.ranks[top] = y.id, int8(y.rank)
		}
		top--
		// Null's children are null, so y can be read as if it were complete.
		a, b := link(nodes[y.id][near]).id(), link(nodes[y.id][far]).id()
		listed = l.put(listed, link(nodes[a][near]).id())
		listed = l.put(listed, a)
		listed = l.put(listed, link(nodes[a][far]).id())
		l.stretch[listed%maxStretch], listed = y.id, listed+1
		listed = l.put(listed, link(nodes[b][near]).id())
		listed = l.put(listed, b)
		listed = l.put(listed, link(nodes[b][far]).id())
	}
	l.top, l.least = top, min(l.least+stretchGrowth, maxStretch-maxSmall)
	if l.stop != l.halt && l.pending[top] == l.halt { // the stop is in the last small subtree
		for listed > 0 && l.stretch[listed-1] != l.stop {
			listed--
		}
		listed -= min(listed, 1)
	}
	return l.stretch[:listed]
}

// put lists x after n others unless it is null, with no branch, and returns how many there are.
func (l *lister) put(n uint, x id) uint {
	l.stretch[n%maxStretch] = x
	return n + uint(-x>>31)
}

// A segment is a node, and in its low bit whether it stands for its whole subtree.
type segment uint32

func alone(x id) segment   { return segment(x << 1) }
func wholeOf(x id) segment { return segment(x<<1 | 1) }

func (g segment) id() id      { return id(g >> 1) }
func (g segment) whole() bool { return g&1 != 0 }

// A cover has room for the O(log n) segments of a span: the highest node in it, and on each side those
// that the route to that bound leaves inside, each with its inner subtree.
//
//	       x
//	     /   \
//	    a     b         the segments: a, A, x, B, b
//	   / \   / \
//	lo    A B    hi
type cover [1 << 8]segment // it needs 4*maxSteps, and a byte indexes this with no test

// between returns, in order, the segments that lie between the nulls that two routes lead to.
func (c *cover) between(t *skeleton, lo, hi route) []segment {
	nodes, x := t.nodes(), t.Root
	for ; x != null && lo.first() == hi.first(); lo, hi = lo.rest(), hi.rest() {
		x = nodes.at(x).link(lo.first()).id()
	}
	if x == null || lo.first() == right { // the span is empty, or inverted
		return nil
	}
	const leftwards, rightwards = math.MaxUint32, 1 // added to an index
	first, last := uint32(len(c)/2), uint32(len(c)/2)
	c[first] = alone(x)
	l, r := nodes.at(x).link(left).id(), nodes.at(x).link(right).id()
	lo, hi = lo.rest(), hi.rest()
	if l != null && lo == towards(left) { // there is no bound on this side
		first--
		c[first], l = wholeOf(l), null
	}
	if r != null && hi == towards(right) {
		last++
		c[last], r = wholeOf(r), null
	}
	// One loop for both sides has one exit to mispredict. Null's children are null, and it adds nothing.
	for ; l|r != null; lo, hi = lo.rest(), hi.rest() {
		a, b := &nodes[l], &nodes[r]
		first = c.add(first, leftwards, l, link(a[right]).id(), id(^lo&1))
		last = c.add(last, rightwards, r, link(b[left]).id(), id(hi&1))
		l, r = link(a[lo&1]).id(), link(b[hi&1]).id()
	}
	return c[first : last+1]
}

// add puts x's inner subtree and then x beyond c[at], if inside is 1, and returns the new end. It skips
// nulls, with no branch to mispredict.
func (c *cover) add(at, outwards uint32, x, inner id, inside uint32) uint32 {
	c[uint8(at+outwards)] = segment(inner<<1 | 1)
	at += outwards & -(-inner >> 31 & inside)
	c[uint8(at+outwards)] = segment(x << 1)
	return at + outwards&-(-x>>31&inside)
}

// firstIn returns the node of g, which reaches, that is the first to do so in direction dir. If
// reaches contradicts itself, it returns one where the way ends.
func (c column) firstIn(g segment, dir side, reaches func(segment) bool) id {
	for x := g.id(); ; {
		near, far := c.at(x).links(dir.other())
		switch {
		case !g.whole():
			return x
		case near.id() != null && reaches(wholeOf(near.id())):
			x = near.id()
		case far.id() == null || reaches(alone(x)):
			return x
		default:
			x = far.id()
		}
	}
}
