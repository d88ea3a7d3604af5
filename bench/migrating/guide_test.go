package migrating

import (
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// guideRows returns the body of the table under each heading of the guide.
func guideRows(t *testing.T) map[string][]string {
	rows := map[string][]string{}
	heading, inBody := "", false
	for line := range strings.SplitSeq(read(t, "../../docs/migrating.md"), "\n") {
		switch {
		case strings.HasPrefix(line, "#"):
			heading = strings.TrimLeft(line, "# ")
		case !strings.HasPrefix(line, "|"):
			inBody = false
		case inBody:
			rows[heading] = append(rows[heading], line)
		default:
			inBody = strings.HasPrefix(line, "|---")
		}
	}
	return rows
}

func TestTheGuideHasTheRowsThatAreRun(t *testing.T) {
	guide := guideRows(t)
	for _, table := range tables {
		var run []string
		for _, r := range table.rows {
			if r.listed() {
				run = append(run, fmt.Sprintf("| %s | %s |", r.call, r.port))
			}
		}
		if got := guide[table.heading]; !slices.Equal(got, run) {
			t.Errorf("under %q the guide has\n%s\nwant\n%s", table.heading, strings.Join(got, "\n"), strings.Join(run, "\n"))
		}
		delete(guide, table.heading)
	}
	for heading := range guide {
		t.Errorf("nothing runs the table under %q", heading)
	}
}

func TestTheGuideHasTheSnippetsThatAreRun(t *testing.T) {
	unindent := strings.NewReplacer("\t", "").Replace
	source := unindent(read(t, "snippets_test.go"))
	snippets := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read(t, "../../docs/migrating.md"), -1)
	if len(snippets) == 0 {
		t.Error("found no snippet")
	}
	for _, snippet := range snippets {
		if !strings.Contains(source, unindent(snippet[1])) {
			t.Errorf("not in snippets_test.go:\n%s", snippet[1])
		}
	}
}

func equal[T any](t *testing.T, what string, theirs, ours T) {
	t.Helper()
	if !reflect.DeepEqual(theirs, ours) {
		t.Fatalf("%s: theirs %v, ours %v", what, theirs, ours)
	}
}
