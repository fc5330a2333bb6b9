// Package streets models Melbourne's Hoddle Grid as a regular lattice, close
// enough to draw as a basemap and to walk along.
package streets

import (
	"math"

	"github.com/paulmach/orb"
)

// A least-squares fit to the towers that stand on named corners.
const (
	originLon, originLat = 144.95513, -37.82095 // Spencer and Flinders
	bearing              = 70.0                 // of Flinders Street, in degrees from north
	blockAlong           = 231.6                // metres, along Flinders Street
	blockAcross          = 227.2                // metres, along Spencer Street
)

var (
	// crossStreets are a block apart, from west to east.
	crossStreets = []string{
		"Spencer Street", "King Street", "William Street", "Queen Street", "Elizabeth Street",
		"Swanston Street", "Russell Street", "Exhibition Street", "Spring Street",
	}
	// longStreets are half a block apart, from south to north. Every second one is little.
	longStreets = []string{
		"Flinders Street", "Flinders Lane", "Collins Street", "Little Collins Street", "Bourke Street",
		"Little Bourke Street", "Lonsdale Street", "Little Lonsdale Street", "La Trobe Street",
	}
)

// Street is one street from end to end.
type Street struct {
	Name   string
	Little bool
	// Line has a vertex at each crossing, equal to that of the street it crosses.
	Line orb.LineString
}

// Grid returns all streets: first those parallel to Flinders Street, which run
// west to east, then those across them, which run south to north.
func Grid() []Street {
	var grid []Street
	for row, name := range longStreets {
		street := Street{Name: name, Little: row%2 == 1}
		for column := range crossStreets {
			street.Line = append(street.Line, at(float64(column), float64(row)/2))
		}
		grid = append(grid, street)
	}
	for column, name := range crossStreets {
		street := Street{Name: name}
		for row := range longStreets {
			street.Line = append(street.Line, grid[row].Line[column])
		}
		grid = append(grid, street)
	}
	return grid
}

// at is the position so many blocks along Flinders Street and up from it.
func at(along, across float64) orb.Point {
	const radian = math.Pi / 180
	const metresPerDegree = orb.EarthRadius * radian
	sin, cos := math.Sincos(bearing * radian)
	east := along*blockAlong*sin - across*blockAcross*cos
	north := along*blockAlong*cos + across*blockAcross*sin
	lon := originLon + east/(metresPerDegree*math.Cos(originLat*radian))
	return orb.Round(orb.Point{lon, originLat + north/metresPerDegree}).(orb.Point)
}
