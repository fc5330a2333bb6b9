package lab

import (
	"fmt"
	"math"

	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/runner"
)

// The policies of the test walk. Both start from MCF's allocation.
const (
	keepPolicy   = "keep"
	afreshPolicy = "afresh"
)

var policyLabels = map[string]string{keepPolicy: "Keep", afreshPolicy: "Afresh"}

// defaultWalk is five minutes on foot.
var defaultWalk = Walk{Settings: mobility.Settings{Model: mobility.Waypoint, Seed: 1, Speed: 1.4, TickSeconds: 5}, Ticks: 60}

// WalkResult is what a policy made of the test walk.
type WalkResult struct {
	Policy    string `json:"policy"`
	Handovers int    `json:"handovers"`
	// Served and Servers are means over the ticks, to one decimal.
	Served  float64 `json:"served"`
	Servers float64 `json:"servers"`
}

var walkGoals = []Kind{
	{Name: "walk-handovers", Label: "At most so many handovers on the test walk", Value: "Handovers", Target: aPolicy, walks: true,
		judge: func(a *attempt, g Goal) Verdict {
			walk := a.walked(g.Target)
			return verdict(fmt.Sprintf("At most %s under %s", count(g.Value, "handover"), walk.Policy),
				float64(walk.Handovers) <= g.Value, count(float64(walk.Handovers), "handover"))
		}},
	{Name: "walk-served", Label: "Serve at least so many users on the test walk", Value: "Users, on average", Target: aPolicy, walks: true,
		judge: func(a *attempt, g Goal) Verdict {
			walk := a.walked(g.Target)
			return verdict(fmt.Sprintf("Serve at least %s on average under %s", count(g.Value, "user"), walk.Policy),
				walk.Served >= g.Value, fmt.Sprintf("%g served", walk.Served))
		}},
	{Name: "ask-extra-handovers", Label: "Ask how many more handovers solving afresh causes", Input: numberInput, walks: true,
		right: func(a *attempt, _ Goal) float64 {
			return float64(a.walked(afreshPolicy).Handovers - a.walked(keepPolicy).Handovers)
		}},
}

func (l *Lab) walk() Walk {
	if l.Walk == nil {
		return defaultWalk
	}
	return *l.Walk
}

func (w Walk) validate() error {
	if w.Ticks < 1 || w.Ticks > limits.LabWalkTicks {
		return fmt.Errorf("the walk has %d ticks; there must be 1 to %d", w.Ticks, limits.LabWalkTicks)
	}
	if err := w.Validate(); err != nil {
		return fmt.Errorf("the walk: %w", err)
	}
	return nil
}

// walked sends the lab's own users past the student's servers, so it does not matter where the student has left them.
func (a *attempt) walked(policy string) WalkResult {
	if known, ok := a.walks[policy]; ok {
		return known
	}
	s, walk := *a.work.Scenario, a.lab.walk()
	s.Users = a.lab.Scenario.Users
	result := WalkResult{Policy: policyLabels[policy]}
	_, release, err := a.checker.Admit(&s)
	defer release()
	if err != nil {
		a.fail(err)
		return result
	}
	turn := a.checker.runner.Join(a.ctx)
	defer turn.Leave()
	plan := mobility.Simulation{Settings: walk.Settings, Ticks: walk.Ticks, Choice: runner.Choice{Solver: "mcf", Keep: policy == keepPolicy}}
	_, err = mobility.Simulate(a.ctx, a.checker.runner, &s, plan, func(tick mobility.Sample) error {
		result.Handovers += tick.Handovers
		result.Served += float64(tick.Allocated)
		result.Servers += float64(tick.ServersUsed)
		turn.Yield()
		return nil
	})
	a.fail(err)
	mean := func(sum float64) float64 { return math.Round(10*sum/float64(walk.Ticks+1)) / 10 }
	result.Served, result.Servers = mean(result.Served), mean(result.Servers)
	a.walks[policy] = result
	return result
}
