package optimal

import (
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// report hands the caller a copy of a result that says something new.
func (r *run) report(result solver.Result) {
	if r.opts.Improved == nil || (r.reported.Allocation != nil && same(result, r.reported)) {
		return
	}
	r.reported = result
	result.Allocation = slices.Clone(result.Allocation)
	if r.whole.Lexicographic {
		result.Bounds = new(*result.Bounds)
	} else {
		result.Objective = new(*result.Objective)
	}
	r.opts.Improved(result)
}

func same(a, b solver.Result) bool {
	if a.Bounds == nil {
		return *a.Objective == *b.Objective
	}
	return *a.Bounds == *b.Bounds && a.Allocation.Score() == b.Allocation.Score()
}

// result puts the components' allocations and bounds together.
func (r *run) result() solver.Result {
	best, maxValue, minServers, finished := r.first, r.counting.MaxValue, 0, false
	if components := r.components.Load(); components != nil {
		joined, sum := solver.NewAllocation(len(best)), 0.0
		finished = true
		for _, p := range *components {
			finished = finished && p.incumbent.Proven()
			now := p.incumbent.Now()
			p.Put(now.Best, joined)
			sum += now.MaxValue
			minServers += now.MinServers
		}
		maxValue = min(maxValue, sum)
		if r.whole.Score(joined).Better(r.whole.Score(best)) {
			best = joined
		}
	}
	if r.home != nil {
		best = search.Settle(r.whole, best, r.home)
	}
	score := r.whole.Score(best)
	if !r.whole.Lexicographic {
		objective := solver.Objective{Value: score.Value, Bound: max(maxValue, score.Value), Finished: finished}
		return solver.Result{Allocation: best, Objective: &objective}
	}
	users, most := int(score.Value), int(maxValue)
	if users < most {
		// The components' bounds on servers speak only of allocations with the most users.
		minServers = 0
	}
	if volume := r.volume.Load(); volume != nil {
		minServers = max(minServers, volume.MinServers(users))
	}
	bounds := solver.Bounds{MaxAllocated: most, MinServers: max(minServers, r.counting.MinServers(users, most))}
	return solver.Result{Allocation: best, Bounds: &bounds}
}
