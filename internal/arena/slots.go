package arena

import "sync/atomic"

// A room counts the slots of some columns that have been taken. Relatives take
// theirs from the low end of what is left, with no lock.
type room struct {
	taken atomic.Uint32
	size  int
}

func (r *room) spare() int { return r.size - int(r.taken.Load()) }

// take takes want slots, or all that are left, if there are at least need.
func (r *room) take(need, want int) (e extent, ok bool) {
	for {
		first := r.taken.Load()
		n := min(want, r.size-int(first))
		if n < need {
			return e, false
		}
		if r.taken.CompareAndSwap(first, first+uint32(n)) {
			return extent{first, first + id(n)}, true
		}
	}
}

// giveBack returns e, unless slots above it are taken. It reports whether it has.
func (r *room) giveBack(e extent) bool {
	return e.start < e.end && r.taken.CompareAndSwap(e.end, e.start)
}

// An extent is the slots from start up to, but not including, end.
type extent struct{ start, end id }

// A lane is the slots that one user has taken from a room. It hands them out in order.
type lane struct {
	past               *pastExtent // a list, as a slice would make every tree heavier
	lowest             id          // the first slot that it has handed out, or will
	start, next, limit id          // of the current extent
}

type pastExtent struct {
	extent
	before *pastExtent
}

func (l *lane) left() int { return int(l.limit - l.next) }

func (l *lane) pop() id {
	l.next++
	return l.next - 1
}

// refill is [room.take] for a lane that has no slot left.
func (l *lane) refill(r *room, need, want int) bool {
	e, ok := r.take(need, want)
	if !ok {
		return false
	}
	if e.start != l.limit {
		if l.start < l.next {
			l.past = &pastExtent{extent{l.start, l.next}, l.past}
		}
		l.start = e.start
		if l.past == nil {
			l.lowest = e.start
		}
	}
	l.next, l.limit = e.start, e.end
	return true
}

func (l *lane) giveBack(r *room) {
	if r.giveBack(extent{l.next, l.limit}) {
		l.limit = l.next
	}
}

// used yields the slots that l has handed out.
func (l *lane) used(yield func(extent) bool) {
	for e := l.past; e != nil; e = e.before {
		if !yield(e.extent) {
			return
		}
	}
	yield(extent{l.start, l.next})
}

// slots accounts for the slots that one tree may write to: its lane's. In a family
// they all lie above the tree's shared nodes, among those of its relatives:
//
//	  null   shared, or others'     this tree's, or others'      room
//	|------|--------------------|----------------------------|----------|
//	0      1                watermark                      taken       size
type slots struct {
	lane      lane
	watermark id  // 0 if the tree is alone, and its lane is all the columns
	free      id  // the first vacated slot; such a slot's left link leads to the next
	freed     int // how many there are
	shared    int // the tree's nodes below the watermark
}

// left returns how many nodes can be allocated.
func (s *slots) left() int { return s.lane.left() + s.freed }

// allocate returns a vacant slot. There must be one left.
func (s *slots) allocate(nodes [][2]uint32) id {
	x := s.free
	if x == null {
		return s.lane.pop()
	}
	s.free = nodes[x][0]
	s.freed--
	return x
}

func (s *slots) vacate(nodes [][2]uint32, x id) {
	nodes[x][0], s.free = s.free, x
	s.freed++
}

// stock makes sure that a tree in a family has n slots left, if r allows.
func (s *slots) stock(nodes [][2]uint32, r *room, n int) bool {
	if s.left() >= n {
		return true
	}
	// What a relative's taking keeps us from giving back goes on the free list.
	s.lane.giveBack(r)
	for s.lane.left() > 0 {
		s.vacate(nodes, s.lane.pop())
	}
	n -= s.freed
	if !s.lane.refill(r, n, n) {
		return false
	}
	s.watermark = s.lane.lowest
	return true
}
