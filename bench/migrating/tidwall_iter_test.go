package migrating

var tidwallIter = table{
	heading:  "tidwall/btree: iterators",
	contents: func(e *env) (_, _ results) { return list(e.tidwall.Scan), list(e.keys.Keys()) },
	rows: []row{
		{"`it := Iter()`, `it.Release()`", "`c := t.Cursor()`; there is nothing to release", func(e *env) (_, _ results) {
			it, c := e.tidwall.Iter(), e.keys.Cursor()
			defer it.Release()
			return of(it.Next(), it.Item()), of(c.Next(), c.Key())
		}},
		{"`First`, `Last`, `Seek`, `Next`, `Prev`", sameName, func(e *env) (_, _ results) {
			it, c := e.tidwall.Iter(), e.keys.Cursor()
			defer it.Release()
			theirs := of(trail(it.First(), it.Next, it.Item), trail(it.Last(), it.Prev, it.Item), trail(it.Seek(e.a), it.Prev, it.Item))
			return theirs, of(trail(c.First(), c.Next, c.Key), trail(c.Last(), c.Prev, c.Key), trail(c.Seek(e.a), c.Prev, c.Key))
		}},
		{"`it.Key()`, `it.Value()`", sameName, func(e *env) (_, _ results) {
			it, c := e.tidwallMap.Iter(), e.t.Cursor()
			return of(trail(it.Seek(e.a.key), it.Next, it.Key), trail(it.First(), it.Next, it.Value)),
				of(trail(c.Seek(e.a.key), c.Next, c.Key), trail(c.First(), c.Next, c.Value))
		}},
		{"`it.Item()`", inProse, func(e *env) (_, _ results) {
			it, c := e.tidwall.Iter(), e.keys.Cursor()
			defer it.Release()
			return trail(it.Seek(e.a), it.Next, it.Item), trail(c.Seek(e.a), c.Next, c.Key)
		}},
		{"`Set(x)`, `Get(x)`, `Delete(x)`, if the items need a cursor", "`t.SetEntry(x, struct{}{})` with **the bool inverted**, `t.GetEntry(x)`, `t.DeleteEntry(x)`", func(e *env) (_, _ results) {
			old, _, added := e.keys.SetEntry(e.a, struct{}{})
			got, _, found := e.keys.GetEntry(e.b)
			taken, _, deleted := e.keys.DeleteEntry(e.b)
			return of(of(e.tidwall.Set(e.a)), of(e.tidwall.Get(e.b)), of(e.tidwall.Delete(e.b))),
				of(of(old, !added), of(got, found), of(taken, deleted))
		}},
		{"`it.Seek(a)`, then `it.Item()`", "on a set, `x, ok := s.Ceiling(a)`", func(e *env) (_, _ results) {
			it := e.tidwall.Iter()
			defer it.Release()
			x, ok := e.s.Ceiling(e.a)
			return of(it.Seek(e.a), it.Item()), of(ok, x)
		}},
		{"`it.Next()` or `it.Prev()`, then `it.Item()`", "on a set, `x, ok = s.Above(x).Min()` or `s.Below(x).Max()`, in O(log n)", func(e *env) (_, _ results) {
			it := e.tidwall.Iter()
			defer it.Release()
			x, ok := e.s.Ceiling(e.a)
			y := x
			next := func() (ok bool) { x, ok = e.s.Above(x).Min(); return ok }
			prev := func() (ok bool) { y, ok = e.s.Below(y).Max(); return ok }
			return of(trail(it.Seek(e.a), it.Next, it.Item), trail(it.Seek(e.a), it.Prev, it.Item)),
				of(trail(ok, next, func() item { return x }), trail(ok, prev, func() item { return y }))
		}},
	},
}

// trail lists what an iterator is at, from a move that gave ok until step fails.
func trail[T any](ok bool, step func() bool, at func() T) (seen results) {
	for ; ok; ok = step() {
		seen = append(seen, at())
	}
	return seen
}
