//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/eualab/eualab/internal/solving/milp"
	"github.com/eualab/eualab/solver"
)

// peer is a native solver of integer programs. It gets the paper's two programs and no hint of our result.
type peer struct {
	label, program string
	// script solves model.lp into solution.txt, on one core and in $1 seconds of processor time.
	script  string
	optimal *regexp.Regexp
}

var peers = map[string]peer{
	"highs": {
		// Its own limit is on the clock, so the system stops it instead.
		"HiGHS", "highs", `printf 'threads = 1\nmip_rel_gap = 0\n' >options; ulimit -c 0; ulimit -t $1
			exec highs --options_file options --solution_file solution.txt model.lp`,
		regexp.MustCompile(`^Model status\r?\nOptimal\b`),
	},
	"scip": {
		"SCIP", "scip", `exec scip -c "set timing clocktype 1 set limits time $1 read model.lp optimize write solution solution.txt quit"`,
		regexp.MustCompile(`^solution status: optimal solution found`),
	},
}

var (
	version = regexp.MustCompile(`version (\d[\d.]*)`)
	placing = regexp.MustCompile(`(?m)^x(\d+)_(\d+)\s+(\S+)`)
)

func (p peer) title(ctx context.Context) (string, error) {
	out, err := exec.CommandContext(ctx, p.program, "--version").Output()
	found := version.FindSubmatch(out)
	if found == nil {
		return "", errors.Join(fmt.Errorf("%s --version gives no version", p.program), err)
	}
	return p.label + " " + string(found[1]), nil
}

// solve claims a bound only for a stage that the peer has finished.
func (p peer) solve(ctx context.Context, problem *solver.Problem, deadline time.Duration) (solver.Result, error) {
	result := solver.Result{Bounds: &solver.Bounds{MaxAllocated: len(problem.Demand)}}
	model, err := milp.MostUsers(problem)
	if err != nil {
		return result, err
	}
	var proven bool
	if result.Allocation, proven, err = p.run(ctx, problem, model, deadline); err != nil || !proven {
		return result, err
	}
	result.Bounds.MaxAllocated = result.Allocation.Score().Allocated
	if model, err = milp.FewestServers(problem, result.Bounds.MaxAllocated); err != nil {
		return result, err
	}
	packed, proven, err := p.run(ctx, problem, model, deadline)
	if packed.Score().Better(result.Allocation.Score()) {
		result.Allocation = packed
	}
	if proven {
		result.Bounds.MinServers = packed.Score().ServersUsed
	}
	return result, err
}

func (p peer) run(ctx context.Context, problem *solver.Problem, model *milp.Model, deadline time.Duration) (_ solver.Allocation, proven bool, _ error) {
	folder, err := os.MkdirTemp("", "eua-record")
	if err != nil {
		return nil, false, err
	}
	defer os.RemoveAll(folder)
	var lp bytes.Buffer
	if err := errors.Join(model.WriteLP(&lp), os.WriteFile(filepath.Join(folder, "model.lp"), lp.Bytes(), 0o600)); err != nil {
		return nil, false, err
	}
	seconds := max(1, int(math.Ceil((deadline - processorTime()).Seconds())))
	cmd := exec.CommandContext(ctx, "sh", "-c", p.script, "sh", strconv.Itoa(seconds))
	cmd.Dir = folder
	out, runErr := cmd.CombinedOutput()
	solution, err := os.ReadFile(filepath.Join(folder, "solution.txt"))
	if outOfTime := cmd.ProcessState != nil && !cmd.ProcessState.Exited(); err != nil && !outOfTime {
		return nil, false, errors.Join(runErr, fmt.Errorf("%s wrote no solution:\n%s", p.label, out))
	}
	allocation := solver.NewAllocation(len(problem.Demand))
	primal, _, _ := bytes.Cut(solution, []byte("# Dual"))
	for _, match := range placing.FindAllSubmatch(primal, -1) {
		user, _ := strconv.Atoi(string(match[1]))
		server, _ := strconv.Atoi(string(match[2]))
		if value, _ := strconv.ParseFloat(string(match[3]), 64); value > 0.5 {
			allocation[user-1] = server - 1
		}
	}
	return allocation, p.optimal.Match(solution), nil
}
