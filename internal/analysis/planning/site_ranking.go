package advice

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

// Site ranks places by the gain from a typical server there.
func Site(ctx context.Context, now question.Snapshot, _ struct{}) (Answer, error) {
	server := typical(now.Scenario)
	answer, err := inquiry{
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
		return Answer{}, err
	}
	for i, option := range answer.Options {
		answer.Options[i].Title = "Add a server " + whereabouts(now.Scenario, option.Edit.Servers.Put[0].Feature)
	}
	amounts := make([]string, len(server.Capacity))
	for k, amount := range server.Capacity {
		amounts[k] = facts.Amount(amount) + " " + facts.Resource(now.Scenario.Resources[k])
	}
	answer.Method += fmt.Sprintf(" The sites lie on a grid around the users, %s apart. The new server has a radius of %s, %s.",
		facts.Distance(spacing(server.Radius)), facts.Distance(server.Radius), facts.List(amounts))
	return answer, nil
}

// typical has the median radius and capacities of the scenario's servers, or the paper's means if there are none.
func typical(s *sim.Scenario) sim.Server {
	paper := generate.Paper()
	median := func(fallback float64, of func(*sim.Server) float64) float64 {
		values := make([]float64, len(s.Servers))
		for i := range s.Servers {
			values[i] = of(&s.Servers[i])
		}
		if len(values) == 0 {
			return fallback
		}
		slices.Sort(values)
		return values[len(values)/2]
	}
	server := sim.Server{ID: freeID(s), Radius: median((paper.RadiusMin+paper.RadiusMax)/2, func(f *sim.Server) float64 { return f.Radius })}
	if server.Radius == 0 {
		server.Radius = paper.RadiusMin
	}
	for k := range s.Resources {
		server.Capacity = append(server.Capacity, median(paper.Capacity, func(f *sim.Server) float64 { return f.Capacity[k] }))
	}
	return server
}

// freeID follows the highest id of the form s12.
func freeID(s *sim.Scenario) string {
	highest := int64(0)
	taken := make(map[string]bool, len(s.Servers))
	for i := range s.Servers {
		taken[s.Servers[i].ID] = true
		if n, err := strconv.ParseInt(strings.TrimPrefix(s.Servers[i].ID, "s"), 10, 32); err == nil {
			highest = max(highest, n)
		}
	}
	for n := highest + 1; ; n++ {
		if id := "s" + strconv.FormatInt(n, 10); !taken[id] {
			return id
		}
	}
}

// whereabouts places a new server by the nearest old one.
func whereabouts(s *sim.Scenario, added sim.Server) string {
	metres := func(old sim.Server) float64 { return geo.DistanceHaversine(old.Position, added.Position) }
	if len(s.Servers) == 0 {
		return fmt.Sprintf("at %.5f, %.5f", added.Position.Lat(), added.Position.Lon())
	}
	nearest := facts.Least(s.Servers, 1, metres)[0]
	compass := []string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	bearing := geo.Bearing(nearest.Position, added.Position)
	return fmt.Sprintf("%s %s of %s", facts.Distance(metres(nearest)), compass[int((bearing+360+22.5)/45)%len(compass)], nearest.ID)
}
