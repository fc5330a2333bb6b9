package experiment

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Record takes a finished run. It may be called from several goroutines at once, and its error ends the experiment.
type Record func(Run) error

// Machine does runs in this process. Each has one core and a new solver, so
// that its outcome depends neither on other runs nor on the number of workers.
type Machine struct {
	Algorithms algorithms.List
	// Workers is how many runs go on at once.
	Workers int
	// Shared, if set, is the runner whose other solves the runs take turns with.
	Shared *runner.Runner
}

// Complete does the runs that the table lacks.
func (m Machine) Complete(ctx context.Context, table *Table, from Population, record Record) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(max(1, m.Workers))
	for task := range table.Pending(table.Plan.Solvers) {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			scenario, err := from.Draw(task.Recipe)
			if err != nil {
				return err
			}
			return m.Do(running, task, scenario, record)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Do runs a task's solvers on its scenario. A solver's failure is recorded as
// its run. A run that the end of ctx cuts short is not recorded.
func (m Machine) Do(ctx context.Context, task Task, scenario *sim.Scenario, record Record) error {
	turn := m.join(ctx)
	defer turn.Leave()
	turn.Yield()
	in, unusable := sim.NewInstance(scenario)
	if unusable == nil {
		in, unusable = in.Ask(task.Question)
	}
	for _, name := range task.Solvers {
		run, err := Run{Place: task.Place}, unusable
		if err == nil {
			turn.Yield()
			run.Summary, err = m.solve(ctx, task, in, name, turn)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			run = task.Failure(name, err)
		}
		if err := record(run); err != nil {
			return err
		}
	}
	return nil
}

func (m Machine) solve(ctx context.Context, task Task, in *sim.Instance, name string, turn turn) (_ sim.Summary, err error) {
	defer runner.Recover(name, &err)
	algorithm, err := m.Algorithms.Find(name)
	if err == nil {
		err = algorithm.Answers(in.Problem.Question)
	}
	if err != nil {
		return sim.Summary{}, err
	}
	if algorithm.Pace == algorithms.External {
		turn.Leave() // a process cannot yield, so it must not keep others from their turn
	}
	opts := solver.Options{Seed: task.Recipe.Seed, Workers: 1}
	var waited time.Duration
	if m.Shared != nil {
		opts.Yield = func() {
			began := time.Now()
			turn.Yield()
			waited += time.Since(began)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, task.TimeLimit.Duration)
	defer cancel()
	result, err := in.Solve(ctx, name, algorithm.New(task.Settings), opts)
	if err != nil {
		return sim.Summary{}, err
	}
	result.Stats.SolveMs = max(0, result.Stats.SolveMs-float64(waited.Microseconds())/1000)
	if task.Priced && result.Stats.Price == nil {
		priced, err := in.Ask(sim.Question{Minimise: sim.Costs{solver.CostPrice}})
		if err != nil {
			return sim.Summary{}, err
		}
		result.Stats.Price = new(priced.Problem.Outcome(result.Allocation).Price)
	}
	return result.Summary, nil
}

type turn interface {
	Yield()
	Leave()
}

// alone is the turn of a process that has nothing else to do.
type alone struct{}

func (alone) Yield() {}
func (alone) Leave() {}

func (m Machine) join(ctx context.Context) turn {
	if m.Shared == nil {
		return alone{}
	}
	return m.Shared.Join(ctx)
}
