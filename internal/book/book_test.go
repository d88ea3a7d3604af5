package book

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/dbkeys"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// withNeighbours returns the texts, and others that leave each at every byte, sorted.
func withNeighbours(texts []string) (all []string) {
	for _, t := range texts {
		all = append(all, t, t+"\x00", t+"\xff", t+strings.Repeat("\x00", 9)+"m")
		for i := range len(t) {
			all = append(all, t[:i], t[:i]+string([]byte{t[i] - 1})+t[i+1:], t[:i]+string([]byte{t[i] + 1}))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func checkOrder(t *testing.T, b *Book, sorted []string) {
	t.Helper()
	previous := uint64(0)
	for i, text := range sorted {
		head := Head(b, text)
		if head < previous || head != Head(b, []byte(text)) {
			t.Fatalf("%q has head %x, or %x as bytes, after %q with %x", text, head, Head(b, []byte(text)), sorted[max(i-1, 0)], previous)
		}
		previous = head
	}
}

var pieces = []string{"\x00", "\x01", "m", "\xff", "/folder/", "/folded/", "\x00\x00\x00\x00\x00\x00", "\xff\xff\xff\xff\xff\xff"}

// FuzzOrder spells a sample, a piece or a cut a byte, so that its texts share long stretches.
func FuzzOrder(f *testing.F) {
	rng := rand.New(rand.NewPCG(2, 5))
	for range 300 {
		program := make([]byte, rng.IntN(200))
		for i := range program {
			program[i] = byte(rng.Uint32())
		}
		f.Add(program, uint8(rng.Uint32()))
	}
	f.Fuzz(func(t *testing.T, program []byte, config uint8) {
		sample, text := []string{"/folder/"}, ""
		for _, op := range program[:min(len(program), 200)] {
			if op%4 == 0 {
				sample = append(sample, text)
				text = text[:max(len(text)-int(op/8), 0)]
			} else if len(text) < 60 {
				text += pieces[op/4%8]
			}
		}
		if config%8 > 0 { // keys that were changed in place give a sample that is not sorted
			slices.Sort(sample)
		}
		most := []limits{shipped, shipped, {3, 1000, 9}, {99, 20, 9}, {99, 1000, 1}}[config/8%5]
		b := learn(sample, most)
		if b != nil {
			require.True(t, b.Pages() <= most.pages && len(b.text) <= most.text)
		}
		checkOrder(t, b, withNeighbours(sample))
	})
}

func sortedBy(n int, text func(int) string) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = text(i)
	}
	slices.Sort(texts)
	return texts
}

func TestABookTellsApartTheKeysOfADatabase(t *testing.T) {
	for _, key := range []func(int) string{dbkeys.Path, dbkeys.Row, dbkeys.Field, dbkeys.Pod} {
		sample := sortedBy(1000, key)
		b := Learn(sample)
		assert.Greater(t, b.Pages(), 5)
		for i, text := range sample[1:] {
			require.Less(t, Head(b, sample[i]), Head(b, text))
		}
		checkOrder(t, b, withNeighbours(sample))
	}
}

func TestAShortTextDoesNotHideTheCrowdThatZerosPutItIn(t *testing.T) {
	sample := append(sortedBy(100, func(i int) string { return fmt.Sprint("a\x00\x00\x00\x00\x00\x00\x00\x00\x00", i) }), "z", "zz", "zzz", "zzzz")
	b := Learn(slices.Insert(sample, 0, "a"))
	assert.Less(t, Head(b, sample[0]), Head(b, sample[1]))
}

func TestTextsThatOnePrefixSuitsGetNoPages(t *testing.T) {
	assert.Nil(t, Learn(sortedBy(4000, func(i int) string { return fmt.Sprintf("%08x", uint32(i)*0x9E3779B1) })))
	assert.Nil(t, Learn(sortedBy(4000, func(i int) string { return fmt.Sprint(i%5, " has few values") })))
	names := append(sortedBy(4000, func(i int) string { return fmt.Sprintf("user:%04d", i) }), "~")
	assert.Equal(t, &Book{text: "user:", width: 4}, Learn(names))
}

func TestTextsThatCountUpOutOfThePrefixStillDifferInTheirHeads(t *testing.T) {
	b := Learn([]string{"user:00000", "user:00009"})
	for i := 1; i < 1_000_000; i += 997 {
		assert.Less(t, Head(b, fmt.Sprintf("user:%07d", i-1)), Head(b, fmt.Sprintf("user:%07d", i)))
	}
}

func TestABookTakesAtMostAMegabyte(t *testing.T) {
	long := strings.Repeat("x", 2<<20)
	for name, sample := range map[string][]string{
		"one long prefix":   {long + "a", long + "b"},
		"long prefixes":     sortedBy(400, func(i int) string { return fmt.Sprint(i/2, long[:20_000], i) }),
		"many prefixes":     sortedBy(60_000, func(i int) string { return fmt.Sprint(i/2, long[:60], i) }),
		"each in the next":  sortedBy(4000, func(i int) string { return long[:3*i] }),
		"many, and shorter": sortedBy(60_000, func(i int) string { return fmt.Sprint(i/2, long[:8], i) }),
	} {
		before := LiveHeap()
		b := Learn(sample)
		assert.Less(t, LiveHeap()-before, 1_000_000, name)
		assert.Positive(t, b.Pages(), name)
		checkOrder(t, b, sample)
	}
	assert.Equal(t, 1+shipped.depth, Learn(sortedBy(4000, func(i int) string { return long[:3*i] })).Pages())
}

func TestABookKeepsNoTextAlive(t *testing.T) {
	for _, n := range []int{2, 200} {
		var sample [][]byte
		for _, text := range sortedBy(n, dbkeys.Path) {
			sample = append(sample, bytes.Clone([]byte(text)))
		}
		b, first := Learn(sample), weak.Make(&sample[0][0])
		runtime.GC()
		assert.Nil(t, first.Value())
		assert.Positive(t, b.Pages())
	}
}

func TestBooksAreEqualOnlyIfTheirHeadsAre(t *testing.T) {
	books := func() []*Book {
		return []*Book{nil, Learn([]string{"abc", "abd"}), Learn([]string{"xyc", "xyd"}), Learn(sortedBy(200, dbkeys.Path)), Learn(sortedBy(200, dbkeys.Pod))}
	}
	for i, a := range books() {
		for j, b := range books() {
			assert.Equal(t, i == j, Equal(a, b))
		}
	}
}
