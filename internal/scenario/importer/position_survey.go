package importer

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

var orderCures = []Cure{
	{Label: "Latitude comes first", Option: "order", Value: string(LatLon)},
	{Label: "Longitude comes first", Option: "order", Value: string(LonLat)},
}

// surveyPositions goes through all rows for the faults of a whole file, settles
// an open order, and returns the decimal mark. Single bad rows are left for later.
func (l *layout) surveyPositions(rows table.Rows) (mark byte, err error) {
	first, second := l.coordinateColumns()
	var read, unstated, fit, projected, commas, points int
	var example, swapped, huge struct {
		line int
		a, b cell.Angle
	}
	var only [2]int // rows that are on Earth only with latitude first, and only with longitude first
	for row, err := range limited(rows) {
		if err != nil {
			return 0, err
		}
		a, b, err := l.angles(row, first, second)
		if err != nil || row.Flaw != nil {
			continue
		}
		if read++; orderOf(a, b) == "" {
			unstated++
		}
		if a.Mark == ',' || b.Mark == ',' {
			commas++
		} else if a.Mark == '.' || b.Mark == '.' {
			points++
		}
		latFirst, lonFirst := onEarth(orb.Point{b.Degrees, a.Degrees}), onEarth(orb.Point{a.Degrees, b.Degrees})
		if latFirst && !lonFirst {
			only[0]++
		} else if lonFirst && !latFirst {
			only[1]++
		}
		found := &example
		if onEarth(l.point(a, b)) {
			fit++
		} else if found = &swapped; !latFirst && !lonFirst {
			found, projected = &huge, projected+1
		}
		if found.line == 0 {
			found.line, found.a, found.b = row.Line, a, b
		}
	}
	switch {
	case 2*projected > read:
		return 0, fmt.Errorf("line %d: %.10g and %.10g are not degrees; the coordinates seem to be projected (such as UTM metres) or to have lost their decimal mark. Export them as latitude and longitude in WGS 84 (EPSG:4326)",
			huge.line, huge.a.Degrees, huge.b.Degrees)
	case l.order == "" && unstated > 0:
		// One mistyped row must not decide for a whole file.
		likelier := slices.Index(only[:], max(only[0], only[1]))
		if 2*only[likelier] <= read && (only[1-likelier] > 0 || only[likelier] < 2 || 10*only[likelier] < read) {
			return 0, &Problem{Cures: orderCures, Message: fmt.Sprintf(
				"line %d: either of %g and %g could be the latitude, and no header says which; say which comes first", example.line, example.a.Degrees, example.b.Degrees)}
		}
		l.setOrder([]Order{LatLon, LonLat}[likelier])
		l.note("No name gives the order of the coordinates. %s, as the other one lies beyond 90°.", orderCures[likelier].Label)
	case 2*fit <= read-projected && swapped.line > 0:
		cure := orderCures[0]
		if !onEarth(orb.Point{swapped.b.Degrees, swapped.a.Degrees}) {
			cure = orderCures[1]
		}
		cure.Label = "Swap them"
		return 0, &Problem{Cures: []Cure{cure}, Message: fmt.Sprintf(
			"line %d: latitude %g is outside -90 to 90, so latitude and longitude seem to be swapped", swapped.line, l.point(swapped.a, swapped.b).Lat())}
	}
	if commas > points {
		return ',', nil
	} else if points > 0 {
		return '.', nil
	}
	return 0, nil
}
