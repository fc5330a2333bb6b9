package table

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Centre is an area's centroid, to six decimals. It moves the area's points.
func Centre(area orb.MultiPolygon) (centre orb.Point, ok bool) {
	if len(area) == 0 {
		return centre, false
	}
	for _, polygon := range area {
		if len(polygon) == 0 {
			return centre, false
		}
		for _, ring := range polygon {
			if len(ring) < 3 {
				return centre, false
			}
		}
	}
	// Measuring from a corner keeps the digits of a small area, and the shape of one across the 180th meridian.
	corner, bound := area[0][0][0], area.Bound()
	wraps := -180 <= bound.Min[0] && bound.Min[0] < -170 && 170 < bound.Max[0] && bound.Max[0] <= 180
	for _, polygon := range area {
		for r, ring := range polygon {
			for i := range ring {
				if ring[i] = (orb.Point{ring[i][0] - corner[0], ring[i][1] - corner[1]}); wraps {
					ring[i][0] = math.Remainder(ring[i][0], 360)
				}
			}
			if ring[0] != ring[len(ring)-1] {
				polygon[r] = append(ring, ring[0])
			}
		}
	}
	centre, size := planar.CentroidArea(area)
	if size == 0 {
		centre = area.Bound().Center()
	}
	if centre = (orb.Point{centre[0] + corner[0], centre[1] + corner[1]}); wraps {
		centre[0] = math.Remainder(centre[0], 360)
	}
	centre = orb.Point{math.Round(centre[0]*1e6) / 1e6, math.Round(centre[1]*1e6) / 1e6}
	return centre, !math.IsNaN(centre[0]+centre[1]) && !math.IsInf(centre[0]+centre[1], 0)
}
