package table

import (
	"cmp"
	"errors"
	"fmt"
	"iter"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// Points reads GeoJSON as a table with a row for each point. Its columns are
// longitude, latitude, the features' ids if they have any, and then the properties.
func Points(document []byte, root rawjson.Value) (header []string, rows Rows, err error) {
	if err := rawjson.CheckCRS(root.Get("crs")); err != nil {
		return nil, nil, err
	}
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
	switch kind := root.Get("type"); {
	case kind.Is("FeatureCollection"):
		return root.Get("features").Elements(), nil
	case kind.Is("GeometryCollection"):
		return root.Get("geometries").Elements(), nil
	case kind.Is("Feature"), kind.Is("Point"), kind.Is("MultiPoint"):
		return func(yield func(rawjson.Value) bool) { yield(root) }, nil
	case root.Get("assignment") != nil:
		return nil, errors.New("this is a result, which holds no positions; export it as GeoJSON or CSV instead")
	}
	return nil, errors.New(`it is JSON, but no GeoJSON points: its type must be "FeatureCollection", "Feature", "Point" or "MultiPoint"`)
}

func yieldPoints(feature rawjson.Value, row Row, yield func(Row, error) bool) bool {
	geometry := feature.Get("geometry")
	if geometry == nil {
		geometry = feature
	}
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
		row.Flaw = fmt.Errorf("a feature's geometry is %s, not a Point; in a GIS tool, take its centroid", cmp.Or(kind.Text(), "missing"))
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
