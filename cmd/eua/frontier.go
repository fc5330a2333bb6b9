package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/frontier"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

type frontierCommand struct {
	File      string        `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	By        string        `default:"servers" enum:"servers,price" help:"What is capped: servers or price."`
	TimeLimit time.Duration `default:"10s" help:"When to stop with the best curve and its bounds."`
	Format    string        `default:"text" enum:"text,json,csv,svg" help:"Output: text, json, csv or svg."`
	Workers   uint16        `placeholder:"N" help:"The most cores to use (default: all)."`
	Progress  bool          `help:"Report each improvement on standard error."`
	outFlag
}

func (frontierCommand) Help() string {
	return `Each point is the most users that its cap allows. An interrupt prints the curve so far, with true bounds.

Examples:

  eua frontier city.geojson
  eua frontier --by price --format svg --out budget.svg city.geojson`
}

func (c frontierCommand) Run(ctx context.Context, console startup.Console) error {
	if c.TimeLimit <= 0 {
		return startup.Usage(fmt.Errorf("--time-limit is %v; it must be above 0", c.TimeLimit))
	}
	opts := frontier.Options{By: solver.Cost(c.By), Workers: int(c.Workers)}
	in, err := readInstance(c.File, sim.Question{Minimise: sim.Costs{opts.By}}, console)
	if err != nil {
		return err
	}
	if c.Progress {
		opts.Progress = func(curve *frontier.Curve) {
			_, _ = fmt.Fprintf(console.Err, "%.3f ms: %s\n", curve.SolveMs, curve.Verdict())
		}
	}
	return c.write(console, func(w io.Writer) error {
		ctx, cancel := context.WithTimeout(ctx, c.TimeLimit)
		defer cancel()
		curve, err := frontier.Trace(ctx, in, opts)
		if err != nil {
			return err
		}
		return curve.Write(w, c.Format)
	})
}
