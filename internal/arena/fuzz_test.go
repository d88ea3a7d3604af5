package arena_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

// FuzzTree runs a program of calls on trees and on maps, and compares them. The
// first argument picks the key type, tuning and pace, and the second a start shape.
func FuzzTree(f *testing.F) {
	rng := rand.New(rand.NewPCG(8, 8))
	for config := range uint8(64) {
		program := make([]byte, 3*maxCalls)
		for i := range program {
			program[i] = byte(rng.Uint32())
		}
		f.Add(config, rng.Uint64(), program)
	}
	f.Fuzz(func(t *testing.T, config uint8, seed uint64, program []byte) {
		rng := rand.New(rand.NewPCG(seed, 0))
		start := shapes.Skewed(rng.IntN(11)-1, float64(rng.IntN(3))/2, rng)
		tuned, f := config&8 == 0, new(fuse)
		switch config & 7 {
		case 0:
			runProgram(t, avl.New[int, int](), func(i int) int { return i }, start, tuned, f, program)
		case 1:
			runProgram(t, avl.NewFunc[int, int](cmp.Compare), func(i int) int { return i }, start, tuned, f, program)
		case 2:
			runProgram(t, avl.New[string, int](), func(i int) string { return fmt.Sprintf("%04d", i) }, start, tuned, f, program)
		case 4: // a field with many ties
			runProgram(t, avl.NewBy[int, int](fused(f, func(i int) int8 { return int8(i/30 - 100) }), cmp.Compare[int]), func(i int) int { return i }, start, tuned, f, program)
		case 5, 6:
			runProgram(t, avl.NewBy[int, int](fused(f, func(i int) []byte { return fmt.Appendf(nil, "user:%03d:orders:%02d", i/20, i%20) })), func(i int) int { return i }, start, tuned, f, program)
		default: // keys that differ early, late, and by length alone
			runProgram(t, avl.New[string, int](), func(i int) string {
				return fmt.Sprintf("/%02d/a/long/way/down/%d", i/100, i/10%10) + strings.Repeat("\x00", i%10)
			}, start, tuned, f, program)
		}
	})
}

const maxCalls = 50 // short programs, so that the fuzzer gets through many

// A pairing is a tree and the map that it must equal.
type pairing[K cmp.Ordered] struct {
	t    *testing.T
	tree *avl.Tree[K, int]
	want map[K]int
}

// A player runs a program on a tree and its relatives.
type player[K cmp.Ordered] struct {
	program []byte
	key     func(int) K // must ascend
	keys    int         // how many there are to choose from
	fuse    *fuse       // of the field, if the tree has one
	digests [2]*avl.Summary[K, int, Digest]
	live    pairing[K]
	saved   [3]pairing[K]
}

func runProgram[K cmp.Ordered](t *testing.T, tree *avl.Tree[K, int], key func(int) K, start *shapes.Shape, tuned bool, f *fuse, program []byte) {
	t.Helper()
	m := insideOf(tree)
	if tuned {
		m.tune(0)
		m.setPace(slowPace)
	}
	m.plant(start, func(k int64) (K, int) { return key(int(k/shapes.Spacing) * 2), 0 })
	pl := player[K]{program: program[:min(len(program), 3*maxCalls)], key: key, fuse: f, keys: 2*start.Size() + 40}
	pl.digests = [2]*avl.Summary[K, int, Digest]{NewDigests[K](), NewDigests[K]()}
	pl.live = pairing[K]{t, tree, maps.Collect(m.All())}
	for i := range pl.saved {
		pl.saved[i] = pairing[K]{t, avl.New[K, int](), map[K]int{}}
	}
	pl.run(maxCalls)
	pl.live.check()
	for _, p := range pl.saved {
		p.check()
	}
}

// run makes the next calls. Each is three bytes: which call, and a key. A callback or a
// loop's body runs those that follow.
func (pl *player[K]) run(calls int) {
	for ; calls > 0 && len(pl.program) >= 3; calls-- {
		call, n := pl.program[0]%60, (int(pl.program[1])|int(pl.program[2])<<8)%pl.keys
		a, b, value := pl.key(n), pl.key(n+int(pl.program[2]%16)), len(pl.program)
		p, other := pl.live, &pl.saved[n%len(pl.saved)]
		pl.program = pl.program[3:]
		switch call {
		case 0, 32, 33, 34:
			other.check()
			*other = pairing[K]{p.t, p.tree.Clone(), maps.Clone(p.want)}
		case 1, 35, 36:
			require.Equal(p.t, maps.Equal(p.want, other.want), avl.Equal(p.tree, other.tree))
			CheckChanges(p.t, p.tree, other.tree, p.want, other.want)
			pl.live, *other = *other, p
		case 37:
			p.tree.Clear()
			clear(p.want)
		case 38, 39: // a burst, to get through a move
			for j := range 20 {
				p.write(16+8*(call&1), pl.key(n+j), b, value)
			}
		case 40: // an empty range, or a long one
			p.write(12, a, pl.key(n+n%2*value), value)
		case 41, 42, 43, 44, 45, 46, 47:
			p.callBack(call, a, b, value, func() { pl.run(1 + n%3) })
		case 48, 49, 50, 51: // the field fails for some writes in a row
			for j := range 2 + int(call-48) {
				got := stumble(p.t, p.tree, pl.fuse, n+j*value, (n+j)%3*(n%7), pl.key(n+j), b, value)
				clear(p.want)
				maps.Copy(p.want, got)
			}
		case 52:
			p.misuseSpan(a, b, n)
		case 53:
			p.span(a, b, n).Clear()
			maps.DeleteFunc(p.want, func(k K, _ int) bool { return a <= k && k <= b })
		case 54, 55, 56, 57, 58:
			CheckQueries(p.t, pl.digests[call%2], []avl.Span[K, int]{p.span(a, b, n), p.tree.Below(a), p.tree.Above(a)}[value/3%3], n)
		case 59:
			p.filter(pl.digests[0], a, b, value, func() { pl.run(1 + n%3) })
		case 2, 3, 4:
			p.read(a, b)
			p.readSpan(p.span(a, b, n), p.sorted(func(k K) bool { return a <= k && k <= b }), pl.key(max(n+value%20-4, 0)))
		default:
			p.write(call, a, b, value)
		}
		require.Equal(p.t, len(p.want), p.tree.Len())
		require.NoError(p.t, insideOf(p.tree).arena.Verify())
	}
}

// callBack makes a call that runs body, which may do anything to any tree.
func (p pairing[K]) callBack(call byte, a, b K, value int, body func()) {
	t, m, want := p.t, p.tree, p.want
	switch call {
	case 41:
		ahead := func(k K) bool { return a <= k && k <= b }
		for key, got := range p.span(a, b, value/3).All() {
			require.Equal(t, p.end(p.sorted(ahead), left), Results(key, got, true))
			ahead = func(k K) bool { return key < k && k <= b }
			body()
		}
		require.Empty(t, p.sorted(ahead))
	case 42:
		m.SetAll(func(yield func(K, int) bool) { body(); yield(a, value) })
		want[a] = value
	case 43:
		m.DeleteAll(func(yield func(K) bool) { yield(a); delete(want, a); body() })
	case 44:
		doomed := m.DeleteFunc(func(key K, _ int) bool {
			if key == a {
				body()
			}
			return key == a
		})
		if doomed {
			delete(want, a)
		}
	default:
		old, had := want[a]
		want[a] = m.Update(a, func(got int, ok bool) int {
			require.Equal(t, Results(old, had), Results(got, ok))
			body()
			return value
		})
	}
}

// filter loops over the entries from a to b with values of at least least. body may do anything.
func (p pairing[K]) filter(m *avl.Summary[K, int, Digest], a, b K, least int, body func()) {
	least = least % 2 * least
	ahead := func(k K) bool { return a <= k }
	passes := func(k K) bool { return ahead(k) && k <= b && p.want[k] >= least }
	for key, got := range m.Filter(p.span(a, b, least), func(d Digest) bool { return d.Most >= least }) {
		require.Equal(p.t, p.end(p.sorted(passes), left), Results(key, got, true))
		ahead = func(k K) bool { return key < k }
		body()
	}
	require.Empty(p.t, p.sorted(passes))
}

func (p pairing[K]) check() {
	require.NoError(p.t, p.tree.Verify())
	require.True(p.t, maps.Equal(p.want, maps.Collect(p.tree.All())))
}

// sorted returns the map's keys that pass keep, in order.
func (p pairing[K]) sorted(keep func(K) bool) []K {
	keys := slices.DeleteFunc(slices.AppendSeq([]K{}, maps.Keys(p.want)), func(k K) bool { return !keep(k) })
	slices.Sort(keys)
	return keys
}

// entry returns the results of a call that should give key's entry.
func (p pairing[K]) entry(key K) []any {
	if value, ok := p.want[key]; ok {
		return Results(key, value, true)
	}
	return p.end(nil, left)
}

// end returns the results of a call that should give the first or last of keys.
func (p pairing[K]) end(keys []K, s int) []any {
	if len(keys) == 0 {
		return Results(*new(K), 0, false)
	}
	key := keys[s*(len(keys)-1)]
	return Results(key, p.want[key], true)
}

func (p pairing[K]) read(a, b K) {
	t, m := p.t, p.tree
	value, ok := p.want[a]
	require.Equal(t, Results(value, ok), Results(m.Get(a)))
	require.Equal(t, Results(value, ok, ok), Results(m.At(a), m.Contains(a), m.ContainsAll(slices.Values([]K{a}))))

	require.Equal(t, p.entry(a), Results(m.GetEntry(a)))

	below, from := p.sorted(func(k K) bool { return k < a }), p.sorted(func(k K) bool { return k >= a })
	require.Equal(t, p.end(from, left), Results(m.Ceiling(a)))
	require.Equal(t, p.end(p.sorted(func(k K) bool { return k <= a }), right), Results(m.Floor(a)))
	require.Equal(t, p.end(slices.Concat(below, from), left), Results(m.Min()))
	require.Equal(t, p.end(slices.Concat(below, from), right), Results(m.Max()))

	c := m.Cursor()
	c.Seek(a)
	require.Equal(t, p.end(from, left), Results(c.Key(), c.Value(), c.Valid()))
	c.Prev()
	require.Equal(t, p.end(below, right), Results(c.Key(), c.Value(), c.Valid()))

	p.readSpan(m.Above(a).To(b), p.sorted(func(k K) bool { return a < k && k <= b }), b)
	if len(from)%3 == 1 {
		require.Equal(t, p.end(from, left)[:2], Results(m.Nth(len(below))))
		require.Equal(t, len(below), m.Index(from[0]))
	}
}

func (p pairing[K]) write(call byte, a, b K, value int) {
	t, m, want := p.t, p.tree, p.want
	old, had := want[a]
	_, hadB := want[b]
	everything := func(K) bool { return true }
	switch call {
	case 5:
		if !had {
			want[a] = value
		}
		require.Equal(t, Results(want[a], !had), Results(m.GetOrSet(a, value)))
	case 6:
		m.Update(a, func(got int, _ bool) int { m.Delete(b); return got + 1 })
		delete(want, b)
		want[a] = old + 1
	case 7, 8:
		s := int(call - 7)
		entry := p.end(p.sorted(everything), s)
		require.Equal(t, entry, Results([]func() (K, int, bool){m.PopMin, m.PopMax}[s]()))
		if entry[2] == true {
			delete(want, entry[0].(K))
		}
	case 9:
		require.Equal(t, !had || !hadB, m.SetAll(Pairs(a, b)))
		maps.Insert(want, Pairs(a, b))
	case 10:
		require.Equal(t, had || hadB, m.DeleteAll(slices.Values([]K{a, b})))
		delete(want, a)
		delete(want, b)
	case 11:
		del := func(k K, v int) bool { return k > b && v%7 == 1 }
		m.DeleteFunc(del)
		maps.DeleteFunc(want, del)
	case 12:
		m.From(a).Below(b).Clear()
		maps.DeleteFunc(want, func(k K, _ int) bool { return a <= k && k < b })
	case 13:
		m.Grow(value % 50)
	case 14:
		m.Compact()
	case 15:
		text, err := m.MarshalJSON()
		require.NoError(t, err)
		m.Clear()
		require.NoError(t, m.UnmarshalJSON(text))
	case 17:
		require.Equal(t, p.entry(a), Results(m.DeleteEntry(a)))
		delete(want, a)
	case 25:
		was := p.entry(a)
		require.Equal(t, Results(was[0], old, !had), Results(m.SetEntry(a, value)))
		want[a] = value
	case 16, 18, 19, 20, 21, 22, 23:
		require.Equal(t, Results(old, had), Results(m.Delete(a)))
		delete(want, a)
	default:
		require.Equal(t, Results(old, !had), Results(m.Set(a, value)))
		want[a] = value
	}
}
