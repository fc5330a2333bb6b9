package planning

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Growth is the upgrade to try on every server.
type Growth struct {
	// Percent is how much to add; absent, 50.
	Percent *float64 `json:"percent"`
	// Radius grows the radius in place of the capacity.
	Radius bool `json:"radius"`
	// Resource is the index of the one resource to grow; absent, all.
	Resource *int `json:"resource"`
}

const defaultPercent, mostPercent = 50, 1000

// Upgrade ranks servers by the gain from growing each.
func Upgrade(ctx context.Context, now question.Snapshot, g Growth) (Ranking, error) {
	percent, what := float64(defaultPercent), "capacity"
	if g.Percent != nil {
		percent = *g.Percent
	}
	switch resources := now.Scenario.Resources; {
	case !(percent > 0 && percent <= mostPercent):
		return Ranking{}, fmt.Errorf("the upgrade is %g%%; it must be above 0 and at most %d", percent, mostPercent)
	case g.Radius:
		what = "radius"
	case g.Resource != nil && (*g.Resource < 0 || *g.Resource >= len(resources)):
		return Ranking{}, fmt.Errorf("there is no resource %d; they run from 0 to %d", *g.Resource, len(resources)-1)
	case g.Resource != nil:
		what = facts.Resource(resources[*g.Resource])
	}
	return ranker{noun: "upgrade", changes: func(state facts.State, _ func()) []change {
		var changes []change
		for i, server := range state.Scenario.Servers {
			if grown := g.grow(server, 1+percent/100); !server.Off && grown.Validate(state.Scenario.Resources) == nil {
				changes = append(changes, change{i, grown, fmt.Sprintf("Give %s %g%% more %s", server.ID, percent, what)})
			}
		}
		promise := g.promise(state)
		return facts.Least(changes, len(changes), func(c change) float64 { return -promise[c.index] })
	}}.ask(ctx, now)
}

func (g Growth) grow(server sim.Server, factor float64) sim.Server {
	if g.Radius {
		server.Radius = tidy(server.Radius * factor)
		return server
	}
	server.Capacity = slices.Clone(server.Capacity)
	for k, amount := range server.Capacity {
		if g.Resource == nil || *g.Resource == k {
			server.Capacity[k] = tidy(amount * factor)
		}
	}
	return server
}

// promise guesses which servers gain most: more capacity helps where users
// wait, and a wider radius where capacity is spare.
func (g Growth) promise(state facts.State) []float64 {
	promise := make([]float64, len(state.Scenario.Servers))
	for user, on := range state.Allocation() {
		switch {
		case g.Radius && on != solver.Cloud:
			promise[on]--
		case !g.Radius && on == solver.Cloud:
			for _, server := range state.Problem.Covering[user] {
				promise[server]++
			}
		}
	}
	return promise
}

// tidy keeps 38.5 from becoming 38.50000000000001 in the scenario.
func tidy(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64) // overflow gives +Inf, which Validate refuses
	return rounded
}
