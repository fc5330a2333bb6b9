package main

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// printRow draws one run's instance again, and says how to solve it and to see it.
func (c experimentCommand) printRow(ctx context.Context, console startup.Console, list algorithms.List) error {
	origin, err := experiment.ReadOrigin(c.Out)
	if err != nil {
		return fmt.Errorf("--row needs the folder of an experiment: %w", err)
	}
	c.Experiment = c.inFolder(experiment.PlanFile)
	plan, err := c.readPlan(console, list)
	if err != nil {
		return err
	}
	// Drawing a plugin's row does not need the plugin.
	for _, name := range plan.Solvers {
		list = append(slices.Clip(list), algorithms.Algorithm{Name: name})
	}
	if err := plan.Check(list); err != nil {
		return fmt.Errorf("%s: %w", c.Experiment, err)
	}
	task, err := plan.Row(*c.Row)
	if err != nil {
		return startup.Usage(err)
	}
	data, err := c.datasetOf(ctx, origin)
	if err != nil {
		return err
	}
	scenario, err := task.Recipe.Draw(data)
	if err != nil {
		return err
	}
	settings := ""
	for _, name := range slices.Sorted(maps.Keys(task.Settings)) {
		settings += fmt.Sprintf(" --set %s=%v", name, task.Settings[name])
	}
	_, _ = fmt.Fprintf(console.Err, "Row %d is %s in %v.\nSolve it: eua solve --solver %s --seed %d --time-limit %v --workers 1%s FILE\nSee it: http://127.0.0.1:8080%s\n",
		*c.Row, task.Solvers[0], task.Place, task.Solvers[0], task.Recipe.Seed, task.TimeLimit, settings, task.MapLink(origin.StandIn))
	return scenario.Write(console.Out)
}

func (c experimentCommand) datasetOf(ctx context.Context, origin experiment.Origin) (data *dataset.Dataset, err error) {
	if origin.StandIn {
		data = dataset.StandIn()
	} else if data, err = c.Dataset(ctx); err != nil {
		return nil, err
	}
	if found := experiment.OriginOf(data); found.Digest != origin.Digest {
		return nil, fmt.Errorf("the runs were made on dataset %s, not %s; give its folder with --data", origin.Name(), found.Name())
	}
	return data, nil
}
