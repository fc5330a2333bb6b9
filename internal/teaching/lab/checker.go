package lab

import (
	"context"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

const optimalName = "optimal"

// ErrTooSlow means that a check ran out of time.
var ErrTooSlow = fmt.Errorf("checking this step took more than %g s; the server is busy, or the scenario is too large for the step's goals", limits.LabCheckTime.Seconds())

// Checker judges work by solving it again. It is safe for concurrent use.
type Checker struct {
	// Admit makes an instance, which counts against a server's memory until release is called, even after an error.
	Admit func(*sim.Scenario) (in *sim.Instance, release func(), err error)

	runner *runner.Runner
	slow   resultCache
}

// NewChecker returns a checker that solves with the runner.
func NewChecker(r *runner.Runner) *Checker {
	return &Checker{runner: r, Admit: func(s *sim.Scenario) (*sim.Instance, func(), error) {
		in, err := sim.NewInstance(s)
		return in, func() {}, err
	}}
}

// Check refuses work that the lab forbids. Otherwise it scores the work and,
// from the first step that is not done yet, passes as many as the work meets.
func (c *Checker) Check(ctx context.Context, l *Lab, work Work, done int) (*Report, error) {
	if err := l.Allows(work); err != nil {
		return nil, err
	}
	if err := c.runner.Algorithms.CheckParams(work.Choice.Params); err != nil {
		return nil, Forbidden{err}
	}
	ctx, cancel := context.WithTimeout(ctx, limits.LabCheckTime)
	defer cancel()
	a := c.attempt(ctx, l, work)

	report := &Report{Done: min(max(done, 0), len(l.Steps)), Unchecked: l.unchecked}
	for ; report.Done < len(l.Steps); report.Done++ {
		verdicts, passed := a.judge(report.Done)
		if !passed {
			report.Goals = verdicts
			break
		}
		report.earned = report.earned || l.Steps[report.Done].onMap() && !l.Steps[report.Done].waived
	}
	report.Steps = l.reached(report.Done)
	if l.Codes() {
		report.Score = a.tested().total
	} else {
		report.Score = a.score()
	}
	reached := l.Steps[:len(report.Steps)]
	report.earned = report.earned || slices.ContainsFunc(reached, Step.onMap) && a.withinLimits(len(reached)-1)
	if slices.ContainsFunc(reached, Step.walks) {
		report.Walk = []WalkResult{a.walked(keepPolicy), a.walked(afreshPolicy)}
	}
	if err := a.failure(); err != nil {
		return nil, err
	}
	return report, nil
}

// Standing sets the score of checked work beside Optimal's. It is nil unless the score is the student's own
// achievement: made for a task on the map, within its limits, and not just what the lab shows as it opens.
func (c *Checker) Standing(ctx context.Context, l *Lab, work Work, report *Report) (*Standing, error) {
	if !report.earned || l.Codes() && report.Score.Served == 0 {
		return nil, nil //nolint:nilnil // no standing is no error
	}
	if l.Codes() {
		return &Standing{Score: report.Score, Algorithm: work.Choice.Solver, Optimal: testOptimum()}, nil
	}
	a := c.attempt(ctx, l, work)
	for _, algorithm := range []string{l.Rules.Algorithms[0], work.Choice.Solver} {
		if algorithm != byhand.Name && a.openingBenchmark(algorithm).Score == report.Score {
			return nil, a.failure()
		}
	}
	// A student who has made the map worse is behind the lab's own optimum, which a whole class shares.
	best := a.openingBenchmark(optimalName)
	if !best.Better(report.Score) {
		best = benchmarkOf(a.solve(a.work.Scenario, optimalName))
	}
	return &Standing{Score: report.Score, Algorithm: work.Choice.Solver, Optimal: best}, a.failure()
}

func (s Step) walks() bool {
	return slices.ContainsFunc(s.Goals, func(g Goal) bool { return kindOf(g).walks })
}

// onMap reports whether the step sets a task, and not only a question.
func (s Step) onMap() bool {
	return slices.ContainsFunc(s.Goals, func(g Goal) bool { return kindOf(g).Input == "" })
}

func (c *Checker) prepare(choice runner.Choice) (*runner.Job, error) {
	choice.TimeLimitMs = float64(limits.LabSolveTime.Milliseconds())
	job, err := c.runner.Prepare(choice)
	if err != nil {
		return nil, Forbidden{err}
	}
	return job, nil
}

func (c *Checker) solve(ctx context.Context, s *sim.Scenario, choice runner.Choice) (*sim.Result, error) {
	job, err := c.prepare(choice)
	if err != nil {
		return nil, err
	}
	in, release, err := c.Admit(s)
	defer release()
	if err == nil {
		in, err = in.Ask(choice.Question)
	}
	if err != nil {
		return nil, Forbidden{err}
	}
	if job.Pace != algorithms.Long {
		return job.Solve(ctx, in, nil, nil)
	}
	return c.slow.solve(ctx, job, in)
}
