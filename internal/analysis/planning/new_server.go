package planning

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

// sameSpot is the distance in metres within which two servers stand on top of each other.
const sameSpot = 5

// Typical is the size that a new server has unless another is asked for.
func Typical(_ context.Context, now question.Snapshot, _ struct{}) (Size, error) {
	server := typical(now.Scenario)
	price, err := server.Price()
	return Size{&server.Radius, server.Capacity, &price}, err
}

// typical has the median radius, capacities and price of the scenario's servers, or the paper's means if there are none.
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
	server := sim.Server{ID: freeIDs(s)(), Radius: median((paper.RadiusMin+paper.RadiusMax)/2, func(f *sim.Server) float64 { return f.Radius })}
	if server.Radius == 0 {
		server.Radius = paper.RadiusMin
	}
	for k := range s.Resources {
		server.Capacity = append(server.Capacity, median(paper.Capacity, func(f *sim.Server) float64 { return f.Capacity[k] }))
	}
	price := median(1, func(f *sim.Server) float64 {
		price, _ := f.Price() // a faulty one counts as 0 here, and is refused where it matters
		return price
	})
	if price != 1 && price != 0 {
		server = priced(server, price)
	}
	return server
}

// freeIDs hands out the ids that follow the highest of the form s12.
func freeIDs(s *sim.Scenario) (next func() string) {
	highest := int64(0)
	taken := make(map[string]bool, len(s.Servers))
	for i := range s.Servers {
		taken[s.Servers[i].ID] = true
		if n, err := strconv.ParseInt(strings.TrimPrefix(s.Servers[i].ID, "s"), 10, 32); err == nil {
			highest = max(highest, n)
		}
	}
	return func() string {
		for {
			highest++
			if id := "s" + strconv.FormatInt(highest, 10); !taken[id] {
				return id
			}
		}
	}
}

// whereabouts places a new server by the nearest of the first known servers, unless it stands on top of any of them all.
func whereabouts(servers []sim.Server, known int, added sim.Server) (where string, stacked bool) {
	metres := func(old sim.Server) float64 { return geo.DistanceHaversine(old.Position, added.Position) }
	if nearest := facts.Least(servers, 1, metres); len(nearest) > 0 && metres(nearest[0]) <= sameSpot {
		return "on top of " + nearest[0].ID, true
	}
	if known == 0 {
		return fmt.Sprintf("at %.5f, %.5f", added.Position.Lat(), added.Position.Lon()), false
	}
	nearest := facts.Least(servers[:known], 1, metres)[0]
	compass := []string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	bearing := geo.Bearing(nearest.Position, added.Position)
	return fmt.Sprintf("%s %s of %s", facts.Distance(metres(nearest)), compass[int((bearing+360+22.5)/45)%len(compass)], nearest.ID), false
}
