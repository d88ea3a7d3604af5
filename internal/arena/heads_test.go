package arena_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/internal/book"
	"github.com/topdownavl/avl/internal/testonly/dbkeys"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestHeadsSkipThePrefixThatNearlyAllKeysShare(t *testing.T) {
	keys := []string{"", "~"}
	for i := range 500 {
		keys = append(keys, fmt.Sprintf("/srv/tenants/%03d", i))
	}
	slices.Sort(keys)
	loaded, grown := insideOf(avl.Collect(Pairs(keys...))), insideOf(avl.New[string, int]())
	for _, i := range Shuffled(UpTo(len(keys))) {
		grown.Set(keys[i], 0)
	}
	for _, m := range []inside[string, int]{loaded, grown} {
		assert.Equal(t, book.Learn([]string{"/srv/tenants/0", "/srv/tenants/4"}), m.arena.Book)
		require.NoError(t, m.Verify())
		assert.True(t, m.ContainsAll(slices.Values(keys)))
	}
}

// The keys drift from one folder to the next, so each kind of move changes the prefix.
func TestRelativesFindTheirKeysAsThePrefixChanges(t *testing.T) {
	type member struct {
		inside[string, int]
		want map[string]int
	}
	for _, p := range []pace{slowPace, {}} {
		rng, prefixes := rand.New(rand.NewPCG(3, 4)), map[*book.Book]bool{}
		first := member{insideOf(avl.New[string, int]()), map[string]int{}}
		first.setPace(p)
		members := []member{first, {insideOf(first.Clone()), map[string]int{}}}
		for i := range 12000 {
			m := members[rng.IntN(2)]
			key := fmt.Sprintf("folder/%02d/of/files/%02d", i/1000, rng.IntN(100))
			m.Set(key, i)
			if m.want[key] = i; m.Len() > 90 {
				oldest, _, _ := m.PopMin()
				delete(m.want, oldest)
			}
			if rng.IntN(40) == 0 {
				members = []member{m, {insideOf(m.Clone()), maps.Clone(m.want)}}
			}
			prefixes[m.arena.Book] = true
			if i%10 == 0 {
				require.NoError(t, m.Verify())
				require.Equal(t, m.want, maps.Collect(m.All()))
				require.True(t, m.ContainsAll(maps.Keys(m.want)))
			}
		}
		assert.Greater(t, len(prefixes), 10)
	}
}

// changingKind returns keys whose kind changes with i, from a database's to the awkward.
func changingKind(i int, rng *rand.Rand) string {
	j := rng.IntN(3000)
	switch i / 700 % 7 {
	case 0:
		return dbkeys.Path(j)
	case 1:
		return dbkeys.Row(j)
	case 2:
		return dbkeys.Pod(j / 4)
	case 3:
		return fmt.Sprintf("%x", rng.Uint64())
	case 4:
		return strings.Repeat("/a", j/20) // each a prefix of the next
	case 5:
		return strings.Repeat("\x00", j%25) + strings.Repeat("\xff", j/25%20) + fmt.Sprint(j/500)
	}
	return dbkeys.Field(j)
}

func TestAnswersNeverDependOnWhatWasLearnt(t *testing.T) {
	t.Parallel()
	type member struct {
		inside[string, int]
		want []string
	}
	for seed, p := range []pace{slowPace, {atOnce: 300, leg: 64, inCache: 16}} {
		rng, books := rand.New(rand.NewPCG(uint64(seed), 25)), map[*book.Book]bool{}
		members := []*member{{inside: insideOf(avl.New[string, int]())}}
		members[0].setPace(p)
		for i := range 18_000 {
			m, key := members[rng.IntN(len(members))*rng.IntN(2)], changingKind(i, rng)
			at, found := slices.BinarySearch(m.want, key)
			switch r := rng.IntN(400); {
			case r == 0:
				members = append(members[max(len(members)-2, 0):], &member{insideOf(m.Clone()), slices.Clone(m.want)})
			case r == 1:
				m.Compact()
			case r == 2 && at < len(m.want):
				m.From(key).Clear()
				m.want = m.want[:at]
			case r < 8 && len(m.want) > 0: // absent keys that leave a stored one at every byte
				stored := m.want[rng.IntN(len(m.want))]
				for n := range len(stored) {
					for _, probe := range []string{stored[:n], stored[:n] + string([]byte{stored[n] + 1}), stored[:n] + string([]byte{stored[n] - 1, 0xff})} {
						at, found := slices.BinarySearch(m.want, probe)
						require.Equal(t, Results(at, found), Results(m.Below(probe).Len(), m.Contains(probe)))
					}
				}
			case r < 100+i/2000%2*200 && at < len(m.want):
				require.True(t, m.DeleteAll(slices.Values(m.want[at:at+1])))
				m.want = slices.Delete(m.want, at, at+1)
			case !found:
				m.Set(key, 0)
				m.want = slices.Insert(m.want, at, key)
			}
			if m.arena.Book.Pages() > 3 {
				books[m.arena.Book] = true
			}
			if i%100 == 0 {
				require.NoError(t, m.Verify())
				require.True(t, slices.Equal(m.want, slices.Collect(m.Keys())))
			}
		}
		assert.Greater(t, len(books), 10)
	}
}

func TestATreeLearnsOnlyWhenItsHeadsTie(t *testing.T) {
	calls := 0
	m := insideOf(avl.NewBy[string, int](func(key string) string { calls++; return key }))
	for i := range 5000 {
		m.Set(dbkeys.Path(i), 0)
		require.True(t, m.Len() >= 2048 || m.arena.Book.Pages() <= 1)
	}
	learnt := m.arena.Book
	require.Greater(t, learnt.Pages(), 64)
	calls = 0
	m.Compact()
	assert.Equal(t, Results(0, true), Results(calls, m.arena.Book == learnt))

	for m.Len() > 1000 {
		m.PopMin()
	}
	m.Compact()
	assert.Equal(t, 1, m.arena.Book.Pages(), "a small tree lets its book go")
}

func TestShortTiesAreNotWorthAVisitToEveryKey(t *testing.T) {
	for group, learns := range map[int]bool{30: false, 100: true} {
		m := insideOf(avl.New[string, int]())
		for i := range 10_000 {
			m.Set(fmt.Sprintf("%08x/replicas/%d", uint32(i/group)*0x9E3779B1, i), 0)
		}
		assert.Equal(t, learns, m.arena.Book.Pages() > 1, "groups of %d", group)
	}
}

func TestATreeWhoseHeadsNoBookCanPartVisitsOnlyItsSampleInAMove(t *testing.T) {
	calls := 0
	m := avl.NewBy[int, int](func(key int) string { calls++; return []string{"state/open", "state/shut"}[key/5000] }, cmp.Compare[int])
	m.SetAll(Pairs(UpTo(10_000)...))
	calls = 0
	m.Compact()
	assert.Less(t, calls, 2500)
}

func TestLongKeysCostNoMoreThanTheirBytes(t *testing.T) {
	if testing.Short() {
		t.Skip("makes 300 MB of keys")
	}
	long := strings.Repeat("x", 20_000)
	for name, tc := range map[string]struct {
		n     int
		key   func(int) string
		paged bool // pages part its keys
	}{
		"20 KB":            {10_000, func(i int) string { return fmt.Sprint(i/200, long, i) }, true},
		"each in the next": {12_000, func(i int) string { return long[:i] }, false},
	} {
		keys, calls := mapped(Shuffled(UpTo(tc.n)), tc.key), 0
		m, before := insideOf(avl.NewBy[string, int](func(key string) string { calls++; return key })), LiveHeap()
		assert.Less(t, Allocated(func() { m.SetAll(Pairs(keys...)) }), 20_000_000, name)
		assert.Less(t, LiveHeap()-before, 1_000_000+2*40*tc.n, name)
		assert.Less(t, calls, 20*tc.n, name)
		assert.Equal(t, tc.paged, m.arena.Book.Pages() > 1, name)
		require.NoError(t, m.Verify())
		runtime.KeepAlive(keys)
	}
}

func TestATinyTreeLetsItsBookGoWhenItIsCompactedOrEmptied(t *testing.T) {
	for _, shed := range []func(*avl.Tree[string, int]){(*avl.Tree[string, int]).Compact, func(m *avl.Tree[string, int]) { m.DeleteAll(m.Keys()) }} {
		keys := slices.Sorted(slices.Values(mapped(UpTo(3000), dbkeys.Path)))
		m := insideOf(avl.Collect(Pairs(keys...)))
		m.From(keys[3]).Clear()
		require.Greater(t, m.arena.Book.Pages(), 64)
		shed(m.Tree)
		assert.Nil(t, m.arena.Book)
		assert.NoError(t, m.Verify())
	}
}
