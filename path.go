package avl

const (
	maxPath = 43 // more levels than an AVL tree of maxLen nodes can have

	smallRank = 2 // a subtree up to this rank is listed without a branch
	maxSmall  = 1<<(smallRank+1) - 1
	maxRun    = 32
)

// A path lists nodes in order, in either direction, and holds only until the
// tree's next write.
//
// It lists them a run at a time. That mispredicts a fraction of the branches of
// one at a time, and lets the reads of their entries overlap.
type path struct {
	// pending[1:top+1] are the nodes still to be listed whose near subtree is done
	// with, the next on top. Each stands for its far subtree too.
	pending [maxPath + 2]id
	ranks   [maxPath + 2]int8
	top     int
	dir     side
	run     [maxRun]id
}

// seek starts p at the null that way leads to, heading in direction p.dir.
func (p *path) seek(t *skeleton, way route) {
	nodes, dir, top := t.nodes, p.dir, 0
	for x := t.root; x.id != null; way = way.rest() {
		p.pending[top+1], p.ranks[top+1] = x.id, int8(x.rank)
		top += int(way.first() ^ dir) // x is kept if it lies ahead; no branch to mispredict
		x = below(x.rank, nodes[x.id].link(way.first()))
	}
	p.top = top
}

// peek returns the next node, or null.
func (p *path) peek() id { return p.pending[p.top] }

// advance lists the next nodes in p.run, and returns how many. That is at least
// n, unless the tree ends or the run is full first.
func (p *path) advance(nodes []node, n uint) (listed uint) {
	nearSide, top := p.dir.other(), p.top
	children := func(x id) (near, far link) { return nodes[x].links(nearSide) }
	put := func(x id) {
		p.run[listed%maxRun] = x
		listed += uint(bit(x != null))
	}
	put3 := func(x id) {
		near, far := children(x)
		put(near.id())
		put(x)
		put(far.id())
	}
	for n = min(n, maxRun-maxSmall); listed < n && top > 0; {
		put(p.pending[top])
		_, far := children(p.pending[top])
		y := below(int(p.ranks[top]), far)
		near, far := children(y.id)
		for ; y.rank > smallRank; near, far = children(y.id) {
			p.pending[top], p.ranks[top] = y.id, int8(y.rank)
			y, top = below(y.rank, near), top+1
		}
		top--
		// Null's children are null, so y can be read as if it were complete.
		put3(near.id())
		put(y.id)
		put3(far.id())
	}
	p.top = top
	return listed
}
