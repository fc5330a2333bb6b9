package importer

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// settlePosition finds the columns of the position where their names did not, and the order.
func (l *layout) settlePosition() error {
	lat, lon, both := l.find(Latitude), l.find(Longitude), l.find(Position)
	switch {
	case both >= 0 && (lat >= 0 || lon >= 0):
		return errors.New("the position is given both in one column and in two; use one or the other")
	case both >= 0:
		l.order = OrderIn(l.Columns[both].Name)
	case lat >= 0 && lon >= 0 && lat < lon:
		l.order = LatLon
	case lat >= 0 && lon >= 0:
		l.order = LonLat
	case lat >= 0 || lon >= 0:
		return fmt.Errorf("%s is one coordinate, but no column is named as the other; give one of %s the role lat or lon", label(l.Columns, max(lat, lon)), l.labels())
	default:
		if err := l.positionByValues(); err != nil {
			return err
		}
	}
	if l.options.Order != "" {
		l.setOrder(l.options.Order)
	} else if l.Plane && l.order == "" {
		l.setOrder(LonLat)
	}
	first, second := l.coordinateColumns()
	l.units = [2]float64{unitInName(l.Columns[first].Name), unitInName(l.Columns[second].Name)}
	return nil
}

func (l *layout) positionByValues() error {
	var pairs, decimals, precise, finest, whole []int
	for i := range l.Columns {
		switch {
		case l.chosen[i] || l.Columns[i].Role != Ignore:
		case l.most(i, holdsPair) || l.Plane && l.most(i, holdsWholePair):
			pairs = append(pairs, i)
		case l.most(i, isNumber):
			whole = append(whole, i)
			if l.most(i, func(text string) bool { return isDecimal(text) || strings.Contains(text, "°") }) {
				decimals = append(decimals, i)
			}
			if l.most(i, func(text string) bool { return decimalPlaces(text) >= 3 }) {
				precise = append(precise, i)
			}
		}
	}
	if len(pairs) == 1 && len(precise) < 2 {
		l.Columns[pairs[0]].Role = Position
		return nil
	}
	// Beside them may stand other decimals, such as a day's serial number, a height or a speed.
	inRange := slices.DeleteFunc(slices.Clone(precise), func(column int) bool { return !l.most(column, couldBeDegrees) })
	for _, column := range inRange {
		if l.most(column, func(text string) bool { return decimalPlaces(text) >= 5 }) {
			finest = append(finest, column)
		}
	}
	if !l.Plane && (len(l.Columns) > 2 || l.Header > 0) {
		whole = nil // two whole numbers among other columns could be anything
	} else if len(whole) == 3 && len(l.Columns) == 3 && l.countsRows(0) {
		whole = whole[1:] // as in TSPLIB
	}
	for _, two := range [][]int{decimals, precise, inRange, finest, whole} {
		if len(two) == 2 && len(pairs) == 0 {
			l.Columns[two[0]].Role, l.Columns[two[1]].Role = Latitude, Longitude
			return nil
		}
	}
	problem := &Problem{Message: fmt.Sprintf(
		"no column is clearly a position, among %s; name two of them lat and lon, or x and y for a plane, or give them those roles", l.labels())}
	if !l.Plane { // a plane has more kinds of position, such as pairs of whole numbers
		onPlane, report := *l, *l.Report
		report.Plane, report.Columns, report.Notes = true, slices.Clone(l.Columns), nil
		if onPlane.Report = &report; onPlane.positionByValues() == nil {
			problem.Cures = []Cure{planeCure}
		}
	}
	return problem
}

func decimalPlaces(text string) int {
	if !isDecimal(text) {
		return 0
	}
	return len(text) - strings.LastIndexAny(text, ".,") - 1
}

func couldBeDegrees(text string) bool {
	angle, ok := cell.Degrees(text)
	return ok && math.Abs(angle.Degrees) <= 180
}

// countsRows reports whether a column goes up by one from row to row.
func (l *layout) countsRows(column int) bool {
	start, _ := strconv.Atoi(l.head[0].Cell(column))
	for i, row := range l.head {
		if row.Cell(column) != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// coordinateColumns are in the file's order. Both are the same for a position in one cell.
func (l *layout) coordinateColumns() (first, second int) {
	if both := l.find(Position); both >= 0 {
		return both, both
	}
	return min(l.find(Latitude), l.find(Longitude)), max(l.find(Latitude), l.find(Longitude))
}

func (l *layout) setOrder(order Order) {
	l.order = order
	if first, second := l.coordinateColumns(); first != second {
		if order == LonLat {
			first, second = second, first
		}
		l.Columns[first].Role, l.Columns[second].Role = Latitude, Longitude
	}
}

// angles reads a row's coordinates in the file's order.
func (l *layout) angles(row table.Row, first, second int) (a, b cell.Angle, err error) {
	ok := false
	if first == second {
		if a, b, ok = cell.Pair(row.Cell(first)); !ok {
			err = l.badCell(row, first, `is not a point such as "59.91, 10.75" or "POINT (10.75 59.91)"`)
		}
	} else if l.Plane {
		return l.metres(row, first, second)
	} else if a, ok = cell.Degrees(row.Cell(first)); !ok {
		err = l.badCell(row, first, "is not a number of degrees")
	} else if b, ok = cell.Degrees(row.Cell(second)); !ok {
		err = l.badCell(row, second, "is not a number of degrees")
	}
	return a, b, err
}

func (l *layout) badCell(row table.Row, column int, cause string) error {
	if row.Cell(column) == "" {
		return fmt.Errorf("%s is empty", label(l.Columns, column))
	}
	return fmt.Errorf("%s holds %s, which %s", label(l.Columns, column), quoted(row.Cell(column)), cause)
}

// orderOf is the order that compass letters or WKT state, if any.
func orderOf(a, b cell.Angle) Order {
	switch {
	case a.Axis == cell.Latitude || b.Axis == cell.Longitude:
		return LatLon
	case a.Axis == cell.Longitude || b.Axis == cell.Latitude:
		return LonLat
	}
	return ""
}

// point applies the order: the person's first, then the cell's own, then the header's, which may overrule WKT.
func (l *layout) point(a, b cell.Angle) orb.Point {
	order := l.order
	if own := orderOf(a, b); own != "" && l.options.Order == "" && (!a.WKT || !l.headerOverWKT) {
		order = own
	}
	if order == LatLon {
		return orb.Point{b.Degrees, a.Degrees}
	}
	return orb.Point{a.Degrees, b.Degrees}
}

func onEarth(at orb.Point) bool { return math.Abs(at[0]) <= 180 && math.Abs(at[1]) <= 90 }
