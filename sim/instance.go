package sim

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/solver"
)

// Instance is a scenario with its coverage worked out. Neither part may change afterwards.
type Instance struct {
	Scenario *Scenario
	Problem  *solver.Problem
}

// Geographic is a solver that wants more than the bare problem, such as positions or ids.
type Geographic interface {
	solver.Solver
	// For returns the solver to run on this scenario's problem.
	For(*Scenario) solver.Solver
}

// NewInstance works out who covers whom in a scenario that passes [Scenario.Validate].
func NewInstance(s *Scenario) (*Instance, error) {
	lists, err := covering(s)
	if err != nil {
		return nil, err
	}
	p := &solver.Problem{
		Capacity: make([][]float64, len(s.Servers)),
		Demand:   make([][]float64, len(s.Users)),
		Covering: lists,
	}
	for i := range s.Servers {
		p.Capacity[i] = s.Servers[i].Capacity
	}
	for i := range s.Users {
		p.Demand[i] = s.Users[i].Demand
	}
	return &Instance{Scenario: s, Problem: p}, nil
}

// Solve runs an algorithm, times it and validates its answer. The result carries the given name.
func (in *Instance) Solve(ctx context.Context, name string, algorithm solver.Solver, opts solver.Options) (*Result, error) {
	if geographic, ok := algorithm.(Geographic); ok {
		algorithm = geographic.For(in.Scenario)
	}
	start := time.Now()
	answer, err := algorithm.Solve(ctx, in.Problem, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return in.Report(name, answer, time.Since(start))
}

// Report validates an answer that was found elsewhere, or handed to [solver.Options.Improved],
// and adds the statistics. A broken rule is told in the scenario's own ids.
func (in *Instance) Report(name string, answer solver.Result, took time.Duration) (*Result, error) {
	if err := solver.Validate(in.Problem, answer.Allocation); err != nil {
		return nil, fmt.Errorf("%s gave an invalid allocation: %w", name, in.inOwnWords(err))
	}
	return newResult(in, name, answer, took), nil
}

func (in *Instance) inOwnWords(err error) error {
	var broken *solver.Violation
	if !errors.As(err, &broken) {
		return err
	}
	user := in.Scenario.Users[broken.User]
	if broken.Rule == solver.UnknownServer {
		return fmt.Errorf("user %q is on server number %d, which does not exist", user.ID, broken.Server)
	}
	server := in.Scenario.Servers[broken.Server]
	switch {
	case broken.Rule == solver.OverCapacity:
		return fmt.Errorf("user %q does not fit on server %q, which is short of %.6g %s",
			user.ID, server.ID, broken.Short, in.Scenario.Resources[broken.Resource])
	case server.Off:
		return fmt.Errorf("user %q is on server %q, which is switched off", user.ID, server.ID)
	}
	return fmt.Errorf("user %q is %.1f m from server %q, whose radius is %g m",
		user.ID, geo.DistanceHaversine(user.Position, server.Position), server.ID, server.Radius)
}
