package apitest

import (
	"bytes"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// shortTexts returns every text of up to four of some bytes, in order.
func shortTexts() []string {
	texts := []string{""}
	for i := 0; len(texts[i]) < 4; i++ {
		for _, b := range []string{"\x00", "\x01", "|", "\xfe", "\xff"} {
			texts = append(texts, texts[i]+b)
		}
	}
	slices.Sort(texts)
	return texts
}

func testPrefix[K ~string | ~[]byte](t *testing.T, m *avl.Tree[K, int]) {
	t.Helper()
	texts, early := shortTexts(), avl.Prefix(m, K("\x01"))
	for _, text := range texts {
		m.Set(K(text), 0)
	}
	for _, prefix := range texts {
		var got []string
		for key := range avl.Prefix(m.Clone(), K(prefix)).All() {
			got = append(got, string(key))
		}
		want := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return !strings.HasPrefix(text, prefix) })
		require.Equal(t, want, got, "%q", prefix)
	}
	assert.Equal(t, len(texts)/5, early.Len())
	assert.Equal(t, 1, avl.Prefix(early.Clone(), K("\x01\xff\xff\xff")).Len())
}

func TestPrefixAgreesWithHasPrefix(t *testing.T) {
	testPrefix(t, avl.New[string, int]())
	testPrefix(t, avl.New[name, int]())
	testPrefix(t, avl.Collect(Pairs[string]()))
	testPrefix(t, avl.NewBytes[[]byte, int]())
	testPrefix(t, avl.NewBytes[digest, int]())
	testPrefix(t, new(avl.Tree[string, int]))
	testPrefix(t, new(avl.Tree[name, int]))
}

func TestPrefixPanicsOnAnyOtherOrder(t *testing.T) {
	for _, prefix := range []func(){
		func() { avl.Prefix(avl.NewFunc[string, int](strings.Compare), "a") },
		func() { avl.Prefix(avl.NewBy[string, int](strings.ToLower).Clone(), "") },
		func() { avl.Prefix(new(avl.Tree[[]byte, int]), nil) },
		func() { avlset.Prefix(avlset.NewFunc(bytes.Compare), nil) },
	} {
		AssertPanicsWith(t, "Prefix.*SpanFunc", prefix)
	}
}

func TestPrefixOfASetOrOfNil(t *testing.T) {
	assert.Equal(t, "{ab, abc}", avlset.Prefix(avlset.Of("a", "ab", "abc").Union(avlset.Of("ac")), "ab").String())
	assert.Zero(t, avl.Prefix((*avl.Tree[[]byte, int])(nil), []byte("a")).From(nil).Len())
	assert.Zero(t, avlset.Prefix((*avlset.Set[string])(nil), "a").Len())
}

func TestPrefixNeitherKeepsNorWritesTheCallersBytes(t *testing.T) {
	for _, text := range []string{"ab", "a\xff", "\xff\xff"} {
		m := avl.NewBytes[[]byte, int]()
		m.SetAll(Pairs([]byte(text+"!"), []byte("b")))
		buffer := bytes.Clone([]byte(text + strings.Repeat("-", 40)))
		s, kept := avl.Prefix(m, buffer[:2]), weak.Make(&buffer[0])
		assert.Equal(t, text+strings.Repeat("-", 40), string(buffer))
		clear(buffer)
		runtime.GC()
		assert.Nil(t, kept.Value())
		assert.Equal(t, 1, s.Len())
	}
}

func TestPrefixAllocatesOnce(t *testing.T) {
	byString, byBytes := avl.New[string, int](), avl.NewBytes[digest, int]()
	for _, n := range []int{1, 20, 300} {
		text := strings.Repeat("p", n) + "\xff"
		slice := digest(text)
		assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { avl.Prefix(byString, text).Len() }), 1.0, n)
		assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { avl.Prefix(byBytes, slice).Len() }), 1.0, n)
	}
}
