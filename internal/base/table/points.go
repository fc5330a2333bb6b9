package table

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// Points reads GeoJSON, or a list of it, as a table with a row for each point and each area's centre. Its columns
// are longitude, latitude, the features' ids if they have any, and then the properties. Any "crs" is the caller's to judge.
func Points(document []byte, root rawjson.Value) (header []string, rows Rows, err error) {
	features, err := featuresOf(root)
	if err != nil {
		return nil, nil, err
	}
	header = []string{"longitude", "latitude"}
	for feature := range features {
		if feature.Get("id").Kind() != rawjson.Null {
			header = append(header, FeatureID)
			break
		}
	}
	hasIDs, columns := len(header) > 2, map[string]int{}
	for feature := range features {
		for name := range feature.Get("properties").Members() {
			if _, known := columns[string(name)]; known {
				continue
			}
			if len(header) == limits.Columns {
				return nil, nil, tooManyColumns(rawjson.Line(document, feature))
			}
			columns[string(name)], header = len(header), append(header, string(name))
		}
	}
	return header, func(yield func(Row, error) bool) {
		row, offset := Row{Line: 1, Cells: make([]string, len(header))}, 0
		for feature := range features {
			next := rawjson.Offset(document, feature)
			row.Line, offset = row.Line+rawjson.LineEnds(document[offset:next]), next
			clear(row.Cells)
			if hasIDs {
				row.Cells[2] = feature.Get("id").Text()
			}
			for name, value := range feature.Get("properties").Members() {
				row.Cells[columns[string(name)]] = Trim(value.Text())
			}
			if !yieldPoints(feature, row, yield) {
				return
			}
		}
	}, nil
}

// FeatureID heads the column of the features' own ids.
const FeatureID = "feature id"

func featuresOf(root rawjson.Value) (iter.Seq[rawjson.Value], error) {
	if root.Kind() == rawjson.List {
		for first := range root.Elements() {
			if _, err := featuresOf(first); err != nil || first.Kind() == rawjson.List {
				break
			}
			return func(yield func(rawjson.Value) bool) {
				for element := range root.Elements() {
					for feature := range membersOf(element) {
						if !yield(feature) {
							return
						}
					}
				}
			}, nil
		}
	}
	switch {
	case slices.ContainsFunc(geoJSONTypes, root.Get("type").Is):
		return membersOf(root), nil
	case root.Get("assignment") != nil:
		return nil, errors.New("this is a result, which holds no positions; export it as GeoJSON or CSV instead")
	}
	return nil, ErrNoGeoJSON
}

// ErrNoGeoJSON is the error of JSON of another kind.
var ErrNoGeoJSON = errors.New(`it is JSON, but no GeoJSON, which has a "type" such as "FeatureCollection"; save the points as CSV or GeoJSON`)

var geoJSONTypes = []string{"FeatureCollection", "GeometryCollection", "Feature", "Point", "MultiPoint", "Polygon", "MultiPolygon"}

// membersOf gives a collection's members, and anything else as it is.
func membersOf(object rawjson.Value) iter.Seq[rawjson.Value] {
	switch kind := object.Get("type"); {
	case kind.Is("FeatureCollection"):
		return object.Get("features").Elements()
	case kind.Is("GeometryCollection"):
		return object.Get("geometries").Elements()
	}
	return func(yield func(rawjson.Value) bool) { yield(object) }
}

// geometryOf takes the first point of a collection, which is where its label stands, or else its first member.
func geometryOf(feature rawjson.Value) (geometry rawjson.Value) {
	whole := feature.Get("geometry")
	if whole == nil {
		whole = feature
	}
	for member := range membersOf(whole) {
		if member.Get("type").Is("Point") {
			return member
		}
		if geometry == nil {
			geometry = member
		}
	}
	return geometry
}

func yieldPoints(feature rawjson.Value, row Row, yield func(Row, error) bool) bool {
	geometry := geometryOf(feature)
	kind, coordinates := geometry.Get("type"), geometry.Get("coordinates")
	put := func(point rawjson.Value) bool {
		row.Cells[0], row.Cells[1] = "", ""
		column := 0
		for number := range point.Elements() {
			row.Cells[column] = number.Text()
			if column++; column == 2 {
				break
			}
		}
		return yield(row, nil)
	}
	if kind.Is("Point") {
		return put(coordinates)
	}
	if !kind.Is("MultiPoint") {
		if centre, ok := Centre(areaOf(kind, coordinates)); ok {
			row.Area, row.Cells[0], row.Cells[1] = true, string(rawjson.AppendFloat(nil, centre[0])), string(rawjson.AppendFloat(nil, centre[1]))
		} else if kind.Is("Polygon") || kind.Is("MultiPolygon") {
			row.Flaw = fmt.Errorf("a feature's geometry is %s, but its coordinates are not rings of three or more positions", kind.Text())
		} else {
			row.Flaw = fmt.Errorf("a feature's geometry is %.40s, not a point or an area; in a GIS tool, take its centroid", cmp.Or(kind.Text(), "missing"))
		}
		return yield(row, nil)
	}
	id, hasID, count := feature.Get("id").Text(), feature.Get("id").Kind() != rawjson.Null, 0
	for point := range coordinates.Elements() {
		if count++; hasID && count > 1 {
			row.Cells[2] = fmt.Sprintf("%s-%d", id, count)
		}
		if !put(point) {
			return false
		}
	}
	return count > 0 || put(nil)
}

// areaOf also takes a closed line, which is how OpenStreetMap's tools often give a building. It is nil for anything else.
func areaOf(kind, coordinates rawjson.Value) (area orb.MultiPolygon) {
	polygonOf := func(rings rawjson.Value) (polygon orb.Polygon) {
		for ring := range rings.Elements() {
			polygon = append(polygon, ringOf(ring))
		}
		return polygon
	}
	switch {
	case kind.Is("Polygon"):
		return append(area, polygonOf(coordinates))
	case kind.Is("MultiPolygon"):
		for rings := range coordinates.Elements() {
			area = append(area, polygonOf(rings))
		}
	case kind.Is("LineString"):
		if ring := ringOf(coordinates); ring.Closed() {
			return orb.MultiPolygon{{ring}}
		}
	}
	return area
}

// ringOf is nil if any position is malformed.
func ringOf(positions rawjson.Value) (ring orb.Ring) {
	for position := range positions.Elements() {
		at, axis := orb.Point{}, 0
		for number := range position.Elements() {
			var err error
			if at[axis], err = strconv.ParseFloat(number.Text(), 64); err != nil {
				return nil
			}
			if axis++; axis == len(at) {
				break
			}
		}
		if axis < len(at) {
			return nil
		}
		ring = append(ring, at)
	}
	return ring
}
