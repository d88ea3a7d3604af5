package avl

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/shapes"
)

// treeOf returns a tree built by Set, in which each key is its own value.
func treeOf(keys ...int) *Tree[int, int] {
	t := New[int, int]()
	for _, key := range keys {
		t.Set(key, key)
	}
	return t
}

// upTo returns 0 to n-1.
func upTo(n int) []int {
	keys := make([]int, n)
	for i := range keys {
		keys[i] = i
	}
	return keys
}

// odds returns the first n odd numbers, so that even ones probe every gap.
func odds(n int) []int {
	keys := upTo(n)
	for i := range keys {
		keys[i] = 2*i + 1
	}
	return keys
}

func shuffled(keys []int) []int {
	keys = slices.Clone(keys)
	rand.New(rand.NewPCG(9, uint64(len(keys)))).Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}

// keysOf returns the keys that seq yields; never nil, to compare equal to an empty list.
func keysOf[K, V any](seq iter.Seq2[K, V]) []K {
	keys := []K{}
	for key := range seq {
		keys = append(keys, key)
	}
	return keys
}

// pairs yields each key with its position as value.
func pairs[K any](keys ...K) iter.Seq2[K, int] {
	return func(yield func(K, int) bool) {
		for i, key := range keys {
			if !yield(key, i) {
				return
			}
		}
	}
}

// results gathers what a call returns, so that one assertion can check it all.
func results(values ...any) []any { return values }

func assertPanicsWith(t *testing.T, cause string, f func()) {
	t.Helper()
	defer func() {
		message, _ := recover().(string)
		assert.Regexp(t, "^avl: .*"+cause, message)
	}()
	f()
}

func TestSingleKeyCallsReturnWhatTheyFound(t *testing.T) {
	m := New[string, int]()
	assert.Equal(t, results(0, true), results(m.Set("b", 1)))
	assert.Equal(t, results(1, false), results(m.Set("b", 2)))
	assert.Equal(t, results(2, false), results(m.GetOrSet("b", 3)))
	assert.Equal(t, results(4, true), results(m.GetOrSet("a", 4)))
	assert.Equal(t, results(2, true), results(m.Get("b")))
	assert.Equal(t, results(0, false), results(m.Get("c")))
	assert.Equal(t, results(4, 0, true, false), results(m.At("a"), m.At("c"), m.Contains("a"), m.Contains("c")))
	for _, want := range [][]any{{0, false}, {10, true}} {
		got := m.Update("c", func(old int, ok bool) int {
			assert.Equal(t, want, results(old, ok))
			return old + 10
		})
		assert.Equal(t, m.At("c"), got)
	}
	assert.Equal(t, "{a: 4, b: 2, c: 20}", m.String())
	assert.Equal(t, results(2, true), results(m.Delete("b")))
	assert.Equal(t, results(0, false), results(m.Delete("b")))
	assert.Equal(t, results("c", 20, true), results(m.PopMax()))
	assert.Equal(t, results("a", 4, true), results(m.PopMin()))
	assert.Equal(t, results("", 0, false), results(m.PopMin()))
	assert.Equal(t, results("", 0, false), results(m.PopMax()))
	assert.Equal(t, results(0, -1), results(m.Len(), m.Height()))
}

func TestFloorAndCeilingProbeEveryGap(t *testing.T) {
	for n := range 40 {
		m := treeOf(shuffled(odds(n))...)
		entry := func(key int) []any {
			if key < 1 || key > 2*n-1 {
				return results(0, 0, false)
			}
			return results(key, key, true)
		}
		assert.Equal(t, entry(1), results(m.Min()))
		assert.Equal(t, entry(2*n-1), results(m.Max()))
		for key := range 2*n + 1 {
			assert.Equal(t, entry((key-1)|1), results(m.Floor(key)), "n = %d, key %d", n, key)
			assert.Equal(t, entry(key|1), results(m.Ceiling(key)), "n = %d, key %d", n, key)
		}
	}
}

type celsius float32

func testFloatOrder[F ~float32 | ~float64](t *testing.T, m *Tree[F, int]) {
	t.Helper()
	nan, negativeZero := F(math.NaN()), F(math.Copysign(0, -1))
	for i, key := range []F{1, 2, nan} {
		m.Set(key, i)
	}
	assert.Equal(t, "{NaN: 2, 1: 0, 2: 1}", m.String())
	for i, key := range []F{negativeZero, F(math.Inf(-1)), -nan, 0, -3, -4, -5} {
		m.Set(key, 10+i)
		require.NoError(t, m.Verify())
	}
	assert.Equal(t, "{NaN: 12, -Inf: 11, -5: 16, -4: 15, -3: 14, -0: 13, 1: 0, 2: 1}", m.String())
	assert.Equal(t, results(12, 11), results(m.At(nan), m.At(F(math.Inf(-1)))))
	assert.Equal(t, 7, m.Above(nan).Len())
	assert.Equal(t, results(12, true), results(m.Delete(nan)))
	assert.False(t, m.Contains(nan))

	m.Clear()
	m.Set(nan, 1) // the root, so every search passes it
	m.Set(-1, 2)
	assert.Equal(t, results(1, 2), results(m.At(nan), m.At(-1)))
	require.NoError(t, m.Verify())
}

func TestEveryNaNIsOneKeyBelowAllOthers(t *testing.T) {
	testFloatOrder(t, New[float64, int]())
	testFloatOrder(t, New[celsius, int]())
	testFloatOrder(t, new(Tree[float64, int]))
	testFloatOrder(t, new(Tree[celsius, int]))
}

func TestOnlyTheSignOfAComparisonCounts(t *testing.T) {
	m := NewFunc[int, int](func(a, b int) int { return []int{math.MaxInt, 0, math.MinInt}[cmp.Compare(a, b)+1] })
	m.SetAll(pairs(shuffled(upTo(100))...))
	assert.Equal(t, upTo(100), keysOf(m.Backward()))
	assert.Equal(t, []int{7, 6, 5}, keysOf(m.From(7).Below(4).All()))
}

func TestWritesKeepTheStoredKey(t *testing.T) {
	m := NewFunc[string, int](func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	m.SetAll(pairs("Go", "GO"))
	assert.Equal(t, "{Go: 1}", m.String())
	m.Set("go", 2)
	m.GetOrSet("gO", 3)
	m.Update("GO", func(old int, _ bool) int { return old * 10 })
	assert.Equal(t, "{Go: 20}", m.String())
	m.SetAll(pairs("go"))
	require.NoError(t, m.UnmarshalJSON([]byte(`{"GO": 5}`)))
	assert.Equal(t, "{Go: 5}", m.String())
}

func testZeroTree[K cmp.Ordered](t *testing.T, ascending ...K) {
	t.Helper()
	var m Tree[K, int]
	narrowed := m.From(ascending[1]).From(ascending[0]) // before the tree has an order
	for _, key := range slices.Backward(ascending) {
		m.Set(key, 0)
	}
	assert.Equal(t, ascending, keysOf(m.All()))
	assert.Equal(t, ascending[1:], keysOf(narrowed.All()))
	assert.Zero(t, testing.AllocsPerRun(10, func() { m.Get(ascending[1]) }))
}

func TestZeroTreeWorksForEveryOrderedKind(t *testing.T) {
	type (
		name string
		port uint16
	)
	testZeroTree(t, -1, 0, 1<<30)
	testZeroTree[int8](t, -128, 0, 127)
	testZeroTree[uint64](t, 0, 1, math.MaxUint64)
	testZeroTree[uintptr](t, 0, 1000, 2000)
	testZeroTree(t, "", "a", "b")
	testZeroTree(t, -time.Hour, time.Second, time.Minute)
	testZeroTree[name](t, "Zoe", "al", "bo")
	testZeroTree[port](t, 80, 443, 65535)
	testZeroTree[celsius](t, -0.5, 0.25, 100)
}

type point struct{ x, y int }

// everyWrite lists the writing calls, on a tree that must be empty.
func everyWrite[K any](m *Tree[K, int]) []func() {
	var key K
	return []func(){
		func() { m.Set(key, 0) },
		func() { m.GetOrSet(key, 0) },
		func() { m.Update(key, func(int, bool) int { return 0 }) },
		func() { m.Delete(key) },
		func() { m.PopMin() },
		func() { m.PopMax() },
		func() { m.SetAll(pairs[K]()) },
		func() { m.DeleteAll(m.Keys()) },
		func() { m.DeleteFunc(func(K, int) bool { return true }) },
		func() { m.Grow(1) },
		m.Clear,
		m.Compact,
	}
}

func assertReadsAsEmpty[K any](t *testing.T, m *Tree[K, int]) {
	t.Helper()
	var key K
	none := results(key, 0, false)
	assert.Equal(t, results(0, -1, 0, false, "{}"), results(m.Len(), m.Height(), m.At(key), m.Contains(key), m.String()))
	span, c := m.From(key).Above(key).To(key).Below(key), m.Cursor()
	for _, got := range [][]any{
		results(m.Min()), results(m.Max()), results(m.Floor(key)), results(m.Ceiling(key)), results(span.Min()), results(span.Max()),
	} {
		assert.Equal(t, none, got)
	}
	assert.Empty(t, slices.Concat(keysOf(m.All()), keysOf(m.Backward()), slices.Collect(m.Keys()), keysOf(span.All())))
	assert.Empty(t, slices.Collect(m.Values()))
	assert.False(t, c.Next() || c.Prev() || c.First() || c.Last() || c.Seek(key) || c.Valid())
	assert.True(t, m.ContainsAll(m.Keys()))
	assert.Zero(t, m.Clone().Len())
	assert.NoError(t, m.Verify())
	assert.NoError(t, m.WriteDOT(new(strings.Builder)))
}

func TestZeroTreeWithNoOrderReadsAsEmptyAndNamesNewFuncOnAWrite(t *testing.T) {
	var m Tree[point, int]
	assertReadsAsEmpty(t, &m)
	assertReadsAsEmpty(t, new(Tree[any, int]))
	for _, write := range everyWrite(&m) {
		assertPanicsWith(t, `avl\.point.*NewFunc`, write)
	}
}

func TestNilTreeReadsAsEmptyAndRefusesWrites(t *testing.T) {
	var m *Tree[int, int]
	assertReadsAsEmpty(t, m)
	for _, write := range everyWrite(m) {
		assertPanicsWith(t, `nil \*Tree`, write)
	}
	assert.Equal(t, results(0, true), results(m.Clone().Set(1, 1)))
}

func TestEveryWriteWorksFirstOnAnEmptyTree(t *testing.T) {
	for i := range everyWrite(New[int, int]()) {
		for _, m := range []*Tree[int, int]{new(Tree[int, int]), New[int, int](), New[int, int]().Clone()} {
			assertReadsAsEmpty(t, m)
			everyWrite(m)[i]()
			require.NoError(t, m.Verify())
			m.Set(0, 7)
			assert.Equal(t, "{0: 7}", m.String())
		}
	}
}

func TestNilFunctionsPanicAtOnce(t *testing.T) {
	m := treeOf(1)
	assertPanicsWith(t, "NewFunc", func() { NewFunc[int, int](nil) })
	assertPanicsWith(t, "Collect", func() { Collect[int, int](nil) })
	assertPanicsWith(t, "Update", func() { m.Update(1, nil) })
	assertPanicsWith(t, "SetAll", func() { m.SetAll(nil) })
	assertPanicsWith(t, "ContainsAll", func() { m.ContainsAll(nil) })
	assertPanicsWith(t, "DeleteAll", func() { m.DeleteAll(nil) })
	assertPanicsWith(t, "DeleteFunc", func() { m.DeleteFunc(nil) })
}

// treeChanges are things that a loop's body or a callback may do to the tree, given a key.
var treeChanges = map[string]func(m *Tree[int, int], key int){
	"nothing":         func(*Tree[int, int], int) {},
	"overwrite":       func(m *Tree[int, int], key int) { m.Set(key, -1) },
	"delete":          func(m *Tree[int, int], key int) { m.Delete(key) },
	"miss":            func(m *Tree[int, int], _ int) { m.Delete(-5) },
	"delete next":     func(m *Tree[int, int], key int) { m.Delete(key + 2) },
	"delete previous": func(m *Tree[int, int], key int) { m.Delete(key - 2) },
	"fill gaps":       func(m *Tree[int, int], key int) { m.Set(key|1+1, 0); m.Set(key|1-1, 0) },
	"pop":             func(m *Tree[int, int], _ int) { m.PopMin(); m.PopMax() },
	"compact":         func(m *Tree[int, int], _ int) { m.Compact() },
	"grow":            func(m *Tree[int, int], key int) { m.Grow(10 * (key + 2)) },
	"clone":           func(m *Tree[int, int], _ int) { m.Clone() },
	"clone and write": func(m *Tree[int, int], key int) { m.Clone().Delete(key); m.Set(key|1, 9) },
	"clear":           func(m *Tree[int, int], _ int) { m.Clear() },
	"reload":          func(m *Tree[int, int], _ int) { m.Clear(); m.SetAll(pairs(upTo(30)...)) },
}

func TestUpdateIsGetThenCallThenSetWhateverTheCallDoes(t *testing.T) {
	for name, change := range treeChanges {
		for key := range 42 {
			got, want := treeOf(shuffled(odds(20))...), treeOf(odds(20)...)
			got.Update(key, func(old int, _ bool) int { change(got, key); return old + 100 })
			old := want.At(key)
			change(want, key)
			want.Set(key, old+100)
			require.Equal(t, want.String(), got.String(), "%s at %d", name, key)
			require.NoError(t, got.Verify())
		}
	}
}

func TestACloneTakenInsideUpdateDoesNotSeeItsResult(t *testing.T) {
	for key := range 10 {
		m := treeOf(odds(5)...)
		var clone *Tree[int, int]
		m.Update(key, func(int, bool) int { clone = m.Clone(); return -1 })
		assert.Equal(t, treeOf(odds(5)...).String(), clone.String())
		require.NoError(t, clone.Verify())
	}
}

func TestAPanickingComparatorOrCallbackChangesNoEntry(t *testing.T) {
	t.Parallel()
	calls := map[string]func(m *intTree, key int64){
		"Set":      func(m *intTree, key int64) { m.Set(key, -1) },
		"GetOrSet": func(m *intTree, key int64) { m.GetOrSet(key, -1) },
		"Delete":   func(m *intTree, key int64) { m.Delete(key) },
		"Update": func(m *intTree, key int64) {
			m.Update(key, func(int64, bool) int64 { m.order.compare(0, 0); return -1 })
		},
	}
	afterBatch := 0
	for name, call := range calls {
		for _, s := range []*shapes.Shape{shapes.Perfect(8), shapes.Fibonacci(11)} {
			for _, key := range []int64{1, shapes.Spacing, 8 * shapes.Spacing} {
				for i, panicked := 0, true; panicked; i++ {
					d, fuse := planted(s, 4, 0), i
					want := d.String()
					clone := d.Clone()
					d.observer, d.order = &opCounter{d.fired}, byFunc[int64](func(a, b int64) int {
						if fuse--; fuse == -1 {
							panic("the comparator")
						}
						return cmp.Compare(a, b)
					})
					if panicked = panics(func() { call(d.Tree, key) }); panicked {
						require.Equal(t, want, d.String(), "%s, call %d", name, i)
						afterBatch += d.fired["insertion batch"] + d.fired["deletion batch"]
					}
					fuse = -1
					require.NoError(t, d.Verify())
					d.Set(key, 5)
					require.Equal(t, int64(5), d.At(key))
					require.NoError(t, d.Verify())
					require.Equal(t, want, clone.String())
				}
			}
		}
	}
	assert.Positive(t, afterBatch, "no panic came after a restructuring")
}

// An opCounter is an observer for trees with clones, whose writes a meter cannot follow.
type opCounter struct{ fired map[operation]int }

func (c *opCounter) owning(id)            {}
func (c *opCounter) compacting()          {}
func (c *opCounter) running(op operation) { c.fired[op]++ }

func panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}

func TestALyingComparatorLeavesTheShapeSound(t *testing.T) {
	t.Parallel()
	skewedTrees(150, 12, func(s *shapes.Shape, rng *rand.Rand) {
		d := planted(s, 4, 0)
		lies := [][]int{{-1, 1}, {-1, -1, -1, -1, -1, -1, 0}, {-1, 1, 1, 1, 1, 1, 1, 0}, {1}}[rng.IntN(4)]
		d.observer, d.order = nil, byFunc[int64](func(_, _ int64) int { return lies[rng.IntN(len(lies))] })
		size := d.Len()
		for i := range int64(100) {
			size += int(bit(d.algorithm.insert(d.Tree, i))) - int(bit(d.algorithm.delete(d.Tree, i)))
			d.Floor(i)
			require.LessOrEqual(t, d.From(i).Below(i).Len(), size)
		}
		require.NoError(t, d.verifyShape())
		require.Equal(t, size, d.Len())
	})
}

func TestStringsAreOrderedWhereverTheyFirstDiffer(t *testing.T) {
	type name string
	var keys []name
	for n := range 12 {
		for _, tail := range []name{"", "\x00", "\x00\x00", "\x00a", "\x7f", "\x80", "\xff", "\xff\xff"} {
			keys = append(keys, name(strings.Repeat("k", n))+tail)
		}
	}
	sorted := slices.Sorted(slices.Values(keys))
	reserved := New[name, int]()
	reserved.Grow(len(keys))
	reserved.SetAll(pairs(sorted...))
	for _, m := range []*Tree[name, int]{Collect(pairs(keys...)), Collect(pairs(sorted...)), reserved} {
		assert.Equal(t, sorted, keysOf(m.All()))
		for _, i := range shuffled(upTo(len(keys))) {
			require.True(t, m.Clone().Contains(keys[i]), "%q", keys[i])
			_, found := m.Delete(keys[i])
			require.True(t, found, "%q", keys[i])
			require.NoError(t, m.Verify())
		}
	}
}
