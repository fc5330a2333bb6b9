package optimal

import (
	"context"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plan"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// solvePlan answers a question that is not the paper's.
func solvePlan(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
	problem := plan.New(instance.New(p, nil))
	return finishPlan(ctx, problem, plan.NewRun(problem, opts.Start, opts.Seed), opts)
}

func finishPlan(ctx context.Context, p *plan.Problem, run *plan.Run, opts solver.Options) (solver.Result, error) {
	var reported *plan.Status
	var latest solver.Result
	report := func() {
		if now := run.Now(); now != reported {
			reported, latest = now, planResult(p, run, now, opts.Start)
			if opts.Improved != nil {
				opts.Improved(solver.Result{Allocation: slices.Clone(latest.Allocation), Bounds: new(*latest.Bounds), CostBounds: slices.Clone(latest.CostBounds)})
			}
		}
	}
	if opts.Improved != nil {
		report()
	}
	if ctx.Err() == nil && !run.Proven() {
		pool, reporter := newPool(opts), &reporter{opts: opts}
		if opts.Improved != nil {
			reporter.report = report
		}
		run.Changed = reporter.note
		run.Start(pool, func() bool { return false })
		if err := pool.Run(ctx, reporter.betweenSlices); err != nil {
			return solver.Result{}, err
		}
		run.Gather()
	}
	report()
	return latest, nil
}

func planResult(p *plan.Problem, run *plan.Run, now *plan.Status, start solver.Allocation) solver.Result {
	result := solver.Result{Allocation: now.Best, CostBounds: now.MinCost, Bounds: &solver.Bounds{
		MaxAllocated: max(now.MaxUsers, now.Allocated),
		MinServers:   int(run.Counting.MinCost(solver.CostServers, now.Users)),
	}}
	if p.Question.Minimise[0] == solver.CostServers {
		result.Bounds.MinServers = int(now.MinCost[0])
	}
	if start != nil {
		result.Allocation = settlePlan(p, now, start)
	}
	return result
}

// settlePlan puts users back where the start had them, if that server is in the plan and it costs nothing.
func settlePlan(p *plan.Problem, now *plan.Status, start solver.Allocation) solver.Allocation {
	home, used := p.Legal(start), make([]bool, len(p.Capacity))
	for _, server := range now.Best {
		if server != solver.Cloud {
			used[server] = true
		}
	}
	for user, server := range home {
		if server != solver.Cloud && !used[server] {
			home[user] = solver.Cloud
		}
	}
	if settled := search.Settle(p.Instance, now.Best, home); p.Outcome(settled) == now.Outcome {
		return settled
	}
	return now.Best
}
