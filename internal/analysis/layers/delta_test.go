package layers_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func TestFeaturesAreWrittenAsOrbWritesThem(t *testing.T) {
	in, err := sim.NewInstance(&sim.Scenario{
		Resources: []string{"cpu"},
		Servers:   []sim.Server{{ID: "s<1>", Position: orb.Point{145, -37}, Radius: 100, Capacity: []float64{2.5}}},
		Users:     []sim.User{{ID: `u "1"`, Position: orb.Point{145.000001, -37}, Demand: []float64{1}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	update := new(layers.Tracker).Update(in, solver.Allocation{0})
	expectOrbsJSON(t, update.Servers.Features[0])
	expectOrbsJSON(t, update.Users.Features[0])
	expectOrbsJSON(t, update.Links.Features[0])
}

func expectOrbsJSON[P any](t *testing.T, f layers.Feature[P]) {
	t.Helper()
	got, err := json.Marshal(f)
	want, _ := json.Marshal(geojson.FeatureOf[P]{ID: f.ID, Geometry: f.Geometry.Coordinates, Properties: f.Properties})
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %s, want %s (%v)", got, want, err)
	}
}
