package lab

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

const (
	optimalName = "optimal"
	// rememberedUsers bounds the slow results that are kept, by the users in them.
	rememberedUsers = 1 << 20
)

// ErrTooSlow means that a check ran out of time.
var ErrTooSlow = fmt.Errorf("checking this step took more than %g s; the server is busy, or the scenario is too large for the step's goals", limits.LabCheckTime.Seconds())

// Checker judges work by solving it again. It is safe for concurrent use.
type Checker struct {
	runner *runner.Runner

	// A class solves the same few maps over and over, and must get the same benchmark for each.
	mu         sync.Mutex
	remembered map[[sha256.Size]byte]sim.Result
	size       int
}

// NewChecker returns a checker that solves with the runner.
func NewChecker(r *runner.Runner) *Checker {
	return &Checker{runner: r, remembered: map[[sha256.Size]byte]sim.Result{}}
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
	own := *work.Scenario // distinct from the lab's even at the start, which attempt.solve relies on
	work.Scenario = &own
	a := &attempt{ctx: ctx, checker: c, lab: l, work: work, walks: map[string]WalkResult{}}

	report := &Report{Done: min(max(done, 0), len(l.Steps))}
	for ; report.Done < len(l.Steps); report.Done++ {
		verdicts, passed := a.judge(report.Done)
		if !passed {
			report.Goals = verdicts
			break
		}
	}
	report.Score, report.Steps = a.score(), l.reached(report.Done)
	if slices.ContainsFunc(l.Steps[:len(report.Steps)], Step.walks) {
		report.Walk = []WalkResult{a.walked(keepPolicy), a.walked(afreshPolicy)}
	}
	if errors.Is(a.err, context.DeadlineExceeded) {
		return nil, ErrTooSlow
	}
	if a.err != nil {
		return nil, a.err
	}
	return report, nil
}

// Benchmark is what Optimal makes of work that [Checker.Check] has accepted.
func (c *Checker) Benchmark(ctx context.Context, l *Lab, work Work) (Benchmark, error) {
	a := &attempt{ctx: ctx, checker: c, lab: l, work: work}
	benchmark := a.optimal()
	return benchmark, a.err
}

func (s Step) walks() bool {
	return slices.ContainsFunc(s.Goals, func(g Goal) bool { return kindOf(g).walks })
}

func (c *Checker) solve(ctx context.Context, s *sim.Scenario, choice runner.Choice) (*sim.Result, error) {
	choice.TimeLimitMs = float64(limits.LabSolveTime.Milliseconds())
	job, err := c.runner.Prepare(choice)
	if err != nil {
		return nil, err
	}
	in, err := sim.NewInstance(s)
	if err != nil {
		return nil, Forbidden{err}
	}
	if job.Pace != algorithms.Long {
		return job.Solve(ctx, in, nil, nil)
	}
	key := sha256.Sum256(fmt.Append(nil, choice, *in.Problem))
	c.mu.Lock()
	known, ok := c.remembered[key]
	c.mu.Unlock()
	if ok {
		return &known, nil
	}
	result, err := job.Solve(ctx, in, nil, nil)
	if err != nil {
		return nil, err
	}
	// An interrupted solver still answers, but not as it would have.
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.size += len(s.Users) + 100; c.size > rememberedUsers {
		clear(c.remembered)
		c.size = 0
	}
	c.remembered[key] = sim.Result{Summary: result.Summary, Allocation: result.Allocation}
	return result, nil
}
