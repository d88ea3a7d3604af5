package arena

// A View is a tree in some columns: its own, or those that its fork has moved on to. The shape is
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
//
// A tree that is only read stays in its columns, while its clones take its fork on to others.
func Views(a, b *Arena) (x, y View, shared bool) {
	xs, ys := a.views(), b.views()
	for _, x := range xs {
		for _, y := range ys {
			if x.Root != null && y.Root != null && &x.Nodes[0] == &y.Nodes[0] {
				return x, y, true
			}
		}
	}
	return xs[0], ys[0], false
}

func (a *Arena) views() [2]View {
	views := [2]View{{Rank: empty.rank}}
	if a == nil {
		return views
	}
	views[0] = View{a.Nodes, a.Root, a.Rank, a.entries}
	if f := a.fork.Load(); f != nil {
		if ahead := f.ahead.Load(); ahead != nil {
			views[1] = *ahead
		}
	}
	return views
}
