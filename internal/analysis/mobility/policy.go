package mobility

import (
	"context"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Policy is how an allocation follows moving users.
type Policy string

const (
	// Keep is the paper's: users keep their servers while they can, and MCF's rule places the rest.
	Keep Policy = "keep"
	// Afresh solves each tick as if there had been none before.
	Afresh Policy = "afresh"
	// Fewest serves the most users at each tick, and among such allocations moves the fewest from the tick before.
	Fewest Policy = "fewest"
)

// Policies are in the order of a comparison.
var Policies = []Policy{Keep, Afresh, Fewest}

// Enum lists the policies for the API's description.
func (Policy) Enum() []string { return []string{string(Keep), string(Afresh), string(Fewest)} }

// Of returns the choice that follows this policy.
func (p Policy) Of(choice runner.Choice) runner.Choice {
	choice.Keep, choice.FewestMoves = p == Keep, p == Fewest
	return choice
}

// follower is one policy's allocation, from tick to tick.
type follower struct {
	job  *runner.Job
	last placement
}

// advance solves a tick. Every policy starts from the opening allocation, which is nil after tick 0. Fewest
// adds at once the users that this leaves out needlessly, or they would count as handovers of tick 1.
func (f *follower) advance(ctx context.Context, in *sim.Instance, opening *sim.Result) (c Counts, err error) {
	result := opening
	if opening == nil || f.job.Choice.FewestMoves {
		var start solver.Allocation
		if opening != nil {
			start = opening.Allocation
		} else {
			start = edit.Carry(f.last.allocation, f.last.scenario, in.Scenario)
		}
		if result, err = solve(ctx, f.job, in, start); err != nil {
			return c, err
		}
	}
	c = f.last.count(in, result)
	f.last = placement{in.Scenario, result.Allocation}
	return c, nil
}

func solve(ctx context.Context, job *runner.Job, in *sim.Instance, start solver.Allocation) (*sim.Result, error) {
	result, err := job.Solve(ctx, in, start, nil)
	if ctx.Err() != nil {
		return nil, ctx.Err() // an interrupted solver still answers, but not as it would have
	}
	return result, err
}
