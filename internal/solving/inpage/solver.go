package inpage

import (
	"context"
	"errors"

	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Name stands in place of an algorithm's name. No plugin can have it, as theirs have no spaces.
const Name = "My algorithm"

// Solver asks the page that is attached to its context.
type Solver struct{ scenario *sim.Scenario }

// For makes Solver a [sim.Geographic].
func (Solver) For(s *sim.Scenario) solver.Solver { return Solver{s} }

// Solve returns the page's answer as it is, with the time that the page measured.
func (s Solver) Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
	page, attached := ctx.Value(pageKey{}).(*Page)
	if !attached || s.scenario == nil {
		return solver.Result{}, errors.New("it runs in the page alone; anywhere else, add its file as a plugin")
	}
	answer, err := page.call(ctx, exchange.NewProblem(s.scenario, p, opts.Seed, exchange.TimeLeft(ctx)))
	if err != nil {
		return solver.Result{}, err
	}
	return answer.Result(len(p.Demand))
}
