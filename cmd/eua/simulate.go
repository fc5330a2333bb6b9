package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

type simulateCommand struct {
	File  string         `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	Ticks *int           `placeholder:"N" help:"Number of ticks after the start (default: 100, or until a trace ends)."`
	Tick  *time.Duration `placeholder:"DURATION" help:"Simulated time in one tick (default: 2s, or what suits a trace)."`
	Seed  uint64         `default:"1" help:"Seed of the walk, or of the demands of a trace's users."`
	outFlag

	Policy     string        `enum:"keep,afresh,fewest," default:"" placeholder:"keep|afresh|fewest" help:"keep is the paper's: only users without a legal server are placed, by MCF's rule. afresh solves every tick. fewest serves the most users with the fewest handovers, by Optimal. The default is keep, or afresh if --solver is given."`
	Compare    bool          `help:"Run all three policies on the same movement, and write a row for each in place of the series."`
	Solver     string        `placeholder:"NAME" help:"The algorithm of tick 0, and with afresh of every tick (default: mcf)."`
	SolverSeed uint64        `default:"1" help:"Seed for algorithms that use chance."`
	Set        []string      `placeholder:"NAME=VALUE" help:"A setting of the algorithm. May be repeated."`
	TimeLimit  time.Duration `default:"10s" help:"When exact solvers stop with their best answer, in each tick."`

	Walk     walkFlags  `embed:"" group:"A made-up walk"`
	Recorded traceFlags `embed:"" group:"Recorded movement (its layout is detected unless given)"`
}

type walkFlags struct {
	Model    string        `default:"waypoint" enum:"waypoint,streets,toward" help:"How users walk: waypoint, streets or toward."`
	Target   string        `placeholder:"LON,LAT" help:"Where --model toward leads (default: the middle of the scenario). West of Greenwich, write --target=-0.1,51.5."`
	Speed    float64       `default:"1.4" help:"Mean speed in metres a second."`
	Arrivals float64       `placeholder:"N" help:"Mean number of new users a minute (default: none)."`
	Stay     time.Duration `placeholder:"DURATION" help:"Mean time before a user leaves (default: nobody does)."`
}

func (simulateCommand) Help() string {
	return `Each row is one tick. A handover is a user who was on one server at the tick
before and is on another now; it is forced if the first no longer covers the user.
The page gives the same series for the same settings.

Examples:

  eua simulate --ticks 300 city.geojson --out paper.csv
  eua simulate --ticks 300 --compare city.geojson
  eua simulate --model toward --target 144.9671,-37.8183 --arrivals 30 --stay 20m city.geojson
  eua simulate --trace taxis.zip --policy fewest city.geojson`
}

var errInterrupted = errors.New("interrupted; the rows written so far are complete")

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
	if c.Recorded.Trace != nil {
		if plan.Playback, err = c.Recorded.playback(console, s); err != nil {
			return err
		}
		if c.Tick == nil {
			plan.Settings.TickSeconds = plan.Playback.Trace.Summary().TickSeconds
		}
		if c.Ticks == nil {
			plan.Ticks = plan.Playback.Ticks(plan.Settings.TickSeconds)
		}
	}
	var stopped error
	err = c.write(console, func(w io.Writer) error {
		err := c.simulate(ctx, r, s, plan, w)
		if errors.Is(err, context.Canceled) {
			stopped, err = errInterrupted, nil // --out keeps the rows too
		}
		return err
	})
	return cmp.Or(err, stopped)
}

func (c simulateCommand) simulate(ctx context.Context, r *runner.Runner, s *sim.Scenario, plan mobility.Simulation, w io.Writer) error {
	if !c.Compare {
		_, err := mobility.Simulate(ctx, r, s, plan, mobility.SeriesWriter(w, s.Source))
		return err
	}
	var totals []mobility.Totals
	err := mobility.Compare(ctx, r, s, plan, func(samples []mobility.Sample) error {
		if totals == nil {
			totals = make([]mobility.Totals, len(samples))
		}
		for i, sample := range samples {
			totals[i].Add(sample)
		}
		return nil
	})
	if err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	return cmp.Or(mobility.WriteComparison(w, totals, s.Source), err)
}

func (c simulateCommand) plan(r *runner.Runner) (plan mobility.Simulation, err error) {
	if err := c.checkCombination(); err != nil {
		return plan, err
	}
	plan.Ticks = *cmp.Or(c.Ticks, new(100))
	plan.Settings = mobility.Settings{
		Model: mobility.Model(c.Walk.Model), Seed: c.Seed, Speed: c.Walk.Speed,
		TickSeconds: cmp.Or(c.Tick, new(2*time.Second)).Seconds(), Arrivals: c.Walk.Arrivals, Stay: c.Walk.Stay.Minutes(),
	}
	policy := mobility.Policy(c.Policy)
	if c.Policy == "" && c.Solver == "" {
		policy = mobility.Keep
	}
	plan.Choice = policy.Of(runner.Choice{Solver: cmp.Or(c.Solver, "mcf"), Seed: c.SolverSeed, TimeLimitMs: c.TimeLimit.Seconds() * 1000})
	switch {
	case plan.Ticks < 0:
		return plan, fmt.Errorf("--ticks is %d; it must not be negative", plan.Ticks)
	case c.TimeLimit <= 0:
		return plan, fmt.Errorf("--time-limit is %v; it must be above 0", c.TimeLimit)
	case c.Walk.Target != "":
		if plan.Settings.Target, err = parseTarget(c.Walk.Target); err != nil {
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

// checkCombination refuses flags that would silently do nothing.
func (c simulateCommand) checkCombination() error {
	switch recorded := c.Recorded.Trace != nil; {
	case recorded && c.Walk != walkFlags{Model: string(mobility.Waypoint), Speed: 1.4}:
		return errors.New("--model, --target, --speed, --arrivals and --stay make up a walk, so they do not go with --trace")
	case !recorded && !reflect.DeepEqual(c.Recorded, traceFlags{}):
		return errors.New("the flags of recorded movement need --trace")
	case c.File == "-" && slices.Contains(c.Recorded.Trace, "-"):
		return errors.New("standard input can be the trace or the scenario, not both")
	case c.Compare && c.Policy != "":
		return errors.New("--compare runs every policy, so it does not go with --policy")
	case c.Walk.Target != "" && c.Walk.Model != string(mobility.Toward):
		return errors.New("--target needs --model toward")
	}
	return nil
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
