package lab

import (
	"context"

	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// attempt is one check of one student's work. After the first failure its
// solves give empty results, so that goals need not handle errors.
type attempt struct {
	ctx     context.Context
	checker *Checker
	lab     *Lab
	work    Work
	step    int

	own   *sim.Result
	walks map[string]WalkResult
	err   error
}

func (a *attempt) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *attempt) solve(s *sim.Scenario, algorithm string) *sim.Result {
	if a.err == nil {
		choice := a.lab.Start().Choice
		// The student's seed and settings count for the student's own algorithm alone.
		if algorithm == a.work.Choice.Solver && s != a.lab.Scenario {
			choice.Seed, choice.Params = a.work.Choice.Seed, a.work.Choice.Params
		}
		choice.Solver = algorithm
		result, err := a.checker.solve(a.ctx, s, choice)
		if err == nil {
			return result
		}
		a.fail(err)
	}
	return &sim.Result{Allocation: solver.NewAllocation(len(s.Users))}
}

func (a *attempt) result() *sim.Result {
	if a.own == nil {
		a.own = a.solve(a.work.Scenario, a.work.Choice.Solver)
	}
	return a.own
}

func (a *attempt) score() Score { return scoreOf(a.result()) }

func (a *attempt) optimal() Benchmark {
	result := a.solve(a.work.Scenario, optimalName)
	return Benchmark{scoreOf(result), result.Proof != nil && result.Proof.Optimal}
}

func (a *attempt) label(algorithm string) string {
	if algorithm == byhand.Name {
		return "By hand"
	}
	found, _ := a.checker.runner.Algorithms.Find(algorithm) // validation found it
	return found.Label
}

func (a *attempt) judge(step int) (verdicts []Verdict, passed bool) {
	a.step, passed = step, true
	for _, goal := range a.lab.Steps[step].Goals {
		verdict := kindOf(goal).judge(a, goal)
		verdicts, passed = append(verdicts, verdict), passed && verdict.Met
	}
	return verdicts, passed
}
