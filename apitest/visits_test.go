package apitest

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl/avlset"
	"github.com/topdownavl/avl/internal/testonly/dbkeys"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// testVisits checks how many stored keys a Get visits, on average, however the set was filled.
func testVisits[F ~string | ~[]byte](t *testing.T, keys []string, most, mostInFamily float64) {
	t.Helper()
	type set = avlset.Set[string]
	insert := func(s *set) { s.InsertAll(slices.Values(keys)) }
	for name, fill := range map[string]func(s *set){
		"inserted":  insert,
		"loaded":    func(s *set) { s.InsertAll(slices.Values(slices.Sorted(slices.Values(keys)))) },
		"compacted": func(s *set) { s.Grow(len(keys)); insert(s); s.Compact() },
		"cloned": func(s *set) {
			for _, key := range keys {
				s.Clone()
				s.Insert(key)
			}
		},
	} {
		calls := 0
		s := avlset.NewBy(func(key string) F { calls++; return F(key) })
		fill(s)
		calls = 0
		require.True(t, s.ContainsAll(slices.Values(keys)))
		visits, limit := float64(calls)/float64(len(keys))-1, most // one call is for the key that is sought
		if name == "cloned" {
			limit = mostInFamily
		}
		t.Logf("%s: %.2f", name, visits)
		assert.LessOrEqual(t, visits, limit, name)
	}
}

func keysBy(key func(int) string, n int) []string {
	keys := make([]string, n)
	for i := range keys {
		keys[i] = key(i)
	}
	return keys
}

func TestAGetVisitsFewOfADatabasesKeys(t *testing.T) {
	if testing.Short() {
		t.Skip("builds large sets")
	}
	type name string
	type blob []byte
	const n = 100_000
	t.Run("paths", func(t *testing.T) { testVisits[string](t, keysBy(dbkeys.Path, n), 1.5, 2) })
	t.Run("rows", func(t *testing.T) { testVisits[[]byte](t, keysBy(dbkeys.Row, n), 1.5, 2) })
	t.Run("fields", func(t *testing.T) { testVisits[blob](t, keysBy(dbkeys.Field, n), 1.5, 2) })
	t.Run("pods", func(t *testing.T) { testVisits[name](t, keysBy(dbkeys.Pod, n), 4.5, 7) })
}

func TestAGetVisitsFewOfTheNamesOfGosFiles(t *testing.T) {
	var names []string
	err := fs.WalkDir(os.DirFS(filepath.Join(build.Default.GOROOT, "src")), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			names = append(names, "go/src/"+path)
		}
		return err
	})
	if err != nil {
		t.Skip("Go's source is not here: ", err)
	}
	shuffled := Shuffled(UpTo(len(names)))
	testVisits[string](t, keysBy(func(i int) string { return names[shuffled[i]] }, len(names)), 4, 5)
}
