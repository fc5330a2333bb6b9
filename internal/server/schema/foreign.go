package schema

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"reflect"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Scenario is the JSON Schema of a scenario file. It is written out, as it states ranges that Go's types cannot.
//
//go:embed scenario.schema.json
var Scenario []byte

// ScenarioParts returns [Scenario] and its definitions as an OpenAPI document's named schemas.
func ScenarioParts() (map[string]any, error) {
	var whole map[string]any
	if err := json.Unmarshal(bytes.ReplaceAll(Scenario, []byte("#/$defs/"), []byte(RefPrefix)), &whole); err != nil {
		return nil, err
	}
	parts := whole["$defs"].(map[string]any)
	delete(whole, "$defs")
	delete(whole, "$schema")
	parts["Scenario"] = whole
	return parts, nil
}

var scenarioParts = map[reflect.Type]string{
	reflect.TypeFor[sim.Scenario](): "Scenario",
	reflect.TypeFor[sim.Server]():   "Server",
	reflect.TypeFor[sim.User]():     "User",
	reflect.TypeFor[orb.Point]():    "Position",
}

// foreignShapes stand in for [Shaped] where a type is public, or another module's.
var foreignShapes = map[reflect.Type]any{
	reflect.TypeFor[sim.Result](): struct {
		sim.Summary
		Assignment map[string]*string `json:"assignment" doc:"Each user's server by id; null is the cloud."`
	}{},
	reflect.TypeFor[geojson.FeatureCollection](): struct {
		Type     string           `json:"type" enum:"FeatureCollection"`
		Features []map[string]any `json:"features"`
	}{},
}

// foreignEnums likewise stand in for [Enumerated].
var foreignEnums = map[reflect.Type][]string{
	reflect.TypeFor[solver.Cost]():     {string(solver.CostServers), string(solver.CostPrice), string(solver.CostMoves)},
	reflect.TypeFor[layers.Status]():   {string(layers.Edge), string(layers.Cloud), string(layers.Uncovered)},
	reflect.TypeFor[algorithms.Pace](): {string(algorithms.Instant), string(algorithms.Long), string(algorithms.External)},
}
