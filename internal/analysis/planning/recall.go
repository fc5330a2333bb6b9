package planning

import (
	"context"
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// plansKey names, in a connection's memory, the allocations behind the changes last offered.
type plansKey struct{}

func rememberPlans(memory *sync.Map, plans ...solver.Allocation) { memory.Store(plansKey{}, plans) }

// Solve is [runner.Job.Solve] with what planning has already found on this connection. A point of
// the curve is on the map at once, and an offer that is taken gives at least the figures that it promised.
func Solve(ctx context.Context, memory *sync.Map, job *runner.Job, in *sim.Instance, start solver.Allocation, progress func(*sim.Result)) (*sim.Result, error) {
	if job.Choice.Solver != exact || job.Choice.FewestMoves {
		return job.Solve(ctx, in, start, progress)
	}
	known := pointOfCurve(memory, in, job.Choice.Question)
	if known == nil {
		return job.Solve(ctx, in, bestStart(memory, in, job.Choice.Question, start), progress)
	}
	first, err := known.merge(nil)
	if err != nil || first.Proof.Optimal {
		return first, err
	}
	progress(first)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	result, err := job.Solve(ctx, in, first.Allocation, func(better *sim.Result) {
		if merged, err := known.merge(better); err == nil {
			progress(merged)
			if merged.Proof.Optimal {
				stop()
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return known.merge(result)
}

// bestStart picks the best of the last answer and those remembered plans that are legal now.
func bestStart(memory *sync.Map, in *sim.Instance, q sim.Question, start solver.Allocation) solver.Allocation {
	stored, _ := memory.Load(plansKey{})
	plans, _ := stored.([]solver.Allocation)
	if !slices.ContainsFunc(plans, func(plan solver.Allocation) bool { return plan != nil }) {
		return start
	}
	asked, err := in.Ask(q)
	if err != nil {
		return start
	}
	p := asked.Problem
	ledger := solver.NewLedger(p)
	if start != nil {
		ledger.Restore(start)
	}
	best := p.Outcome(ledger.Allocation())
	for _, plan := range plans {
		if plan != nil && solver.Validate(p, plan) == nil && p.Question.Better(p.Outcome(plan), best) {
			start, best = plan, p.Outcome(plan)
		}
	}
	return start
}
