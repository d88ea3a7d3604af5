// Package book gives each text a head: a number such that a < b gives head(a) <= head(b).
// It knows nothing of trees.
//
// A head has room for eight bytes at most, so it should skip those that many texts share. A
// [Book] is the prefixes to skip, learnt from a sample. The order holds whatever the sample
// was, so a bad book costs only ties.
//
// The plainest book is one prefix. Any other is a tree of pages. A page has a prefix, and
// a child for each crowd: six bytes that follow the prefix in two different samples. The pages
// cut all possible texts into regions, which are numbered in order:
//
//	/registry/pods/      a page      region 0: less than its prefix
//	 ├─ …                            region 1
//	 ├─ billing/api-     its child   regions 2, 3 and 4: less, with this prefix, and greater
//	 └─ …                            region 5
//	                                 region 6: greater than the prefix
//
// A head is then the region's number, and as many bytes as fit from where the text leaves the book.
// If that is inside a prefix, the place comes between the two.
package book

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// A Text is ordered by its bytes.
type Text interface{ string | []byte }

// A Book never changes, so any number of goroutines may read it. A nil one skips nothing.
type Book struct {
	text    string   // the one prefix, or those of the pages
	pages   []page   // the root, and then each page's children together, in order
	ways    []uint64 // by page: its parent and its crowd
	guesses []uint16 // pages, by a hash of their ways; of two that collide, the nearer the root
	width   uint     // in bits: of a region's number, or of the place in the one prefix
}

type page struct {
	start, length uint32 // of its prefix in the book's text
	first, last   uint16 // its children are pages[first:last]
	below         uint16 // the regions of the texts that are less than its prefix,
	above         uint16 // and of those that are greater and do not start with it
}

func (b *Book) prefix(p *page) string { return b.text[p.start:][:p.length] }

const crowdBytes = 6

// wayOf returns the way from a page to its child for the crowd that these eight bytes start with.
func wayOf(parent uint16, eight uint64) uint64 {
	return uint64(parent)<<(8*crowdBytes) | eight>>(64-8*crowdBytes)
}

const noWay = math.MaxUint64 // the root's

func (b *Book) parent(child uint16) uint16 { return uint16(b.ways[child] >> (8 * crowdBytes)) }

// guess returns the place for a page that is likely to have this way. It halves a head's cost.
func (b *Book) guess(way uint64) *uint16 {
	return &b.guesses[int(way*0x9E3779B97F4A7C15>>48)&(len(b.guesses)-1)]
}

// Go inlines encoding/binary into another package's copy of Head only if this one has done so.
var _, _ = Head[string], Head[[]byte]

// Head returns the head of t.
func Head[T Text](b *Book, t T) uint64 {
	switch {
	case b == nil && len(t) >= 8: // as with hashes
		return binary.BigEndian.Uint64([]byte(t[:8]))
	case b == nil:
		return eightFrom(t, 0)
	case b.pages != nil:
		return headByPages(b, t)
	case hasPrefix(t, b.text): // the commonest case of headAfter, with no call
		return join(len(b.text), b.width, eightFrom(t, len(b.text)))
	}
	return headAfter(b.text, t)
}

// headByPages goes down by the crowds alone, and then checks all that it has skipped at once.
func headByPages[T Text](b *Book, t T) uint64 {
	for at := uint16(0); ; {
		p := &b.pages[at]
		next := eightFrom(t, int(p.length))
		way := wayOf(at, next)
		if child := *b.guess(way); b.ways[child] == way {
			at = child
			continue
		}
		child, region := p.first+uint16(countLess(b.ways[p.first:p.last], way)), p.above-1
		if child < p.last {
			if b.ways[child] == way {
				at = child
				continue
			}
			region = b.pages[child].below - 1
		}
		if !hasPrefix(t, b.prefix(p)) {
			return headOfStray(b, at, t)
		}
		return join(int(region), b.width, next)
	}
}

// headOfStray returns the head of a text that has the crowds of a page, but not all its prefix.
// It belongs beside the highest page on the way whose prefix it lacks.
func headOfStray[T Text](b *Book, at uint16, t T) uint64 {
	shared := sharedLen(b.prefix(&b.pages[at]), t)
	for at > 0 && int(b.pages[b.parent(at)].length) > shared {
		at = b.parent(at)
	}
	p := &b.pages[at]
	region := p.below
	if shared < len(t) && t[shared] > b.prefix(p)[shared] {
		region = p.above
	}
	return join(int(region), b.width, headAfter(b.prefix(p), t))
}

// join returns n, in this many bits, and then as much of rest as fits.
func join(n int, width uint, rest uint64) uint64 { return uint64(n)<<(-width%64) | rest>>(width%64) }

// countLess is a binary search with no branch to mispredict. Its numbers must be under 2^63.
// Inlined, it would lose its registers.
//
//go:noinline
func countLess(sorted []uint64, x uint64) (i int) {
	for n := len(sorted); n > 0; n /= 2 {
		i += (n - n/2) & int(int64(sorted[i+n/2]-x)>>63)
	}
	return i
}

// headAfter returns the head of a text by one prefix: where it leaves the prefix, and then as many
// of its next bytes as fit. So texts that count upwards, out of the prefix, still differ in their
// heads. With p for the prefix's length, and n for the bytes that the text shares with it:
//
//	it is less than the prefix     n
//	it starts with the prefix      p
//	it is greater, and does not    2p - n
func headAfter[T Text](prefix string, t T) uint64 {
	n, place := len(prefix), len(prefix)
	if !hasPrefix(t, prefix) {
		n = sharedLen(prefix, t)
		place = n
		if n < len(t) && t[n] > prefix[n] {
			place = 2*len(prefix) - n
		}
	}
	return join(place, placeBits(prefix), eightFrom(t, n))
}

func placeBits(prefix string) uint { return uint(bits.Len(uint(2 * len(prefix)))) }

func hasPrefix[T Text](t T, prefix string) bool {
	return len(t) >= len(prefix) && string(t[:len(prefix)]) == prefix
}

// eightFrom returns the eight bytes of t from index i on, with zeros for those that it lacks.
func eightFrom[T Text](t T, i int) (eight uint64) {
	if from := min(i, len(t)-8); from >= 0 {
		return binary.BigEndian.Uint64([]byte(t[from:from+8])) << uint(8*(i-from))
	}
	for j := i; j < len(t); j++ {
		eight |= uint64(t[j]) << uint(56-8*(j-i))
	}
	return eight
}

func sharedLen[A, B Text](a A, b B) (n int) {
	most := min(len(a), len(b))
	for n+8 <= most && string(a[n:n+8]) == string(b[n:n+8]) {
		n += 8
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}

// Pages returns how many prefixes b knows.
func (b *Book) Pages() int {
	if b == nil {
		return 0
	}
	return max(len(b.pages), 1)
}

// Equal reports whether two books are the same, and so give the same heads.
func Equal(a, b *Book) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.text == b.text && slices.Equal(a.pages, b.pages) && slices.Equal(a.ways, b.ways)
}
