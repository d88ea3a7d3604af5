package avl

// This file works out how far a rebalancing can raise the potential of a tree.
// proof_test.go puts that to use.

// A fullness is the greatest k, up to 2, for which a subtree is k-full.
type fullness = int

const fullnesses = 3

// The potential of a tree is the sum of its nodes' weights, which go by the
// fullness of the two children; for a leaning node, the taller child's first.
var (
	flatWeight    = [fullnesses][fullnesses]int{{0, -1, -1}, {-1, -2, -1}, {-1, -1, 2}}
	leaningWeight = [fullnesses][fullnesses]int{{5, 4, -1}, {0, -1, -1}, {1, 0, -1}}
)

// A tilt is the rank bits of a node.
type tilt = byte

const (
	level tilt = iota
	leftTaller
	rightTaller
	tilts
)

func tiltOf(n node) tilt { return tilt(n.link(right).diff()-1) + 2*tilt(n.link(left).diff()-1) }

// weigh returns the weight and the fullness of a node, from those of its children.
func weigh(t tilt, l, r fullness) (int, fullness) {
	switch t {
	case leftTaller:
		return leaningWeight[l][r], 0
	case rightTaller:
		return leaningWeight[r][l], 0
	default:
		return flatWeight[l][r], min(l, r, 1) + 1
	}
}

// A face is all that the rest of the tree sees of a changed subtree.
type face struct{ before, after fullness }

// rises holds, for each face that a changed subtree can have, the most by which
// the potential inside it can have risen.
type rises map[face]int

func (r rises) offer(f face, rise int) {
	if old, ok := r[f]; !ok || rise > old {
		r[f] = rise
	}
}

// A rebalancing is a program for a machine with two stacks, one that builds the
// old tree and one the new, from left to right. Each byte is an instruction and
// its operand.
type rebalancing string

const (
	pushSubtree = iota << 3 // on both stacks; the operand is the set of fullnesses it may have
	pushHole                // the changed subtree below, on both stacks
	joinOld                 // make a node of the top two; the operand is its tilt
	joinNew
	operand = 7
)

// changed reports whether anything in x differs from the given tree.
func (e *explorer) changed(x subtree) bool {
	return isNode(x) && (e.given[x.id] != e.nodes[x.id] || e.changed(e.child(x, left)) || e.changed(e.child(x, right)))
}

// possibleFullness returns the set of fullnesses that x may have, as bits.
func (e *explorer) possibleFullness(x subtree) (set byte) {
	if !isNode(x) {
		return 1<<fullnesses - 1
	}
	if e.nodes[x.id].leans() {
		return 1 << 0
	}
	l, r := e.possibleFullness(e.child(x, left)), e.possibleFullness(e.child(x, right))
	return bit((l|r)&1 != 0)<<1 | bit(l > 1 && r > 1)<<2
}

// describe returns the rebalancing that has turned the given tree into e.root.
// The subtree was, unless it is null, has been replaced by the hole.
func (e *explorer) describe(was id) rebalancing {
	// Both trees are over the same unchanged subtrees; gather what follows each.
	var program [2 * maxCut][]byte
	var walk func(nodes []node, x subtree, join byte, i int) int
	walk = func(nodes []node, x subtree, join byte, i int) int {
		switch {
		case x.id != was && e.changed(x):
			n := nodes[x.id]
			i = walk(nodes, below(x.rank, n.link(left)), join, i)
			i = walk(nodes, below(x.rank, n.link(right)), join, i)
			program[i-1] = append(program[i-1], join|tiltOf(n))
			return i
		case join == joinNew:
		case x.id == was:
			program[i] = []byte{pushHole}
		default:
			program[i] = []byte{pushSubtree | e.possibleFullness(x)}
		}
		return i + 1
	}
	n := walk(e.given, e.givenRoot, joinOld, 0)
	claim(walk(e.nodes, e.root, joinNew, 0) == n, "both trees are over one cut")
	var text []byte
	for _, part := range program[:n] {
		text = append(text, part...)
	}
	return rebalancing(text)
}

// A machine holds its stacks of fullnesses two bits an entry.
type machine struct{ old, new, rise int }

// run offers to out the greatest rise for each face of the rebalanced tree, over
// every fullness of the unchanged subtrees. The hole has the face in.
func (p rebalancing) run(in face, out rises) {
	states, next := append(make([]machine, 0, 128), machine{}), make([]machine, 0, 128)
	keep := func(m machine) {
		for i, other := range next {
			if other.old == m.old && other.new == m.new {
				next[i].rise = max(other.rise, m.rise)
				return
			}
		}
		next = append(next, m)
	}
	join := func(stack int, t tilt) (int, int) {
		weight, f := weigh(t, stack>>2&3, stack&3)
		return stack>>4<<2 | f, weight
	}
	for _, op := range []byte(p) {
		for _, m := range states {
			switch op &^ operand {
			case pushSubtree:
				for f := range fullnesses {
					if op>>f&1 != 0 {
						next = append(next, machine{m.old<<2 | f, m.new<<2 | f, m.rise})
					}
				}
			case pushHole:
				next = append(next, machine{m.old<<2 | in.before, m.new<<2 | in.after, m.rise})
			case joinOld:
				stack, weight := join(m.old, op&operand)
				keep(machine{stack, m.new, m.rise - weight})
			case joinNew:
				stack, weight := join(m.new, op&operand)
				keep(machine{m.old, stack, m.rise + weight})
			}
		}
		states, next = next, states[:0]
	}
	for _, m := range states {
		out.offer(face{m.old, m.new}, m.rise)
	}
}

// riseAbove returns the most by which the face f can raise the weights of the
// subtree's ancestors, if it has any. Fullness is capped, so the recursion ends.
func riseAbove(f face) (most int) {
	if f.before == f.after {
		return 0
	}
	for t := range tilts {
		for sibling := range fullnesses {
			oldWeight, before := weigh(t, f.before, sibling)
			newWeight, after := weigh(t, f.after, sibling)
			most = max(most, newWeight-oldWeight+riseAbove(face{before, after}))
		}
	}
	return most
}
