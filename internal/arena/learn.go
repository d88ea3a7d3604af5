package arena

import "github.com/topdownavl/avl/internal/book"

// This file chooses the book that the heads of texts go by. Only a load or a solo move changes it:
// a family's move also copies keys that the tree has removed, which their user may have reused.
//
// Keys drift. So a tree reviews its book at each solo move that may run the user's code, and
// after every n/6 insertions, when it moves for no other reason than a better book.

// A choice says what a move does about the book.
type choice uint8

const (
	keepBook    choice = iota // it is in a hurry, or a panic would lose an entry that the write has removed
	refreshBook               // the tree moves anyway, so a fresh prefix need only do no harm
	improveBook               // it moves only for the book
)

const (
	leastRank  = 5       // a lower tree has no book
	outerDepth = 3       // about one key in 16 lies beyond the outermost node of this depth
	maxSample  = 1 << 12 // a sample has up to twice as many nodes
	spotDepth  = 7       // ties are looked for in up to 128 spots
)

// countInsertion brings the next review nearer. Relatives count together, so each insertion pays
// towards one review, however many clones are made and dropped.
func (a *Arena) countInsertion() {
	if a.alone() {
		a.reviewIn = max(a.reviewIn-1, -1)
	} else {
		a.reviewIn = a.family.Load().reviewIn.Add(-1)
	}
}

func (a *Arena) untilReview() int32 {
	if a.alone() {
		return a.reviewIn
	}
	return a.family.Load().reviewIn.Load()
}

// reviewAfter sets the insertions until the next review.
func (a *Arena) reviewAfter(insertions int) {
	a.reviewIn = int32(insertions)
	if !a.alone() {
		a.family.Load().reviewIn.Store(a.reviewIn)
	}
}

// reviewPeriod returns the insertions that pay for a review, and for its move.
func (a *Arena) reviewPeriod() int { return a.count/6 + a.pace.leastPeriod }

// review starts a move if the heads tie and a new book would part them. With few ties it
// allocates nothing and visits no key.
func (a *Arena) review() {
	a.reviewAfter(a.reviewPeriod())
	if t := a.storedTies(); !t.slow() && !t.repayPages() {
		return
	}
	size := a.soloSize()
	if b := a.nextBook(size, improveBook); b != a.Book {
		a.move = a.newMove(size, true, b)
		if a.small() {
			a.makeLeg(a.move, allAtOnce)
		}
	}
}

// speaksFor reports whether a tree of this count and rank may choose the book for this many slots.
func speaksFor(count, rank, size int) bool { return count >= size/4 && rank >= leastRank }

// nextBook returns the book for new columns of this many slots. With the one that the tree
// has, a move copies the heads; with another, it visits every key.
func (a *Arena) nextBook(size int, c choice) *book.Book {
	if !a.learns || c == keepBook {
		a.reviewAfter(0) // the keys that are left may be those that tie
		return a.Book
	}
	a.reviewAfter(a.reviewPeriod())
	switch {
	case a.Rank < leastRank: // so tiny a tree has one only from when it was larger
		return nil
	case !speaksFor(a.count, a.Rank, size):
		return a.Book
	}
	var sample []id
	switch large := a.count >= a.pace.learnFrom; {
	case large && a.storedTies().repayPages():
		sample = a.pace.sample(a.Nodes, a.root(), a.count)
	case large && a.Book != nil && !a.storedTies().slow():
		return a.Book
	default:
		sample = outermost(a.Nodes, a.Root) // enough for one prefix
	}
	b := a.entries.learn(sample)
	if outgrown := a.count < a.pace.learnFrom && a.Book.Pages() > 1; outgrown || a.gainsBy(b, c) {
		return b
	}
	return a.Book
}

// gainsBy reports whether b is worth a visit to every key. It is if it spares one lookup in eight a visit.
func (a *Arena) gainsBy(b *book.Book, c choice) bool {
	if book.Equal(b, a.Book) {
		return false
	}
	before, after := a.storedTies(), a.tiesBy(a.headsBy(b))
	spared, freshPrefix := before.visits-after.visits, c == refreshBook && b.Pages() <= 1
	return spared > before.spots/8 || freshPrefix && spared >= 0
}

// ties are what a look at some evenly spread spots of a tree has found.
type ties struct {
	spots  int
	visits int // to keys, that lookups there make for want of distinct heads: one for each doubling of a tie
	long   int // spots whose tie is long
}

// slow reports whether the average lookup visits more than one key in vain.
func (t ties) slow() bool { return t.visits > t.spots }

func (t ties) repayPages() bool { return t.long > t.spots/32 }

func (a *Arena) storedTies() ties { return a.tiesBy(func(x id) uint64 { return a.Heads[x] }) }

// tiesBy compares the head at each spot with those 1, 2, 4 and so on keys later, until one differs.
func (a *Arena) tiesBy(head func(x id) uint64) ties {
	t := ties{spots: 1 << min(max(a.Rank-7, 2), spotDepth)}
	for route := range int64(t.spots) {
		first, apart := uint64(0), -1
		ascend(a.Nodes, a.Root, route, func(x id) bool {
			apart++
			switch {
			case apart == 0:
				first = head(x)
			case apart&(apart-1) != 0:
			case head(x) != first:
				return false
			default:
				t.visits++
				t.long += int(bit(apart == a.pace.longTie))
			}
			return apart < a.pace.longTie
		})
	}
	return t
}

// ascend calls f on the nodes under x that follow the null which route leads to, for as long as
// it returns true. It reports whether it got to the end.
func ascend(nodes [][2]uint32, x id, route int64, f func(x id) bool) bool {
	for ; x != null; x, route = childOf(nodes[x][1]), route>>1 {
		if route&1 == 0 {
			if !ascend(nodes, childOf(nodes[x][0]), route>>1, f) || !f(x) {
				return false
			}
			route = 0
		}
	}
	return true
}

// sample returns nodes, in order, that stand for the n under root: those of the higher ranks.
// A small tree would not repay a book of many pages, so it gives just enough for one prefix.
func (p *pace) sample(nodes [][2]uint32, root subtree, n int) []id {
	if n < p.learnFrom {
		return outermost(nodes, root.id)
	}
	low := p.sampleRank
	if n < 2*p.learnFrom { // pages that are learnt from a few keys each fit the others badly
		low = max(low-1, 0)
	}
	for n>>low > maxSample {
		low++
	}
	return appendFromRank(make([]id, 0, 2*n>>low), nodes, root, low)
}

func appendFromRank(sample []id, nodes [][2]uint32, x subtree, low int) []id {
	for x.rank >= low {
		l, r := childrenOf(nodes, x)
		if l.rank >= low {
			sample = appendFromRank(sample, nodes, l, low)
		}
		sample, x = append(sample, x.id), r
	}
	return sample
}

// outermost returns two nodes that nearly all lie between. So a few outlying keys do not spoil a prefix.
func outermost(nodes [][2]uint32, root id) []id {
	ends := []id{root, root}
	for side := range ends {
		for depth := 0; depth < outerDepth && childOf(nodes[ends[side]][side]) != null; depth++ {
			ends[side] = childOf(nodes[ends[side]][side])
		}
	}
	return ends
}
