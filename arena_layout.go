package avl

// Compaction numbers the nodes in an order that suits the cache. Ranks are cut
// into bands, counted from the leaves. A block is a connected piece of one band:
// up to 31 nodes, which a search crosses in a few adjacent cache lines. Blocks follow
// each other band by band, so the top of the tree is small and stays in cache,
// and from left to right, so a scan reads memory in order.
const (
	bandRanks = 5
	maxBlock  = 1<<bandRanks - 1
)

// layOut copies the tree's nodes to slots 1, 2, … of nodes. It returns the new
// root, and for each slot that it filled the id that its node had.
func (t *skeleton) layOut(nodes []node, count int) (root subtree, origin []id) {
	if count == 0 {
		return empty, []id{}
	}
	l := layout{from: t.nodes, to: nodes, origin: make([]id, count+2), next: 1}
	l.placeBlock(t.root)
	for i := 0; i < len(l.waiting); i++ { //nolint:intrange // the queue grows
		slot, first := l.waiting[i].slot, l.next
		parent := &nodes[slot.id()]
		l.placeBlock(subtree{parent.link(slot.side()).id(), int(l.waiting[i].rank)})
		*parent = parent.repoint(slot.side(), first)
	}
	return subtree{1, t.root.rank}, l.origin[:l.next]
}

type layout struct {
	from, to []node
	origin   []id // by new id
	next     id   // the first slot of to that is not filled
	waiting  []waitingBlock
}

// A waitingBlock is a slot of a placed node that still holds an old id.
type waitingBlock struct {
	slot step
	rank int32
}

// placeBlock copies the block under x, breadth first, and queues the blocks below it.
func (l *layout) placeBlock(x subtree) {
	if x.rank < bandRanks {
		l.placeBottom(x.id)
		return
	}
	first, floor := l.next, x.rank-x.rank%bandRanks
	ranks := [maxBlock]int{x.rank}
	l.origin[first] = x.id
	l.next++
	for y := first; y < l.next; y++ {
		n := l.from[l.origin[y]]
		for s := left; s <= right; s++ {
			if child := below(ranks[y-first], n.link(s)); child.rank < floor {
				l.waiting = append(l.waiting, waitingBlock{stepFrom(y, s), int32(child.rank)})
			} else {
				l.origin[l.next], ranks[l.next-first] = child.id, child.rank
				n = n.repoint(s, l.next)
				l.next++
			}
		}
		l.to[y] = n
	}
}

// placeBottom is placeBlock for the lowest band, which has nearly all the nodes.
// It does not branch on whether a child is null, which no predictor can guess.
func (l *layout) placeBottom(x id) {
	from, to, origin, y := l.from, l.to, l.origin, l.next
	origin[y] = x
	next := y + 1
	for ; y < next; y++ {
		n := from[origin[y]]
		a, b := n.link(left).id(), n.link(right).id()
		origin[next] = a
		a, next = next*id(bit(a != null)), next+id(bit(a != null))
		origin[next] = b
		b, next = next*id(bit(b != null)), next+id(bit(b != null))
		to[y] = n&rankBits | makeNode(left, link(a), link(b))
	}
	l.next = next
}
