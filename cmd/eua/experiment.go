package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// Flags that are nil leave the experiment's own value.
type experimentCommand struct {
	Experiment string         `arg:"" optional:"" help:"set1, set2, set3, packing, or a sweep file (- for standard input)."`
	Out        string         `required:"" placeholder:"DIR" help:"The folder for the results. Runs that it already holds are not done again."`
	Repeats    *int           `placeholder:"N" help:"Instances at each value (default: 100)."`
	Solvers    []string       `placeholder:"NAME" help:"The algorithms (default: the paper's, and any plugins)."`
	TimeLimit  *time.Duration `placeholder:"D" help:"The time limit of each run (default: 10s)."`
	Seed       *uint64        `placeholder:"N" help:"Seed of all instances and solvers (default: 1)."`
	Set        []string       `placeholder:"NAME=VALUE" help:"A setting of an algorithm. May be repeated."`
	Reference  string         `placeholder:"NAME" help:"The solver to test against the others (default: mcf, or else the first)."`
	Redo       []string       `placeholder:"NAME" help:"Do these solvers' runs again, as after changing a plugin."`
	Fresh      bool           `help:"Discard the runs that the folder holds."`
	Nats       string         `placeholder:"URL" help:"Leave the runs to \"eua worker\" processes on this NATS server."`
	Row        *int           `placeholder:"N" help:"Run nothing; print the scenario of this row of the folder's runs.csv."`
	Machine    machineFlags   `embed:""`
	startup.DataFlags
}

func (experimentCommand) Help() string {
	return `Writes runs.csv, summary.csv, wilcoxon.csv, plots and report.html. After an
interruption, the same command goes on where it stopped.

Examples:

  eua experiment set1 --solvers mcf,greedy,random --out results/set1
  eua experiment set2 --repeats 10 --time-limit 1s --out results/set2
  eua experiment examples/radius-sweep.json --out results/radius
  eua experiment --out results/set1 --row 17 > row17.geojson`
}

func (c experimentCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	if c.Row != nil {
		return c.printRow(ctx, console, list)
	}
	plan, err := c.plan(console, list)
	if err != nil {
		return err
	}
	return c.conduct(ctx, console, list, plan)
}

// plan is the named experiment or the file, changed by the flags.
func (c experimentCommand) plan(console startup.Console, list algorithms.List) (experiment.Plan, error) {
	plan, named := experiment.Named(c.Experiment, list)
	if !named {
		var err error
		if plan, err = c.readPlan(console, list); err != nil {
			return plan, err
		}
	}
	ownFault := plan.Check(list)
	if err := c.override(&plan, list); err != nil {
		return plan, startup.Usage(err)
	}
	err := plan.Check(list)
	if err != nil && ownFault != nil && err.Error() == ownFault.Error() {
		return plan, fmt.Errorf("%s: %w", inputName(c.Experiment), err)
	}
	return plan, startup.Usage(err)
}

func (c experimentCommand) readPlan(console startup.Console, list algorithms.List) (experiment.Plan, error) {
	if c.Experiment == "" {
		return experiment.Plan{}, startup.Usage(fmt.Errorf("no experiment is named; choose from %s, or give a sweep file", strings.Join(experiment.Names(), ", ")))
	}
	plan, err := readInput(c.Experiment, console, func(r io.Reader) (experiment.Plan, error) { return experiment.ReadPlan(r, list) })
	if errors.Is(err, fs.ErrNotExist) {
		err = startup.Usage(fmt.Errorf("there is no experiment or file %q; choose from %s, or give a sweep file",
			c.Experiment, strings.Join(experiment.Names(), ", ")))
	}
	return plan, err
}

func (c experimentCommand) override(plan *experiment.Plan, list algorithms.List) error {
	if c.Repeats != nil {
		plan.Repeats = *c.Repeats
	}
	if c.Solvers != nil {
		plan.Solvers = nil
		for _, name := range c.Solvers {
			plan.Solvers = append(plan.Solvers, strings.TrimSpace(name))
		}
	}
	if c.TimeLimit != nil {
		plan.TimeLimit.Duration = *c.TimeLimit
	}
	if c.Seed != nil {
		plan.Seed = *c.Seed
	}
	if c.Reference != "" {
		plan.Reference = c.Reference
	}
	for _, name := range c.Redo {
		if !slices.Contains(plan.Solvers, name) {
			return fmt.Errorf("--redo names %q, which does not take part; choose from %s", name, strings.Join(plan.Solvers, ", "))
		}
	}
	settings, err := list.ParseParams(c.Set)
	if err != nil {
		return err
	}
	merged := algorithms.Params{}
	maps.Copy(merged, plan.Settings)
	maps.Copy(merged, settings)
	plan.Settings = merged
	return nil
}

func (c experimentCommand) inFolder(name string) string { return filepath.Join(c.Out, name) }
