package mobility

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/streets"
	"github.com/eualab/eualab/sim"
)

// margin, in metres, widens an area that is too small to walk about in.
const margin = 50

// area is the convex hull of a scenario. Unlike a bounding box it has no empty
// corners, and a straight walk between two of its points stays inside.
type area struct {
	corners []orb.Point
	// fan holds running totals of the triangles that share the first corner, in square metres.
	fan []float64
}

func areaOf(s *sim.Scenario) area {
	points := make([]orb.Point, 0, len(s.Servers)+len(s.Users))
	for i := range s.Servers {
		points = append(points, s.Servers[i].Position)
	}
	for i := range s.Users {
		points = append(points, s.Users[i].Position)
	}
	if len(points) == 0 {
		for _, street := range streets.Grid() {
			points = append(points, street.Line...)
		}
	}
	for i := range points {
		points[i] = unwrap(points[i], points[0].Lon())
	}
	a := hull(points)
	if len(a.fan) > 0 && a.fan[len(a.fan)-1] >= 4*margin*margin {
		return a
	}
	var wider []orb.Point
	for _, at := range a.corners {
		wider = append(wider, offset(at, -margin, -margin), offset(at, margin, -margin), offset(at, margin, margin), offset(at, -margin, margin))
	}
	return hull(wider)
}

// hull is Andrew's monotone chain. It reorders the points.
func hull(points []orb.Point) area {
	slices.SortFunc(points, func(a, b orb.Point) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	var a area
	for range 2 {
		var side []orb.Point
		for _, at := range points {
			for len(side) >= 2 && cross(side[len(side)-2], side[len(side)-1], at) <= 0 {
				side = side[:len(side)-1]
			}
			side = append(side, at)
		}
		a.corners = append(a.corners, side[:max(1, len(side)-1)]...)
		slices.Reverse(points)
	}
	first, total := a.corners[0], 0.0
	for i := 2; i < len(a.corners); i++ {
		total += cross(first, a.corners[i-1], a.corners[i]) / 2 * metresPerDegree * metresPerLongitude(first.Lat())
		a.fan = append(a.fan, total)
	}
	return a
}

func cross(origin, a, b orb.Point) float64 {
	return (a[0]-origin[0])*(b[1]-origin[1]) - (a[1]-origin[1])*(b[0]-origin[0])
}

func (a area) bound() orb.Bound { return orb.MultiPoint(a.corners).Bound() }

// draw returns a uniformly random place.
func (a area) draw(random *rand.Rand) orb.Point {
	i := sort.SearchFloat64s(a.fan, random.Float64()*a.fan[len(a.fan)-1])
	edge := between(a.corners[i+1], a.corners[i+2], random.Float64())
	// The larger of two draws is denser toward the triangle's wide end, by just the right amount.
	return between(a.corners[0], edge, max(random.Float64(), random.Float64()))
}
