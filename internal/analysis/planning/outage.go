package planning

import (
	"context"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/solver"
)

// Outage ranks servers by the harm of switching each off.
func Outage(ctx context.Context, now question.Snapshot, _ struct{}) (Ranking, error) {
	return ranker{noun: "outage", harm: true, changes: outages}.ask(ctx, now)
}

func outages(state facts.State, _ func()) []change {
	// A user is the harder to place elsewhere, the fewer servers cover it.
	atRisk := make([]float64, len(state.Scenario.Servers))
	for user, server := range state.Allocation() {
		if server != solver.Cloud {
			atRisk[server] += 1 / float64(len(state.Problem.Covering[user]))
		}
	}
	var changes []change
	for i, server := range state.Scenario.Servers {
		if !server.Off {
			server.Off = true
			changes = append(changes, change{i, server, "Switch off " + server.ID})
		}
	}
	return facts.Least(changes, len(changes), func(c change) float64 { return -atRisk[c.index] })
}
