package apitest

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
	. "github.com/topdownavl/avl/internal/testonly/treekit"
)

func dotOf[K any](t *testing.T, m *avl.Tree[K, int]) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, m.WriteDOT(&b))
	return b.String()
}

func TestDOTShowsKeysSidesAndRankDifferences(t *testing.T) {
	assert.Equal(t, `digraph avl {
	ordering=out;
	n0 [label="1"];
	n0 -> n1 [label="2"];
	n1 [shape=point];
	n0 -> n2 [label="1"];
	n2 [label="2"];
}
`, dotOf(t, TreeOf(1, 2)))
}

func TestAnyKeyStaysALabelInDOT(t *testing.T) {
	for key, want := range map[string]string{
		`"]; evil [x="`:  `\"]; evil [x=\"`,
		`ends in \`:      `ends in \\`,
		`\N \l`:          `\\N \\l`,
		"two\nlines":     `two\nlines`,
		"&lt;<b>":        "&amp;lt;<b>",
		"\x00\r\xff":     `\\x00\\r\\xff`,
		"\u202eé世\ufffd": "\\\\u202eé世\ufffd",
	} {
		assert.Contains(t, dotOf(t, avl.Collect(Pairs(key))), "\tn0 [label=\""+want+"\"];\n")
	}
}

func TestALongKeyIsSplitOverLinesInDOT(t *testing.T) {
	key := strings.Repeat("é", 20_000)
	dot := dotOf(t, avl.Collect(Pairs(key)))
	for line := range strings.Lines(dot) {
		assert.Less(t, len(line), 5000)
	}
	assert.Contains(t, strings.ReplaceAll(dot, "\\\n", ""), `"`+key+`"`)
}

func TestWriteDOTReturnsTheWritersError(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	for _, n := range []int{0, 1000} {
		assert.ErrorIs(t, TreeOf(UpTo(n)...).WriteDOT(w), io.ErrClosedPipe)
	}
}
