package contest

import (
	"fmt"
	"time"
)

// A Drift is a series of items whose names' prefixes change as it goes on. It returns
// the kind for a map that keeps the last n, whose keys are numbered in order of arrival.
type Drift func(n int) Kind[*Item]

// Logs is a Drift of times, of which n span four hours. The year changes after 3n.
func Logs(n int) Kind[*Item] {
	start, step := time.Date(2026, time.December, 31, 12, 0, 0, 0, time.UTC), 4*time.Hour/time.Duration(n)
	return itemKind("logs", named(func(i int) string {
		return start.Add(time.Duration(i) * step).Format("/logs/2006/01/02/15:04:05.000")
	}), byName)
}

// Tenants is a Drift of random ids, under a random tenant that changes after every 3n/4.
func Tenants(n int) Kind[*Item] {
	return itemKind("tenants", named(func(i int) string {
		return fmt.Sprintf("/srv/storage/tenants/%016x/objects/%016x", mix(^(4 * i / (3 * n))), mix(i))
	}), byName)
}
