package arena

import (
	"math"
	"math/bits"
)

// This file works out how many slots new columns get, and how many a write needs. Each size
// leaves room for a constant fraction of n in new nodes or deletions before the next move,
// which makes moves amortised O(1) a node.

const (
	minSlots   = 6
	doubleUpTo = 384 << 10 // slots; larger columns grow by half
)

// rounded rounds n down to four significant bits, which Go's allocator serves with
// little waste, and to the most slots that a link can name.
func rounded(n uint64) int {
	drop := max(bits.Len64(n)-4, 0)
	return int(min(n>>drop<<drop, math.MaxInt32))
}

// withSpare returns up to twice a small n, and up to 1.5 times a large one.
func withSpare(n int) int {
	m := uint64(n)
	return rounded(max(minSlots, min(2*m, doubleUpTo), m*3/2))
}

// snugSize returns the slots for null, n entries, a spare, and what a move may waste.
func (p *pace) snugSize(n int) int { return n + 2 + (p.lanes(n)-1)*2*p.chunk(n) }

// exactSize is snugSize with room for a promise, and for the move after it.
func (p *pace) exactSize(n, promised int) int {
	n = p.snugSize(n) + promised
	return n + p.lead(n+n/4)
}

// soloSize returns the slots for the tree's next columns of its own. A large
// promise is met exactly; many small ones grow the columns geometrically.
func (a *Arena) soloSize() int {
	return max(a.pace.exactSize(a.count, a.promised), withSpare(min(len(a.Nodes), a.count+a.promised+1)))
}

// familySize returns the slots for a family's next columns: enough for the base, the
// tree's private nodes and as many again.
func (a *Arena) familySize() int {
	return max(rounded(2*uint64(a.count)), a.pace.snugSize(a.count)+int(a.forked)-a.slots.shared+a.headroom()+2*a.need())
}

// headroom returns the room that a family's next columns must still have for the
// tree to go there. A move that ended with less would not pay for itself.
func (a *Arena) headroom() int { return max(a.count/4, a.need()) }

// maxCopies bounds the shared nodes that one update copies in a tree of this rank:
// 3 a level for the path and its rotations, and under 48 for each batch, which
// passes at least 4 levels, and for the last climb. A range's cut makes four chains of
// joins, each of 3 a level at most, and one more join.
func maxCopies(rank int) int { return 16 * (rank + 4) }

// needOne returns the slots that the tree must have for one update.
func (a *Arena) needOne() int { return 1 + min(a.slots.shared, maxCopies(a.Rank)) }

// need is needOne, or what all the insertions that Grow has promised need, and a search
// before the last.
func (a *Arena) need() int {
	switch {
	case a.promised == 0:
		return a.needOne()
	case a.alone():
		return a.promised + 1 + int(a.marks.lead)
	}
	each := maxCopies(bits.Len(uint(a.count+a.promised)) * 3 / 2)
	return a.promised + int(min(int64(a.slots.shared), int64(a.promised+1)*int64(each)))
}
