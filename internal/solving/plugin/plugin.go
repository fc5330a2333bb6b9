// Package plugin runs an algorithm written in any language: a program that
// reads a scenario on standard input and prints an assignment.
package plugin

import (
	"context"
	"errors"
	"fmt"
	"os/exec"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Program is a solver that starts a process for each solve. It is used through
// [sim.Instance.Solve], which hands it the scenario and validates its answer.
type Program struct {
	argv     []string
	scenario *sim.Scenario
}

// New splits a command into words and checks that its program exists. No shell is involved.
func New(command string) (Program, error) {
	argv, err := splitCommand(command)
	if err != nil {
		return Program{}, fmt.Errorf("cannot read the command: %w", err)
	}
	if len(argv) == 0 {
		return Program{}, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(argv[0]); err != nil {
		return Program{}, fmt.Errorf("cannot run %s (%w); name a script's interpreter too, as in \"python3 mine.py\"",
			argv[0], errors.Unwrap(err))
	}
	return Program{argv: argv}, nil
}

// For implements [sim.Geographic].
func (p Program) For(s *sim.Scenario) solver.Solver {
	p.scenario = s
	return p
}

// Solve runs the program once, and kills it when ctx ends.
func (p Program) Solve(ctx context.Context, problem *solver.Problem, opts solver.Options) (solver.Result, error) {
	if p.scenario == nil {
		return solver.Result{}, errors.New("a plugin needs a scenario, not a bare problem")
	}
	input, err := encodeInput(ctx, p.scenario, problem, opts.Seed)
	if err != nil {
		return solver.Result{}, err
	}
	output, err := run(ctx, p.argv, input)
	if err != nil {
		return solver.Result{}, err
	}
	allocation, err := decodeAnswer(p.scenario, output)
	return solver.Result{Allocation: allocation}, err
}
