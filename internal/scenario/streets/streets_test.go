package streets

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func TestEveryVertexIsACrossingOfTwoStreets(t *testing.T) {
	meeting := map[orb.Point][]string{}
	for _, street := range Grid() {
		for _, vertex := range street.Line {
			meeting[vertex] = append(meeting[vertex], street.Name)
		}
	}
	if len(meeting) != 81 {
		t.Errorf("%d crossings, want 9 by 9", len(meeting))
	}
	for vertex, names := range meeting {
		if len(names) != 2 {
			t.Errorf("%v is on %v", vertex, names)
		}
	}
}

func TestGridIsAMileLongAndPointsEastNorthEast(t *testing.T) {
	flinders := Grid()[0].Line
	west, east := flinders[0], flinders[len(flinders)-1]
	if length := geo.DistanceHaversine(west, east); length < 1800 || length > 1900 {
		t.Errorf("Flinders Street is %.0f m long", length)
	}
	if heading := geo.Bearing(west, east); heading < 69 || heading > 71 {
		t.Errorf("Flinders Street heads %.1f degrees", heading)
	}
}

func TestGeoJSONClassesEachNamedLine(t *testing.T) {
	classes := map[string]int{}
	for _, feature := range GeoJSON().Features {
		if feature.Properties.MustString("name") == "" {
			t.Errorf("%v has no name", feature.Geometry)
		}
		classes[feature.Properties.MustString("class")]++
	}
	if diff := cmp.Diff(map[string]int{"main": 14, "little": 4, "river": 1}, classes); diff != "" {
		t.Error(diff)
	}
}
