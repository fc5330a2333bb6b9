package planning

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/solver"
)

const (
	metresPerDegree = orb.EarthRadius * math.Pi / 180
	// cellsPerRadius is how finely sites are tried.
	cellsPerRadius = 3
)

func spacing(radius float64) float64 { return min(max(radius/cellsPerRadius, 1), 1000_000) }

// grid has square cells anywhere on Earth: each row divides its own parallel. The value is a row's height in degrees.
type grid float64

type cell struct{ row, column int }

func (g grid) lat(row int) float64 { return min(max(float64(row)*float64(g), -90), 90) }

func (g grid) columns(row int) int {
	return max(1, int(360*math.Cos(g.lat(row)*math.Pi/180)/float64(g)))
}

// at is the cell of a row that lies some columns east of a longitude, across the date line if need be.
func (g grid) at(row int, lon float64, east int) cell {
	n := g.columns(row)
	column := int(math.Round((lon+180)/360*float64(n))) + east
	return cell{row, (column%n + n) % n}
}

func (g grid) centre(c cell) orb.Point {
	return generate.Round(orb.Point{float64(c.column)/float64(g.columns(c.row))*360 - 180, g.lat(c.row)})
}

// crowd counts users, and those of them in the cloud.
type crowd struct{ waiting, all int }

// sites lists the grid points with users in reach, those that reach most users in the cloud first.
func sites(state facts.State, radius float64, yield func()) []orb.Point {
	g := grid(spacing(radius) / metresPerDegree)
	inside := map[cell]crowd{}
	for user, server := range state.Allocation() {
		at := state.Scenario.Users[user].Position
		home := g.at(int(math.Round(at.Lat()/float64(g))), at.Lon(), 0)
		c := inside[home]
		c.all++
		if server == solver.Cloud {
			c.waiting++
		}
		inside[home] = c
	}
	inReach := map[cell]crowd{}
	for home, c := range inside {
		yield()
		// Reach multiplies scattered users' cells by thirty, so past a size only their own cells count.
		reach := cellsPerRadius
		if len(inside) > 20_000 {
			reach = 0
		}
		lon := g.centre(home).Lon()
		for north := -reach; north <= reach; north++ {
			for east := -reach; east <= reach; east++ {
				if north*north+east*east <= reach*reach {
					site := g.at(home.row+north, lon, east)
					inReach[site] = crowd{inReach[site].waiting + c.waiting, inReach[site].all + c.all}
				}
			}
		}
	}
	type site struct {
		cell
		crowd
	}
	ranked := make([]site, 0, len(inReach))
	for at, c := range inReach {
		ranked = append(ranked, site{at, c})
	}
	slices.SortFunc(ranked, func(a, b site) int {
		return cmp.Or(b.waiting-a.waiting, b.all-a.all, a.row-b.row, a.column-b.column)
	})
	points := make([]orb.Point, len(ranked))
	for i, s := range ranked {
		points[i] = g.centre(s.cell)
	}
	return points
}
