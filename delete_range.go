package avl

import "github.com/topdownavl/avl/internal/arena"

// A range is deleted by cutting the tree along its two bounds, and joining what is left.
// That is not the paper's. Only one subtree holds both bounds in different children:
//
//	        x                   m
//	      /   \        →      /   \        m is the least node that is left of r
//	     l     r             l'    r'

// deleteRange deletes the nodes between the nulls that two routes lead to.
func (s *state[K, V]) deleteRange(lo, hi route) {
	w, t := &s.walk, s.tree()
	w.open(true)
	for ; w.path.tip != null && lo.first() == hi.first(); lo, hi = lo.rest(), hi.rest() {
		w.path.push(t.nodes(), lo.first())
	}
	if w.path.tip == null || lo.first() == right {
		return // the range is empty, or inverted
	}
	w.ownPath(arena.AnyGain)
	x := w.tip()
	l, r := t.child(x, left), t.child(x, right)
	arena.Free(&s.arena, &s.entries, x.id, false)
	y := t.merge(s.keep(l, lo.rest(), left), s.keep(r, hi.rest(), right))

	// On entry: y belongs in socket i, whose rank difference is still that of x.
	i := w.path.n - 1
	for ; i > 0 && y.rank != x.rank; i-- {
		p := w.path.step(i)
		x = t.parent(p, x)
		y = t.concat(x.id, p.side(), y, t.child(x, p.side().other()))
	}
	t.hang(w.path.step(i), y)
}

// keep returns the part of x on side out of the null that way leads to, and frees the rest.
func (s *state[K, V]) keep(x subtree, way route, out side) subtree {
	for t := s.tree(); x.id != null; way = way.rest() {
		outer, inner := t.child(x, out), t.child(x, out.other())
		if way.first() != out {
			return t.concat(x.id, out, outer, s.keep(inner, way.rest(), out))
		}
		arena.Free(&s.arena, &s.entries, inner.id, true)
		arena.Free(&s.arena, &s.entries, x.id, false)
		x = outer
	}
	return empty
}

// merge joins l and r, whatever their ranks.
func (t *skeleton) merge(l, r subtree) subtree {
	if r.id == null {
		return l
	}
	m, r := t.withoutLeast(r)
	return t.concat(m, left, l, r)
}

func (t *skeleton) withoutLeast(x subtree) (least id, rest subtree) {
	l, r := t.child(x, left), t.child(x, right)
	if l.id == null {
		return x.id, r
	}
	least, l = t.withoutLeast(l)
	return least, t.concat(x.id, left, l, r)
}

// concat is join for ranks that may differ by any amount, in as many steps: it goes down the
// inner side of the taller tree. a need not be owned.
func (t *skeleton) concat(a id, s side, near, far subtree) subtree {
	if far.rank > near.rank {
		near, far, s = far, near, s.other()
	}
	if near.rank <= far.rank+1 {
		return t.join(t.own(a), s, near, far)
	}
	outer := t.child(near, s)
	y := t.concat(a, s, t.child(near, s.other()), far)
	if y.rank <= outer.rank+1 {
		return t.join(t.own(near.id), s, outer, y)
	}
	return t.rotate(near.id, s.other(), y, outer.id)
}
