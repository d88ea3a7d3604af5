package avl

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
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
