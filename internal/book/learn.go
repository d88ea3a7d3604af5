package book

import (
	"math/bits"
	"slices"
	"strings"
)

// limits bound a book's memory, and the time that a head takes.
type limits struct {
	pages int // of 32 to 40 bytes and four regions each
	text  int // bytes
	depth int
}

var shipped = limits{pages: 1 << 13, text: 1 << 19, depth: 12}

const minPrefix = 2 // a shorter one does not repay the test for it

// Learn returns the book that suits a sorted sample, which must not be empty. It keeps none of the texts.
func Learn[T Text](sample []T) *Book { return learn(sample, shipped) }

func learn[T Text](sample []T, most limits) *Book {
	outliers := len(sample) / 32 // a few do not spoil the prefix
	low, high := sample[outliers], sample[len(sample)-1-outliers]
	var plain *Book
	if n := min(sharedLen(low, high), most.text); n >= minPrefix {
		plain = &Book{text: strings.Clone(string(low[:n]))}
		plain.width = placeBits(plain.text)
	}
	ties := 0
	for i, t := range sample[1:] {
		if string(t) < string(sample[i]) { // a stored key has been changed
			return plain
		}
		if Head(plain, t) == Head(plain, sample[i]) && string(t) != string(sample[i]) {
			ties++
		}
	}
	if fewTies := ties <= len(sample)/16; fewTies || len(sample) <= 2 {
		return plain
	}
	w := writer[T]{most: most}
	w.add(noWay, draft[T]{sample: sample})
	// This goes level by level, so that the limits cut off the deepest.
	for i := 0; i < len(w.pages); i++ { //nolint:intrange // the pages grow meanwhile
		w.addChildren(i)
	}
	b := &Book{text: string(w.text), pages: slices.Clone(w.pages), ways: slices.Clone(w.ways)}
	b.guesses = make([]uint16, 4<<bits.Len(uint(len(b.pages)-1)))
	for i, way := range slices.Backward(b.ways) {
		*b.guess(way) = uint16(i)
	}
	b.width = uint(bits.Len16(b.number(&b.pages[0], 0)))
	return b
}

// A writer is a book in the making.
type writer[T Text] struct {
	most   limits
	text   []byte
	pages  []page
	ways   []uint64
	drafts []draft[T] // by page
}

// A draft is the samples under a page.
type draft[T Text] struct {
	sample  []T
	skipped int // bytes of each: the page's prefix
	depth   int
}

func (d *draft[T]) rest(i int) T { return d.sample[i][d.skipped:] }

// add adds a page for the prefix that d's samples share, or as much of it as the limits allow.
func (w *writer[T]) add(way uint64, d draft[T]) {
	d.skipped = min(sharedLen(d.sample[0], d.sample[len(d.sample)-1]), w.most.text-len(w.text))
	w.pages = append(w.pages, page{start: uint32(len(w.text)), length: uint32(d.skipped)})
	if d.skipped > cap(w.text)-len(w.text) { // append would grow a long text by only a quarter
		w.text = slices.Grow(w.text, max(len(w.text), d.skipped))
	}
	w.text = append(w.text, d.sample[0][:d.skipped]...)
	w.ways, w.drafts = append(w.ways, way), append(w.drafts, d)
}

// hasRoomUnder reports whether the limits allow the page of d one more child.
func (w *writer[T]) hasRoomUnder(d *draft[T]) bool {
	return d.depth < w.most.depth && len(w.pages) < w.most.pages && len(w.text)+d.skipped+crowdBytes <= w.most.text
}

// addChildren gives a page a child for each of its crowds.
func (w *writer[T]) addChildren(parent int) {
	d, first := w.drafts[parent], len(w.pages)
	wayAt := func(i int) uint64 { return wayOf(uint16(parent), eightFrom(d.rest(i), 0)) }
	for i, end := 0, 0; i < len(d.sample) && w.hasRoomUnder(&d); i = end {
		way := wayAt(i)
		end = i + 1
		if len(d.rest(i)) < crowdBytes { // zeros would pass for the bytes that it lacks
			continue
		}
		for end < len(d.sample) && wayAt(end) == way {
			end++
		}
		differ := end-i > 1 && string(d.rest(i)) != string(d.rest(end-1))
		if differ {
			w.add(way, draft[T]{sample: d.sample[i:end], depth: d.depth + 1})
		}
	}
	w.pages[parent].first, w.pages[parent].last = uint16(first), uint16(len(w.pages))
}

// number numbers the regions of p and the pages under it, from first on. It returns the last.
func (b *Book) number(p *page, first uint16) uint16 {
	p.below, p.above = first, first+2
	for i := p.first; i < p.last; i++ {
		p.above = b.number(&b.pages[i], p.above) + 2
	}
	return p.above
}
