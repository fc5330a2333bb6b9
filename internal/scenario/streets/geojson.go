package streets

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
)

// yarra sketches the middle of the river from west to east, in blocks from the grid's origin.
var yarra = [][2]float64{
	{-1.6, -1.05}, {-0.8, -0.95}, {0, -0.8}, {0.6, -0.66}, {1.2, -0.58}, {2.2, -0.56}, {3, -0.63},
	{3.8, -0.74}, {5, -0.94}, {5.8, -1.16}, {6.6, -1.52}, {7.3, -2}, {7.9, -2.6},
}

// GeoJSON returns the river and the streets as LineStrings, in drawing order,
// with the properties name and class ("river", "little" or "main").
func GeoJSON() *geojson.FeatureCollection {
	outline := geojson.NewFeatureCollection()
	add := func(name, class string, line orb.LineString) {
		feature := geojson.NewFeature(line)
		feature.Properties = geojson.Properties{"name": name, "class": class}
		outline.Append(feature)
	}
	var river orb.LineString
	for _, bend := range yarra {
		river = append(river, at(bend[0], bend[1]))
	}
	add("Yarra River", "river", river)
	grid := Grid()
	for _, street := range grid {
		if street.Little {
			add(street.Name, "little", street.Line)
		}
	}
	for _, street := range grid {
		if !street.Little {
			add(street.Name, "main", street.Line)
		}
	}
	return outline
}
