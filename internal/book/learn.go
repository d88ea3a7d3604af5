package book

import (
	"math/bits"
	"slices"
	"strings"
)

// limits bound a book's memory, and the time that a head takes.
type limits struct {
	pages int // of 24 bytes and four regions each
	text  int // bytes
	depth int
}

var shipped = limits{pages: 1 << 13, text: 1 << 19, depth: 12}

const minPrefix = 2 // a shorter one does not repay the test for it

// Crowded reports whether so many ties, among so many neighbours in a sample, call for a better book.
func Crowded(ties, samples int) bool { return ties > samples/16 }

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
		if Head(plain, t) == Head(plain, sample[i]) && string(t) != string(sample[i]) {
			ties++
		}
	}
	if !Crowded(ties, len(sample)) || len(sample) <= 2 {
		return plain
	}
	w := writer[T]{most: most}
	w.add(0, draft[T]{sample: sample})
	for i := 0; i < len(w.pages); i++ { // level by level, so that the limits cut off the deepest
		w.addChildren(i)
	}
	b := &Book{text: string(w.text), pages: slices.Clone(w.pages), crowds: slices.Clone(w.crowds)}
	b.width = uint(bits.Len16(b.number(&b.pages[0], 0)))
	return b
}

// A writer is a book in the making.
type writer[T Text] struct {
	most   limits
	text   []byte
	pages  []page
	crowds []uint64
	drafts []draft[T] // by page
}

// A draft is the samples under a page.
type draft[T Text] struct {
	sample  []T
	skipped int // bytes of each, in the pages above
	depth   int
}

// rest returns what is left of sample i. Only in a sample that is not sorted can that be too short.
func (d *draft[T]) rest(i int) T { return d.sample[i][min(d.skipped, len(d.sample[i])):] }

// add adds a page for the prefix that d's samples share, or as much of it as the limits allow.
func (w *writer[T]) add(crowd uint64, d draft[T]) {
	n := min(sharedLen(d.rest(0), d.rest(len(d.sample)-1)), w.most.text-len(w.text))
	w.pages = append(w.pages, page{start: uint32(len(w.text)), end: uint32(len(w.text) + n)})
	w.text, w.crowds = append(w.text, d.rest(0)[:n]...), append(w.crowds, crowd)
	d.skipped += n
	w.drafts = append(w.drafts, d)
}

func (w *writer[T]) full() bool {
	return len(w.pages) == w.most.pages || len(w.text)+crowdBytes > w.most.text
}

// addChildren gives a page a child for each of its crowds.
func (w *writer[T]) addChildren(parent int) {
	d, first := w.drafts[parent], len(w.pages)
	crowdAt := func(i int) uint64 { return crowdOf(eightFrom(d.rest(i), 0)) }
	for i, end := 0, 0; i < len(d.sample) && d.depth < w.most.depth && !w.full(); i = end {
		crowd := crowdAt(i)
		end = i + 1
		if len(d.rest(i)) < crowdBytes { // zeros would pass for the bytes that it lacks
			continue
		}
		for end < len(d.sample) && crowdAt(end) == crowd {
			end++
		}
		differ := end-i > 1 && string(d.rest(i)) != string(d.rest(end-1))
		ascends := len(w.pages) == first || crowd > w.crowds[len(w.crowds)-1] // as it does, if the sample is sorted
		if differ && ascends {
			w.add(crowd, draft[T]{d.sample[i:end], d.skipped, d.depth + 1})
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
