package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/export"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

type solveCommand struct {
	File      string        `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	Solver    string        `default:"mcf" help:"The algorithm. A wrong name lists them all."`
	TimeLimit time.Duration `default:"10s" help:"When exact solvers stop with their best answer."`
	Seed      uint64        `default:"1" help:"Seed for algorithms that use chance."`
	Set       []string      `placeholder:"NAME=VALUE" help:"A setting of the algorithm. May be repeated."`
	Format    string        `default:"text" enum:"text,json,geojson,csv" help:"Output: text, json, geojson or csv."`
	Workers   uint16        `placeholder:"N" help:"The most cores to use (default: all)."`
	Progress  bool          `help:"Report each improvement on standard error."`
	questionFlags
	outFlag
}

func (solveCommand) Help() string {
	return `An interrupt stops an exact solver and prints its best answer.

Examples:

  eua solve --solver optimal --time-limit 1s city.geojson
  eua solve --solver optimal --max-servers 30 --minimise price city.geojson
  eua generate | eua solve --format json -`
}

func (c solveCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	algorithm, err := list.Find(c.Solver)
	if err != nil {
		return startup.Usage(err)
	}
	params, err := list.ParseParams(c.Set)
	if err != nil {
		return startup.Usage(err)
	}
	if c.TimeLimit <= 0 {
		return startup.Usage(fmt.Errorf("--time-limit is %v; it must be above 0", c.TimeLimit))
	}
	q, err := c.question(console)
	if err != nil {
		return err
	}
	if err := algorithm.Answers(q.Bare()); err != nil {
		return startup.Usage(err)
	}
	in, err := readInstance(c.File, q, console)
	if err != nil {
		return err
	}
	opts := solver.Options{Seed: c.Seed, Workers: int(c.Workers)}
	if c.Progress {
		opts.Improved = progressPrinter(console, in)
	}
	return c.write(console, func(w io.Writer) error {
		ctx, cancel := context.WithTimeout(ctx, c.TimeLimit)
		defer cancel()
		result, err := in.Solve(ctx, c.Solver, algorithm.New(params), opts)
		if err != nil {
			return err
		}
		return export.Write(w, c.Format, in, result)
	})
}

func progressPrinter(console startup.Console, in *sim.Instance) func(solver.Result) {
	began := time.Now()
	return func(answer solver.Result) {
		result, err := in.Report("", answer, time.Since(began))
		if err != nil {
			return // the final answer's check reports it
		}
		line := fmt.Sprintf("%.3f ms: %d users on %d servers", result.Stats.SolveMs, result.Stats.Allocated, result.Stats.ServersUsed)
		if result.Stats.Price != nil {
			line += fmt.Sprintf(", price %g", *result.Stats.Price)
		}
		if result.Stats.Moves != nil {
			line += fmt.Sprintf(", %d moves", *result.Stats.Moves)
		}
		if p := result.Proof; p != nil && in.Problem.Question.Plain() {
			line += fmt.Sprintf(" (at most %d users, at least %d servers)", p.MaxAllocated, p.MinServers)
		} else if p != nil {
			line += " (" + export.Bounds(in.Problem.Question, result.Summary) + ")"
		}
		_, _ = fmt.Fprintln(console.Err, line)
	}
}
