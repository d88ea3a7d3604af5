package avl

// A skeleton is a tree without its keys and values. All rebalancing is written
// on it, so no operation sees a key, and none is compiled once per key type.
//
// Between updates these invariants hold, and [Tree.Verify] checks them:
//
//	I1  Every node is a {1,1}- or {1,2}-node, and every null has rank -1.
//	    So a rank is a height, and the tree is an AVL tree.
//	I2  The children of a shared node are shared.
//	I3  Each slot in use is exactly one of null, live, free and dead.
//
// I1 also holds whenever an update calls the user's code.
type skeleton struct {
	nodes []node
	root  subtree
	slots

	lookAhead int // the paper's d
	lowRank   int // L: below it the textbook's rules apply
	window    window
	streak    streak

	observer observer // nil, except in tests and benchmarks
}

// A subtree is a node, or null, with its rank. Only rank differences are
// stored, so ranks are worked out on the way down from the root's.
type subtree struct {
	id   id
	rank int
}

var empty = subtree{null, -1}

// below returns the subtree that the link l of a node of this rank leads to.
func below(rank int, l link) subtree { return subtree{l.id(), rank - l.diff()} }

func (t *skeleton) child(x subtree, s side) subtree {
	return below(x.rank, t.nodes[x.id].link(s))
}

// An observer lets the write counts be taken on the shipped code.
type observer interface {
	owning(x id)          // x's links or entry may be about to change
	running(op operation) // op is about to run
	compacting()          // every node may be about to get a new id
}

// An operation is a step's name, as the paper gives it.
type operation string

func (t *skeleton) announce(op operation) {
	if t.observer != nil {
		t.observer.running(op)
	}
}
