package main

import "github.com/topdownavl/avl/bench/internal/contest"

// tables returns every measurement, at its size.
func tables(huge bool) []table {
	const million, large = 1_000_000, 1 << 18
	stalls := []measurement{slowest(contest.Int, 1_200_000), slowest(contest.String, 1_200_000)}
	if huge {
		stalls = append(stalls, slowest(contest.Int, 10*million), slowest(contest.String, 10*million))
	}
	var clones []measurement
	for _, s := range schedules {
		clones = append(clones, openClones(s, 200_000))
	}
	return []table{
		{"Milliseconds for the slowest write while a map grows and empties again:", []string{"avl over tidwall, taken as 1 ms or more"}, stalls},
		{"Nanoseconds during long churn:", []string{"mean ratio", "worst ratio"}, []measurement{duringChurn(million)}},
		{"Megabytes allocated by 100 open clones, at 300 writes each:", nil, clones},
		{"Heap bytes an entry:", nil, []measurement{
			growing("heap/int/below-256k", 1000, large),
			growing("heap/int/from-256k", large, 8*large),
			afterClones(100_000), afterClones(million),
			oldSnapshot(200_000, false), oldSnapshot(200_000, true),
			built(contest.String, 1000), built(contest.String, 100_000), built(contest.String, million),
			summary(100_000), summary(million),
		}},
		{"Milliseconds for a garbage collection with the map alive:", nil, []measurement{
			collection(contest.Int, million), collection(contest.String, million),
		}},
	}
}
