package avl

import "sync/atomic"

// Positions come from one more column, of subtree sizes, which the first call for a
// position allocates. 0 means unknown. An update adjusts the sizes on its path, and
// own clears that of any node that is rebuilt, so no rebalancing knows of sizes. Readers
// work those out again. They may do so at once, on one tree or on relatives: all store
// the same numbers. A write that began with no sizes leaves those of its nodes unknown.
type sizes []uint32

// sized returns the family's sizes, if it has them.
func (f *family[K, V]) sized() sizes {
	if f != nil {
		if s := f.sizes.Load(); s != nil {
			return *s
		}
	}
	return nil
}

// allocateSizes gives the family sizes, and reports whether that was still to do.
func (f *family[K, V]) allocateSizes() bool {
	if f.sizes.Load() != nil {
		return false
	}
	s := make(sizes, f.room.size)
	return f.sizes.CompareAndSwap(nil, &s)
}

// sized returns the tree's sizes, if it or a relative has been asked for a position.
func (a *arena[K, V]) sized() sizes { return a.family.Load().sized() }

// measure returns the sizes of a tree that is not empty. It is a read.
func (a *arena[K, V]) measure() sizes {
	f := a.kin()
	if f.allocateSizes() {
		f.sized().of(a.tree.nodes, a.tree.root.id)
	}
	return f.sized()
}

// keepSizes gives a tree that is alone in new columns their sizes, if there are any.
func (a *arena[K, V]) keepSizes(s sizes) {
	if s != nil {
		a.kin().sizes.Store(new(s))
		a.setGuard()
	}
}

func (s sizes) known(x id) uint32 { return atomic.LoadUint32(&s[x]) }

// adjust adds gain to the known sizes of a path's nodes, which must be owned.
// Clearing them instead made a delete, an insert and an Nth 1.5 times as slow.
func (s sizes) adjust(steps []step, gain int) {
	for _, p := range steps {
		n := int(s[p.id()])
		s[p.id()] = uint32(max(n+gain*int(bit(n != 0)), 0))
	}
	if gain < 0 && len(steps) > 0 {
		s[steps[len(steps)-1].id()] = 0 // a deletion frees its last node
	}
}

// carry is [scatter] for sizes, which relatives may be filling in meanwhile.
func (s sizes) carry(b *batch, to sizes) {
	for i, x := range b.listed() {
		to[b.to[i]] = s.known(x)
	}
}

// of returns how many nodes the subtree under x has.
func (s sizes) of(nodes []node, x id) int {
	if n := s.known(x); n != 0 || x == null {
		return int(n)
	}
	return s.fill(nodes, x)
}

func (s sizes) fill(nodes []node, x id) int {
	l, r := nodes[x].links(left)
	n := 1 + s.of(nodes, l.id()) + s.of(nodes, r.id())
	atomic.StoreUint32(&s[x], uint32(n))
	return n
}

// before returns how many nodes lie before the null that way leads to.
func (s sizes) before(t *skeleton, way route) (n int) {
	for x := t.root.id; x != null; way = way.rest() {
		if way.first() == right {
			n += 1 + s.of(t.nodes, t.nodes[x].link(left).id())
		}
		x = t.nodes[x].link(way.first()).id()
	}
	return n
}

// nth returns the node with i nodes before it. There must be one.
func (s sizes) nth(t *skeleton, i int) id {
	nodes, x := t.nodes, t.root.id
	for l, r := nodes[x].links(left); ; {
		// Both children are read with the size, so that the three cache misses overlap.
		a, b, n := nodes[l.id()], nodes[r.id()], int(s.known(l.id()))
		if n == 0 && l.id() != null {
			n = s.fill(nodes, l.id())
		}
		if i == n {
			return x
		}
		x, l, r = pick(i < n, l, r).id(), pick(i < n, a[left], b[left]), pick(i < n, a[right], b[right])
		i -= (n + 1) * int(bit(i > n))
	}
}
