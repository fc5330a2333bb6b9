//go:build unix

package main

import (
	"context"
	"fmt"
	"slices"
	"syscall"
	"time"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// prover is a solver whose result has bounds. It uses one core, until [processorTime] reaches the deadline.
type prover struct {
	name  string
	solve func(ctx context.Context, p *solver.Problem, deadline time.Duration) (solver.Result, error)
}

func findProvers(ctx context.Context, names []string) ([]prover, error) {
	var provers []prover
	for _, name := range names {
		p := prover{benchmark.OurSolver, solveOptimal}
		if native, known := peers[name]; known {
			title, err := native.title(ctx)
			if err != nil {
				return nil, err
			}
			p = prover{title, native.solve}
		} else if name != "optimal" {
			return nil, fmt.Errorf("unknown solver %q; choose from optimal, highs, scip", name)
		}
		provers = append(provers, p)
	}
	return provers, nil
}

func solveOptimal(ctx context.Context, p *solver.Problem, deadline time.Duration) (solver.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		for ctx.Err() == nil && processorTime() < deadline {
			time.Sleep(10 * time.Millisecond)
		}
		cancel()
	}()
	return optimal.New().Solve(ctx, p, solver.Options{Workers: 1, Seed: 1})
}

// worthTrying is false once the prover has proved the instance or had as long, and for a peer once any peer has proved it.
func (p prover) worthTrying(known benchmark.Known, limit time.Duration, again bool) bool {
	return !slices.ContainsFunc(known.Runs, func(run benchmark.Run) bool {
		if run.Proved == benchmark.ProvedBoth {
			return (run.Solver == benchmark.OurSolver) == (p.name == benchmark.OurSolver)
		}
		return run.Solver == p.name && run.Limit >= limit.Seconds() && !again
	})
}

// processorTime is what this process and its ended children have used. Unlike the clock, it does not depend on what else runs.
func processorTime() (used time.Duration) {
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var usage syscall.Rusage
		_ = syscall.Getrusage(who, &usage) // it fails only on bad arguments
		used += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	return used
}
