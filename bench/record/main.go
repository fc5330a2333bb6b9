//go:build unix

// Command record improves the best known results of a benchmark suite, in the suite's own file.
//
// It saves after every instance, skips what a solver has already tried for as long, and never
// replaces anything by something worse, so it can be stopped and run again at any time.
//
//	go run ./bench/record -data DIR -solvers optimal,highs,scip -limit 1m
package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/scenario/dataset"
)

var (
	suiteName = flag.String("suite", benchmark.EUA1, "the suite")
	data      = flag.String("data", "", "a local copy of the EUA dataset")
	families  = flag.String("families", "", "only these families, separated by commas")
	solvers   = flag.String("solvers", "optimal", "of optimal, highs and scip; the last two must be on the PATH")
	limit     = flag.Duration("limit", time.Minute, "the processor time for one solver on one instance")
	budget    = flag.Duration("budget", 0, "start no instance after this long (default: go through all)")
	again     = flag.Bool("again", false, "repeat attempts that proved less than both stages, as after improving a solver")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := record(ctx); err != nil {
		log.Fatal(err)
	}
}

func record(ctx context.Context) error {
	path := filepath.Join("internal", "experiment", "benchmark", "data", *suiteName+".json")
	var suite benchmark.Suite
	file, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(file, &suite)
	}
	if err != nil {
		return fmt.Errorf("%w; run this from the top of the repository", err)
	}
	b, err := suite.Open(func() (*dataset.Dataset, error) { return dataset.Load(ctx, dataset.Options{Dir: *data}) })
	if err != nil {
		return err
	}
	provers, err := findProvers(ctx, strings.Split(*solvers, ","))
	if err != nil {
		return err
	}
	order, err := easiestFirst(b)
	if err != nil {
		return err
	}
	began := time.Now()
	for _, entry := range order {
		for _, p := range provers {
			if *budget > 0 && time.Since(began) > *budget || !p.worthTrying(entry.Best, *limit, *again) {
				continue
			}
			if err := attempt(ctx, b, entry, p); err != nil {
				return fmt.Errorf("%s: %w", entry.Name, err)
			}
			if err := save(path, suite); err != nil {
				return err
			}
		}
	}
	log.Print(tally(suite))
	return nil
}

// easiestFirst orders the instances by the time of their quickest proof, then by their covering pairs, which are the integer program's variables.
func easiestFirst(b benchmark.Benchmark) ([]*benchmark.Entry, error) {
	var order []*benchmark.Entry
	pairs := map[string]int{}
	for i, entry := range b.Instances {
		if *families != "" && !slices.Contains(strings.Split(*families, ","), entry.Family) {
			continue
		}
		in, err := b.Draw(entry)
		if err != nil {
			return nil, err
		}
		order, pairs[entry.Name] = append(order, &b.Instances[i]), len(slices.Concat(in.Problem.Covering...))
	}
	slices.SortStableFunc(order, func(a, b *benchmark.Entry) int {
		return cmp.Or(cmp.Compare(quickestProof(a.Best), quickestProof(b.Best)), cmp.Compare(pairs[a.Name], pairs[b.Name]))
	})
	return order, nil
}

func quickestProof(known benchmark.Known) float64 {
	seconds := math.Inf(1)
	for _, run := range known.Runs {
		if run.Proved == benchmark.ProvedBoth {
			seconds = min(seconds, run.Took)
		}
	}
	return seconds
}

func attempt(ctx context.Context, b benchmark.Benchmark, entry *benchmark.Entry, p prover) error {
	in, err := b.Draw(*entry)
	if err != nil {
		return err
	}
	began := processorTime()
	answer, err := p.solve(ctx, in.Problem, began+*limit)
	took := processorTime() - began
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	if _, err := in.Report(p.name, answer, took); err != nil {
		return err
	}
	run := benchmark.Run{Solver: p.name, Limit: limit.Seconds(), Took: math.Ceil(took.Seconds()*100) / 100}
	entry.Best, err = entry.Best.With(run, answer.Allocation.Score(), *answer.Bounds)
	log.Printf("%-26s %-13s %6.2f s  %v within %v", entry.Name, p.name, run.Took, answer.Allocation.Score(), *answer.Bounds)
	return err
}

func save(path string, suite benchmark.Suite) error {
	var file bytes.Buffer
	if err := suite.Write(&file); err != nil {
		return err
	}
	if err := os.WriteFile(path+".new", file.Bytes(), 0o666); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

// tally says how many instances are proven, and by whom.
func tally(suite benchmark.Suite) string {
	proven, by := 0, map[string]int{}
	for _, entry := range suite.Instances {
		if entry.Best.Proven() {
			proven++
			by[cmp.Or(strings.Join(entry.Best.ProvenBy(), " and "), "several runs together")]++
		}
	}
	return fmt.Sprintf("%d of %d instances are proven: %v", proven, len(suite.Instances), by)
}
