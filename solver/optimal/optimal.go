// Package optimal solves edge user allocation exactly.
//
// Its solvers are anytime: they start from MCF, report each better allocation
// with bounds that hold for every allocation, and return the best so far when
// the context ends. docs/optimal.md explains why the bounds are true.
package optimal

import (
	"context"
	"fmt"
	"math"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// New returns the solver that serves the most users and, among the ways to do
// so, uses the fewest servers. It fills Result.Bounds, and is never worse than MCF.
// With a [solver.Question] it answers that, and also fills Result.CostBounds.
//
// It remembers the independent components that it has lately proven, so keep one for
// a series of edits and call it once at a time. With Options.Start, users keep
// their server where that costs nothing. With one worker, a new solver and the
// same seed, a run that finishes always gives the same allocation.
func New() solver.Solver {
	cache := &instance.Cache{}
	return solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		if !p.Question.Plain() {
			return solvePlan(ctx, p, opts)
		}
		return solve(ctx, instance.New(p, nil), p, opts, cache)
	})
}

// Weighted returns the solver that maximises the total weight of served users,
// on however many servers. Weights are finite and not negative, and depend on
// the demand alone. It fills Result.Objective, where Finished means that no
// allocation exceeds Value by more than a millionth of it.
func Weighted(weight func(demand []float64) float64) solver.Solver {
	return solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		in := instance.New(p, weight)
		for _, kind := range in.Kinds {
			if !(kind.Weight >= 0) || math.IsInf(2*kind.Weight*float64(len(p.Demand)), 0) {
				return solver.Result{}, fmt.Errorf("demand %v has weight %v; weights are not negative and have a finite sum", kind.Demand, kind.Weight)
			}
		}
		return solve(ctx, in, p, opts, &instance.Cache{})
	})
}
