package planning

import (
	"context"
	"fmt"

	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
)

// Site ranks places by the gain from a typical server there.
func Site(ctx context.Context, now question.Snapshot, _ struct{}) (Ranking, error) {
	server := typical(now.Scenario)
	answer, err := ranker{
		noun: "site",
		changes: func(state facts.State, yield func()) []change {
			var changes []change
			for _, at := range sites(state, server.Radius, yield) {
				server.Position = at
				changes = append(changes, change{index: len(state.Scenario.Servers), server: server})
			}
			return changes
		},
		alike: func(a, b change) bool {
			return geo.DistanceHaversine(a.server.Position, b.server.Position) < server.Radius
		},
	}.ask(ctx, now)
	if err != nil {
		return Ranking{}, err
	}
	for i, option := range answer.Options {
		where, _ := whereabouts(now.Scenario.Servers, len(now.Scenario.Servers), option.Edit.Servers.Put[0].Feature)
		answer.Options[i].Title = "Add a server " + where
	}
	amounts := make([]string, len(server.Capacity))
	for k, amount := range server.Capacity {
		amounts[k] = facts.Amount(amount) + " " + facts.Resource(now.Scenario.Resources[k])
	}
	answer.Method += fmt.Sprintf(" The sites lie on a grid around the users, %s apart. The new server has a radius of %s, %s.",
		facts.Distance(spacing(server.Radius)), facts.Distance(server.Radius), facts.List(amounts))
	return answer, nil
}
