package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/experiment/benchmark/scorecard"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

type benchmarkScoreCommand struct {
	suiteFlags
	Solver    string        `placeholder:"NAME" help:"The algorithm to run. A wrong name lists them all."`
	Answers   string        `placeholder:"DIR" help:"Score this folder's NAME.json, or a file of answers from the Benchmark page, instead of running an algorithm."`
	TimeLimit time.Duration `default:"10s" help:"The limit for each instance."`
	Seed      uint64        `default:"1" help:"Seed for algorithms that use chance."`
	Set       []string      `placeholder:"NAME=VALUE" help:"A setting of the algorithm. May be repeated."`
	Save      string        `placeholder:"DIR" help:"Keep the algorithm's answers here, for --answers."`
	Name      string        `placeholder:"TEXT" help:"What the report calls the algorithm."`
	Format    string        `default:"text" enum:"text,json,latex,svg,png,pdf" help:"Output: text, json, a latex table, or a plot in svg, png or pdf."`
	outFlag
}

func (benchmarkScoreCommand) Help() string {
	return `An answer is a result of eua solve --format json, or a list with a server's index or null for each user.

Examples:

  eua benchmark score eua-1 --solver mcf
  eua benchmark score eua-1 --resident-plugin "mine=python3 eua_adapter.py mine.py" --solver mine --save answers
  eua benchmark score eua-1 --answers answers --format pdf --out gaps.pdf`
}

// Validate is called by kong after parsing.
func (c benchmarkScoreCommand) Validate() error {
	switch {
	case (c.Solver == "") == (c.Answers == ""):
		return errors.New("give either --solver NAME or --answers DIR")
	case c.Answers != "" && c.Save != "":
		return errors.New("--save goes with --solver")
	case c.TimeLimit <= 0:
		return fmt.Errorf("--time-limit is %v; it must be above 0", c.TimeLimit)
	}
	return nil
}

func (c benchmarkScoreCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	name, contestant, err := c.contestant(console, list)
	if err != nil {
		return err
	}
	b, err := c.open(ctx)
	if err != nil {
		return err
	}
	return c.write(console, func(w io.Writer) error {
		report, err := c.score(ctx, console, b, cmp.Or(c.Name, name), contestant)
		if err != nil {
			return err
		}
		if c.Format != "text" || c.Out != "" {
			for _, remark := range scorecard.Remarks(report) {
				_, _ = fmt.Fprintln(console.Err, remark)
			}
		}
		return scorecard.Write(w, c.Format, report)
	})
}

// score shows its progress, and keeps the answers if asked to. Failing to keep one is not the algorithm's fault, so it stops the run.
func (c benchmarkScoreCommand) score(ctx context.Context, console startup.Console, b benchmark.Benchmark, name string, contestant benchmark.Contestant) (*benchmark.Report, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var done atomic.Int64
	defer newStatusLine(console.Err).follow(func() string { return fmt.Sprintf("%d of %d instances", done.Load(), len(b.Instances)) })()
	return b.Score(ctx, name, func(ctx context.Context, entry benchmark.Entry, in *sim.Instance) (*sim.Result, error) {
		defer done.Add(1)
		result, err := contestant(ctx, entry, in)
		if c.Save != "" && ctx.Err() == nil {
			var answer any = result
			if err != nil { // or an earlier run's file would stand in for it
				answer = map[string]string{"error": err.Error()}
			}
			if err := writeInto(c.Save, entry.Name+".json", func(w io.Writer) error { return json.NewEncoder(w).Encode(answer) }); err != nil {
				stop(err)
			}
		}
		return result, err
	})
}

func (c benchmarkScoreCommand) contestant(console startup.Console, list algorithms.List) (name string, _ benchmark.Contestant, _ error) {
	if c.Answers != "" {
		return c.readAnswers(console)
	}
	algorithm, err := list.Find(c.Solver)
	if err != nil {
		return "", nil, startup.Usage(err)
	}
	params, err := list.ParseParams(c.Set)
	return c.Solver, func(ctx context.Context, _ benchmark.Entry, in *sim.Instance) (*sim.Result, error) {
		ctx, cancel := context.WithTimeout(ctx, c.TimeLimit)
		defer cancel()
		return in.Solve(ctx, c.Solver, algorithm.New(params), solver.Options{Seed: c.Seed})
	}, startup.Usage(err)
}

func (c benchmarkScoreCommand) readAnswers(console startup.Console) (name string, _ benchmark.Contestant, _ error) {
	if info, err := os.Stat(c.Answers); err == nil && info.IsDir() {
		folder, err := filepath.Abs(c.Answers)
		return filepath.Base(folder), benchmark.Files(os.DirFS(folder)), err
	}
	submission, err := readInput(c.Answers, console, benchmark.ReadSubmission)
	if err != nil {
		return "", nil, fmt.Errorf("--answers %w", err)
	}
	suite, err := benchmark.Find(c.Suite)
	if err != nil {
		return "", nil, startup.Usage(err)
	}
	if err := submission.Check(suite); err != nil {
		return "", nil, fmt.Errorf("--answers %s is for another suite: %w", c.Answers, err)
	}
	return cmp.Or(submission.Solver, filepath.Base(c.Answers)), benchmark.Answers(submission.Answers), nil
}
