package avl

import "slices"

const (
	smallRank = 2 // a subtree up to this rank is listed without a branch
	maxSmall  = 1<<(smallRank+1) - 1
	maxRun    = 32
	runGrowth = 10 // a page of ten, the commonest short scan, is one run
)

// A lister lists nodes in order, in either direction, and holds only until the
// tree's links or ids change.
//
// It lists them a run at a time. That mispredicts a fraction of the branches of
// one at a time, and lets the reads of their entries overlap.
type lister struct {
	// pending[1:top+1] are the nodes still to be listed whose near subtree is done
	// with, the next on top. Each stands for its far subtree too.
	pending [maxSteps + 1]id
	ranks   [maxSteps + 1]int8
	top     int
	dir     side
	stop    id   // the node to end before, or null
	least   uint // the length that the next run is to reach
	run     [maxRun]id
}

// seek starts l at the null that way leads to, heading in direction dir, with a run of
// at least n nodes.
func (l *lister) seek(t *skeleton, way route, dir side, n uint) {
	nodes, top := t.nodes(), 0
	for x := t.root(); x.id != null; way = way.rest() {
		l.pending[top+1], l.ranks[top+1] = x.id, int8(x.rank)
		top += int(way.first() ^ dir) // x is kept if it lies ahead; no branch to mispredict
		x = below(x.rank, nodes.at(x.id).link(way.first()))
	}
	l.top, l.dir, l.stop, l.least = top, dir, null, n
}

// advance lists the next nodes in l.run, and returns them. It is empty at the end.
// Runs start short, as many traversals do not go far.
func (l *lister) advance(nodes column) []id {
	n, listed := l.least, uint(0)
	l.least = min(n+runGrowth, maxRun-maxSmall)
	nearSide, top := l.dir.other(), l.top
	children := func(x id) (near, far link) { return nodes.at(x).links(nearSide) }
	put := func(x id) {
		l.run[listed%maxRun] = x
		listed += uint(bit(x != null))
	}
	put3 := func(x id) {
		near, far := children(x)
		put(near.id())
		put(x)
		put(far.id())
	}
	for listed < n && top > 0 {
		put(l.pending[top])
		_, far := children(l.pending[top])
		y := below(int(l.ranks[top]), far)
		near, far := children(y.id)
		for ; y.rank > smallRank; near, far = children(y.id) {
			l.pending[top], l.ranks[top] = y.id, int8(y.rank)
			y, top = below(y.rank, near), top+1
		}
		top--
		// Null's children are null, so y can be read as if it were complete.
		put3(near.id())
		put(y.id)
		put3(far.id())
	}
	l.top = top
	run := l.run[:listed]
	if l.stop != null {
		if i := slices.Index(run, l.stop); i >= 0 {
			run, l.top = run[:i], 0
		}
	}
	return run
}
