package contest

// A Walker is a Map of items that reads short runs of them, in either direction.
// Each walk starts at from, if it has one, and returns the Digest of the items that it visits.
type Walker interface {
	Map[*Item]
	Floor(it *Item) int
	Seek(from *Item, n int, backward bool) Digest // stops after n items
	Range(from, to *Item, backward bool) Digest   // stops before to
	All(backward bool) Digest
}

// A Digest tells which hash items or changes were visited, and in what order.
type Digest int64

// Add records a visit.
func (d *Digest) Add(it *Item) { *d = 3**d + Digest(it.serial) }

// descend is ascend, downwards.
func (m avlItems) descend(from, to *Item, visit func(*Item) bool) {
	span := m.set.Span()
	if from != nil {
		span = span.To(from)
	}
	if to != nil {
		span = span.Above(to)
	}
	span.Backward()(visit)
}

func (m avlItems) Seek(from *Item, n int, backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); n--; return n > 0 }
	if backward {
		m.descend(from, nil, visit)
	} else {
		m.ascend(from, nil, visit)
	}
	return d
}

func (m avlItems) Range(from, to *Item, backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); return true }
	if backward {
		m.descend(from, to, visit)
	} else {
		m.ascend(from, to, visit)
	}
	return d
}

func (m tidwallItems) Seek(from *Item, n int, backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); n--; return n > 0 }
	if backward {
		m.Descend(from, visit)
	} else {
		m.Ascend(from, visit)
	}
	return d
}

func (m tidwallItems) Range(from, to *Item, backward bool) (d Digest) {
	add := func(it *Item) bool { d.Add(it); return true }
	if backward {
		m.Descend(from, func(it *Item) bool { return m.less(to, it) && add(it) })
	} else {
		m.Ascend(from, func(it *Item) bool { return m.less(it, to) && add(it) })
	}
	return d
}

func (m googleItems) Seek(from *Item, n int, backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); n--; return n > 0 }
	if backward {
		m.DescendLessOrEqual(from, visit)
	} else {
		m.AscendGreaterOrEqual(from, visit)
	}
	return d
}

func (m googleItems) Range(from, to *Item, backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); return true }
	if backward {
		m.DescendRange(from, to, visit)
	} else {
		m.AscendRange(from, to, visit)
	}
	return d
}

func (m avlItems) All(backward bool) (d Digest) {
	if backward {
		for it := range m.set.Backward() {
			d.Add(it)
		}
		return d
	}
	for it := range m.set.All() {
		d.Add(it)
	}
	return d
}

func (m tidwallItems) All(backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); return true }
	if backward {
		m.Reverse(visit)
	} else {
		m.BTreeG.Scan(visit)
	}
	return d
}

func (m googleItems) All(backward bool) (d Digest) {
	visit := func(it *Item) bool { d.Add(it); return true }
	if backward {
		m.Descend(visit)
	} else {
		m.Ascend(visit)
	}
	return d
}
