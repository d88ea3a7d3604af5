package arena_test

import (
	"cmp"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/backdoor"
	"github.com/topdownavl/avl/internal/book"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// A fuse makes a field panic. Once lit, it lets some calls through and fails all the rest.
type fuse struct {
	lit  bool
	left int
}

// fused returns field, under the control of f.
func fused[F any](f *fuse, field func(int) F) func(int) F {
	return func(key int) F {
		if f.lit && f.left == 0 {
			panic("the field")
		}
		if f.lit {
			f.left--
		}
		return field(key)
	}
}

// blows reports whether write panics when the field allows it this many calls.
func (f *fuse) blows(calls int, write func()) (blown bool) {
	f.lit, f.left = true, calls
	defer func() {
		f.lit = false
		cause := recover()
		if cause != nil && cause != "the field" {
			panic(cause)
		}
		blown = cause != nil
	}()
	write()
	return false
}

// The kinds of write that stumble knows, and the one of them that starts a fork.
const kindsOfWrite, cloneAndSet = 12, 4

// stumble makes a write of one kind while the field is failing. It returns what m then holds,
// which must be all of the write's work or, after a panic, perhaps none.
func stumble[K cmp.Ordered](t *testing.T, m *avl.Tree[K, int], f *fuse, kind, calls int, a, b K, value int) map[K]int {
	t.Helper()
	before := maps.Collect(m.All())
	after := maps.Clone(before)
	set := func() { after[a] = value }
	blown := f.blows(calls, []func(){
		func() { set(); m.Set(a, value) },
		func() { set(); m.SetEntry(a, value) },
		func() { set(); m.Update(a, func(int, bool) int { return value }) },
		func() { set(); m.SetAll(func(yield func(K, int) bool) { yield(a, value) }) },
		func() { set(); m.Clone(); m.Set(a, value) },
		func() { delete(after, a); m.Delete(a) },
		func() { least, _, _ := m.Min(); delete(after, least); m.PopMin() },
		func() {
			maps.DeleteFunc(after, func(key K, _ int) bool { return a <= key && key < b })
			m.From(a).Below(b).Clear()
		},
		func() { m.Grow(value % 40) },
		func() { m.Grow(m.Len()) },
		m.Compact,
		func() { reload(m) },
	}[kind%kindsOfWrite])
	got := maps.Collect(m.All())
	require.True(t, maps.Equal(got, after) || blown && maps.Equal(got, before), "kind %d", kind)
	return got
}

// reload loads a tree's own entries, as a set's algebra loads its result.
func reload[K, V any](m *avl.Tree[K, V]) {
	backdoor.Open[K, V](m).Load(func(add func(K, V) bool) bool {
		m.All()(add)
		return true
	})
}

func TestAFieldThatFailsAsTheTreeGrowsAndInTheNextWriteBreaksNothing(t *testing.T) {
	t.Parallel()
	for _, p := range []pace{slowPace, {}} {
		for kind := range kindsOfWrite {
			f, failed := new(fuse), 0
			m := insideOf(avl.NewBy[int, int](fused(f, func(key int) string { return keyTexts()[key] })))
			m.setPace(p)
			for i, key := range Shuffled(UpTo(400)) {
				if f.blows(1, func() { m.Set(key, i) }) { // one call is enough unless heads tie, or the tree grows
					failed++
					stumble(t, m.Tree, f, kind, 0, key, key+1, i)
				}
				m.Set(key, i)
			}
			require.NoError(t, m.Verify())
			assert.Positive(t, failed)
		}
	}
}

func TestAPanicInGrowEndsThePromise(t *testing.T) {
	f := new(fuse)
	m := insideOf(avl.NewBy[int, int](fused(f, func(key int) string { return keyTexts()[key] })))
	m.SetAll(Pairs(UpTo(100)...))
	require.True(t, f.blows(0, func() { m.Grow(200) }))
	assert.Zero(t, m.probe().Promised)
	m.SetAll(Pairs(UpTo(400)...))
	assert.Equal(t, Results(400, nil), Results(m.Len(), m.Verify()))
}

// The keys drift, so that moves of every kind change the book.
func TestFieldMayPanicAtEachOfItsCalls(t *testing.T) {
	t.Parallel()
	type tree = inside[int, int]
	texts := make([]string, 2000)
	for i := range texts {
		texts[i] = fmt.Sprintf("key/%04d/long/%03d/way/%04d", i/150, i/10, i)
	}
	inMoves := 0
	for _, p := range []pace{slowPace, {}} {
		for _, cloneEvery := range []int{7, len(texts)} {
			fuse := -1
			m := insideOf(avl.NewBy[int, int](func(key int) string {
				if fuse--; fuse == -1 {
					panic("the field")
				}
				return texts[key]
			}))
			m.setPace(p)
			want, snapshot, wantSnapshot := []int{}, m.Clone(), []int{}
			// try runs write until field no longer panics, one call later each time.
			try := func(write func(m tree), after []int) {
				for i, panicked := 0, true; panicked; i++ {
					fuse = i
					panicked, fuse = Panics(func() { write(m) }), -1
					inMoves += int(bit(panicked && m.probe().Moving))
					got := KeysOf(m.All())
					require.True(t, slices.Equal(got, want) && panicked || slices.Equal(got, after) && (!panicked || len(after) > len(want)))
					if i%8 == 0 || i > 20 || !panicked {
						require.NoError(t, m.Verify())
						require.NoError(t, snapshot.Verify())
					}
					if slices.Equal(got, after) && !slices.Equal(got, want) {
						break
					}
				}
				want = after
				require.True(t, slices.Equal(wantSnapshot, KeysOf(snapshot.All())))
			}
			try(func(m tree) { m.Clear(); m.SetAll(Pairs(0)) }, []int{0})
			for key := 1; key < 600; key++ {
				if key%cloneEvery == 0 {
					snapshot, wantSnapshot = m.Clone(), want
				}
				try(func(m tree) { m.Set(key, 0) }, append(slices.Clip(want), key))
				for len(want) > 120-key/400*110 {
					try(func(m tree) { m.Delete(want[0]) }, want[1:])
				}
				switch key % 150 {
				case 130:
					try(func(m tree) { m.Compact() }, want)
				case 5:
					try(func(m tree) { m.Grow(40) }, want)
				}
			}
		}
	}
	assert.Positive(t, inMoves)
}

func TestFieldMayPanicAtEachOfItsCallsInALoad(t *testing.T) {
	for _, room := range []int{0, 100} {
		for i, panicked := 0, true; panicked; i++ {
			fuse := i
			m := avl.NewBy[int, int](func(key int) string {
				if fuse--; fuse == -1 {
					panic("the field")
				}
				return keyText(key)
			})
			insideOf(m).setPace(slowPace)
			m.Grow(room)
			panicked, fuse = Panics(func() { m.SetAll(Pairs(UpTo(70)...)) }), -1
			require.NoError(t, m.Verify())
			require.Equal(t, UpTo(m.Len()), KeysOf(m.All()))
			m.SetAll(Pairs(UpTo(200)...))
			require.Equal(t, Results(200, nil), Results(m.Len(), m.Verify()))
		}
	}
}

func TestATreeNeverRejoinsAMoveThatAPanicMadeItLeave(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // the family holds its move weakly
	met := 0
	for n := 100; n < 300; n += 3 {
		armed := false
		m := insideOf(avl.NewBy[int, int](func(key int) string {
			if armed {
				panic("the field")
			}
			return fmt.Sprintf("key/%d/ties/for/good", key/100) // so each solo move looks for a better book
		}, cmp.Compare[int]))
		m.setPace(slowPace)
		m.SetAll(Pairs(Shuffled(UpTo(n))...))
		for i := 0; i < 1000 && !m.probe().MovingPrivate; i++ {
			if !m.probe().Moving {
				m.Clone()
			}
			m.Set(i*37%n, i)
		}
		met += int(bit(m.probe().MovingPrivate))
		armed = true
		require.True(t, Panics(m.Compact))
		armed = false
		for range 100 {
			m.Set(0, 0)
		}
		require.Equal(t, Results(UpTo(n), nil), Results(KeysOf(m.All()), m.Verify()))
	}
	assert.Positive(t, met)
}

// A family's move copies nodes that have been deleted since the fork, too.
func TestFieldNeverSeesAKeyThatNoTreeStores(t *testing.T) {
	t.Parallel()
	for _, p := range []pace{slowPace, {}} {
		for _, cloneEvery := range []int{1, 4, 30} {
			least, prefixes := 0, map[*book.Book]bool{}
			m := insideOf(avl.NewBy[int, int](func(key int) string {
				require.GreaterOrEqual(t, key, least)
				return keyTexts()[key]
			}))
			m.setPace(p)
			for key := range len(keyTexts()) {
				if key%cloneEvery == 0 {
					m.Clone()
				}
				if m.Len() > 400 {
					m.PopMin()
					least++
				}
				m.Set(key, 0)
				prefixes[m.arena.Book] = true
			}
			assert.True(t, len(prefixes) > 2 || p != slowPace, "a family's book follows its keys")
		}
	}
}
