package generate

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
)

// melbourne is the middle of the CBD.
var melbourne = orb.Point{144.9631, -37.8136}

// offset moves a point by metres east and north; it is good for a city's extent.
func offset(from orb.Point, east, north float64) orb.Point {
	const metresPerDegree = orb.EarthRadius * math.Pi / 180
	return Round(orb.Point{
		from.Lon() + east/(metresPerDegree*math.Cos(from.Lat()*math.Pi/180)),
		from.Lat() + north/metresPerDegree,
	})
}

// widestCity is in metres.
const widestCity = 2_000_000

// City makes a scenario larger than the dataset: servers and users lie at
// random in a square whose size puts about reach servers in reach of each user.
func (r Recipe) City(servers int, reach float64) (*sim.Scenario, error) {
	r.ServersPercent = 100
	if err := r.Validate(); err != nil {
		return nil, err
	}
	if servers < 1 || servers > limits.Servers {
		return nil, fmt.Errorf("servers is %d; it must be from 1 to %d", servers, limits.Servers)
	}
	meanSquareRadius := (r.RadiusMin*r.RadiusMin + r.RadiusMin*r.RadiusMax + r.RadiusMax*r.RadiusMax) / 3
	side := math.Sqrt(float64(servers) * math.Pi * meanSquareRadius / reach)
	if !(side <= widestCity) {
		return nil, fmt.Errorf("reach is %g; it must be above 0 and keep the city under %d km wide", reach, widestCity/1000)
	}
	random := r.random(cityStream)
	anywhere := func() orb.Point { return offset(melbourne, (random.Float64()-0.5)*side, (random.Float64()-0.5)*side) }
	city := &dataset.Dataset{Source: "Made-up positions, drawn at random around Melbourne."}
	for range servers {
		city.Towers = append(city.Towers, dataset.Tower{Position: anywhere()})
	}
	for range r.Users {
		city.Users = append(city.Users, anywhere())
	}
	return r.Draw(city)
}
