package plan

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// proof settles an incumbent's levels one after another. Each settled level becomes a row for the next.
type proof struct {
	*Program
	incumbent *Incumbent
	clock     *scheduler.Clock
	model     *mip.Model
	tree      *mip.Search
	// level is the one being settled: 0 for the users, then each aim.
	level int
}

// Prove returns when the incumbent is proven, or at once if the problem is too large for that.
func Prove(p *Problem, incumbent *Incumbent, clock *scheduler.Clock, newReceiver func(*scheduler.Clock) Receiver) {
	f := &proof{Program: NewProgram(p, clock), incumbent: incumbent, clock: clock}
	if f.Program == nil {
		return
	}
	f.model = f.Model(f.ceiling, newReceiver)
	f.tree = mip.NewSearch(f.model, clock)
	f.tree.Require(f.capRows()...)
	if incumbent.Now().Settled == 0 {
		f.mostUsers()
	}
	if users := incumbent.Now().Allocated; users < p.enough() {
		f.tree.Require(f.UsersRow(users, users))
	} else {
		f.tree.Require(f.UsersRow(p.enough(), len(p.Demand)))
	}
	for aim, cost := range p.Question.Minimise {
		if f.level++; incumbent.Now().Settled == f.level {
			f.minimise(aim)
		}
		if incumbent.Proven() {
			return
		}
		f.tree.Require(f.CostRow(cost, atMost(incumbent.Now().Cost(cost))))
	}
}

// ceiling is the highest price of a solution that the present level wants.
func (f *proof) ceiling() float64 {
	q, best := f.p.Question, f.incumbent.Now().Price
	switch level := slices.Index(q.Minimise, solver.CostPrice) + 1; {
	case level > 0 && level == f.level:
		return f.p.Unit.Below(best)
	case level > 0 && level < f.level && q.MaxPrice != nil:
		return atMost(min(best, *q.MaxPrice))
	case level > 0 && level < f.level:
		return atMost(best)
	case q.MaxPrice != nil:
		return atMost(*q.MaxPrice)
	}
	return math.Inf(1)
}

func (f *proof) mostUsers() {
	goal := mip.Goal{
		Objective: f.Weights(),
		Whole:     true,
		Followed:  func() bool { return !f.incumbent.Proven() },
		Limit:     f.incumbent.LimitUsers,
		Wanted: func() float64 {
			if now := f.incumbent.Now(); now.Settled == 0 {
				return float64(now.Allocated + 1)
			}
			return math.MaxInt32
		},
	}
	if q := f.p.Question; q.MaxServers != nil || q.MaxPrice != nil {
		goal.Switches = f.Switches()
	}
	f.tree.Maximise(goal)
	f.incumbent.LimitUsers(float64(f.incumbent.Now().Allocated))
}

func (f *proof) minimise(aim int) {
	aims := f.p.Question.Minimise
	cost, last := aims[aim], aim == len(aims)-1
	best := func() float64 { return f.incumbent.Now().Cost(cost) }
	goal := f.CostGoal(cost, best, func(bound float64) { f.incumbent.LimitCost(aim, bound) })
	tree, wanted := f.tree, goal.Wanted
	goal.Wanted = func() float64 {
		if f.incumbent.Now().Settled > f.level {
			return math.MaxInt32 // another task has found the bound
		}
		return wanted()
	}
	if goal.Whole && cost != solver.CostPrice {
		goal.Followed = func() bool { return !last && !f.incumbent.Proven() }
	} else if !last {
		// This search discards solutions that only equal the best, which the next level needs.
		tree = mip.Resume(f.model, tree.Relaxation().Snapshot(), f.clock)
	}
	tree.Maximise(goal)
	f.incumbent.LimitCost(aim, best())
}

// CostGoal seeks a solution that costs less than best, and tells limit of lower bounds on the cost.
func (g *Program) CostGoal(cost solver.Cost, best func() float64, limit func(bound float64)) mip.Goal {
	// No wanted solution has a server that costs more than the best in all, so its price can be cut.
	constant, saved := g.savings(cost, 2*best())
	unit, scale := g.p.UnitOf(cost), 1.0
	if cost == solver.CostPrice {
		scale = meanPositive(saved)
	}
	for column := range saved {
		saved[column] /= scale
	}
	goal := mip.Goal{
		Objective: saved,
		Whole:     !slices.ContainsFunc(saved, func(x float64) bool { return x != 0 && x != 1 }) || cost == solver.CostMoves,
		Wanted:    func() float64 { return (constant - unit.Below(best())) / scale },
		Limit:     func(bound float64) { limit(min(constant*(1-rounding)-bound*scale, best())) },
	}
	if goal.Whole {
		wanted := goal.Wanted
		goal.Wanted = func() float64 { return math.Ceil(wanted() - rounding*constant/scale) }
	}
	// Once a row limits the servers, which of them are open is the first thing to settle for the moves too.
	if q := g.p.Question; q.Minimise[0] != solver.CostMoves || cost != solver.CostMoves || q.MaxServers != nil || q.MaxPrice != nil {
		goal.Switches = g.Switches()
	}
	return goal
}

// meanPositive is the mean of the positive values, exact if they are equal, or 1 without any.
func meanPositive(values []float64) float64 {
	mean, count := 1.0, 0.0
	for _, value := range values {
		if count == 0 && value > 0 {
			mean = value
		}
		if value > 0 {
			count++
			mean += (value - mean) / count
		}
	}
	return mean
}
