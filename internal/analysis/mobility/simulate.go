package mobility

import (
	"context"
	"fmt"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// Simulation is movement and the algorithm that follows it.
type Simulation struct {
	Settings Settings
	Ticks    int
	// Choice's algorithm makes the allocation of tick 0, and those of later ticks unless it asks for a [Policy].
	Choice runner.Choice
	// Playback, if set, takes the place of the walk.
	Playback *Playback
	// Builder makes each tick's instance.
	Builder sim.Builder
}

// Simulate reports each tick as it is solved, from 0 to Ticks, and returns the scenario at the end.
func Simulate(ctx context.Context, r *runner.Runner, s *sim.Scenario, plan Simulation, report func(Sample) error) (*sim.Scenario, error) {
	return plan.run(ctx, r, s, []runner.Choice{plan.Choice}, func(samples []Sample) error { return report(samples[0]) })
}

// Compare is [Simulate] for all [Policies] on the same movement, from the same allocation. They go
// in step, so that they can be compared wherever the run ends. Report gets a sample for each.
func Compare(ctx context.Context, r *runner.Runner, s *sim.Scenario, plan Simulation, report func([]Sample) error) error {
	var choices []runner.Choice
	for _, policy := range Policies {
		choices = append(choices, policy.Of(plan.Choice))
	}
	_, err := plan.run(ctx, r, s, choices, report)
	return err
}

func (plan Simulation) run(ctx context.Context, r *runner.Runner, s *sim.Scenario, choices []runner.Choice, report func([]Sample) error) (*sim.Scenario, error) {
	step, err := plan.movement(s)
	if err != nil {
		return nil, err
	}
	first, err := r.Prepare(Afresh.Of(plan.Choice))
	if err != nil {
		return nil, err
	}
	followers := make([]follower, len(choices))
	for i, choice := range choices {
		if followers[i].job = first; choice.Keep || choice.FewestMoves {
			if followers[i].job, err = r.Prepare(choice); err != nil {
				return nil, err
			}
		}
	}
	for tick := 0; tick <= plan.Ticks; tick++ {
		var opening *sim.Result
		in, err := plan.instance(s, step(s, tick))
		if err == nil && tick == 0 {
			opening, err = solve(ctx, first, in, nil)
		}
		samples := make([]Sample, len(followers))
		for i := 0; i < len(followers) && err == nil; i++ {
			samples[i] = Sample{Tick: tick, Seconds: plan.seconds(tick)}
			samples[i].Counts, err = followers[i].advance(ctx, in, opening)
		}
		if err != nil {
			return nil, fmt.Errorf("tick %d: %w", tick, err)
		}
		if err := report(samples); err != nil {
			return nil, err
		}
		s, plan.Builder.Earlier = in.Scenario, in
	}
	return s, nil
}

// movement returns what makes the edit of each tick in turn.
func (plan Simulation) movement(s *sim.Scenario) (func(s *sim.Scenario, tick int) edit.Edit, error) {
	if err := plan.Settings.Validate(); err != nil {
		return nil, err
	}
	if p := plan.Playback; p != nil {
		own := p.population(s)
		return func(s *sim.Scenario, tick int) edit.Edit {
			return p.edit(s, own, plan.Settings, float64(tick)*plan.Settings.TickSeconds, tick == 0)
		}, p.check(s)
	}
	walk, err := NewWalk(s, plan.Settings)
	return func(s *sim.Scenario, tick int) edit.Edit {
		if tick == 0 {
			return edit.Edit{}
		}
		return walk.Step(s, tick)
	}, err
}

func (plan Simulation) instance(s *sim.Scenario, change edit.Edit) (*sim.Instance, error) {
	next, err := change.Apply(s)
	if err != nil {
		return nil, err
	}
	if len(next.Users) > limits.Users {
		return nil, fmt.Errorf("arrivals have made %d users; the limit is %d", len(next.Users), limits.Users)
	}
	return plan.Builder.Instance(next)
}

func (plan Simulation) seconds(tick int) float64 {
	seconds := float64(tick) * plan.Settings.TickSeconds
	if plan.Playback != nil {
		seconds += plan.Playback.Seconds
	}
	return float64(milliseconds(seconds)) / 1000
}
