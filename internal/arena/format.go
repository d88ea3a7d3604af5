package arena

// This file is what the storage must know of the tree's links, steps and routes, which
// node.go in package avl defines. A test in its verify_test.go holds the two together.

// An id names a node by its slot.
type id = uint32

// null is the empty tree. Its slot exists, and holds zeros.
const null id = 0

// rankBit is set in a link to a child that is two ranks below its parent. The rest is the child.
const rankBit = 1 << 31

func childOf(link uint32) id { return link &^ rankBit }

// repoint returns the link to x that has the rank difference of link.
func repoint(link uint32, x id) uint32 { return link&rankBit | x }

// nodeOf returns the node of a step. Its low bit is the side, as is a route's.
func nodeOf(step uint32) id { return step >> 1 }

// A subtree is a node, or null, with its rank.
type subtree struct {
	id   id
	rank int
}

var empty = subtree{null, -1}

// childrenOf returns the left and the right subtree of x.
func childrenOf(nodes [][2]uint32, x subtree) (l, r subtree) {
	n := nodes[x.id]
	return subtree{childOf(n[0]), x.rank - 1 - int(n[0]>>31)}, subtree{childOf(n[1]), x.rank - 1 - int(n[1]>>31)}
}

// parentOf makes x the parent of l and r. l must be as tall as r, or one rank taller.
func parentOf(nodes [][2]uint32, x id, l, r subtree) subtree {
	nodes[x] = [2]uint32{l.id, r.id | uint32(l.rank-r.rank)<<31}
	return subtree{x, l.rank + 1}
}

// bit is 1 if b holds and 0 otherwise. It compiles without a branch.
func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
