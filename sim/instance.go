package sim

import (
	"cmp"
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
func NewInstance(s *Scenario) (*Instance, error) { return Builder{}.Instance(s) }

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
	return in.Report(name, answer, cmp.Or(max(answer.Took, 0), time.Since(start)))
}

// Report validates an answer that was found elsewhere, or handed to [solver.Options.Improved],
// and adds the statistics. A broken rule is told in the scenario's own ids.
func (in *Instance) Report(name string, answer solver.Result, took time.Duration) (*Result, error) {
	if err := solver.Validate(in.Problem, answer.Allocation); err != nil {
		if broken, ok := errors.AsType[*solver.Violation](err); ok {
			err = namedViolation{broken, in.Scenario}
		}
		return nil, fmt.Errorf("%s gave an invalid allocation: %w", name, err)
	}
	return newResult(in, name, answer, took), nil
}

// namedViolation tells a broken rule in the scenario's ids, and unwraps to it.
type namedViolation struct {
	*solver.Violation
	scenario *Scenario
}

func (v namedViolation) Unwrap() error { return v.Violation }

func (v namedViolation) Error() string {
	user := v.scenario.Users[v.User]
	if v.Rule == solver.UnknownServer {
		return fmt.Sprintf("user %q is on server number %d, which does not exist", user.ID, v.Server)
	}
	server := v.scenario.Servers[v.Server]
	switch {
	case v.Rule == solver.OverCapacity:
		return fmt.Sprintf("user %q does not fit on server %q, which is short of %.6g %s",
			user.ID, server.ID, v.Short, v.scenario.Resources[v.Resource])
	case server.Off:
		return fmt.Sprintf("user %q is on server %q, which is switched off", user.ID, server.ID)
	}
	return fmt.Sprintf("user %q is %.1f m from server %q, whose radius is %g m",
		user.ID, geo.DistanceHaversine(user.Position, server.Position), server.ID, server.Radius)
}
