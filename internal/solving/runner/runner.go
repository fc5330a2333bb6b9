// Package runner solves on behalf of many people at once. Long solves take
// turns on all cores but one, which stays free for instant answers while anyone else is about.
package runner

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/metrics"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// DefaultTimeLimit applies where a choice names none.
const DefaultTimeLimit = 10 * time.Second

// Runner shares the machine between solves.
type Runner struct {
	Algorithms algorithms.List
	turns      *turns
	processes  chan struct{}
}

// New returns a runner of these algorithms.
func New(list algorithms.List) *Runner {
	cores := runtime.GOMAXPROCS(0)
	return &Runner{
		Algorithms: list,
		turns:      newTurns(),
		processes:  make(chan struct{}, max(4, cores)),
	}
}

// Job is a checked choice. It solves one instance at a time, and its solver may learn from each.
type Job struct {
	Choice Choice
	Pace   algorithms.Pace

	runner *Runner
	solver solver.Solver
	limit  time.Duration
}

// TimeLimit checks a limit in milliseconds, where 0 stands for the default.
func TimeLimit(ms float64) (time.Duration, error) {
	switch {
	case ms == 0:
		return DefaultTimeLimit, nil
	case ms < 0 || ms > float64(limits.SolveTime.Milliseconds()):
		return 0, fmt.Errorf("the time limit is %g s; it must be above 0 and at most %g s", ms/1000, limits.SolveTime.Seconds())
	}
	return time.Duration(ms * float64(time.Millisecond)), nil
}

// Prepare checks a choice.
func (r *Runner) Prepare(choice Choice) (*Job, error) {
	limit, err := TimeLimit(choice.TimeLimitMs)
	if err != nil {
		return nil, err
	}
	job := &Job{Choice: choice, runner: r, limit: limit}
	if err := r.Algorithms.CheckParams(choice.Params); err != nil {
		return nil, err
	}
	if err := choice.Check(); err != nil {
		return nil, err
	}
	algorithm, err := r.find(choice)
	if err != nil {
		return nil, err
	}
	if err := algorithm.Answers(choice.Bare()); err != nil {
		return nil, err
	}
	job.Choice.Solver, job.Pace, job.solver = algorithm.Name, algorithm.Pace, algorithm.New(choice.Params)
	return job, nil
}

// find also knows the ways of allocating that are not in the list.
func (r *Runner) find(choice Choice) (algorithm algorithms.Algorithm, err error) {
	instant := func(name string, s solver.Solver) algorithms.Algorithm {
		return algorithms.Algorithm{Name: name, Pace: algorithms.Instant, New: func(algorithms.Params) solver.Solver { return s }}
	}
	switch choice.Solver {
	case byhand.Name:
		algorithm = instant(byhand.Name, byhand.Solver{})
	case inpage.Name: // it holds no core or process while it waits for the page
		algorithm = instant(inpage.Name, inpage.Solver{})
	default:
		algorithm, err = r.Algorithms.Find(choice.Solver)
	}
	switch {
	case err != nil:
		return algorithm, err
	case choice.Keep && choice.FewestMoves:
		return algorithm, errors.New(`"keep" and "fewestMoves" are two policies; choose one`)
	case choice.Keep:
		return instant("mcf", solver.MCF{Keep: true}), nil
	case choice.FewestMoves:
		return r.Algorithms.Find("optimal")
	}
	return algorithm, nil
}

// Solve answers the job's question within its time limit. Start and progress may be nil. A
// panic in the algorithm comes back as an error.
func (j *Job) Solve(ctx context.Context, in *sim.Instance, start solver.Allocation, progress func(*sim.Result)) (result *sim.Result, err error) {
	name := j.Choice.Solver
	defer Recover(name, &err)
	if in, err = j.Choice.ask(in, start); err != nil {
		return nil, err
	}
	if j.Pace == algorithms.External {
		queued := time.Now()
		select {
		case j.runner.processes <- struct{}{}:
			metrics.Waited("process", time.Since(queued))
			defer func() { <-j.runner.processes }()
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	ctx, cancel := context.WithTimeout(ctx, j.limit)
	defer cancel()
	turn := j.runner.Join(ctx)
	defer turn.Leave()

	opts := solver.Options{Seed: j.Choice.Seed, Start: start, Yield: turn.Yield, Cores: turn.Cores}
	began := time.Now()
	if progress != nil {
		opts.Improved = func(answer solver.Result) {
			if better, err := in.Report(name, answer, time.Since(began)); err == nil {
				progress(better)
			}
		}
	}
	if result, err = in.Solve(ctx, name, j.solver, opts); err != nil {
		return nil, withoutStack(name, err)
	}
	metrics.Solved(name, time.Since(began))
	return result, nil
}
