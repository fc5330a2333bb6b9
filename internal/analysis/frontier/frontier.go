// Package frontier traces how many users a scenario can serve with each number of servers, or each budget.
package frontier

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// Options say which curve to trace, and how.
type Options struct {
	// By is [solver.CostServers], which is the default, or [solver.CostPrice].
	By solver.Cost
	// Workers, Yield and Cores are those of [solver.Options].
	Workers int
	Yield   func()
	Cores   func() int
	// Progress, if set, hears of better curves. Calls never overlap, and the receiver may keep the curve.
	Progress func(*Curve)
}

// Curve is the users served against a cap on one cost.
type Curve struct {
	By solver.Cost `json:"by"`
	// Users counts the scenario's, and MaxAllocated is a number that no allocation exceeds, at any cost.
	Users        int `json:"users"`
	MaxAllocated int `json:"maxAllocated"`
	// Proven says that every point meets its bound, and that no higher cap serves more than the last.
	Proven  bool      `json:"proven"`
	SolveMs float64   `json:"solveMs"`
	MCF     Reference `json:"mcf"`
	// Points ascend by cap, and end with the first that serves the most. There is at least one.
	Points []Point `json:"points"`
	// Source is the scenario's, so that made-up positions never pass for real ones.
	Source string `json:"source,omitempty"`
}

// Reference is what a heuristic pays, in the curve's cost, and serves.
type Reference struct {
	Cost      float64 `json:"cost"`
	Allocated int     `json:"allocated"`
}

// Point is the best plan found within one cap.
type Point struct {
	Cap       float64 `json:"cap"`
	Allocated int     `json:"allocated"`
	// MaxAllocated is a number that no allocation within the cap exceeds.
	MaxAllocated int `json:"maxAllocated"`
	ServersUsed  int `json:"serversUsed"`
	// Cost is what the plan takes of the cap.
	Cost float64 `json:"cost"`
	// Allocation is only to be read.
	Allocation solver.Allocation `json:"-"`
}

// Trace finds the curve of an instance, whatever its question. When ctx ends it
// returns what it has, with true bounds and no error.
func Trace(ctx context.Context, in *sim.Instance, opts Options) (*Curve, error) {
	began, by := time.Now(), cmp.Or(opts.By, solver.CostServers)
	if by != solver.CostServers && by != solver.CostPrice {
		return nil, fmt.Errorf("cannot draw a frontier by %.40q; choose from servers, price", by)
	}
	in, err := in.Ask(sim.Question{Minimise: sim.Costs{by}})
	if err != nil {
		return nil, err
	}
	p := in.Problem
	mcf, err := solver.MCF{}.Solve(context.WithoutCancel(ctx), p, solver.Options{})
	if err != nil {
		return nil, err
	}
	heuristic := p.Outcome(mcf.Allocation)
	curveOf := func(f optimal.Curve) *Curve {
		c := &Curve{By: by, Users: len(p.Demand), MaxAllocated: f.MaxAllocated, Proven: true, Source: in.Scenario.Source}
		c.MCF = Reference{Cost: heuristic.Cost(by), Allocated: heuristic.Allocated}
		for _, point := range f.Points {
			o := p.Outcome(point.Allocation)
			c.Points = append(c.Points, Point{point.Cap, o.Allocated, point.MaxAllocated, o.ServersUsed, o.Cost(by), point.Allocation})
			c.Proven = c.Proven && o.Allocated == point.MaxAllocated
		}
		c.Proven = c.Proven && c.Points[len(c.Points)-1].Allocated == c.MaxAllocated
		c.SolveMs = float64(time.Since(began).Microseconds()) / 1000
		return c
	}
	var improved func(optimal.Curve)
	if opts.Progress != nil {
		improved = func(f optimal.Curve) { opts.Progress(curveOf(f)) }
	}
	found, err := optimal.Frontier(ctx, p, by, solver.Options{Seed: 1, Workers: opts.Workers, Yield: opts.Yield, Cores: opts.Cores}, improved)
	if err != nil {
		return nil, err
	}
	for _, point := range found.Points {
		if err := solver.Validate(p, point.Allocation); err != nil {
			return nil, fmt.Errorf("the plan for a cap of %v is invalid: %w", point.Cap, err)
		}
	}
	return curveOf(found), nil
}
