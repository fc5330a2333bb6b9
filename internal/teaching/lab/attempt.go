package lab

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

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

func (c *Checker) attempt(ctx context.Context, l *Lab, work Work) *attempt {
	own := *work.Scenario // distinct from the lab's even at the start, which ask relies on
	work.Scenario = &own
	return &attempt{ctx: ctx, checker: c, lab: l, work: work, walks: map[string]WalkResult{}}
}

// failure is what went wrong in any solve so far.
func (a *attempt) failure() error {
	if errors.Is(a.err, context.DeadlineExceeded) {
		return ErrTooSlow
	}
	return a.err
}

func (a *attempt) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *attempt) solve(s *sim.Scenario, algorithm string) *sim.Result {
	return a.ask(s, algorithm, sim.Question{})
}

func (a *attempt) ask(s *sim.Scenario, algorithm string, question sim.Question) *sim.Result {
	if a.err == nil {
		choice := a.lab.Start().Choice
		// The student's seed and settings count for the student's own algorithm alone.
		if algorithm == a.work.Choice.Solver && s != a.lab.Scenario {
			choice.Seed, choice.Params = a.work.Choice.Seed, a.work.Choice.Params
		}
		choice.Solver, choice.Question = algorithm, question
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
		a.own = a.ask(a.work.Scenario, a.work.Choice.Solver, a.work.Choice.Question)
	}
	return a.own
}

func (a *attempt) score() Score { return scoreOf(a.result()) }

// openingBenchmark is an algorithm's score on the map as the lab opens. A resolved lab remembers it, as every save asks.
func (a *attempt) openingBenchmark(algorithm string) Benchmark {
	known := cmp.Or(a.lab.openings, new(sync.Map))
	if benchmark, ok := known.Load(algorithm); ok {
		return benchmark.(Benchmark)
	}
	benchmark := benchmarkOf(a.solve(a.lab.Scenario, algorithm))
	if a.err == nil {
		known.Store(algorithm, benchmark)
	}
	return benchmark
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
	if a.lab.Steps[step].waived {
		return nil, true
	}
	for _, goal := range a.lab.Steps[step].Goals {
		v := a.meets(goal)
		verdicts, passed = append(verdicts, v), passed && v.Met
	}
	return verdicts, passed
}

func (a *attempt) meets(goal Goal) Verdict {
	switch kind := kindOf(goal); {
	case kind.Input != "" && a.lab.unchecked:
		return Verdict{Met: a.answer() != ""}
	case kind.right != nil:
		return a.number(goal)
	default:
		return kind.judge(a, goal)
	}
}

// withinLimits reports whether the work keeps to the limits of a step or, if it sets none, of the latest step before it that does.
func (a *attempt) withinLimits(step int) bool {
	for _, earlier := range slices.Backward(a.lab.Steps[:step+1]) {
		if slices.ContainsFunc(earlier.Goals, func(g Goal) bool { return kindOf(g).limit }) {
			return !slices.ContainsFunc(earlier.Goals, func(g Goal) bool { return kindOf(g).limit && !a.meets(g).Met })
		}
	}
	return true
}
