package dataset

import (
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/scenario/streets"
)

// In metres.
const (
	towerSetback = 25 // from the middle of the street, at most
	userSetback  = 45
	towerSpacing = 30 // between towers, at least
)

// StandIn returns made-up positions along the CBD's streets, as many as the
// dataset has and the same on every call.
func StandIn() *Dataset {
	m, grid := pinned(), streets.Grid()
	random := rand.New(rand.NewPCG(1837, 1))
	data := &Dataset{
		StandIn: true,
		Source:  "A stand-in, not the EUA dataset: positions are made up along Melbourne CBD's street grid.",
	}
	for len(data.Towers) < m.Towers.Rows {
		street := grid[random.IntN(len(grid))]
		position := beside(street, towerSetback, random)
		near := func(t Tower) bool { return geo.DistanceHaversine(t.Position, position) < towerSpacing }
		if !slices.ContainsFunc(data.Towers, near) {
			data.Towers = append(data.Towers, Tower{Name: "Stand-in tower, " + street.Name, Position: position})
		}
	}
	for range m.Users.Rows {
		data.Users = append(data.Users, beside(grid[random.IntN(len(grid))], userSetback, random))
	}
	return data
}

// beside draws a point along a street and up to setback metres to either side.
func beside(street streets.Street, setback float64, random *rand.Rand) orb.Point {
	point, bearing := geo.PointAtDistanceAlongLine(street.Line, random.Float64()*geo.LengthHaversine(street.Line))
	return rounded(geo.PointAtBearingAndDistance(point, bearing+90, (2*random.Float64()-1)*setback))
}
