package trace

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

// sample is up to about so many fixes, evenly spaced.
func (t *Trace) sample(most int) (fixes []Fix) {
	stride, skip := 1+t.Fixes()/most, 0
	for visit := range t.visits() {
		for ; skip < len(visit); skip += stride {
			fixes = append(fixes, visit[skip])
		}
		skip -= len(visit)
	}
	return fixes
}

// Covered estimates the share of the fixes that a server covers, in a scenario that the trace fits.
func (t *Trace) Covered(s *sim.Scenario) float64 {
	fixes, plane, covered := t.sample(400), s.Plane(), 0
	for _, fix := range fixes {
		at := t.position(float64(fix.X), float64(fix.Y), plane)
		if slices.ContainsFunc(s.Servers, func(server sim.Server) bool {
			return !server.Off && geo.DistanceHaversine(at, server.Position) <= server.Radius
		}) {
			covered++
		}
	}
	return float64(covered) / float64(len(fixes))
}

const mostMadeUpServers = 150

// Servers makes a scenario without users for a trace from a city that one has no servers for. They have the paper's
// capacities. A log's stand at its stations, and others on the grid squares where the fixes are.
func (t *Trace) Servers(seed uint64) *sim.Scenario {
	s := &sim.Scenario{Name: "Servers for " + t.Name, Resources: sim.DefaultResources()}
	sites, radius := t.stations(), 0.0
	if s.Source = "Stations from " + t.Name; sites == nil {
		sites, radius = t.busySquares()
		s.Source = "Made-up servers along " + t.Name
	}
	if t.Plane {
		s.SetPlane(sim.Plane{Centre: [2]float64{math.Round(sites[0][0] / perMetre), math.Round(sites[0][1] / perMetre)}})
	}
	recipe, random, plane := generate.Paper(), rand.New(rand.NewPCG(seed, 0)), s.Plane()
	for i, site := range sites {
		s.Servers = append(s.Servers, sim.Server{
			ID: "s" + strconv.Itoa(i+1), Position: t.position(site[0], site[1], plane),
			Radius: cmp.Or(radius, recipe.DrawRadius(random)), Capacity: recipe.DrawCapacity(random, len(s.Resources)),
		})
	}
	return s
}

// stations are nil for a trace that is no log, or has more than a map takes.
func (t *Trace) stations() []orb.Point {
	if !t.Log {
		return nil
	}
	uses := map[orb.Point]int{}
	for visit := range t.visits() {
		if uses[orb.Point{float64(visit[0].X), float64(visit[0].Y)}]++; len(uses) > limits.LiveServers {
			return nil
		}
	}
	return busiestFirst(uses)
}

// busySquares widens a grid until few enough of its squares hold 95% of the fixes, and returns the middles
// of the busiest. The radius reaches past a square's corners, so that neighbours overlap.
func (t *Trace) busySquares() (middles []orb.Point, radius float64) {
	fixes := t.sample(20_000)
	perMetreX, perMetreY := float64(perMetre), float64(perMetre)
	if !t.Plane {
		perMetreY = perDegree * 180 / math.Pi / orb.EarthRadius
		perMetreX = perMetreY / max(math.Cos(float64(fixes[len(fixes)/2].Y)/perDegree*math.Pi/180), 0.01)
	}
	for side := 150.0; ; side *= 1.25 {
		width, height := side*perMetreX, side*perMetreY
		uses := map[orb.Point]int{}
		for _, fix := range fixes {
			uses[orb.Point{(math.Floor(float64(fix.X)/width) + 0.5) * width, (math.Floor(float64(fix.Y)/height) + 0.5) * height}]++
		}
		middles = busiestFirst(uses)
		middles = middles[:min(len(middles), mostMadeUpServers)]
		held := 0
		for i, middle := range middles {
			if held += uses[middle]; !t.Plane {
				middles[i][1] = min(max(middle[1], -90*perDegree), 90*perDegree)
			}
		}
		if 20*held >= 19*len(fixes) {
			return middles, math.Round(0.85 * side)
		}
	}
}

func busiestFirst(uses map[orb.Point]int) []orb.Point {
	return slices.SortedFunc(maps.Keys(uses), func(a, b orb.Point) int {
		return cmp.Or(cmp.Compare(uses[b], uses[a]), cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	})
}
