package avl

// maxSteps is room for rootSlot and the 42 levels that an AVL tree of 2^30 nodes can have.
const maxSteps = 44

// A path is the way that an update has come down. A descent extends it, and moves
// the anchor to each node that is safe at a glance. So it seldom has to pause
// before the bottom, and reads nothing off the path.
type path struct {
	steps  [maxSteps]step // steps[0] is rootSlot
	n      int
	anchor int // an index into steps
	tip    id  // the node to visit next, or null

	leaning bool // which nodes are safe at a glance: the leaning ones, or the flat
	reach   int  // a descent pauses when this many nodes lie under the anchor
}

func (p *path) last() step { return p.steps[p.n-1] }

// full reports whether the descent has come as far under the anchor as it may.
func (p *path) full() bool { return p.n-p.anchor > p.reach }

// push steps over the tip, to side s, and leaves the anchor alone.
func (p *path) push(nodes []node, s side) {
	p.steps[p.n] = stepFrom(p.tip, s)
	p.n, p.tip = p.n+1, nodes[p.tip].link(s).id()
}

// pass is the body that all descents share. It records step n, from a node with
// these links to its child next. It returns the anchor, and whether to go on.
// The last node is never made the anchor, as it may be a leaf.
func (p *path) pass(n, anchor int, from step, links node, next id) (int, bool) {
	p.steps[n] = from
	if next == null {
		return anchor, false
	}
	if links.leans() == p.leaning {
		anchor = n
	}
	return anchor, n-anchor < p.reach
}

// follow descends along way, and returns what is left of it.
func (p *path) follow(nodes []node, way route) route {
	x, n, anchor := p.tip, p.n, p.anchor
	for more := x != null; more; n, way = n+1, way.rest() {
		links, from := nodes[x], stepFrom(x, way.first())
		x = links.link(way.first()).id()
		anchor, more = p.pass(n, anchor, from, links, x)
	}
	p.tip, p.n, p.anchor = x, n, anchor
	return way
}
