package planning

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
var totalTime, solveTime = limits.RankingTime, limits.RankingSolveTime

// change replaces one server, or adds it if index is past the last.
type change struct {
	index  int
	server sim.Server
	title  string
}

func (c change) apply(s *sim.Scenario) *sim.Scenario {
	changed := *s
	changed.Servers = make([]sim.Server, max(len(s.Servers), c.index+1))
	copy(changed.Servers, s.Servers)
	changed.Servers[c.index] = c.server
	return &changed
}

// size is what the cost of applying a change and solving grows with.
func size(p *solver.Problem) int {
	total := 1 + len(p.Demand) + len(p.Capacity)
	for _, list := range p.Covering {
		total += len(list)
	}
	return total
}

// trial is a change and its result.
type trial struct {
	change
	after, effect     Score
	unproven, atLeast bool
	// plan is the allocation, if it took a search to find.
	plan solver.Allocation
}

// trials solves changed copies of a scenario with one algorithm.
type trials struct {
	now    question.Snapshot
	job    *runner.Job
	before *sim.Result
}

func newTrials(ctx context.Context, now question.Snapshot, choice runner.Choice) (*trials, error) {
	job, err := now.Runner.Prepare(choice)
	if err != nil {
		return nil, err
	}
	t := &trials{now: now, job: job, before: now.Result}
	if now.Result == nil || now.Result.Solver != job.Choice.Solver || !repeatable(now.Choice) {
		t.before, err = t.solve(ctx, now.Instance, nil)
	}
	return t, err
}

func (t *trials) slow() bool { return t.job.Pace != algorithms.Instant }

// try solves changes in order until the time is up, and reports the first that failed.
func (t *trials) try(ctx context.Context, changes []change) (tried []trial, attempted int, failure error) {
	turn := t.now.Runner.Join(ctx)
	defer turn.Leave()
	builder := t.now.NewBuilder()
	builder.Earlier = t.now.Instance
	var start solver.Allocation
	if t.before.Proof != nil || t.before.Objective != nil {
		start = t.before.Allocation
	}
	deadline := time.Now().Add(totalTime)
	for _, c := range changes {
		turn.Yield()
		if ctx.Err() != nil || (attempted > 0 && time.Now().After(deadline)) {
			break
		}
		attempted++
		in, err := builder.Instance(c.apply(t.now.Scenario))
		if t.slow() {
			turn.Leave() // the solve takes turns of its own, and there may be only one core for both
		}
		var result *sim.Result
		if err == nil {
			result, err = t.solve(ctx, in, start)
		}
		if err != nil {
			failure = cmp.Or(failure, err)
			continue
		}
		each := trial{change: c, after: scoreOf(result), unproven: unproven(result)}
		each.effect, each.atLeast = certainChange(t.before, result)
		if result.Proof != nil {
			each.plan = result.Allocation
		}
		tried = append(tried, each)
	}
	return tried, attempted, failure
}

// solve stops any algorithm that has an answer to give after solveTime.
func (t *trials) solve(ctx context.Context, in *sim.Instance, start solver.Allocation) (*sim.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var answered sync.Once
	return t.job.Solve(ctx, in, start, func(*sim.Result) {
		answered.Do(func() { time.AfterFunc(solveTime, stop) })
	})
}
