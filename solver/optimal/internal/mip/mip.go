// Package mip solves integer programs with whole coefficients by branch and cut.
//
// It discards part of the search only on a certificate from package lp, and
// derives cuts in integer arithmetic, so rounding can slow it but not mislead it.
package mip

import (
	"math"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// wideGap is the distance from bound to aim at which a tree is likely to be large.
const wideGap = 0.7

// firstPatience is the work after which a tree is restarted from a stronger root, with
// the pseudocosts that it has learnt. Tests lower it.
var firstPatience int64 = 50_000_000

// Model is an integer program without its objective.
type Model struct {
	// Hi gives each column's largest value; the smallest is 0.
	Hi   []float64
	Rows []*lp.Row
	// Splits and Branching are what to branch on; other columns are a last resort.
	// Most searches never branch, so Splits, if set, is called only when a tree begins.
	Splits    func() []Split
	Branching []int32
	// Sums take whole values, and are worth deriving cuts from.
	Sums [][]lp.Term
	// Uncut leaves out Gomory cuts, which gain nothing on large coefficients and could overflow on them.
	Uncut bool
	// NewOracle is called once by each task that works on the model.
	NewOracle func(*scheduler.Clock) Oracle
}

// Oracle knows more of the problem than the rows say.
type Oracle interface {
	// Separate returns rows that were left out of the model and that x breaks.
	Separate(x []float64) []*lp.Row
	// Offer hears of solutions of the relaxation, to make what it can of them.
	Offer(x []float64)
	// Overload returns columns whose values in the whole solution x are together
	// too large for a reason that the rows miss, or nil.
	Overload(x []float64) []int32
}

// Split is a choice between two sets of columns, which together sum to 1.
type Split struct {
	Sides [2][]int32
	// Dependent columns are zero unless side 1 is chosen.
	Dependent []int32
}

// Unreachable is a value for a goal to want that ends the search by the usual ways.
const Unreachable = 1e15

// Goal is what to maximise.
type Goal struct {
	Objective []float64
	// Whole says that the objective has whole coefficients.
	Whole bool
	// Direct has one tree look for Wanted itself. Otherwise, with a whole objective, trees aim at the bound and lower it.
	Direct bool
	// Wanted is the least value that would beat the best solution known. It may only rise.
	Wanted func() float64
	// Switches is how many of the first Splits close something that the goal counts or caps. They are settled first.
	Switches int
	// Followed, if set, says whether another goal may follow this whole one. While
	// it does, the search keeps every solution that is as good as the best.
	Followed func() bool
	// Focus, if set, says from 0 to 1 how much a column deserves branches and cuts.
	Focus func(column int32) float64
	// Limit hears of values that no solution exceeds.
	Limit func(bound float64)
}

// Search is a model's relaxation, with the cuts found so far.
type Search struct {
	*Model
	oracle  Oracle
	workers *workers
	lp      *lp.LP
	clock   *scheduler.Clock
	goal    Goal
	// aim is a value below which solutions are passed over for now.
	aim float64
	// bound is the present node's latest certificate.
	bound float64
	// shortfall is by how much the certificate that last discarded a node did so.
	shortfall   float64
	path        path
	trial       lp.State
	cutter      cutter
	splits      []Split
	pseudocosts []pseudocost
	// nextOffer is the work at which a fractional solution is next offered.
	nextOffer int64
	// restartAt is the work at which the present tree is abandoned.
	restartAt int64
}

// NewSearch prepares to solve a model.
func NewSearch(m *Model, clock *scheduler.Clock) *Search {
	return &Search{Model: m, clock: clock, oracle: m.NewOracle(clock), lp: lp.New(m.Hi, m.Rows, clock)}
}

// Resume prepares to solve a model from a state of its relaxation, such as one with cuts that hold for many goals.
func Resume(m *Model, start *lp.State, clock *scheduler.Clock) *Search {
	return &Search{Model: m, clock: clock, oracle: m.NewOracle(clock), lp: lp.From(start, clock)}
}

// Release ends the use of s, and passes its memory on to later searches. It may be called again.
func (s *Search) Release() {
	if s.lp != nil {
		s.lp.Release()
	}
	*s = Search{}
}

// Relaxation is the linear program at the root.
func (s *Search) Relaxation() *lp.LP { return s.lp }

// Require adds rows for all later goals.
func (s *Search) Require(rows ...*lp.Row) { s.lp.Revise(rows) }

// Maximise returns when no solution reaches goal.Wanted.
func (s *Search) Maximise(goal Goal) {
	if s.Begin(goal) {
		s.finish()
	}
}

// Begin solves the root with a brief round of cuts, and reports whether a gap remains.
func (s *Search) Begin(goal Goal) bool {
	s.goal, s.aim, s.pseudocosts = goal, math.Inf(-1), nil
	s.lp.SetObjective(goal.Objective)
	return s.strengthenRoot(brief)
}

// finish closes the gap that [Search.Begin] has left.
func (s *Search) finish() {
	goal := s.goal
	if !goal.Whole || goal.Direct {
		s.exploreTree(forever)
		return
	}
	// Aiming at the bound fixes the most columns, and each miss lowers the bound by one.
	var root lp.State
	bound, next, patience := s.bound, thorough, firstPatience
	if goal.Switches > 0 {
		patience = forever
	}
	for aim := math.Floor(bound); aim >= goal.Wanted(); {
		if bound-aim > wideGap || next == utmost {
			if !s.strengthenRoot(next) {
				return
			}
			bound = s.bound
			aim = min(aim, math.Floor(bound))
		}
		s.aim = aim
		s.lp.Save(&root)
		finished := s.exploreTree(patience)
		if s.lp.Restore(&root); finished {
			goal.Limit(max(aim, goal.Wanted()) - 1)
			aim, next = aim-1, thorough
		} else {
			next, patience = utmost, 4*patience
		}
	}
}

// wanted is the least value that the search is looking for.
func (s *Search) wanted() float64 { return max(s.aim, s.goal.Wanted()) }

// solve reoptimises and reports whether the node may still hold a solution worth floor.
func (s *Search) solve(floor float64) bool {
	const slack = 1e-3 // more than the perturbation usually moves Value
	pivots := 1000 + 20*len(s.lp.Rows)
	for cutoff := floor - slack; ; cutoff = math.Inf(-1) {
		status := s.lp.Solve(cutoff, pivots)
		if status == lp.Infeasible && s.lp.Refuted() {
			s.shortfall = -s.lp.Certified
			return false
		}
		if s.bound = s.lp.Certify(); s.bound < floor {
			s.shortfall = floor - s.bound
			return false
		}
		if status != lp.BelowCutoff {
			return true
		}
	}
}

// fix narrows each variable to the values at which the latest certificate still allows floor.
func (s *Search) fix(floor float64) {
	p, gap := s.lp, (s.bound-floor)*(1+1e-9)
	for v, margin := range p.Margin {
		if size := math.Abs(margin); size*(p.Hi[v]-p.Lo[v]) > gap {
			if steps := math.Floor(gap / size); margin > 0 {
				p.Tighten(v, p.Hi[v]-steps, p.Hi[v])
			} else {
				p.Tighten(v, p.Lo[v], p.Lo[v]+steps)
			}
		}
	}
	s.clock.Spend(2 * len(p.Margin))
}

// fraction is how far x is from a whole number, or 0 if that is only noise.
func fraction(x float64) float64 {
	if f := math.Abs(x - math.RoundToEven(x)); f > 1e-6 {
		return f
	}
	return 0
}
