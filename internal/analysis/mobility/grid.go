package mobility

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/streets"
)

// In metres.
const (
	// gridReach is how far a user walks to join Melbourne's streets. Anyone
	// further away gets a made-up grid over the scenario.
	gridReach   = 400
	madeUpBlock = 100
)

// place is a position on a grid, counted in blocks. Crossings are whole numbers.
type place [2]float64

// grid is a lattice of streets.
type grid struct {
	origin orb.Point
	// block is one block's step along each axis, in degrees.
	block  [2]orb.Point
	blocks place
}

func hoddleGrid() grid {
	all := streets.Grid()
	along, across := all[0].Line, all[len(all)-len(all[0].Line)].Line
	g := grid{origin: along[0]}
	for axis, line := range []orb.LineString{along, across} {
		end, blocks := line[len(line)-1], float64(len(line)-1)
		g.block[axis], g.blocks[axis] = orb.Point{(end[0] - g.origin[0]) / blocks, (end[1] - g.origin[1]) / blocks}, blocks
	}
	return g
}

// gridOver runs north-south and east-west, and fills the bound exactly.
func gridOver(b orb.Bound) grid {
	width, height := b.Max[0]-b.Min[0], b.Max[1]-b.Min[1]
	columns := max(1, math.Round(width*metresPerLongitude(b.Center().Lat())/madeUpBlock))
	rows := max(1, math.Round(height*metresPerDegree/madeUpBlock))
	return grid{origin: b.Min, block: [2]orb.Point{{width / columns, 0}, {0, height / rows}}, blocks: place{columns, rows}}
}

func (g grid) at(p place) orb.Point {
	return orb.Point{
		g.origin[0] + p[0]*g.block[0][0] + p[1]*g.block[1][0],
		g.origin[1] + p[0]*g.block[0][1] + p[1]*g.block[1][1],
	}
}

// nearest is the closest place on any street.
func (g grid) nearest(to orb.Point) place {
	from, zero := orb.Point{to[0] - g.origin[0], to[1] - g.origin[1]}, orb.Point{}
	cell := cross(zero, g.block[0], g.block[1])
	x := min(max(cross(zero, from, g.block[1])/cell, 0), g.blocks[0])
	y := min(max(cross(zero, g.block[0], from)/cell, 0), g.blocks[1])
	a, b := place{math.Round(x), y}, place{x, math.Round(y)}
	if metresBetween(to, g.at(a)) < metresBetween(to, g.at(b)) {
		return a
	}
	return b
}

// route leads to the nearest street, to either end of that block, and on from crossing to crossing.
func (g grid) route(from orb.Point) route {
	here, joined := g.nearest(from), false
	var heading place
	return func(random *rand.Rand) orb.Point {
		if !joined {
			joined = true
			return g.at(here)
		}
		for axis, blocks := range here {
			if start := math.Floor(blocks); start != blocks {
				end := float64(random.IntN(2))
				here[axis], heading[axis] = start+end, 2*end-1
				return g.at(here)
			}
		}
		heading = g.turn(here, heading, random)
		here = place{here[0] + heading[0], here[1] + heading[1]}
		return g.at(here)
	}
}

// turn picks a way out of a crossing: straight on twice as often as left or
// right, and never back. Even a corner of the grid leaves one way.
func (g grid) turn(crossing, heading place, random *rand.Rand) place {
	ways := make([]place, 0, 4)
	for _, way := range [...]place{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
		x, y := crossing[0]+way[0], crossing[1]+way[1]
		if x < 0 || y < 0 || x > g.blocks[0] || y > g.blocks[1] || way == (place{-heading[0], -heading[1]}) {
			continue
		}
		ways = append(ways, way)
		if way == heading {
			ways = append(ways, way)
		}
	}
	return ways[random.IntN(len(ways))]
}
