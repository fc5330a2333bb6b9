package optimal

import (
	"context"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plan"
)

// Tracer is [Frontier] for a problem whose question has the cost as its one aim.
type Tracer func(context.Context, *solver.Problem, solver.Options, func(Curve)) (Curve, error)

// FrontierWays gives tracers that must all reach the same curve, named as those of [PlanWays].
func FrontierWays() map[string]Tracer {
	way := func(bare, patternless bool) Tracer {
		return func(ctx context.Context, p *solver.Problem, opts solver.Options, improved func(Curve)) (Curve, error) {
			in := instance.New(p, nil)
			in.Patternless = patternless
			return trace(ctx, in, bare, opts, improved)
		}
	}
	return map[string]Tracer{"whole": way(false, false), "bare patterns": way(true, false), "bare knapsacks": way(true, true)}
}

// PlanWays gives solvers that must all reach the same answer to any question.
// Those named "bare" use no heuristic, so that the proof must find every allocation itself.
func PlanWays() map[string]solver.Solver {
	bare := func(patternless bool) solver.Solver {
		return solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			in := instance.New(p, nil)
			in.Patternless = patternless
			problem := plan.New(in)
			return finishPlan(ctx, problem, plan.NewBareRun(problem), opts)
		})
	}
	return map[string]solver.Solver{"whole": solver.Func(solvePlan), "bare patterns": bare(false), "bare knapsacks": bare(true)}
}
