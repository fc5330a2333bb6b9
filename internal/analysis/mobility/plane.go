package mobility

import (
	"math"

	"github.com/paulmach/orb"
)

const metresPerDegree = orb.EarthRadius * math.Pi / 180

// metresPerLongitude stays above zero at the poles, so that it can be divided by.
func metresPerLongitude(latitude float64) float64 {
	return metresPerDegree * max(math.Cos(latitude*math.Pi/180), 1e-3)
}

// offset is the point so many metres east and north of another.
func offset(from orb.Point, east, north float64) orb.Point {
	return orb.Point{from[0] + east/metresPerLongitude(from[1]), from[1] + north/metresPerDegree}
}

// metresBetween treats the ground around from as flat, which is exact enough for one step.
func metresBetween(from, to orb.Point) float64 {
	return math.Hypot((to[0]-from[0])*metresPerLongitude(from[1]), (to[1]-from[1])*metresPerDegree)
}

func between(from, to orb.Point, share float64) orb.Point {
	return orb.Point{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1])}
}

// unwrap restates a longitude within 180 degrees of the meridian, so that
// nobody goes round the world to cross the date line.
func unwrap(at orb.Point, meridian float64) orb.Point {
	return orb.Point{at[0] - 360*math.Round((at[0]-meridian)/360), at[1]}
}

// onMap turns a walker's exact place into a legal position with six decimals.
func onMap(at orb.Point) orb.Point {
	at = unwrap(at, 0)
	return orb.Point{math.Round(at[0]*1e6) / 1e6, math.Round(min(max(at[1], -90), 90)*1e6) / 1e6}
}
