package avl

// Compaction numbers the nodes in an order that suits the cache. Ranks are cut
// into bands, counted from the leaves. A block is a connected piece of one band:
// up to 15 nodes, which a search crosses in a cache line or two. Blocks follow
// each other band by band, so the top of the tree is small and stays in cache,
// and from left to right, so a scan reads memory in order.
const (
	bandRanks = 4
	maxBlock  = 1<<bandRanks - 1
)

// A seed is the root of a block that is not placed yet, and the slot that awaits it.
type seed struct {
	subtree
	parent id
	side   side
}

// layOut copies the tree's nodes to slots 1, 2, … of nodes. It returns the new
// root, and for each slot that it filled the id that its node had.
func (t *skeleton) layOut(nodes []node) (root subtree, origin []id) {
	origin = make([]id, 1, t.count+1)
	if t.count == 0 {
		return empty, origin
	}
	seeds := []seed{{subtree: t.root}}
	for i := 0; i < len(seeds); i++ {
		sd := seeds[i]
		first := len(origin)
		nodes[sd.parent] = nodes[sd.parent].repoint(sd.side, id(first))
		origin = append(origin, sd.id)
		ranks := [maxBlock]int8{sd.rank}
		floor := sd.rank - sd.rank%bandRanks
		for x := first; x < len(origin); x++ {
			n := t.nodes[origin[x]]
			for s := left; s <= right; s++ {
				if y := below(ranks[x-first], n.link(s)); y.rank >= floor {
					n = n.repoint(s, id(len(origin)))
					ranks[len(origin)-first] = y.rank
					origin = append(origin, y.id)
				} else if y.id != null {
					seeds = append(seeds, seed{y, id(x), s})
				}
			}
			nodes[x] = n
		}
	}
	nodes[null] = leaf // it stood in for the root's parent
	return subtree{1, t.root.rank}, origin
}
