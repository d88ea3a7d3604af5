package avl

import "slices"

// This file works out how far a rebalancing can raise the potential of a tree.
// proof_test.go puts that to use.

// A class is what the potential sees of a subtree.
type class = int

const (
	classU class = iota // leans, and so does its taller child; or null
	classS              // leans, and its taller child is flat
	classF              // flat, but not 2-full
	classG              // 2-full
	classes
)

// A potential is the sum of the nodes' weights, which go by the classes of the two children.
type potential struct {
	flat    [classes][classes]int // the later class first
	leaning [classes][classes]int // the taller child's class first
}

// weights came from a numerical search, and mean nothing one by one.
var weights = potential{
	flat: [classes][classes]int{
		{0},
		{0, 0},
		{-4, -5, -6},
		{-4, -5, -4, 8},
	},
	leaning: [classes][classes]int{
		{22, 16, 18, -5},
		{16, 9, -1, 1},
		{4, 3, 0, 0},
		{6, 0, 2, 0},
	},
}

// A tilt is the rank bits of a node.
type tilt = byte

const (
	level tilt = iota
	leftTaller
	rightTaller
	tilts
)

func tiltOf(n node) tilt { return tilt(n.link(right).diff()-1) + 2*tilt(n.link(left).diff()-1) }

// byHeight returns the classes of a node's children, the taller child's first.
func byHeight(t tilt, l, r class) (taller, shorter class) {
	if t == rightTaller {
		return r, l
	}
	return l, r
}

// classOf returns the class of a node, from those of its children.
func classOf(t tilt, l, r class) class {
	switch taller, _ := byHeight(t, l, r); {
	case t == level && min(l, r) >= classF:
		return classG
	case t == level:
		return classF
	case taller >= classF:
		return classS
	default:
		return classU
	}
}

// weigh returns the weight and the class of a node, from the classes of its children.
func (w *potential) weigh(t tilt, l, r class) (int, class) {
	if t == level {
		return w.flat[max(l, r)][min(l, r)], classOf(t, l, r)
	}
	taller, shorter := byHeight(t, l, r)
	return w.leaning[taller][shorter], classOf(t, l, r)
}

// mayBeEdelUnsafe rules out a shorter child of class G. A node that has one and is not del-safe has
// ordered profile (1,4,4,4,4), so it is weak by case (v); and a batch runs only when no node under
// the anchor is weak. Without this fact, the bound for a deletion batch at d = 10 would be +34.
//
// Where NS rebuilds the path, the enumeration drops old trees by this test alone: to test the path's
// nodes for weakness would multiply its cases. TestAnEdelUnsafeNodeHasNo2FullShorterChild checks on
// the library's edelSafe that no real case is lost.
func mayBeEdelUnsafe(t tilt, l, r class) bool {
	_, shorter := byHeight(t, l, r)
	return shorter != classG
}

// A face is all that the rest of the tree sees of a changed subtree.
type face struct{ before, after class }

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
	pushSubtree = iota << classes // on both stacks; the operand is the set of classes it may have
	pushHole                      // the changed subtree below, on both stacks
	joinOld                       // make a node of the top two; the operand is its tilt
	joinUnsafe                    // joinOld, for a node that is known to be edel-unsafe
	joinNew
	operand = 1<<classes - 1
)

// changed reports whether anything in x differs from the given tree.
func (e *explorer) changed(x subtree) bool {
	return isNode(x) && (*e.given.at(x.id) != *e.node(x.id) || e.changed(e.child(x, left)) || e.changed(e.child(x, right)))
}

// possibleClasses returns the set of classes that x may have, as bits.
func (e *explorer) possibleClasses(x subtree) (set byte) {
	if !isNode(x) {
		return 1<<classes - 1
	}
	ls, rs := e.possibleClasses(e.child(x, left)), e.possibleClasses(e.child(x, right))
	for l := range classes {
		for r := range classes {
			set |= (ls >> l & (rs >> r) & 1) << classOf(tiltOf(*e.node(x.id)), l, r)
		}
	}
	return set
}

// describe returns the rebalancing that has turned the given tree into e.root.
// The subtree was, unless it is null, has been replaced by the hole. The caller
// vouches that the nodes in edelUnsafe were so in the given tree.
func (e *explorer) describe(was id, edelUnsafe ...subtree) rebalancing {
	// Both trees are over the same unchanged subtrees; gather what follows each.
	var program [2 * maxCut][]byte
	var walk func(nodes column, x subtree, join byte, i int) int
	walk = func(nodes column, x subtree, join byte, i int) int {
		switch {
		case x.id != was && e.changed(x):
			n := nodes.at(x.id)
			i = walk(nodes, below(x.rank, n.link(left)), join, i)
			i = walk(nodes, below(x.rank, n.link(right)), join, i)
			if join == joinOld && slices.Contains(edelUnsafe, x) {
				join = joinUnsafe
			}
			program[i-1] = append(program[i-1], join|tiltOf(*n))
			return i
		case join == joinNew:
		case x.id == was:
			program[i] = []byte{pushHole}
		default:
			program[i] = []byte{pushSubtree | e.possibleClasses(x)}
		}
		return i + 1
	}
	n := walk(e.given, e.givenRoot, joinOld, 0)
	claim(walk(e.nodes(), e.root(), joinNew, 0) == n, "both trees are over one cut")
	var text []byte
	for _, part := range program[:n] {
		text = append(text, part...)
	}
	return rebalancing(text)
}

// A machine holds its stacks of classes two bits an entry.
type machine struct{ old, new, rise int }

// run offers to out the greatest rise for each face of the rebalanced tree, over
// every class of the unchanged subtrees. The hole has the face in.
func (p rebalancing) run(w *potential, in face, out rises) {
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
		weight, c := w.weigh(t, stack>>2&3, stack&3)
		return stack>>4<<2 | c, weight
	}
	for _, op := range []byte(p) {
		for _, m := range states {
			switch op &^ operand {
			case pushSubtree:
				for c := range classes {
					if op>>c&1 != 0 {
						next = append(next, machine{m.old<<2 | c, m.new<<2 | c, m.rise})
					}
				}
			case pushHole:
				next = append(next, machine{m.old<<2 | in.before, m.new<<2 | in.after, m.rise})
			case joinUnsafe:
				if !mayBeEdelUnsafe(op&operand, m.old>>2&3, m.old&3) {
					continue
				}
				fallthrough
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
// subtree's ancestors, if it has any. A class looks one level down, so the recursion ends.
func (w *potential) riseAbove(f face) (most int) {
	if f.before == f.after {
		return 0
	}
	for t := range tilts {
		for sibling := range classes {
			oldWeight, before := w.weigh(t, f.before, sibling)
			newWeight, after := w.weigh(t, f.after, sibling)
			most = max(most, newWeight-oldWeight+w.riseAbove(face{before, after}))
		}
	}
	return most
}
