package main

import (
	"math"
	"slices"
	"time"
)

// summary is about waits for an answer. Dropped counts those that never ended in one.
type summary struct {
	Sent    int     `json:"sent"`
	Dropped int     `json:"dropped"`
	P50Ms   float64 `json:"p50Ms"`
	P95Ms   float64 `json:"p95Ms"`
	MaxMs   float64 `json:"maxMs"`
}

// summarise times each edit from when it was due to the first result that includes it.
func summarise(students []*student) summary {
	dropped := 0
	var waits []float64
	for _, s := range students {
		for rev, due := range s.edits {
			if answer := slices.IndexFunc(s.results, func(r result) bool { return r.Rev >= rev }); answer >= 0 {
				waits = append(waits, s.results[answer].at.Sub(due).Seconds()*1000)
			} else {
				dropped++
			}
		}
	}
	return spread(waits, dropped)
}

func summariseSaves(students []*student) summary {
	var waits []float64
	failed := 0
	for _, s := range students {
		waits, failed = append(waits, s.saves...), failed+s.failedSaves
	}
	return spread(waits, failed)
}

func spread(waits []float64, dropped int) summary {
	all := summary{Sent: len(waits) + dropped, Dropped: dropped}
	if slices.Sort(waits); len(waits) > 0 {
		quantile := func(q float64) float64 { return waits[int(math.Ceil(q*float64(len(waits))))-1] }
		all.P50Ms, all.P95Ms, all.MaxMs = quantile(0.5), quantile(0.95), quantile(1)
	}
	return all
}

// fairness compares students who set Optimal the same task at the same moment.
// They do the same work, so with equal shares they make the same progress at
// the same time. It is timed to the furthest point that all of them reached.
type fairness struct {
	// Starved counts those who got no result at all.
	Starved   int     `json:"starved"`
	FastestMs float64 `json:"fastestMs"`
	SlowestMs float64 `json:"slowestMs"`
	// Jain is Jain's index of their speeds: 1 for equal ones, and 1/n if one student has it all.
	Jain float64 `json:"jain"`
	// Ahead counts those who got beyond that point. It is near n if somebody was left behind at the start.
	Ahead int `json:"ahead"`
}

// progress only ever grows during one solve.
func progress(r result) []int {
	if r.Proof == nil {
		return []int{r.Stats.Allocated}
	}
	return []int{r.Stats.Allocated, -r.Stats.ServersUsed, -r.Proof.MaxAllocated, r.Proof.MinServers}
}

func judge(students []*student, start time.Time) (f fairness) {
	var reached [][]int
	for _, s := range students {
		if len(s.results) == 0 {
			f.Starved++
		} else {
			reached = append(reached, progress(s.results[len(s.results)-1]))
		}
	}
	if f.Starved > 0 || len(students) == 0 {
		return f
	}
	common := slices.MinFunc(reached, slices.Compare)
	var times []float64
	var sum, squares float64
	for i, s := range students {
		first := slices.IndexFunc(s.results, func(r result) bool { return slices.Compare(progress(r), common) >= 0 })
		ms := s.results[first].at.Sub(start).Seconds() * 1000
		times, sum, squares = append(times, ms), sum+1/ms, squares+1/ms/ms
		if slices.Compare(reached[i], common) > 0 {
			f.Ahead++
		}
	}
	f.FastestMs, f.SlowestMs, f.Jain = slices.Min(times), slices.Max(times), sum*sum/squares/float64(len(times))
	return f
}
