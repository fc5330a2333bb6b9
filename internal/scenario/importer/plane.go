package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

var planeCure = Cure{Label: "Read x and y as metres on a plane", Option: "plane"}

// largestCoordinate leaves a coordinate its micrometres.
const largestCoordinate = 1e9

// noticePlane refuses coordinates that cannot be degrees, and warns of those that look more like metres.
func (l *layout) noticePlane(c census) error {
	first, second := l.coordinateColumns()
	xy := namesAxis(l.Columns[first].Name) && namesAxis(l.Columns[second].Name)
	degrees := c.compass || !xy && (l.options.Order != "" || l.Format != "points" && l.order != "")
	inMetres := xy && slices.ContainsFunc(Words(l.Columns[first].Name), func(word string) bool { return cell.Metres(word) != 0 })
	square := !degrees && c.read > 0 && startsAtOrigin(c.extent)
	offEarth := c.read - c.fit
	if l.order == "" && c.unstated > 0 {
		offEarth = c.projected + min(c.only[0], c.only[1])
	}
	switch example := firstOf(c.huge, c.swapped, c.example); {
	case 2*c.projected > c.read && !square:
		return &Problem{Cures: []Cure{planeCure}, Message: fmt.Sprintf(
			"line %d: %.10g and %.10g are not degrees; the coordinates seem to be metres on a plane, to be projected (such as UTM) or to have lost their decimal mark. "+
				"Read them as a plane, without a basemap, or export them as latitude and longitude in WGS 84 (EPSG:4326)",
			example.line, example.a.Degrees, example.b.Degrees)}
	case inMetres && c.read > 0, square && offEarth > 0 && (xy || !c.fine || 5*offEarth > c.read) && (!l.options.SkipBadRows || !c.strays()):
		return &Problem{Cures: c.planeCures(), Message: fmt.Sprintf(
			"line %d: %.10g and %.10g seem to be x and y on a plane, not degrees", example.line, example.a.Degrees, example.b.Degrees)}
	case square && (xy || !c.fine), xy && !c.fine && c.read > 0 && c.commas+c.points == 0:
		l.warn("The positions were read as degrees, but look like x and y in metres on a plane: they run from %.6g to %.6g, and from %.6g to %.6g.",
			c.extent.Min[0], c.extent.Max[0], c.extent.Min[1], c.extent.Max[1])
		l.offer(planeCure)
	}
	return nil
}

// namesAxis tells x and y from latitude and longitude.
func namesAxis(name string) bool {
	isAxis := func(g guess) bool { return g.doubt == possible && (g.role == Latitude || g.role == Longitude) }
	return isAxis(guessRole(name, "")) || slices.ContainsFunc(Words(name), func(word string) bool { return isAxis(usualNames[word]) })
}

// planeCures leave a way out for degrees among which one stray row makes a square.
func (c census) planeCures() []Cure {
	if c.strays() {
		return []Cure{planeCure, {Label: "They are degrees; skip the rows that are not", Option: "skipBadRows"}}
	}
	return []Cure{planeCure}
}

func (c census) strays() bool { return c.fine && c.fit < c.read && 2*c.fit > c.read }

func firstOf(sightings ...sighting) sighting {
	return sightings[max(0, slices.IndexFunc(sightings, func(s sighting) bool { return s.line > 0 }))]
}

// startsAtOrigin knows a made-up area: it has (0, 0) in its middle or near its lower corner. A real place
// in degrees is far smaller than its distance from there.
func startsAtOrigin(extent orb.Bound) bool {
	size := max(extent.Max[0]-extent.Min[0], extent.Max[1]-extent.Min[1])
	return size > 0 && min(extent.Max[0], extent.Max[1]) >= 0 && max(extent.Min[0], extent.Min[1]) <= 2*size
}

// surveyPlane finds the decimal mark. Unlike degrees, metres reach thousands, so 1,200 shows nothing.
func (l *layout) surveyPlane(rows table.Rows) error {
	first, second := l.coordinateColumns()
	commas, points := 0, 0
	for row, err := range limited(rows) {
		if err != nil {
			return err
		}
		for _, text := range [...]string{row.Cell(first), row.Cell(second)} {
			at := strings.LastIndexAny(text, ".,")
			if at < 0 || first == second {
				continue
			}
			if _, err := cell.Number(text, cell.InDoubt); err != nil || strings.IndexByte(text, text[at]) != at {
				continue
			}
			if text[at] == ',' {
				commas++
			} else {
				points++
			}
		}
	}
	l.mark = likelierMark(commas, points)
	l.headerOverWKT = l.order == LatLon
	return nil
}

// metres reads x and y from two columns, in the file's order.
func (l *layout) metres(row table.Row, first, second int) (a, b cell.Angle, err error) {
	var both [2]cell.Angle
	for i, column := range [...]int{first, second} {
		text := row.Cell(column)
		if both[i].Degrees, err = cell.Length(text, l.markOf(text), l.units[i]); err != nil {
			return a, b, l.badCell(row, column, err.Error())
		} else if math.IsInf(both[i].Degrees, 0) {
			return a, b, l.badCell(row, column, "is too large")
		}
	}
	return both[0], both[1], nil
}
