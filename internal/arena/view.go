package arena

// A View is a tree in some columns: its own, or any that its fork has moved on to. The shape is
// the same in both. It holds until the tree's next write.
type View struct {
	Nodes   [][2]uint32
	Root    id
	Rank    int
	entries entries
}

// EntriesIn returns the keys and values of a view, or nil if it is of an empty tree.
func EntriesIn[K, V any](v *View) *Entries[K, V] {
	e, _ := v.entries.(*Entries[K, V])
	return e
}

// Views returns a view of each of two trees, in the same columns if they have such, and reports
// whether they have. A nil arena stands for an empty tree. It is a read of both.
func Views(a, b *Arena) (x, y View, shared bool) {
	if a == nil || b == nil {
		return a.view(), b.view(), false
	}
	if x, ok := a.viewBeside(b); ok {
		return x, b.view(), true
	}
	y, shared = b.viewBeside(a)
	return a.view(), y, shared
}

func (a *Arena) view() View {
	if a == nil {
		return View{Rank: empty.rank}
	}
	return View{a.Nodes, a.Root, a.Rank, a.entries}
}

// viewBeside returns the tree in other's columns if it is there too, and otherwise in its own.
// A tree that is only read stays behind, while its clones take its fork on to later columns.
func (a *Arena) viewBeside(other *Arena) (_ View, there bool) {
	if &a.Nodes[0] == &other.Nodes[0] {
		return a.view(), true
	}
	if f, to := a.fork.Load(), other.family.Load(); f != nil && to != nil {
		to.mu.Lock()
		defer to.mu.Unlock()
		if root, ok := to.arrivals[f.name.Load()]; ok {
			return View{other.Nodes, root, a.Rank, other.entries}, true
		}
	}
	return a.view(), false
}

// A forkName stands for a fork, which old columns must not keep alive.
type forkName struct{ _ byte }

// moveTo records that f has come to a family's columns, where it has this root. f must be locked.
func (f *fork) moveTo(to *family, root subtree) {
	f.family, f.root = to, root
	f.name.CompareAndSwap(nil, new(forkName))
	to.mu.Lock()
	defer to.mu.Unlock()
	if to.arrivals == nil {
		to.arrivals = map[*forkName]id{}
	}
	to.arrivals[f.name.Load()] = root.id
}
