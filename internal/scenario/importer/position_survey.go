package importer

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

var orderCures = []Cure{
	{Label: "Latitude comes first", Option: "order", Value: string(LatLon)},
	{Label: "Longitude comes first", Option: "order", Value: string(LonLat)},
}

// census counts how a table's coordinates are written, and where they could lie.
type census struct {
	read, unstated, wkt, commas, points int
	// fit and projected are on Earth in the order that is known, and in neither order.
	fit, projected int
	// only counts those on Earth only with latitude first, and only with longitude first.
	only [2]int
	// example, swapped and huge are the first to fit, to fit only the other way, and to fit neither.
	example, swapped, huge sighting
	// extent has the coordinates in the file's order.
	extent orb.Bound
	// fine says that some have more than two decimals, and compass that some have a letter.
	fine, compass bool
}

type sighting struct {
	line int
	a, b cell.Angle
}

// surveyPositions goes through all rows for the faults of a whole file, and settles
// an open order and the decimal mark. Single bad rows are left for later.
func (l *layout) surveyPositions(rows table.Rows) error {
	if l.Plane {
		return l.surveyPlane(rows)
	}
	c, err := l.takeCensus(rows)
	if err != nil {
		return err
	}
	l.mark = likelierMark(c.commas, c.points)
	if err := l.noticePlane(c); err != nil {
		return err
	}
	if c.wkt > 0 && l.options.Order == "" && l.settleWKT(c) {
		return nil
	}
	switch {
	case l.order == "" && c.unstated > 0:
		// One mistyped row must not decide for a whole file.
		likelier := slices.Index(c.only[:], max(c.only[0], c.only[1]))
		if 2*c.only[likelier] <= c.read && (c.only[1-likelier] > 0 || c.only[likelier] < 2 || 10*c.only[likelier] < c.read) {
			return &Problem{Cures: orderCures, Message: fmt.Sprintf(
				"line %d: either of %g and %g could be the latitude, and no header says which; say which comes first", c.example.line, c.example.a.Degrees, c.example.b.Degrees)}
		}
		l.setOrder([]Order{LatLon, LonLat}[likelier])
		l.note("No name gives the order of the coordinates. %s, as the other one lies beyond 90°.", orderCures[likelier].Label)
	case 2*c.fit <= c.read-c.projected && c.swapped.line > 0:
		cure := orderCures[0]
		if !onEarth(orb.Point{c.swapped.b.Degrees, c.swapped.a.Degrees}) {
			cure = orderCures[1]
		}
		cure.Label = "Swap them"
		return &Problem{Cures: []Cure{cure}, Message: fmt.Sprintf(
			"line %d: latitude %g is outside -90 to 90, so latitude and longitude seem to be swapped", c.swapped.line, l.point(c.swapped.a, c.swapped.b).Lat())}
	}
	return nil
}

func likelierMark(commas, points int) byte {
	if commas > points {
		return ','
	} else if points > 0 {
		return '.'
	}
	return 0
}

func (l *layout) takeCensus(rows table.Rows) (c census, err error) {
	first, second := l.coordinateColumns()
	for row, err := range limited(rows) {
		if err != nil {
			return c, err
		}
		if a, b, err := l.angles(row, first, second); err == nil && row.Flaw == nil {
			if fits := onEarth(l.point(a, b)); fits || summaryIn(row) == "" {
				c.add(sighting{row.Line, a, b}, fits)
			}
		}
	}
	return c, nil
}

func (c *census) add(s sighting, fits bool) {
	a, b := s.a, s.b
	written := orb.Point{a.Degrees, b.Degrees}
	c.read++
	if c.extent.IsZero() {
		c.extent = written.Bound()
	} else if written != (orb.Point{}) { // which stands for "unknown" in many a list of places
		c.extent = c.extent.Extend(written)
	}
	c.fine = c.fine || math.Abs(math.Remainder(a.Degrees, 0.01)) > 1e-9 || math.Abs(math.Remainder(b.Degrees, 0.01)) > 1e-9
	switch {
	case a.WKT:
		c.wkt++
	case orderOf(a, b) == "":
		c.unstated++
	default:
		c.compass = true
	}
	if a.Mark == ',' || b.Mark == ',' {
		c.commas++
	} else if a.Mark == '.' || b.Mark == '.' {
		c.points++
	}
	latFirst, lonFirst := onEarth(orb.Point{b.Degrees, a.Degrees}), onEarth(written)
	if latFirst && !lonFirst {
		c.only[0]++
	} else if lonFirst && !latFirst {
		c.only[1]++
	}
	found := &c.example
	if fits {
		c.fit++
	} else if found = &c.swapped; !latFirst && !lonFirst {
		found, c.projected = &c.huge, c.projected+1
	}
	if found.line == 0 {
		*found = s
	}
}

// settleWKT weighs WKT's rule, which files such as the Rome taxis' break, against the
// header and the values. It reports whether the header has overruled it.
func (l *layout) settleWKT(c census) bool {
	column := l.find(Position)
	switch name := label(l.Columns, column); {
	case l.order == LatLon && c.only[1] > c.only[0]:
		l.warn("The header %s puts latitude first, but that number lies beyond 90°. Longitude was taken first, as WKT has it.", name)
	case l.order == LatLon:
		l.headerOverWKT = true
		l.warn("Latitude was taken first, as the header %s says, although WKT puts longitude first.", name)
		l.offer(orderCures[1])
	case l.order == "" && c.only == [2]int{} && c.fit > 0:
		// A GIS tool, which names its column, keeps the rule.
		l.Notes = append(l.Notes, Note{Cures: orderCures[:1], Warning: guessRole(l.Columns[column].Name, "").doubt != likely, Text: fmt.Sprintf(
			"Longitude was taken first, as WKT has it, but both orders fit: line %d is at latitude %g, longitude %g.", c.example.line, c.example.b.Degrees, c.example.a.Degrees)})
	}
	return l.headerOverWKT
}
