package optimal

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plan"
)

// curveInterval is the least time between two reports of a curve, which changes far more often than anyone could follow.
const curveInterval = 50 * time.Millisecond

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
// Seed, Workers, Yield and Cores from the options.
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
	return trace(ctx, instance.New(&open, nil), false, opts, improved)
}

func trace(ctx context.Context, in *instance.Instance, bare bool, opts solver.Options, improved func(Curve)) (Curve, error) {
	frontier, err := plan.NewFrontier(plan.New(in), opts.Seed, bare)
	if err != nil {
		return Curve{}, err
	}
	now := func() Curve {
		points, maxUsers := frontier.Now()
		curve := Curve{Points: make([]CurvePoint, len(points)), MaxAllocated: maxUsers}
		for i, p := range points {
			curve.Points[i] = CurvePoint{Cap: p.Cap, Allocation: p.Best, MaxAllocated: p.MaxUsers}
		}
		return curve
	}
	pool, reporter := newPool(opts), &reporter{opts: opts, interval: curveInterval}
	if improved != nil {
		reporter.report = func() { improved(now()) }
		reporter.report()
	}
	if ctx.Err() == nil && !frontier.Proven() {
		frontier.Start(pool, min(cmp.Or(opts.Workers, math.MaxInt), runtime.GOMAXPROCS(0)), reporter.note)
		if err := pool.Run(ctx, reporter.betweenSlices); err != nil {
			return Curve{}, err
		}
		frontier.Gather()
	}
	return now(), nil
}
