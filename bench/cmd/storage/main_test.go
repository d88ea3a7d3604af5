package main

import (
	"math"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
)

func TestSurveyTellsAMoveFromWhatIsHeld(t *testing.T) {
	const entries = 1 << 17
	heap := newSurvey()
	var held []byte
	for _, perEntry := range []int{10, 20, 20, 50, 20} {
		heap.step(entries, func() { held = make([]byte, perEntry*entries) })
	}
	runtime.KeepAlive(held)
	got := []float64{math.Round(heap.least), math.Round(heap.greatest), math.Round(heap.peak)}
	if want := []float64{10, 20, 70}; !slices.Equal(got, want) {
		t.Errorf("least, greatest and peak are %v, not %v", got, want)
	}
}

// tidwall's nodes are plain heap objects, so its figures are known: 16 bytes an entry
// in nodes that are at least half full.
func TestHeapFiguresOfABTree(t *testing.T) {
	for _, m := range []measurement{growing("growing", 16_000, 17_000), afterClones(5000), oldSnapshot(5000, true), built(contest.Int, 1000)} {
		rows, err := m.rows()
		if err != nil {
			t.Fatal(m.name, err)
		}
		for _, r := range rows {
			if bytes, _ := strconv.ParseFloat(r[1+slices.Index(contest.Main, contest.Tidwall)], 64); bytes < 16 || bytes > 50 {
				t.Errorf("%s: %g bytes an entry", r[0], bytes)
			}
		}
	}
}

// A sum takes 8 bytes a slot, and perhaps as many to mark it. An entry has up to two slots.
func TestASummaryIsWeighedWithoutItsTree(t *testing.T) {
	rows, err := summary(20_000).rows()
	if err != nil {
		t.Fatal(err)
	}
	if bytes, _ := strconv.ParseFloat(rows[0][1], 64); bytes < 7 || bytes > 33 || len(rows[0]) != 1+len(contest.Main) {
		t.Errorf("the row is %q", rows[0])
	}
}

func TestEverySchedulePassesItsChecks(t *testing.T) {
	for _, s := range schedules {
		if _, err := openClones(s, cloneCount*writesPerClone).rows(); err != nil {
			t.Error(s.name, err)
		}
	}
}

func TestChurnRatiosAreTakenAtEachPoint(t *testing.T) {
	all := samples{contest.AVL: {10, 30}, contest.Tidwall: {10, 20}, contest.Google: {20, 10}}
	if got, want := all.ratioRow("Get"), []string{"Get", "20.00", "15.00", "15.00", "2.00", "3.00"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRunChoosesByName(t *testing.T) {
	all := []table{
		{"Stalls:", []string{"ratio"}, []measurement{slowest(contest.Int, 1000), slowest(contest.String, 1000)}},
		{"Collections:", nil, []measurement{collection(contest.Int, 1000)}},
	}
	var out strings.Builder
	if err := run(all, "slowest/int", &out); err != nil {
		t.Fatal(err)
	}
	want := `^Stalls:\n\n\|  \| avl \| tidwall \| google \| ratio \|\n.*\n(\| slowest/int/1k: \w+ \|( [\d.]+ \|){4}\n){3}\n$`
	if !regexp.MustCompile(want).MatchString(out.String()) {
		t.Errorf("not the one table:\n%s", &out)
	}
	if err := run(all, "nothing", &out); err == nil || !strings.Contains(err.Error(), "gc/int/1k") {
		t.Errorf("the error does not list the names: %v", err)
	}
}
