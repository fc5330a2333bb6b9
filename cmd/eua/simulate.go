package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
)

type simulateCommand struct {
	File     string        `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	Ticks    int           `default:"100" help:"Number of ticks after the start."`
	Tick     time.Duration `default:"2s" help:"Simulated time in one tick."`
	Model    string        `default:"waypoint" enum:"waypoint,streets,toward" help:"How users walk: waypoint, streets or toward."`
	Target   string        `placeholder:"LON,LAT" help:"Where --model toward leads (default: the middle of the scenario). West of Greenwich, write --target=-0.1,51.5."`
	Speed    float64       `default:"1.4" help:"Mean speed in metres a second."`
	Arrivals float64       `placeholder:"N" help:"Mean number of new users a minute (default: none)."`
	Stay     time.Duration `placeholder:"DURATION" help:"Mean time before a user leaves (default: nobody does)."`
	Seed     uint64        `default:"1" help:"Seed of the walk."`

	Policy     string        `enum:"keep,afresh," default:"" placeholder:"keep|afresh" help:"keep is the paper's: only users without a legal server are placed, by MCF's rule. afresh solves every tick. The default is keep, or afresh if --solver is given."`
	Solver     string        `placeholder:"NAME" help:"The algorithm of tick 0, and with afresh of every tick (default: mcf)."`
	SolverSeed uint64        `default:"1" help:"Seed for algorithms that use chance."`
	Set        []string      `placeholder:"NAME=VALUE" help:"A setting of the algorithm. May be repeated."`
	TimeLimit  time.Duration `default:"10s" help:"When exact solvers stop with their best answer, in each tick."`
}

func (simulateCommand) Help() string {
	return `Each row is one tick. A handover is a user who was on one server at the tick
before and is on another now. The page gives the same series for the same settings.

Examples:

  eua simulate --ticks 300 city.geojson > paper.csv
  eua simulate --ticks 300 --solver mcf city.geojson > afresh.csv
  eua simulate --model toward --target 144.9671,-37.8183 --arrivals 30 --stay 20m city.geojson`
}

func (c simulateCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	r := runner.New(list)
	plan, err := c.plan(r)
	if err != nil {
		return startup.Usage(err)
	}
	s, err := readScenario(c.File, console)
	if err != nil {
		return err
	}
	_, err = mobility.Simulate(ctx, r, s, plan, mobility.SeriesWriter(console.Out, s.Source))
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted; the rows written so far are complete")
	}
	return err
}

func (c simulateCommand) plan(r *runner.Runner) (plan mobility.Simulation, err error) {
	plan.Ticks = c.Ticks
	plan.Settings = mobility.Settings{
		Model: mobility.Model(c.Model), Seed: c.Seed, Speed: c.Speed,
		TickSeconds: c.Tick.Seconds(), Arrivals: c.Arrivals, Stay: c.Stay.Minutes(),
	}
	plan.Choice = runner.Choice{
		Solver: cmp.Or(c.Solver, "mcf"), Seed: c.SolverSeed, TimeLimitMs: c.TimeLimit.Seconds() * 1000,
		Keep: c.Policy == "keep" || (c.Policy == "" && c.Solver == ""),
	}
	switch {
	case c.Ticks < 0:
		return plan, fmt.Errorf("--ticks is %d; it must not be negative", c.Ticks)
	case c.TimeLimit <= 0:
		return plan, fmt.Errorf("--time-limit is %v; it must be above 0", c.TimeLimit)
	case c.Target != "" && plan.Settings.Model != mobility.Toward:
		return plan, errors.New("--target needs --model toward")
	case c.Target != "":
		if plan.Settings.Target, err = parseTarget(c.Target); err != nil {
			return plan, err
		}
	}
	if plan.Choice.Params, err = r.Algorithms.ParseParams(c.Set); err != nil {
		return plan, err
	}
	if _, err := r.Prepare(plan.Choice); err != nil {
		return plan, err
	}
	return plan, plan.Settings.Validate()
}

func parseTarget(text string) (*orb.Point, error) {
	first, second, _ := strings.Cut(text, ",")
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(second), 64)
	if lonErr != nil || latErr != nil {
		return nil, fmt.Errorf("--target is %q; it must be two numbers, LON,LAT", text)
	}
	return &orb.Point{lon, lat}, nil
}
