package trace

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

// place reads a row's position.
type place struct {
	// first and second are the coordinates' columns in the file's order, and the same for a position in one cell.
	first, second int
	// order is empty until it is known.
	order importer.Order
	plane bool
}

func isNumber(text string) bool {
	_, ok := cell.Degrees(text)
	return ok
}

func isDecimal(text string) bool { return isNumber(text) && strings.ContainsAny(text, ".,°") }

// isFraction passes over 7.0, which is how pandas writes an id in a column with gaps.
func isFraction(text string) bool {
	angle, ok := cell.Degrees(text)
	return ok && angle.Degrees != math.Trunc(angle.Degrees)
}

func isPair(text string) bool {
	_, _, ok := cell.Pair(text)
	return ok && !isNumber(text)
}

func (l *layout) findPlace(s *sim.Scenario) error {
	meant := func(role importer.Role, axis string) func(int) bool {
		return func(column int) bool {
			name := l.columns[column].Name
			return importer.RoleOf(name) == role || name != "" && l.named(axis)(column)
		}
	}
	onPlane, p := l.options.Plane || s != nil && s.Plane() != nil, &l.place
	inOneCell := func(column int) bool { return l.most(column, isPair) }
	if l.column(rolePosition) < 0 {
		l.assign(roleLat, func(column int) bool { return meant(importer.Latitude, "y")(column) && !l.named("y")(column) })
		l.assign(roleLon, func(column int) bool { return meant(importer.Longitude, "x")(column) && !l.named("x")(column) })
		l.assign(roleLat, meant(importer.Latitude, "y"))
		l.assign(roleLon, meant(importer.Longitude, "x"))
	}
	switch lat, lon := l.column(roleLat), l.column(roleLon); {
	case lat >= 0 && lon >= 0:
		if p.first, p.second, p.order = lon, lat, importer.LonLat; lat < lon {
			p.first, p.second, p.order = lat, lon, importer.LatLon
		}
	case l.assign(rolePosition, inOneCell):
		p.first, p.second = l.column(rolePosition), l.column(rolePosition)
		p.order = importer.OrderIn(l.columns[p.first].Name)
	case lat < 0 && lon < 0 && l.findCoordinates(onPlane):
	default:
		return fmt.Errorf("%w: no column is clearly a position, among %s; name two of them lat and lon, or give them those roles", errNoTrace, l.labels())
	}
	inDegrees := l.named("lat lon lng long latitude longitude")(p.first) || l.Format == "gpx"
	inMetres := l.named("x y easting northing")(p.first)
	fits := l.fits(importer.LonLat) || l.fits(importer.LatLon)
	p.plane = l.options.Plane || !inDegrees && (inMetres && (onPlane || !fits) || onPlane && !(fits && l.spread() < 1))
	return nil
}

// findCoordinates takes the first two neighbours with decimals, or on a plane the last two numbers.
func (l *layout) findCoordinates(onPlane bool) bool {
	neighbours := func(i int, test func(string) bool) bool {
		if l.columns[i].Role != "" || l.columns[i+1].Role != "" || !l.most(i, test) || !l.most(i+1, test) {
			return false
		}
		l.columns[i].Role, l.columns[i+1].Role, l.place.first, l.place.second = roleLon, roleLat, i, i+1
		return true
	}
	isAngle := func(text string) bool {
		angle, _ := cell.Degrees(text)
		return isFraction(text) && math.Abs(angle.Degrees) <= 180
	}
	for i := range len(l.columns) - 1 {
		if !onPlane && neighbours(i, isAngle) {
			return true
		}
	}
	for i := len(l.columns) - 2; i >= 0; i-- {
		if neighbours(i, isDecimal) || onPlane && neighbours(i, isNumber) {
			return true
		}
	}
	return false
}

var errBlank = errors.New("it has no position")

// read gives x and y, or longitude and latitude. An order that is not yet known counts as that one.
func (p place) read(row table.Row) (at orb.Point, err error) {
	a, b := row.Cell(p.first), row.Cell(p.second)
	if cell.Blank(a) || cell.Blank(b) {
		return at, errBlank
	}
	var first, second cell.Angle
	var ok, secondOK bool
	if p.first == p.second {
		first, second, ok = cell.Pair(a)
	} else if first, ok = cell.Degrees(a); ok {
		second, secondOK = cell.Degrees(b)
		ok, a = secondOK, b
	}
	if !ok {
		return at, fmt.Errorf("%q is no position", clip(a))
	}
	if p.order == importer.LatLon {
		return orb.Point{second.Degrees, first.Degrees}, nil
	}
	return orb.Point{first.Degrees, second.Degrees}, nil
}

func onGlobe(at orb.Point) bool { return math.Abs(at[0]) <= 180 && math.Abs(at[1]) <= 90 }

// sample is the first rows' positions, read in one order. Receivers write 0, 0 when they have none.
func (l *layout) sample(order importer.Order) (points orb.MultiPoint) {
	p := l.place
	p.order = order
	for _, row := range l.Head {
		if at, err := p.read(row); err == nil && at != (orb.Point{}) {
			points = append(points, at)
		}
	}
	return points
}

func (l *layout) fits(order importer.Order) bool {
	points := l.sample(order)
	all := len(points)
	return 2*len(slices.DeleteFunc(points, onGlobe)) <= all
}

func (l *layout) spread() float64 {
	bound := l.sample(importer.LonLat).Bound()
	return max(bound.Max[0]-bound.Min[0], bound.Max[1]-bound.Min[1])
}
