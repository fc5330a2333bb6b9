// Package plugin runs an algorithm written in any language: a program that
// reads a problem on standard input and prints its answer.
package plugin

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os/exec"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Program is a solver that runs a command. It is used through [sim.Instance.Solve],
// which hands it the scenario and validates its answer.
type Program struct {
	name string
	argv []string
	// resident is nil for a program that starts anew for each solve.
	resident *resident
	scenario *sim.Scenario
}

// New splits a command into words and checks that its program exists. No shell is
// involved. A program that stays alive is started by its first solve.
func New(name, command string, staysAlive bool) (Program, error) {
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
	program := Program{name: name, argv: argv}
	if staysAlive {
		program.resident = newResident(argv)
	}
	return program, nil
}

// For implements [sim.Geographic].
func (p Program) For(s *sim.Scenario) solver.Solver {
	p.scenario = s
	return p
}

// Solve gets the program's answer, and logs a failure or an answer that breaks a rule.
func (p Program) Solve(ctx context.Context, problem *solver.Problem, opts solver.Options) (result solver.Result, err error) {
	switch {
	case p.scenario == nil:
		return result, errors.New("a plugin needs a scenario, not a bare problem")
	case p.resident != nil:
		result, err = p.resident.solve(ctx, p.scenario, problem, opts.Seed)
	default:
		result, err = p.solveOnce(ctx, problem, opts.Seed)
	}
	fault := err
	if fault == nil {
		fault = solver.Validate(problem, result.Allocation)
	}
	if fault != nil && !errors.Is(fault, context.Canceled) {
		slog.Warn("plugin failed", "plugin", p.name, "error", fault)
	}
	return result, err
}

// solveOnce starts the program, and kills it when ctx ends.
func (p Program) solveOnce(ctx context.Context, problem *solver.Problem, seed uint64) (solver.Result, error) {
	input, err := encodeInput(ctx, p.scenario, problem, seed)
	if err != nil {
		return solver.Result{}, err
	}
	output, err := run(ctx, p.argv, input)
	if err != nil {
		return solver.Result{}, err
	}
	allocation, err := DecodeAnswer(p.scenario, output)
	return solver.Result{Allocation: allocation}, err
}
