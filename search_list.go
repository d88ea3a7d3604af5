package avl

const (
	smallRank = 2 // a subtree up to this rank is listed without a branch
	maxSmall  = 1<<(smallRank+1) - 1
	maxRun    = 32
)

// A lister lists nodes in order, in either direction, and holds only until the
// tree's next write.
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
	run     [maxRun]id
}

// seek starts l at the null that way leads to, heading in direction l.dir.
func (l *lister) seek(t *skeleton, way route) {
	nodes, dir, top := t.nodes(), l.dir, 0
	for x := t.root(); x.id != null; way = way.rest() {
		l.pending[top+1], l.ranks[top+1] = x.id, int8(x.rank)
		top += int(way.first() ^ dir) // x is kept if it lies ahead; no branch to mispredict
		x = below(x.rank, nodes.at(x.id).link(way.first()))
	}
	l.top = top
}

// peek returns the next node, or null.
func (l *lister) peek() id { return l.pending[l.top] }

// advance lists the next nodes in l.run, and returns how many. That is at least
// n, unless the tree ends or the run is full first.
func (l *lister) advance(nodes column, n uint) (listed uint) {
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
	for n = min(n, maxRun-maxSmall); listed < n && top > 0; {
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
	return listed
}
