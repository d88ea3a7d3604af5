package main

import (
	"io"
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/topdownavl/avl/bench/internal/contest"
	"github.com/topdownavl/avl/bench/internal/workload"
)

var quiet = log.New(io.Discard, "", 0)

func TestRatioIsTakenWithinARound(t *testing.T) {
	times := func(avl, tidwall, google float64) round {
		return round{contest.AVL: avl, contest.Tidwall: tidwall, contest.Google: google}
	}
	r := result{Cell: workload.Cell{Subjects: contest.Main}, bySize: [][]round{
		{times(10, 20, 40), times(30, 90, 60), times(900, 10, 10)}, // 0.5, 0.5 and an outlier
		{times(80, 10, 20)},
	}}
	if got, ok := r.ratio(contest.AVL, contest.BTrees); !ok || math.Abs(got-2) > 1e-9 {
		t.Errorf("the ratio is %g, not the geometric mean of 0.5 and 8", got)
	}
}

func TestSubjectsTakeTurnsToStartAtFiveSizes(t *testing.T) {
	var sizes []int
	var order strings.Builder
	c := workload.Cell{Size: 1000, Subjects: contest.Main, Prepare: func(n int) workload.Workload {
		sizes = append(sizes, n)
		return func(s contest.Subject) *workload.Trial {
			return &workload.Trial{Ops: 1, Run: func() { order.WriteByte(s[0]) }, Check: func() error { return nil }}
		}
	}}
	if _, err := measure(c, 1, false); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(sizes, []int{758, 871, 1000, 1149, 1320}) || order.String() != "atg"+"tga"+"gat"+"atg"+"tga" {
		t.Errorf("sizes %v, in the order %s", sizes, &order)
	}
}

func TestARunGivesItsTableAndChart(t *testing.T) {
	var out strings.Builder
	svg := filepath.Join(t.TempDir(), "speed.svg")
	if err := run(options{pattern: "int/1k/Scan", rounds: 1, svg: svg}, &out, quiet); err != nil {
		t.Fatal(err)
	}
	if !regexp.MustCompile(`\| full scan \|\n.*\n\| int 1k \| \d+\.\d\d \|\n\n$`).MatchString(out.String()) {
		t.Errorf("not a table of one cell:\n%s", &out)
	}
	if picture, _ := os.ReadFile(svg); !strings.Contains(string(picture), "int keys") {
		t.Error("the chart has no panel for int keys")
	}
}

// resultOf returns the result of one round at 1k.
func resultOf(kind, op string, times round) result {
	return result{Cell: workload.Cell{Kind: kind, Op: op, Size: 1000, Subjects: slices.Collect(maps.Keys(times))}, bySize: [][]round{{times}}}
}

func TestEachComparisonHasATableOfItsOwn(t *testing.T) {
	r := report{
		resultOf("hash", "Get", round{contest.AVL: 10, contest.NewFunc: 40, contest.Tidwall: 20, contest.Google: 80}),
		resultOf("int", "Clear3", round{contest.AVL: 30, contest.Loop: 10}),
		resultOf("int", "SetScan", round{contest.AVL: 10, contest.AVLSet: 15}),
	}
	for _, want := range []string{
		`Our time over the faster B-tree's[^.]*hash 1k \| 0\.50`,
		`NewFunc's time over the faster B-tree's[^.]*hash 1k \| 2\.00`,
		`NewBy's time over NewFunc's[^.]*hash 1k \| 0\.25`,
		`a loop of Deletes[^.]*int 1k \| 3\.00`,
		`over a tree's[^.]*int 1k \| 1\.50`,
	} {
		if !regexp.MustCompile(want).MatchString(r.tables()) {
			t.Errorf("no %s in:\n%s", want, r.tables())
		}
	}
	if err := r[1:].draw(filepath.Join(t.TempDir(), "speed.svg")); err == nil {
		t.Error("cells with no B-tree have a chart")
	}
}

func TestFeaturesStayOutOfTheMainTableAndTheChart(t *testing.T) {
	r := report{
		resultOf(workload.Sums, "Sum", round{contest.AVL: 12, contest.Plain: 6, contest.Tidwall: 10_000}),
		resultOf(workload.Sums, "Update", round{contest.AVL: 11, contest.Bare: 10}),
		resultOf(workload.Intervals, "Overlap", round{contest.AVL: 10, contest.Etcd: 40}),
		resultOf(workload.Changes, "Ten", round{contest.AVL: 13, contest.Tidwall: 1000}),
	}
	for _, want := range []string{
		`^A Summary's time over that of a plain[^.]*sums 1k \| 2\.00 `,
		`tidwall's scan[^.]*sums 1k \| 0\.0012 `,
		`with none[^.]*sums 1k \| 1\.10 `,
		`etcd's[^.]*intervals 1k \| 0\.25 `,
		`a merge[^.]*changes 1k \| 0\.013 `,
	} {
		if !regexp.MustCompile(want).MatchString(r.tables()) {
			t.Errorf("no %s in:\n%s", want, r.tables())
		}
	}
	if err := r.draw(filepath.Join(t.TempDir(), "speed.svg")); err == nil {
		t.Error("features have a chart")
	}
}

func TestAnAgedMapIsInARowWithTheNewOne(t *testing.T) {
	of := func(kind, op string, ours float64) result {
		times := round{contest.AVL: ours, contest.Tidwall: 10, contest.Google: 20}
		return result{Cell: workload.Cell{Kind: kind, Op: op, Size: 5000, Subjects: contest.Main}, bySize: [][]round{{times}}}
	}
	got := report{of("hash", "Get", 4), of("logs", "Get", 5), of("logs", "GetAged", 6), of("logs", "GetAgedCloned", 7)}.tables()
	want := `\| hash 5k \| 0\.40 \|\n\n\|  \| Get \| GetAged \| GetAgedCloned \|\n.*\n\| logs 5k \| 0\.50 \| 0\.60 \| 0\.70 \|\n\n$`
	if !regexp.MustCompile(want).MatchString(got) {
		t.Errorf("no table of the three:\n%s", got)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, o := range map[string]options{
		"no cell matches": {pattern: "string/1M"},
		"missing closing": {pattern: "("},
		"needs -only":     {profile: "cpu.prof"},
		"gives none":      {only: "avl", svg: "speed.svg"},
		`subject "oak"`:   {only: "oak"},
		"negative":        {rounds: -1},
	} {
		if err := run(o, io.Discard, quiet); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: the error is %v, with no %q", o, err, want)
		}
	}
}
