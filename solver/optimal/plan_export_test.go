package optimal

import (
	"context"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plan"
)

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
