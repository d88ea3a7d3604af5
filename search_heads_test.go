package avl

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func TestHeadsNeverContradictTheirKeys(t *testing.T) {
	var keys []string
	pieces := []string{"", "\x00", "m", "\xff", "mmmmmmmm", strings.Repeat("\xff", 8)}
	for i := range 6 * 6 * 6 {
		keys = append(keys, pieces[i%6]+pieces[i/6%6]+pieces[i/36])
	}
	for _, prefix := range []string{"", "m", "mm", "\x00m", "m\xff"} {
		for _, a := range keys {
			for _, b := range keys {
				if c := cmp.Compare(headOf(prefix, a), headOf(prefix, b)); c != 0 {
					require.Equal(t, cmp.Compare(a, b), c, "%q and %q after %q", a, b, prefix)
				}
			}
		}
	}
}

func TestHeadsSkipThePrefixThatNearlyAllKeysShare(t *testing.T) {
	keys := []string{"", "~"}
	for i := range 500 {
		keys = append(keys, fmt.Sprintf("/srv/tenants/%03d", i))
	}
	slices.Sort(keys)
	loaded, grown := insideOf(Collect(Pairs(keys...))), insideOf(New[string, int]())
	for _, key := range keys {
		grown.Set(key, 0)
	}
	for _, m := range []inside[string, int]{loaded, grown} {
		assert.Equal(t, "/srv/tenants/", m.arena.Prefix)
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
		rng, prefixes := rand.New(rand.NewPCG(3, 4)), map[string]bool{}
		first := member{insideOf(New[string, int]()), map[string]int{}}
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
			if prefixes[m.arena.Prefix] = true; i%10 == 0 {
				require.NoError(t, m.Verify())
				require.Equal(t, m.want, maps.Collect(m.All()))
				require.True(t, m.ContainsAll(maps.Keys(m.want)))
			}
		}
		assert.Greater(t, len(prefixes), 10)
	}
}

func TestKeysThatCountUpOutOfThePrefixStillDifferInTheirHeads(t *testing.T) {
	const prefix = "user:0000"
	for i := 1; i < 1_000_000; i += 997 {
		assert.Less(t, headOf(prefix, fmt.Sprintf("user:%07d", i-1)), headOf(prefix, fmt.Sprintf("user:%07d", i)))
	}
}

// The keys drift, so that moves of every kind change the prefix.
func TestFieldMayPanicAtEachOfItsCalls(t *testing.T) {
	t.Parallel()
	type tree = inside[int, int]
	texts := make([]string, 2000)
	for i := range texts {
		texts[i] = fmt.Sprintf("key/%04d/%04d", i/150, i)
	}
	inMoves := 0
	for _, p := range []pace{slowPace, {}} {
		for _, cloneEvery := range []int{7, len(texts)} {
			fuse := -1
			m := insideOf(NewBy[int, int](func(key int) string {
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
			m := NewBy[int, int](func(key int) string {
				if fuse--; fuse == -1 {
					panic("the field")
				}
				return fmt.Sprintf("key/%04d", key)
			})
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
		m := insideOf(NewBy[int, int](func(key int) string {
			if armed {
				panic("the field")
			}
			return keyTexts()[key]
		}))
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
			least, prefixes := 0, map[string]bool{}
			m := insideOf(NewBy[int, int](func(key int) string {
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
				prefixes[m.arena.Prefix] = true
			}
			assert.True(t, len(prefixes) > 2 || p == slowPace, "a small family's prefix follows its keys")
		}
	}
}
