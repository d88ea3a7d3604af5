package arena_test

import (
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// A past is a list of calls, so that it can be played again.
type past []func(m inside[int, int])

func (p past) play() inside[int, int] {
	m := treeOf()
	for _, call := range p {
		call(m)
	}
	return m
}

const pastKeys = 1 << 20

// randomPast returns spells of growth, decline and clones, with other calls between.
func randomPast(rng *rand.Rand) (p past) {
	for _, key := range Shuffled(UpTo([]int{300, 8190, 40_000}[rng.IntN(3)])) {
		p = append(p, func(m inside[int, int]) { m.Set(key*25, 0) })
	}
	for range rng.IntN(4) {
		write, others := randomWrite(rng), []func(m inside[int, int]){
			func(m inside[int, int]) { m.Compact() },
			func(m inside[int, int]) { m.Grow(3 * m.Len()) },
			func(m inside[int, int]) { m.Clone() },
			func(m inside[int, int]) { m.Index(0) },
		}
		for range rng.IntN(len(p) / 2) {
			p = append(p, write())
		}
		p = append(p, others[rng.IntN(len(others))])
	}
	return p
}

// randomWrite returns a source of writes of one kind.
func randomWrite(rng *rand.Rand) func() func(m inside[int, int]) {
	inserts, clones := rng.IntN(2) == 0, rng.IntN(3) == 0
	return func() func(m inside[int, int]) {
		key, clone := rng.IntN(pastKeys), clones && rng.IntN(20) == 0
		return func(m inside[int, int]) {
			if clone { // in a transaction, a savepoint
				m.Clone()
			}
			if next, _, ok := m.Ceiling(key % (25*m.Len() + 1)); inserts || !ok || m.Len() < 20 {
				m.Set(key, 0)
			} else {
				m.Delete(next)
			}
		}
	}
}

// Dropped transactions use up room, so a family must move now and then. But whatever
// state the base is in, they must not each pay for a move.
func TestDroppedTransactionsAreCheapWhateverStateTheBaseIsIn(t *testing.T) {
	const transactions, writes, slotBytes = 200, 10, 8 + 8 + 8 + 4
	seeds, worst := uint64(36), 0.0
	if testing.Short() {
		seeds = 2
	}
	for seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 16))
		p, write := randomPast(rng), randomWrite(rng)
		m := p.play()
		for nodes, moving := m.node(0), m.probe().Moving; m.Len() > 30 && nodes == m.node(0) && (moving || !m.probe().Moving); {
			p = append(p, write())
			p[len(p)-1](m)
		}
		p = p[:len(p)-1-rng.IntN(writes-1)] // a few writes before that move
		for _, collect := range []bool{false, true} {
			base, used := p.play(), 0
			bytes := Allocated(func() {
				for range transactions {
					tx := insideOf(base.Clone())
					for range writes {
						write()(tx)
					}
					if used += writes * (tx.Height() + 1); collect {
						runtime.GC()
					}
				}
			})
			// A slot that is used costs at most about four in later columns.
			move := 2*slotBytes*base.Len() + 4*len(base.nodes())
			limit := 3*move + 4*slotBytes*used + transactions*2000
			worst = max(worst, float64(bytes)/float64(limit))
			assert.Less(t, bytes, limit, "seed %d, %d entries, collections: %t", seed, base.Len(), collect)
			require.NoError(t, base.Verify())
		}
	}
	t.Logf("the dearest takes %.2f of its limit", worst)
}
