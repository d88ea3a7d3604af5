package avl

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/internal/testonly/shapes"
)

// Each test here is a counter-example to the preprint's text; see docs/algorithm.md.
// We read these as misprints:
//
//	where          printed                        meant
//	cases 3 and 7  δ₁₂ = δ₂                       δ₁₁ = δ₂
//	CR4, CR5       T^(j+1), T^(2j−1)              T^(2j+1)
//	CR5            pairs for i ≥ 2k               i ≥ k
//	§4.2           x³, x² and x¹ are promoted     x⁴ too
//	§4.3           FE on T(x²)                    CR7
//	§5.1           I ≤ 4Kn/41                     5Kn/41
//	§5.3           the preliminary CR8 gives r    rank r−1
//	§5.3           NS3 to NS6                     NS3 to NS7
//	CR8            may call CR3                   it cannot: that profile is case (iii)
//	NS4 (a), (b)   a² in (a), a¹ and a³ in (b)    the other way round, as in the figure

// drawn returns a tree of the drawn shape that uses every rule from its lowest rank.
func drawn(drawing string) driver { return planted(shapes.Parse(drawing), 4, 0) }

// keyAt returns a new key that lands at the null that path leads to, or the first
// one below it; 1 is left and 2 right.
func (m *meter) keyAt(path string) int64 {
	var key int64
	for x, i := m.root(), 0; x.id != null; i++ {
		s := rightIf(i < len(path) && path[i] == '2')
		key, x = m.keys()[x.id]+2*int64(s)-1, m.child(x, s)
	}
	return key
}

func TestShippedLookAheadReachesTreesThatFitInMemory(t *testing.T) {
	for lookAhead, want := range map[int]int{shippedLookAhead: 1, 20: 0} {
		d := planted(shapes.Perfect(19), lookAhead, shippedLowRank)
		d.Insert(1)
		assert.Equal(t, want, d.fired["insertion batch"], "d = %d", lookAhead)
	}
}

func TestLowNodesAreNotDelSafe(t *testing.T) {
	for _, drawing := range []string{"o", "(o .)"} {
		d := drawn(drawing)
		assert.False(t, d.edelSafe(d.root()), drawing)
		rank := d.Height()
		d.PopMax()
		assert.Equal(t, rank-1, d.Height(), drawing)
	}
}

func TestAFlatNodeIsInsSafeOnlyWhereCases4aAnd4bRun(t *testing.T) {
	for lowRank, safe := range map[int]bool{0: true, 4: false} {
		d := planted(shapes.Parse("((o o) 1')"), 4, lowRank)
		assert.Equal(t, safe, d.insSafe(d.root()))
		d.Insert(d.keyAt("111"))
		assert.Equal(t, safe, d.Height() == 2, "keeps its rank, with L = %d", lowRank)
	}
}

func TestAFlatNodeIsInsSafeOnlyAboveTheLowRank(t *testing.T) {
	for drawing, safe := range map[string]bool{"(5' 5')": false, "(6' 6')": true, "(4' 5')": true} {
		d := planted(shapes.Parse(drawing), shippedLookAhead, shippedLowRank)
		assert.Equal(t, safe, d.insSafe(d.root()), drawing)
	}
}

func TestNoInsertionBatchRunsOnANodeOfRank1(t *testing.T) {
	d := drawn("(5 6)") // x¹ is a 2-child, so x⁵ has rank 1
	d.Insert(d.keyAt("111111"))
	assert.Zero(t, d.fired["insertion batch"])
	require.NoError(t, d.Verify())

	d = drawn("(5 6)")
	d.algorithm = topDown
	d.Insert(d.keyAt("111111"))
	assert.Zero(t, d.fired["CR1"])
	require.NoError(t, d.Verify())
}

func TestCR7IsNotRunOnANodeWhosePathChildIsSafe(t *testing.T) {
	// x² is a {3,3,3,3,3}-node. Its 4-cut has ten subtrees, so CR7 is undefined on it.
	d := drawn("(((((4 4) 4) (4 4)) 6') 8)")
	d.algorithm = topDown
	require.True(t, d.Delete(shapes.Spacing))
	assert.Zero(t, d.fired["CR7"])
	require.NoError(t, d.Verify())
}

func TestNS6EndsWithNS4AndExistsAtRank5(t *testing.T) {
	d := drawn("((((1 1) (1 o)) ((o o) o)) ((1 1) 1))")
	require.Equal(t, int(5), d.root().rank)
	rebuilt, _ := d.ns6(d.root(), towards(left))
	d.setRoot(rebuilt)
	assert.Equal(t, 1, d.fired["NS4"])
	assert.Zero(t, d.fired["NS3"])
	assert.Equal(t, 5, d.Height())
	require.NoError(t, d.Verify())
}

func TestAWeakAnchorIsStrengthenedAsFEWouldNotStopTheClimb(t *testing.T) {
	// Weak, and its leftmost path has no del-safe node.
	const drawing = "(4' ((1 1') 2))"
	bare := drawn(drawing)
	require.True(t, !bare.delSafe(bare.root()) && bare.edelSafe(bare.root()))
	rank := bare.Height()
	bare.algorithm = bottomUp
	bare.Delete(shapes.Spacing)
	assert.Equal(t, rank-1, bare.Height(), "FE alone")

	d := drawn(drawing)
	d.Delete(shapes.Spacing)
	assert.Equal(t, rank, d.Height(), "with NS")
	require.NoError(t, d.Verify())
}

func TestAnInsertionGoesOnWhenItsBatchRebuildsTheParentOfCR1sResult(t *testing.T) {
	// With d = 4, CR3 at the root reaches down to x⁴, the parent of CR1's result.
	rebuilt := 0
	for _, drawing := range []string{"(8 (7 7'))", "((7' 7) 8)", "(8 (7' 7'))", "((7' 7') 8)"} {
		for i := range 64 {
			d := drawn("(" + drawing + " 9')") // the flat anchor needs a parent to be tested for safety
			path := "1" + map[bool]string{true: "1", false: "2"}[drawing[1] == '8']
			for b := range 6 {
				path += string(rune('1' + i>>b&1))
			}
			key := d.keyAt(path)
			require.True(t, d.Insert(key))
			require.NoError(t, d.Verify())
			require.True(t, d.Contains(key))
			rebuilt += d.fired["insertion batch"] * (d.fired["CR3"] + d.fired["CR4"])
		}
	}
	assert.Positive(t, rebuilt)
}
