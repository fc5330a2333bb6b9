package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/queue"
	"github.com/eualab/eualab/internal/experiment/report"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// conduct does the runs that the folder lacks, and writes the outputs even if it is interrupted.
func (c experimentCommand) conduct(ctx context.Context, console startup.Console, list algorithms.List, plan experiment.Plan) error {
	from := experiment.Population{Scenario: plan.Own}
	if plan.Own == nil {
		var err error
		if from.Dataset, err = c.Dataset(ctx); err != nil {
			return err
		}
	}
	status := newStatusLine(console.Err)
	table := experiment.NewTable(plan, from.Origin())
	machine := c.Machine.machine(list)
	complete := func(record experiment.Record) error { return machine.Complete(ctx, table, from, record) }
	if c.Nats != "" {
		broker, err := queue.Connect(ctx, c.Nats, status.say)
		if err != nil {
			return err
		}
		defer broker.Close()
		complete = func(record experiment.Record) error { return broker.Complete(ctx, table, from, list, record) }
	}
	journal, err := c.openJournal(table)
	if err != nil {
		return err
	}
	c.announce(status, table, machine)
	watch := experiment.StartStopwatch(table)
	stopShowing := status.follow(func() string { return progressText(table, watch) })
	err = complete(tellFirstFailures(status, journal.Record))
	stopShowing()
	if ctx.Err() != nil {
		err = nil
	}

	results := report.New(table, list)
	if err := errors.Join(err, journal.Close(), results.Save(c.Out)); err != nil {
		return err
	}
	if table.Done() < plan.Runs() {
		return fmt.Errorf("interrupted after %d of %d runs, which are saved in %s; %s", table.Done(), plan.Runs(), c.Out, c.howToGoOn())
	}
	status.say(fmt.Sprintf("%d of %d runs (100%%), done in %v.", table.Done(), plan.Runs(), watch.Elapsed().Round(100*time.Millisecond)))
	_, err = fmt.Fprintln(console.Out, c.inFolder(report.PageFile))
	for _, f := range results.Failures {
		err = errors.Join(err, fmt.Errorf("%d runs of %s failed, first row %d; the error column of runs.csv says why, and the same command tries them again",
			f.Count, f.Solver, f.Row))
	}
	return err
}

func (c experimentCommand) howToGoOn() string {
	if c.Fresh || len(c.Redo) > 0 {
		return "the same command without --fresh and --redo goes on from there"
	}
	return "the same command goes on from there"
}

func (c experimentCommand) openJournal(table *experiment.Table) (*experiment.Journal, error) {
	if c.Fresh {
		if err := os.Remove(c.inFolder(experiment.JournalFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	journal, err := experiment.OpenJournal(c.Out, table, c.Redo)
	if err != nil {
		return nil, err
	}
	if err := report.SavePlan(c.Out, table.Plan); err != nil {
		return nil, errors.Join(err, journal.Close())
	}
	return journal, nil
}

func (c experimentCommand) announce(status *statusLine, table *experiment.Table, machine experiment.Machine) {
	plan := table.Plan
	status.say(fmt.Sprintf("%s: %d runs (%d instances, %d solvers) on %v.",
		plan.Name, plan.Runs(), plan.Instances(), len(plan.Solvers), table.Origin))
	if caveat := plan.Caveat(); caveat != "" {
		status.say(caveat)
	}
	if table.Done() > 0 {
		status.say(fmt.Sprintf("Keeping the %d runs already in %s; --redo NAME or --fresh does them again.", table.Done(), c.Out))
	} else if longest := machine.LongestSeconds(plan); longest >= 60 && c.Nats == "" {
		status.say(fmt.Sprintf("It takes about %s if exact solvers and plugins use all of their %v; see --time-limit and --repeats.",
			roughly(longest), plan.TimeLimit))
	}
}

// tellFirstFailures lets people stop a broken plugin without waiting for the end.
func tellFirstFailures(status *statusLine, record experiment.Record) experiment.Record {
	var told sync.Map
	return func(run experiment.Run) error {
		if run.Error != "" {
			if _, again := told.LoadOrStore(run.Solver, true); !again {
				status.say(fmt.Sprintf("Failed in %v: %s", run.Place, run.Error))
			}
		}
		return record(run)
	}
}

func progressText(table *experiment.Table, watch experiment.Stopwatch) string {
	done, runs := table.Done(), table.Plan.Runs()
	text := fmt.Sprintf("%d of %d runs (%d%%)", done, runs, 100*done/runs)
	if left, known := watch.Left(); known {
		text += ", about " + roughly(left.Seconds()) + " left"
	}
	return text
}

func roughly(seconds float64) string {
	switch {
	case seconds < 90:
		return fmt.Sprintf("%.0f s", max(1, seconds))
	case seconds < 90*60:
		return fmt.Sprintf("%.0f min", seconds/60)
	}
	return fmt.Sprintf("%.1f h", seconds/3600)
}
