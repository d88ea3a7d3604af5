package avl

// Every write, even one that turns out to change nothing, has this form:
//
//	defer a.End(a.Begin(intent))
//
// The two see to the latch, the version, the fork, the slots and all moving. Between
// them ids stay as they are, and entries change only through Add, Drop and Edit.

// An intent is what a write is about to do. A positive one is Grow's: to promise so
// many insertions.
type intent int

const (
	toDelete intent = -iota
	toInsert        // or to overwrite
	toSearch        // as far as an insertion would, which a second write may then finish
	toRenew         // to leave the columns, so it needs no slot in them
)

// Begin starts a write, and returns what End takes.
func (a *arena[K, V]) Begin(in intent) latch {
	closed := a.latch.close()
	a.version++
	if a.tree.guard > 0 || a.family.Load() != nil || in > 0 { // or else there is a spare slot, and no fork
		a.prepare(in)
	}
	return closed
}

// prepare is the rest of Begin, for Grow, and for a tree that has no columns, shares
// them, is moving or has sizes.
func (a *arena[K, V]) prepare(in intent) {
	if f := a.fork.Load(); f != nil {
		a.resume(f, in)
	} else {
		a.provide(in, false)
	}
	a.searching = in == toSearch
	a.setGuard()
}

// End ends a write. It is deferred, as a comparator may panic.
func (a *arena[K, V]) End(closed latch) {
	if a.due {
		a.due = false
		a.resize()
	}
	if !a.alone() {
		a.settleUp()
	}
	a.latch.open(closed)
}

// Add stores an entry in a new leaf, which the caller links in.
func (a *arena[K, V]) Add(key K, value V) id {
	a.latch.check()
	x := a.slots.allocate(a.tree.nodes)
	a.tree.nodes[x], a.index.keys[x], a.values[x] = node{}, key, value
	if h := &a.index.heads; h.column != nil {
		h.column[x] = h.of(textOf(key))
	}
	a.count++
	a.wear++
	a.due = a.grew()
	return x
}

// Drop replaces target's entry by last's, which may be the same, and frees last. Both
// must be owned. The caller unlinks last.
func (a *arena[K, V]) Drop(target, last id) {
	a.latch.check()
	keys, values := a.index.keys, a.values
	keys[target], values[target] = keys[last], values[last]
	keys[last], values[last] = *new(K), *new(V) // for the collector
	a.index.heads.duplicate(target, last)
	a.slots.vacate(a.tree.nodes, last)
	a.count--
	a.due = a.shrank()
}

// Edit returns the entry of x, which must be owned. A new key must equal the old.
func (a *arena[K, V]) Edit(x id) (*K, *V) {
	a.latch.check()
	return &a.index.keys[x], &a.values[x]
}

// Grow promises n insertions, whatever they have to copy. None of them starts a move,
// or takes a step of one. It is a whole write.
func (a *arena[K, V]) Grow(n int) {
	a.checkLimit(n)
	defer a.End(a.Begin(intent(n)))
}

// Compact moves the tree to the least columns that hold it. It is a whole write.
func (a *arena[K, V]) Compact() {
	defer a.End(a.Begin(toRenew))
	if a.promised = 0; a.count == 0 {
		a.release()
	} else {
		a.relocate(a.snugSize())
	}
}

// Clear empties the tree, and ends any promise. It is a whole write.
func (a *arena[K, V]) Clear() {
	defer a.End(a.Begin(toRenew))
	a.promised = 0
	a.release()
}
