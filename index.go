package avl

import "math/bits"

// An index is a skeleton with keys: all that a search reads.
type index[K any] struct {
	skeleton
	keys  []K
	order order[K]
}

// A trail records the sides that a search took, the latest in the low bit,
// under a leading 1.
type trail uint64

const noSteps trail = 1

func (tr trail) then(s side) trail { return tr<<1 | trail(s) }

// route returns the route that retraces tr and then follows rest.
func (tr trail) route(rest route) route {
	n := bits.Len64(uint64(tr)) - 1
	return rest<<n | route(bits.Reverse64(uint64(tr))>>(64-n))
}

// descend extends the window towards key; see [order].
func (in *index[K]) descend(key K, limit int) bool {
	found := in.order.descend(in, key, limit)
	in.ownPath()
	return found
}

// gap returns the route to the null that lies just on side s of key, or where
// key would be. The tree must not be empty.
func (in *index[K]) gap(key K, s side) route {
	_, tr := in.order.find(in, key)
	return tr.route(towards(s.other()).via(s))
}
