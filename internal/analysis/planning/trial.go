package advice

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Tests shorten these.
var totalTime, solveTime = limits.AdviceTime, limits.AdviceSolveTime

// bench solves changed copies of a scenario with one algorithm.
type bench struct {
	now    question.Snapshot
	job    *runner.Job
	before *sim.Result
}

// trial is a change and its result.
type trial struct {
	change
	score    solver.Score
	unproven bool
}

func newBench(ctx context.Context, now question.Snapshot, choice runner.Choice) (*bench, error) {
	job, err := now.Runner.Prepare(choice)
	if err != nil {
		return nil, err
	}
	b := &bench{now: now, job: job}
	var shown *sim.Result
	if now.Result != nil && now.Result.Solver == choice.Solver {
		shown = now.Result
	}
	b.before, err = b.solve(ctx, now.Instance, shown)
	return b, err
}

func (b *bench) slow() bool { return b.job.Pace != algorithms.Instant }

// try solves changes in order until the time is up, and reports the first that failed.
func (b *bench) try(ctx context.Context, changes []change) (trials []trial, attempted int, failure error) {
	turn := b.now.Runner.Join(ctx)
	defer turn.Leave()
	deadline := time.Now().Add(totalTime)
	for _, c := range changes {
		turn.Yield()
		if ctx.Err() != nil || (attempted > 0 && time.Now().After(deadline)) {
			break
		}
		in := c.apply(b.now.Instance)
		if in == nil {
			continue
		}
		attempted++
		if b.slow() {
			turn.Leave() // the solve takes turns of its own, and there may be only one core for both
		}
		if result, err := b.solve(ctx, in, b.before); err != nil {
			failure = cmp.Or(failure, err)
		} else {
			trials = append(trials, trial{c, result.Allocation.Score(), unproven(result)})
		}
	}
	return trials, attempted, failure
}

// solve starts an exact algorithm from its earlier answer, and stops any
// algorithm that has an answer to give after solveTime.
func (b *bench) solve(ctx context.Context, in *sim.Instance, earlier *sim.Result) (*sim.Result, error) {
	var start solver.Allocation
	if earlier != nil && (earlier.Proof != nil || earlier.Objective != nil) {
		start = earlier.Allocation
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var answered sync.Once
	return b.job.Solve(ctx, in, start, func(*sim.Result) {
		answered.Do(func() { time.AfterFunc(solveTime, stop) })
	})
}

func unproven(r *sim.Result) bool {
	return (r.Proof != nil && !r.Proof.Optimal) || (r.Objective != nil && !r.Objective.Finished)
}
