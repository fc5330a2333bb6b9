package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// Flags that are nil leave the experiment's own value.
type experimentCommand struct {
	Experiment     string         `arg:"" optional:"" help:"set1, set2, set3, packing, factor, budget, or a sweep file (- for standard input)."`
	Out            string         `required:"" placeholder:"DIR" help:"The folder for the results. Runs that it already holds are not done again."`
	Scenario       string         `placeholder:"FILE" help:"Draw from this scenario's servers and users, not from the dataset. Alone, it runs the experiment factor."`
	Amounts        string         `enum:",keep,draw" default:"" placeholder:"keep|draw" help:"Keep the scenario's radii, capacities and demands (default), or draw new ones."`
	CapacityFactor *float64       `placeholder:"F" help:"Multiply every capacity by F."`
	Repeats        *int           `placeholder:"N" help:"Instances at each value (default: 100, or 1 for factor and budget on a scenario)."`
	Solvers        []string       `placeholder:"NAME" help:"The algorithms (default: the paper's and any plugins; under a cap, optimal and bvf)."`
	TimeLimit      *time.Duration `placeholder:"D" help:"The time limit of each run (default: 10s)."`
	Seed           *uint64        `placeholder:"N" help:"Seed of all instances and solvers (default: 1)."`
	Set            []string       `placeholder:"NAME=VALUE" help:"A setting of an algorithm. May be repeated."`
	Reference      string         `placeholder:"NAME" help:"The solver to test against the others (default: mcf, or else the first)."`
	Redo           []string       `placeholder:"NAME" help:"Do these solvers' runs again, as after changing a plugin."`
	Fresh          bool           `help:"Discard the runs that the folder holds."`
	Nats           string         `placeholder:"URL" help:"Leave the runs to \"eua worker\" processes on this NATS server."`
	Row            *int           `placeholder:"N" help:"Run nothing; print the scenario of this row of the folder's runs.csv."`
	RowOut         string         `placeholder:"FILE" help:"With --row, write the scenario to this file, in UTF-8, instead of standard output."`
	Machine        machineFlags   `embed:""`
	Minimise       string         `group:"Planning" placeholder:"A,B" help:"Costs to minimise after serving the most users, in order: servers, price (default: servers)."`
	MaxServers     *int           `group:"Planning" placeholder:"K" help:"Use at most K servers."`
	MaxPrice       *float64       `group:"Planning" placeholder:"B" help:"The used servers' prices add up to at most B."`
	Serve          *int           `group:"Planning" placeholder:"N" help:"N users are enough."`
	startup.DataFlags
}

func (experimentCommand) Help() string {
	return `Writes runs.csv, summary.csv, wilcoxon.csv, plots and report.html. After an
interruption, the same command goes on where it stopped.

Examples:

  eua experiment set1 --solvers mcf,greedy,random --out results/set1
  eua experiment set2 --repeats 10 --time-limit 1s --out results/set2
  eua experiment examples/radius-sweep.json --out results/radius
  eua experiment --scenario city.geojson --out results/city
  eua experiment budget --scenario city.geojson --minimise price --out results/budget
  eua experiment --out results/set1 --row 17 --row-out row17.geojson`
}

func (c experimentCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	if c.Row != nil {
		return c.printRow(ctx, console, list)
	}
	if c.RowOut != "" {
		return startup.Usage(errors.New("--row-out needs --row"))
	}
	plan, err := c.plan(console, list)
	if err != nil {
		return err
	}
	return c.conduct(ctx, console, list, plan)
}

// plan is the named experiment or the file, changed by the flags.
func (c experimentCommand) plan(console startup.Console, list algorithms.List) (experiment.Plan, error) {
	plan, err := c.load(console, list)
	if err != nil {
		return plan, err
	}
	ownFault := plan.Check(list)
	if err := c.override(&plan, list); err != nil {
		return plan, startup.Usage(err)
	}
	err = plan.Check(list)
	if err != nil && ownFault != nil && err.Error() == ownFault.Error() && c.Experiment != "" {
		return plan, fmt.Errorf("%s: %w", inputName(c.Experiment), err)
	}
	return plan, startup.Usage(err)
}

func (c experimentCommand) load(console startup.Console, list algorithms.List) (plan experiment.Plan, err error) {
	choices := "choose from " + strings.Join(experiment.Names(), ", ") + ", or give a sweep file"
	var own *sim.Scenario
	switch {
	case c.Experiment == "" && c.Scenario == "":
		return plan, startup.Usage(errors.New("no experiment is named; " + choices))
	case c.Experiment == "-" && c.Scenario == "-":
		return plan, startup.Usage(errors.New("standard input can hold the sweep file or the scenario, not both"))
	case c.Scenario != "":
		if own, err = readScenario(c.Scenario, console); err != nil {
			return plan, err
		}
	}
	if plan, named := experiment.Named(cmp.Or(c.Experiment, experiment.DefaultOnScenario), list, own); named {
		return plan, nil
	}
	if _, err := os.Stat(c.Experiment); c.Experiment != "-" && errors.Is(err, fs.ErrNotExist) {
		return plan, startup.Usage(fmt.Errorf("there is no experiment or file %q; %s", c.Experiment, choices))
	}
	return readPlan(c.Experiment, own, console, list)
}

// readPlan looks for the scenario that a sweep file names beside that file, unless it is given another.
func readPlan(path string, own *sim.Scenario, console startup.Console, list algorithms.List) (experiment.Plan, error) {
	open := func(named string) (*sim.Scenario, error) {
		if own != nil || named == "" {
			return own, nil
		}
		if !filepath.IsAbs(named) {
			named = filepath.Join(filepath.Dir(path), named)
		}
		s, err := readScenario(named, console)
		if err != nil {
			return nil, fmt.Errorf("its scenario %w", err)
		}
		return s, nil
	}
	return readInput(path, console, func(r io.Reader) (experiment.Plan, error) { return experiment.ReadPlan(r, list, open) })
}

// hold sets in every sweep what the flags hold still.
func (c experimentCommand) hold(plan *experiment.Plan) error {
	if c.Amounts == "keep" && plan.Own == nil {
		return errors.New("--amounts keep needs --scenario, as the dataset has positions alone")
	}
	for i := range plan.Sweeps {
		sweep := &plan.Sweeps[i]
		if map[string]bool{
			"capacityFactor": c.CapacityFactor != nil, "maxServers": c.MaxServers != nil, "maxPrice": c.MaxPrice != nil, "serve": c.Serve != nil,
		}[sweep.Vary] {
			return fmt.Errorf("the sweep %q varies %s, so a flag cannot hold that still", sweep.Name, sweep.Vary)
		}
		fixed := &sweep.Fixed
		if c.Amounts == "keep" {
			fixed.Keep = experiment.Amounts()
		} else if c.Amounts == "draw" && plan.Own != nil {
			fixed.Keep = []experiment.Amount{}
		}
		if c.Minimise != "" {
			fixed.Minimise = sim.ParseCosts(c.Minimise)
		}
		fixed.CapacityFactor = cmp.Or(c.CapacityFactor, fixed.CapacityFactor)
		fixed.MaxServers, fixed.MaxPrice = cmp.Or(c.MaxServers, fixed.MaxServers), cmp.Or(c.MaxPrice, fixed.MaxPrice)
		fixed.Serve = cmp.Or(c.Serve, fixed.Serve)
	}
	return nil
}

func (c experimentCommand) override(plan *experiment.Plan, list algorithms.List) error {
	if c.Repeats != nil {
		plan.Repeats = *c.Repeats
	}
	if err := c.hold(plan); err != nil {
		return err
	}
	plan.SuitSolvers(list)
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
