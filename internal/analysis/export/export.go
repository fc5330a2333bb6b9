// Package export writes a result in the formats that people take away. Each
// carries the scenario's source, so made-up positions never pass for real ones.
package export

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/eualab/eualab/sim"
)

// Write gives the result of an instance in the named format: text, json, geojson or csv.
func Write(w io.Writer, format string, in *sim.Instance, result *sim.Result) error {
	switch format {
	case "text":
		return writeText(w, in, result)
	case "json":
		return writeJSON(w, in.Scenario.Source, result)
	case "geojson":
		return writeGeoJSON(w, in, result)
	case "csv":
		return writeCSV(w, in, result)
	}
	return fmt.Errorf("unknown format %q; choose from text, json, geojson, csv", format)
}

func writeJSON(w io.Writer, source string, result *sim.Result) error {
	object, err := result.MarshalJSON()
	if err != nil {
		return err
	}
	if source != "" {
		object = fmt.Appendf(object[:len(object)-1], `,"source":%s}`, encode(source))
	}
	_, err = w.Write(append(object, '\n'))
	return err
}

// encode is for values that cannot fail: text, finite numbers, and JSON that was read before.
func encode(value any) json.RawMessage {
	raw, _ := json.Marshal(value)
	return raw
}
