package contest

import (
	"path"
	"testing"
)

func TestLogsKeepTheirPaceAtAnySize(t *testing.T) {
	for _, n := range []int{5000, 100_000} {
		for turnovers, want := range map[int]string{
			0: "/logs/2026/12/31/12:00:00.000",
			1: "/logs/2026/12/31/16:00:00.000",
			3: "/logs/2027/01/01/00:00:00.000",
		} {
			if got := Logs(n).Key(turnovers * n).name; got != want {
				t.Errorf("after %d times %d keys comes %s, not %s", turnovers, n, got, want)
			}
		}
	}
}

func TestTenantsComeOneAfterAnother(t *testing.T) {
	const n, each = 100, 75
	first := map[string]int{}
	for i, it := range Tenants(n).Keys(6 * n) {
		prefix := path.Dir(it.name)
		if _, ok := first[prefix]; !ok {
			first[prefix] = i
		}
		if first[prefix] != i-i%each {
			t.Fatalf("key %d has a prefix that began at %d", i, first[prefix])
		}
	}
}
