package apitest

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// This file runs the recipes of docs/keys.md, to the letter, and their traps.

func TestEveryRecipeIsRun(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return strings.NewReplacer("\t", "", "\r", "").Replace(string(text))
	}
	for page, source := range map[string]string{"keys.md": "keys_test.go", "summaries.md": "../example_summary_test.go"} {
		snippets := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read("../docs/"+page), -1)
		require.NotEmpty(t, snippets)
		for _, snippet := range snippets {
			assert.True(t, strings.Contains(read(source), snippet[1]), snippet[1])
		}
	}
}

type (
	Timer struct {
		At     time.Time
		Serial int
	}
	Block struct{ Height int }
	Job   struct {
		Priority uint8
		ID       uint64
	}
	Pod struct{ Name string }
)

var noon = time.Date(2026, 5, 1, 12, 0, 0, 0, time.UTC)

// newTimers returns a set of the items, which it inserts last first.
func newTimers(items ...*Timer) *avlset.Set[*Timer] {
	timers := avlset.NewBy(
		func(t *Timer) int64 { return t.At.Unix() },
		func(a, b *Timer) int { return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.Serial, b.Serial)) },
	)
	for _, t := range slices.Backward(items) {
		timers.Insert(t)
	}
	return timers
}

func TestRecipeForATime(t *testing.T) {
	sorted := []*Timer{{}, {noon, 2}, {noon.Add(time.Microsecond), 1}, {noon.AddDate(7000, 0, 0), 0}}
	assert.Equal(t, sorted, slices.Collect(newTimers(sorted...).All()))
	for right, field := range map[bool]func(time.Time) int64{true: time.Time.UnixMicro, false: time.Time.UnixNano} {
		s := avlset.NewBy(func(t *Timer) int64 { return field(t.At) })
		s.InsertAll(slices.Values(sorted))
		assert.Equal(t, right, slices.Equal(sorted, slices.Collect(s.All())))
	}
}

func TestRecipeForEqualFields(t *testing.T) {
	now, items := noon, []*Timer{{noon.Add(-1), 3}, {noon, 1}, {noon, 2}, {noon.Add(1), 0}}
	timers := newTimers(items...)
	due := timers.SpanFunc(func(t *Timer) int { return max(t.At.Compare(now), 0) })
	assert.Equal(t, items[:3], slices.Collect(due.All()))
	assert.Equal(t, items[:1], slices.Collect(timers.To(&Timer{At: now}).All()))

	bare := avlset.NewBy(func(t *Timer) int64 { return t.At.Unix() })
	assert.Equal(t, Results(true, false), Results(bare.Insert(items[1]), bare.Insert(items[2])))
}

func TestRecipeForAnArray(t *testing.T) {
	blocks := avl.NewBy[[32]byte, *Block](
		func(h [32]byte) uint64 { return binary.BigEndian.Uint64(h[:]) },
		func(a, b [32]byte) int { return bytes.Compare(a[:], b[:]) },
	)
	bySlice, sorted := avl.NewBytes[[]byte, *Block](), [][32]byte{{31: 1}, {8: 1}, {7: 1}, {0: 0xff}}
	for i, h := range slices.Backward(sorted) {
		blocks.Set(h, &Block{i})
		bySlice.Set(h[:], &Block{i})
	}
	assert.Equal(t, sorted, KeysOf(blocks.All()))
	assert.Zero(t, testing.AllocsPerRun(10, func() { h := sorted[1]; blocks.Get(h) }))
	assert.Positive(t, testing.AllocsPerRun(10, func() { h := sorted[1]; bySlice.Get(h[:]) }))
}

func TestRecipeForAFieldOfFewValues(t *testing.T) {
	jobs := avlset.NewBy(
		func(j *Job) uint64 { return uint64(j.Priority)<<56 | j.ID>>8 }, // Priority is a uint8
		func(a, b *Job) int { return cmp.Compare(a.ID, b.ID) },
	)
	sorted := []*Job{{0, 1}, {0, 2}, {0, 256}, {0, math.MaxUint64}, {1, 0}, {255, 0}}
	for _, j := range slices.Backward(sorted) {
		jobs.Insert(j)
	}
	assert.Equal(t, sorted, slices.Collect(jobs.All()))

	for flip, want := range map[uint8]string{0: "{0, 1, -1}", 0x80: "{-1, 0, 1}"} {
		signed := avlset.NewBy(func(part int8) uint64 { return uint64(uint8(part)^flip) << 56 })
		signed.InsertAll(slices.Values([]int8{1, 0, -1}))
		assert.Equal(t, want, signed.String())
	}
}

func TestRecipeForPaths(t *testing.T) {
	files, pods, prefix := avl.New[string, int](), avlset.NewBy(func(p *Pod) string { return p.Name }), "/var/log/"
	for _, name := range []string{"/var", "/var/log", "/var/log/a", "/var/log/b/c", "/var/logo"} {
		files.Set(name, 0)
		pods.Insert(&Pod{name})
	}
	logs := avl.Prefix(files, "/var/log/")
	billing := pods.SpanFunc(func(p *Pod) int {
		return strings.Compare(p.Name[:min(len(p.Name), len(prefix))], prefix)
	})
	assert.Equal(t, []string{"/var/log/a", "/var/log/b/c"}, KeysOf(logs.All()))
	assert.Equal(t, []*Pod{{"/var/log/a"}, {"/var/log/b/c"}}, slices.Collect(billing.All()))
	assert.Equal(t, []string{"/var/log/a"}, KeysOf(logs.Below("/var/log/b/c").Backward()))
	assert.Equal(t, 4, avl.Prefix(files, "/var/log").Len())
}

func TestRecipeForChangingAKey(t *testing.T) {
	postpone := func(timers *avlset.Set[*Timer], t *Timer) {
		timers.Delete(t)
		t.At = t.At.Add(time.Hour)
		timers.Insert(t)
	}
	first, second := &Timer{noon, 1}, &Timer{noon, 2}
	timers := newTimers(first, second)
	postpone(timers, first)
	assert.Equal(t, Results([]*Timer{second, first}, nil), Results(slices.Collect(timers.All()), timers.Verify()))

	for want, loop := range map[int]func(iter.Seq[*Timer]) iter.Seq[*Timer]{
		1: func(live iter.Seq[*Timer]) iter.Seq[*Timer] { return live },
		2: func(live iter.Seq[*Timer]) iter.Seq[*Timer] { return slices.Values(slices.Collect(live)) },
	} {
		timers, met := newTimers(&Timer{noon, 1}, &Timer{noon, 2}), 0
		for t := range loop(timers.Below(&Timer{At: noon.Add(1)}).All()) {
			postpone(timers, t)
			met++
		}
		assert.Equal(t, want, met)
	}

	first.At = noon.Add(-time.Hour)
	assert.False(t, timers.Contains(first))
	require.Error(t, timers.Verify())
	first.At = noon.Add(2 * time.Hour) // still in order, but not what the tree has kept of it
	assert.False(t, timers.Contains(first))
	require.ErrorContains(t, timers.Verify(), fmt.Sprintf("%q was changed", fmt.Sprint(first)))

	buffer, keys := []byte("a"), avlset.NewBytes[[]byte]()
	keys.Insert(buffer)
	buffer[0] = 'b'
	assert.False(t, keys.Contains([]byte("a")) || keys.Contains([]byte("b")))
}
