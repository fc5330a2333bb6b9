package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/sharing/link"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// printRow draws one run's instance again, and says how to solve it and to see it.
func (c experimentCommand) printRow(ctx context.Context, console startup.Console, list algorithms.List) error {
	origin, err := experiment.ReadOrigin(c.Out)
	if err != nil {
		return fmt.Errorf("--row needs the folder of an experiment: %w", err)
	}
	c.Experiment = c.inFolder(experiment.PlanFile)
	plan, err := readPlan(c.Experiment, nil, console, list)
	if err != nil {
		return err
	}
	// Drawing a plugin's row does not need the plugin.
	for _, name := range plan.Solvers {
		list = append(slices.Clip(list), algorithms.Algorithm{Name: name, Caps: true})
	}
	if err := plan.Check(list); err != nil {
		return fmt.Errorf("%s: %w", c.Experiment, err)
	}
	task, err := plan.Row(*c.Row)
	if err != nil {
		return startup.Usage(err)
	}
	from, err := c.populationOf(ctx, plan, origin)
	if err != nil {
		return err
	}
	scenario, err := from.Draw(task.Recipe)
	if err != nil {
		return err
	}
	_, _ = fmt.Fprintf(console.Err, "Row %d is %s in %v.\nSolve it: eua solve %s FILE\nSee it: %s\n",
		*c.Row, task.Solvers[0], task.Place, solveFlags(task), howToSee(task, scenario, origin))
	return outFlag{c.RowOut}.write(console, scenario.Write)
}

func solveFlags(task experiment.Task) string {
	flags := fmt.Sprintf("--solver %s --seed %d --time-limit %v --workers 1", task.Solvers[0], task.Recipe.Seed, task.TimeLimit)
	for _, name := range slices.Sorted(maps.Keys(task.Settings)) {
		flags += fmt.Sprintf(" --set %s=%v", name, task.Settings[name])
	}
	q := task.Question
	var costs []string
	for _, cost := range q.Minimise {
		costs = append(costs, string(cost))
	}
	if costs != nil {
		flags += " --minimise " + strings.Join(costs, ",")
	}
	if q.MaxServers != nil {
		flags += fmt.Sprintf(" --max-servers %d", *q.MaxServers)
	}
	if q.MaxPrice != nil {
		flags += fmt.Sprintf(" --max-price %v", *q.MaxPrice)
	}
	if q.Serve != nil {
		flags += fmt.Sprintf(" --serve %d", *q.Serve)
	}
	return flags
}

// howToSee gives a link to the run. No server has the scenario of an experiment on one, so that link holds the whole instance.
func howToSee(task experiment.Task, instance *sim.Scenario, origin experiment.Origin) string {
	const site, longestInATerminal = "http://127.0.0.1:8080", 64 << 10
	if !origin.Own {
		return site + task.MapLink(origin.StandIn, "")
	}
	file, _ := instance.MarshalJSON()                                 // it was drawn from a valid scenario
	state, _ := json.Marshal(map[string]any{"choice": task.Choice()}) // a checked plan's numbers are finite
	if content, err := link.New(file, state); err == nil {
		if fragment, err := link.Pack(content); err == nil && len(fragment) <= longestInATerminal {
			return site + "/#" + fragment
		}
	}
	return "drop FILE on the map; it is too large for a link"
}

func (c experimentCommand) populationOf(ctx context.Context, plan experiment.Plan, origin experiment.Origin) (from experiment.Population, err error) {
	cure := "give its folder with --data"
	switch {
	case plan.Own != nil:
		from.Scenario, cure = plan.Own, c.inFolder(experiment.ScenarioFile)+" has been changed"
	case origin.StandIn:
		from.Dataset = dataset.StandIn()
	default:
		if from.Dataset, err = c.Dataset(ctx); err != nil {
			return from, err
		}
	}
	if found := from.Origin(); found.Digest != origin.Digest {
		return from, fmt.Errorf("the runs were made on %v, not %v; %s", origin, found, cure)
	}
	return from, nil
}
