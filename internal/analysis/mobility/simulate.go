package mobility

import (
	"context"
	"fmt"
	"math"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Sample is one tick of the series. Tick 0 is the scenario before anyone moves.
type Sample struct {
	Tick                          int
	Seconds                       float64
	Users, Allocated, ServersUsed int
	// Handovers counts users who were on one server at the tick before and are on another now.
	Handovers int
	// Dropped counts users who were on a server and are in the cloud now.
	Dropped           int
	Arrived, Departed int
}

// Simulation is a walk and the policy that follows it.
type Simulation struct {
	Settings Settings
	Ticks    int
	// Choice's algorithm makes the allocation of tick 0, and those of later
	// ticks unless Choice.Keep asks for the paper's policy.
	Choice runner.Choice
}

// Simulate reports each tick as it is solved, from 0 to Ticks, and returns the scenario at the end.
func Simulate(ctx context.Context, r *runner.Runner, s *sim.Scenario, plan Simulation, report func(Sample) error) (*sim.Scenario, error) {
	walk, err := NewWalk(s, plan.Settings)
	if err != nil {
		return nil, err
	}
	opening := plan.Choice
	opening.Keep = false
	job, err := r.Prepare(opening)
	if err != nil {
		return nil, err
	}
	now := state{scenario: s}
	for tick := 0; tick <= plan.Ticks; tick++ {
		var change edit.Edit
		if tick > 0 {
			change = walk.Step(now.scenario, tick)
		}
		if tick == 1 && plan.Choice.Keep {
			if job, err = r.Prepare(plan.Choice); err != nil {
				return nil, err
			}
		}
		sample, err := now.advance(ctx, job, change)
		if err != nil {
			return nil, fmt.Errorf("tick %d: %w", tick, err)
		}
		sample.Tick, sample.Seconds = tick, math.Round(float64(tick)*plan.Settings.TickSeconds*1000)/1000
		if err := report(sample); err != nil {
			return nil, err
		}
	}
	return now.scenario, nil
}

type state struct {
	scenario   *sim.Scenario
	allocation solver.Allocation // nil before tick 0
}

func (now *state) advance(ctx context.Context, job *runner.Job, change edit.Edit) (Sample, error) {
	next, err := change.Apply(now.scenario)
	if err != nil {
		return Sample{}, err
	}
	if len(next.Users) > limits.Users {
		return Sample{}, fmt.Errorf("arrivals have made %d users; the limit is %d", len(next.Users), limits.Users)
	}
	in, err := sim.NewInstance(next)
	if err != nil {
		return Sample{}, err
	}
	var before solver.Allocation
	if now.allocation != nil {
		before = edit.Carry(now.allocation, now.scenario, next)
	}
	result, err := job.Solve(ctx, in, before, nil)
	if err != nil {
		return Sample{}, err
	}
	// An interrupted solver still answers, but not as it would have.
	if err := ctx.Err(); err != nil {
		return Sample{}, err
	}
	sample := Sample{
		Users: result.Stats.Users, Allocated: result.Stats.Allocated, ServersUsed: result.Stats.ServersUsed,
		Arrived: len(change.Users.Put), Departed: len(change.Users.Remove),
	}
	for user, was := range before {
		switch is := result.Allocation[user]; {
		case was == solver.Cloud || is == was:
		case is == solver.Cloud:
			sample.Dropped++
		default:
			sample.Handovers++
		}
	}
	now.scenario, now.allocation = next, result.Allocation
	return sample, nil
}
