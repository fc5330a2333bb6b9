package generate

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
)

// Scatter puts servers and users at random within bounds, evenly by degrees. Across the date line, the
// bounds' western edge has the larger longitude.
func (r Recipe) Scatter(servers int, within orb.Bound) (*sim.Scenario, error) {
	r.ServersPercent = 100
	if err := r.Validate(); err != nil {
		return nil, err
	}
	if servers < 0 || servers > limits.Servers {
		return nil, fmt.Errorf("servers is %d; it must be from 0 to %d", servers, limits.Servers)
	}
	west, south, east, north := within.Left(), within.Bottom(), within.Right(), within.Top()
	if !(math.Abs(west) <= 180 && math.Abs(east) <= 180 && west != east && -90 <= south && south < north && north <= 90) {
		return nil, fmt.Errorf("bounds is [%g, %g, %g, %g]; it must be the west, south, east and north of an area, in degrees", west, south, east, north)
	}
	if east < west {
		east += 360
	}
	positions := func(count int, stream uint64) []orb.Point {
		random, points := r.random(stream), make([]orb.Point, count)
		for i := range points {
			lon, lat := west+float64(random.Float64()*(east-west)), south+float64(random.Float64()*(north-south))
			points[i] = Round(orb.Point{math.Remainder(lon, 360), lat})
		}
		return points
	}
	area := &dataset.Dataset{Source: "Made-up positions, scattered at random.", Users: positions(r.Users, scatteredUserStream)}
	for _, at := range positions(servers, cityStream) {
		area.Towers = append(area.Towers, dataset.Tower{Position: at})
	}
	return r.Draw(area)
}
