package arena_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/arena"
	"github.com/topdownavl/avl/internal/testonly/shapes"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

// A relative is a tree, and what it must hold.
type relative struct {
	inside[int, int]
	want   map[int]int
	unseen map[int]bool // its values that no Clone has seen
	owed   int          // insertions that Grow has promised
}

// A clan plays random calls on trees that descend from each other.
type clan struct {
	t       *testing.T
	rng     *rand.Rand
	members []*relative
	keys    int   // how many there are to choose from
	serial  int   // makes each value unique
	grow    int   // of 100 updates, about how many insert
	clone   int   // of 1000 calls, how many clone
	depth   int   // of the callbacks that are running
	fuse    *fuse // of the field; nil if it must not fail

	values map[*int][]int                               // every column of values so far; nil to skip the check
	cells  map[*arena.Cell[Digest]][]arena.Cell[Digest] // and of summaries
	gone   []bool                                       // by value: it must be in none of them
	met    map[string]int                               // the situations that have come up
}

// keyTexts are fields that order keys as numbers, with prefixes that depend on their range.
var keyTexts = sync.OnceValue(func() (texts []string) {
	for key := range 5000 {
		texts = append(texts, fmt.Sprintf("key/%02d/folder/%d/object/%d", key/100, key/10%10, key%10))
	}
	return texts
})

var clanDigests = [3]*avl.Summary[int, int, Digest]{NewDigests[int](), NewDigests[int](), NewDigests[int]()}

// newRelative returns a tree that is ordered by a field under the control of f, unless that is nil.
func newRelative(p pace, f *fuse) *relative {
	r := &relative{treeOf(), map[int]int{}, map[int]bool{}, 0}
	if f != nil {
		r.inside = insideOf(avl.NewBy[int, int](fused(f, func(key int) string { return keyTexts()[key] })))
	}
	r.tune(0)
	r.setPace(p)
	return r
}

func (r *relative) clone() *relative {
	return &relative{insideOf(r.Clone()), maps.Clone(r.want), map[int]bool{}, 0}
}

// forget notes that key's value has left r.
func (c *clan) forget(r *relative, key int) {
	if value, ok := r.want[key]; ok && r.unseen[value] {
		c.gone[value] = true
	}
	delete(r.want, key)
}

// meddle is the body of a callback of r. It plays a few calls, on r and on its relatives.
func (c *clan) meddle(r *relative) {
	c.depth++
	for range c.rng.IntN(4) {
		if c.rng.IntN(2) == 0 {
			c.playOn(r)
		} else {
			c.play()
		}
	}
	c.depth--
}

// callBack makes a call on r that runs the user's code.
func (c *clan) callBack(r *relative, key int) {
	switch kind := c.rng.IntN(10); {
	case kind < 2:
		c.store(r, key, func(value int) { r.Update(key, func(int, bool) int { return value }) })
	case kind < 6:
		old, had := r.want[key]
		value := r.Update(key, func(got int, ok bool) int {
			require.Equal(c.t, Results(old, had), Results(got, ok))
			c.meddle(r)
			c.serial++
			return c.serial
		})
		c.stored(r, key, value)
	case kind == 6:
		steps := 0
		for k, v := range r.From(key).All() {
			for ; key < k; key++ {
				require.False(c.t, r.has(key), "the loop has skipped a key")
			}
			require.Equal(c.t, r.want[k], v)
			key++
			if c.meddle(r); steps == 2 {
				break
			}
			steps++
		}
	case kind == 7 && r.Len() > 0: // an empty tree would take the entries later
		r.SetAll(func(yield func(int, int) bool) {
			for k := key; k < key+2; k++ {
				c.meddle(r)
				c.store(r, k, func(value int) { yield(k, value) })
			}
		})
	case kind == 8:
		r.DeleteAll(func(yield func(int) bool) {
			c.meddle(r)
			yield(key)
			c.forget(r, key)
			c.meddle(r)
		})
	case c.keys < 1000:
		doomed := false
		r.DeleteFunc(func(k, _ int) bool {
			if doomed {
				c.forget(r, key)
			}
			if doomed = k == key; doomed {
				c.meddle(r)
			}
			return doomed
		})
		if doomed {
			c.forget(r, key)
		}
	}
}

func (r *relative) has(key int) bool {
	_, ok := r.want[key]
	return ok
}

func (c *clan) play() { c.playOn(c.members[c.rng.IntN(len(c.members))*c.rng.IntN(2)]) }

func (c *clan) playOn(r *relative) {
	key := c.rng.IntN(c.keys)
	switch n := c.rng.IntN(1000) - c.clone; {
	case n < 0:
		c.met["a Clone during a move"] += int(bit(r.probe().Moving))
		c.met["a Clone while private nodes move"] += int(bit(r.probe().MovingPrivate))
		c.members = append(c.members, r.clone())
		r.unseen, r.owed = map[int]bool{}, 0
		if last := len(c.members) - 1; last > 5 || n%2 == 0 { // drop one, perhaps the original
			i := c.rng.IntN(last + 1)
			c.check(c.members[i])
			c.members[i], c.members = c.members[last], c.members[:last]
		}
	case n == 0 && r != c.members[0]:
		c.met["a Clear during a move"] += int(bit(r.probe().Moving))
		r.Clear()
		for key := range r.want {
			c.forget(r, key)
		}
		r.owed = 0
	case n == 1 && key%4 == 0:
		r.Compact()
		r.owed = 0
	case n == 2:
		r.owed = max(r.owed, 1+c.rng.IntN(3)*c.rng.IntN(20))
		r.Grow(r.owed)
		c.met["a promise in a family"] += int(bit(!r.probe().Alone))
		c.met["a promise during a move"] += int(bit(r.probe().Moving))
		if key%4 == 0 {
			reload(r.Tree)
			require.Equal(c.t, Results(true, nil), Results(r.probe().Promised >= r.owed, r.Verify()))
		}
	case n < 20 && n > 10 && c.keys%3 == 0 && r.Len() > 0:
		key, _ = r.Nth(key % r.Len())
		require.Equal(c.t, r.Index(key), r.Below(key).Len())
	case n < 40 && r.probe().Moving && !r.probe().Solo: // relatives elsewhere use up the room at the destination
		r.probe().Crowd(c.rng.IntN(2) == 0)
	case n%10 == 5 && c.keys%4 != 2 && (c.depth > 0 || c.keys < 1000 || n%50 == 5):
		c.met["a query during a move"] += int(bit(r.probe().NextNodes != nil))
		c.met["a query in a callback"] += int(bit(c.depth > 0))
		CheckQueries(c.t, clanDigests[c.rng.IntN(2)*c.rng.IntN(3)], r.From(key/2).Below(min(key+c.rng.IntN(c.keys), c.keys)), c.rng.Int())
	case c.fuse != nil && n >= 3 && n < 8:
		c.stumble(r, key)
	case n%10 == 1 && c.depth < 3:
		c.callBack(r, key)
	case n%10 == 3 && (c.depth > 0 || n%4 == 1):
		end := key + c.rng.IntN(2)*c.rng.IntN([]int{8, 8, 8, c.keys / 8}[c.rng.IntN(4)]) // often, it changes nothing
		c.met["a range deleted during a move"] += int(bit(end > key && r.probe().NextNodes != nil))
		[]avl.Span[int, int]{r.From(key).Below(end), r.SpanFunc(whereBetween(key, end-1))}[key%2].Clear()
		for ; key < end; key++ {
			c.forget(r, key)
		}
	case n%100 < c.grow:
		c.set(r, key)
	default:
		if n%4 > 0 {
			key, _, _ = r.Ceiling(key)
		}
		old, had := r.want[key]
		require.Equal(c.t, Results(old, had), Results(r.Delete(key)))
		c.forget(r, key)
	}
	c.met["a book of many pages in a family"] += int(bit(r.arena.Book.Pages() > 3 && !r.probe().Alone))
	c.note(r)
}

// stumble makes a few writes in a row while the field fails.
func (c *clan) stumble(r *relative, key int) {
	if c.rng.IntN(2) == 0 {
		r.Compact() // so that it must grow
	}
	kind, calls := 0, 1+c.rng.IntN(2) // an insertion that gets through its search
	for range 2 + c.rng.IntN(3) {
		c.serial++
		value := c.serial
		got := stumble(c.t, r.Tree, c.fuse, kind, calls, key, key+3, value)
		if kind == cloneAndSet {
			r.unseen = map[int]bool{}
		}
		for k, v := range r.want {
			if got[k] != v {
				c.forget(r, k)
			}
		}
		r.want, r.unseen[value], r.owed = got, true, 0
		key, kind, calls = c.rng.IntN(c.keys), c.rng.IntN(kindsOfWrite), c.rng.IntN(3)*c.rng.IntN(8)
	}
}

func (c *clan) set(r *relative, key int) {
	old, had := r.want[key]
	c.store(r, key, func(value int) { require.Equal(c.t, Results(old, !had), Results(r.Set(key, value))) })
}

// stored notes that key has this new value, and reports whether Grow had promised that.
func (c *clan) stored(r *relative, key, value int) (promised bool) {
	if promised = !r.has(key) && r.owed > 0; promised {
		r.owed--
	}
	c.forget(r, key)
	r.want[key], r.unseen[value] = value, true
	return promised
}

// store has put give key a new value, in one call.
func (c *clan) store(r *relative, key int, put func(value int)) {
	nodes, was := r.nodes(), r.probe()
	c.serial++
	put(c.serial)
	now := r.probe()
	if c.stored(r, key, c.serial) {
		require.True(c.t, &nodes[0] == r.node(0) && was.Moving == now.Moving, "a promised insertion has moved nodes")
	}
	if was.Moving && !now.Moving {
		arrived := was.NextNodes != nil && &was.NextNodes[0] == &r.nodes()[0]
		c.met["a move given up"] += int(bit(!arrived && was.NextNodes != nil))
		c.met["a move out of a family"] += int(bit(arrived && was.Solo && len(r.unseen) < r.Len()))
		c.met["a move with private nodes"] += int(bit(arrived && was.MovingPrivate))
	}
}

// note keeps r's columns alive, as an old snapshot might.
func (c *clan) note(r *relative) {
	columns := [][]int{r.values()}
	if r.probe().Moving && !r.probe().Solo && c.values != nil {
		columns = append(columns, r.nextValues())
	}
	for _, values := range columns {
		if c.values != nil && len(values) > 0 && !r.probe().Alone {
			c.values[&values[0]] = values
		}
	}
	if c.values != nil && !r.probe().Alone && !r.probe().Solo {
		for _, cells := range arena.CellsOf[Digest](r.arena) {
			c.cells[&cells[0]] = cells
		}
	}
}

func (c *clan) check(r *relative) {
	require.NoError(c.t, r.Verify())
	require.True(c.t, maps.Equal(r.want, maps.Collect(r.All())))
}

// checkWiped looks for the values that are gone, wherever anything could keep them alive.
func (c *clan) checkWiped() {
	columns := slices.Collect(maps.Values(c.values))
	for _, r := range c.members {
		if columns = append(columns, r.values()); r.probe().Moving {
			columns = append(columns, r.nextValues())
		}
	}
	for _, values := range columns {
		require.False(c.t, slices.ContainsFunc(values, func(v int) bool { return c.gone[v] }), "a value that no Clone saw is still stored")
	}
	summaries := slices.Collect(maps.Values(c.cells))
	for _, r := range c.members {
		summaries = append(summaries, arena.CellsOf[Digest](r.arena)...)
	}
	for _, cells := range summaries {
		holdsGone := func(cell arena.Cell[Digest]) bool { return c.gone[cell.Value().Most] }
		require.False(c.t, slices.ContainsFunc(cells, holdsGone), "a value that no Clone saw is still in a summary")
	}
	if len(c.values) > 20 {
		clear(c.values)
		clear(c.cells)
	}
}

// run plays calls, in spells of growth and decline, and of many clones and few.
func (c *clan) run(calls int) {
	for i := range calls {
		if i%500 == 0 {
			c.grow, c.clone = []int{5, 50, 70, 95}[c.rng.IntN(4)], []int{0, 5, 30, 400}[c.rng.IntN(4)]
		}
		if c.play(); i%32 == 0 {
			c.check(c.members[c.rng.IntN(len(c.members))])
		}
		if i%16 == 0 && (c.keys < 1000 || i%128 == 0) {
			a, b := c.members[c.rng.IntN(len(c.members))], c.members[c.rng.IntN(len(c.members))]
			shared := false
			if a.Len() > 0 && b.Len() > 0 {
				_, _, shared = arena.Views(a.arena, b.arena)
			}
			c.met["changes in a move"] += int(bit(shared && a != b && a.probe().Moving))
			c.met["changes through a fork"] += int(bit(shared && a.node(0) != b.node(0)))
			CheckChanges(c.t, a.Tree, b.Tree, a.want, b.want)
		}
		if c.values != nil && i%64 == 0 {
			c.checkWiped()
		}
	}
	for _, r := range c.members {
		c.check(r)
	}
}

func newClan(t *testing.T, seed uint64, keys int, founder *relative) *clan {
	return &clan{
		t: t, rng: rand.New(rand.NewPCG(seed, 9)), members: []*relative{founder},
		keys: keys, serial: 100_000 * int(bit(founder.Len() > 0)), gone: make([]bool, 120_000), met: map[string]int{},
		cells: map[*arena.Cell[Digest]][]arena.Cell[Digest]{},
	}
}

// fill inserts n keys, so that a run does not spend its time on tiny trees.
func (c *clan) fill(n int) {
	for range n {
		c.set(c.members[0], c.rng.IntN(c.keys))
	}
}

func TestFamiliesAgreeWithMapsThroughEveryKindOfMove(t *testing.T) {
	t.Parallel()
	rounds, met := uint64(45), map[string]int{}
	if testing.Short() {
		rounds = 6
	}
	for seed := range rounds {
		p := []pace{slowPace, {atOnce: 8, leg: 64, inCache: 16}, {}}[seed%5%3]
		f := []*fuse{nil, new(fuse)}[seed%2]
		c := newClan(t, seed, []int{30, 300, 3000}[seed%3]+int(seed%4/3), newRelative(p, f))
		c.values, c.met, c.fuse = map[*int][]int{}, met, f
		c.fill(c.keys / 2)
		c.run(4000)
	}
	require.Len(t, met, 14)
	for situation, n := range met {
		assert.True(t, n > 0 || testing.Short(), "never met: %s", situation)
	}
}

// Run this with -race.
func TestRelativesNeedNoLockThroughEveryKindOfMove(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4) {
		first := newClan(t, seed, 300<<seed+int(seed%2), newRelative(slowPace, []*fuse{nil, {}, {}, nil}[seed]))
		first.fill(first.keys / 2)
		base := first.members[0]
		var relatives sync.WaitGroup
		for i := range uint64(4) {
			relatives.Go(func() {
				for j := range uint64(6) { // base is never written to, so all clone it at once
					newClan(t, 1+100*seed+10*i+j, first.keys, base.clone()).run(1 << (2 * j))
				}
			})
		}
		relatives.Wait()
		first.check(base)
	}
}

func TestLeavingAMoveWipesThePrivateCopiesThatItMade(t *testing.T) {
	const unseen = -1
	for name, leave := range map[string]func(*avl.Tree[int, int]){
		"Clear":   (*avl.Tree[int, int]).Clear,
		"Compact": (*avl.Tree[int, int]).Compact,
	} {
		m := treeOf()
		m.setPace(slowPace)
		m.SetAll(Pairs(UpTo(1000)...))
		for i := 0; !m.probe().Moving || m.probe().Solo; i++ {
			m.Clone()
			m.Set(i%1000, 0)
		}
		for i := 0; !slices.Contains(m.nextValues(), unseen); i++ {
			require.True(t, m.probe().Moving, "the move has ended too soon to tell")
			m.Set(i%20, unseen)
		}
		to := m.nextValues() // which relatives may keep alive
		leave(m.Tree)
		assert.False(t, slices.Contains(to, unseen), name)
	}
}

func TestATreeLeavesItsFamilyOnceAQuarterOfItHasChanged(t *testing.T) {
	const n = 1000
	for name, write := range map[string]func(m inside[int, int], i int){
		"overwrite": func(m inside[int, int], i int) { m.Set(i, -1) },
		"insert":    func(m inside[int, int], i int) { m.Set(n+i, -1) },
		"delete":    func(m inside[int, int], i int) { m.Delete(i) },
	} {
		m := treeOf(UpTo(n)...)
		m.Grow(n) // so that it does not move for want of room
		m.Clone()
		for i := range 2 * n {
			write(m, i%(n/8))
		}
		assert.False(t, m.probe().Alone, "%s: too few nodes to pay for a move", name)
		for i := range n / 3 {
			write(m, i)
		}
		assert.True(t, m.probe().Alone, name)
	}
}

func TestNoWriteCopiesMoreThanAFewLegs(t *testing.T) {
	if testing.Short() {
		t.Skip("runs many moves")
	}
	t.Parallel()
	const n = 20_000
	p := pace{atOnce: 2048, leg: 512, inCache: 2048}
	for name, next := range map[string]func(m, base inside[int, int], i int) inside[int, int]{
		"never cloned":   func(m, _ inside[int, int], _ int) inside[int, int] { return m },
		"clone is kept":  func(m, _ inside[int, int], _ int) inside[int, int] { return insideOf(m.Clone()) },
		"snapshot":       func(m, _ inside[int, int], _ int) inside[int, int] { m.Clone(); return m },
		"clone, dropped": func(_, base inside[int, int], _ int) inside[int, int] { return insideOf(base.Clone()) },
		"a rare snapshot": func(m, _ inside[int, int], i int) inside[int, int] {
			if i%701 == 0 {
				m.Clone()
			}
			return m
		},
	} {
		base := treeOf()
		base.setPace(p)
		keys := Shuffled(UpTo(3 * n))
		base.SetAll(Pairs(keys[:n]...))
		m, copied := base, map[*node]int{base.node(0): n} // slots filled so far, by column
		for i, key := range slices.Concat(keys[n:], keys[:3*n-100]) {
			m = next(m, base, i)
			if i < 2*n {
				m.Set(key, 0)
			} else {
				m.Delete(key)
			}
			filled := func(nodes []node, slots int) {
				if len(nodes) > 0 && m.Len() > 2*p.atOnce {
					require.LessOrEqual(t, slots-copied[&nodes[0]], 8*p.leg, "%s, write %d", name, i)
					copied[&nodes[0]] = slots
				}
			}
			if filled(m.nodes(), int(m.probe().Vacant[0])); m.probe().Moving {
				filled(m.probe().NextNodes, m.probe().NextFilled)
			}
		}
		assert.Greater(t, len(copied), 2, "%s: too few moves to tell", name)
	}
}

func TestClearingASpanAgreesWithALoopOfDeleteAndComparesLess(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 3))
	for i := range 600 {
		s, calls := shapes.Skewed(i%14-1, float64(rng.IntN(3))/2, rng), 0
		d := planted(avl.NewFunc[int64, int64](func(a, b int64) int { calls++; return cmp.Compare(a, b) }), s, 3*rng.IntN(2))
		d.setPace(slowPace)
		if rng.IntN(2) == 0 {
			d.Index(0)
		}
		lo := rng.Int64N(int64(s.Size()+1)) * shapes.Spacing
		hi := lo + rng.Int64N(int64(s.Size()+1))*shapes.Spacing
		doomed, want := slices.Collect(d.From(lo).Below(hi).Keys()), d.From(0).Clone()
		if rng.IntN(2) == 0 {
			want = d.Clone()
		}

		calls = 0
		d.From(lo).Below(hi).Clear()
		require.LessOrEqual(t, calls, 2*(s.Rank()+1))
		copies := d.Len() - d.probe().Shared
		require.True(t, d.probe().Alone || copies <= 6*(s.Rank()+1), "%d copies: maxCopies has room to spare", copies)
		want.DeleteAll(slices.Values(doomed))
		require.True(t, avl.Equal(want, d.Tree))
		require.NoError(t, d.Verify())
	}
}
