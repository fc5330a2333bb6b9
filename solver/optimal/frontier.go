package optimal

import (
	"context"
	"fmt"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plan"
)

// Curve is the most users against a cap on one cost.
type Curve struct {
	// Points ascend by cap. There is at least one.
	Points []CurvePoint
	// MaxAllocated is a number of users that no allocation exceeds, at any cost.
	MaxAllocated int
}

// CurvePoint is what one cap on a cost buys.
type CurvePoint struct {
	Cap float64
	// Allocation is the best found within the cap. Points may share it, so it is only to be read.
	Allocation solver.Allocation
	// MaxAllocated is a number of users that no allocation within the cap exceeds.
	MaxAllocated int
}

// Frontier finds the most users that each of a rising series of caps allows, on
// [solver.CostServers] or [solver.CostPrice]. It ignores p's question, and takes
// Seed, Workers and Yield from the options.
//
// By servers the caps are 1, 2, 3 and so on; by price they are multiples of a round
// amount. They end with the first cap whose allocation serves as many users as any found.
//
// When ctx ends it returns what it has, with true bounds. It also hands that to
// improved, if set, now and then. Calls never overlap, and the receiver may keep the curve.
func Frontier(ctx context.Context, p *solver.Problem, by solver.Cost, opts solver.Options, improved func(Curve)) (Curve, error) {
	if by != solver.CostServers && by != solver.CostPrice {
		return Curve{}, fmt.Errorf("cannot draw a frontier by %.40q; choose from servers, price", by)
	}
	open := *p
	open.Question = solver.Question{Minimise: []solver.Cost{by}}
	whole := plan.New(instance.New(&open, nil))
	opts = solver.Options{Seed: opts.Seed, Workers: opts.Workers, Yield: opts.Yield}
	top, err := finishPlan(ctx, whole, plan.NewRun(whole, nil, opts.Seed), opts)
	if err != nil {
		return Curve{}, err
	}
	end := open.Outcome(top.Allocation)
	var points []CurvePoint
	for _, limit := range whole.Caps(by, end.Cost(by)) {
		capped := whole.Within(by, limit)
		result, err := finishPlan(ctx, capped, plan.NewRun(capped, top.Allocation, opts.Seed), opts)
		if err != nil {
			return Curve{}, err
		}
		points = append(points, CurvePoint{limit, result.Allocation, min(result.Bounds.MaxAllocated, top.Bounds.MaxAllocated)})
		if improved != nil {
			improved(Curve{points[:len(points):len(points)], top.Bounds.MaxAllocated})
		}
	}
	return Curve{points, top.Bounds.MaxAllocated}, nil
}
