package released

import (
	"bufio"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// scenario has a served user, one for whom there is no room, and one out of reach.
const scenario = `{"type": "FeatureCollection", "eua": {"version": 1, "name": "Café", "resources": ["cpu"]}, "features": [
 {"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [10, 10]}, "properties": {"kind": "server", "radius": 100, "capacity": [1]}},
 {"type": "Feature", "id": "x", "geometry": {"type": "Point", "coordinates": [9.9995, 10]}, "properties": {"kind": "user", "demand": [1]}},
 {"type": "Feature", "id": "y", "geometry": {"type": "Point", "coordinates": [10.0005, 10]}, "properties": {"kind": "user", "demand": [2]}},
 {"type": "Feature", "id": "z", "geometry": {"type": "Point", "coordinates": [10, 10.002]}, "properties": {"kind": "user", "demand": [1]}}]}`

// serve runs the simulator until the test ends, and returns its address.
func serve(t *testing.T) string {
	server := program("web", "--addr", "127.0.0.1:0", "--offline", "--state", t.TempDir())
	printed := must(server.StdoutPipe())
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
	return strings.TrimSpace(strings.TrimPrefix(must(bufio.NewReader(printed).ReadString('\n')), "EUA Lab is at "))
}

// outline states the type of each member of a JSON text, as in "what .stats.users float64".
func outline(what string, text []byte) (facts []string) {
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for _, key := range slices.Sorted(maps.Keys(value)) {
				walk(path+"."+key, value[key])
			}
		case []any:
			for _, item := range value {
				walk(path+"[]", item)
			}
		case nil:
		default:
			facts = append(facts, fmt.Sprintf("%s %s %T", what, path, value))
		}
	}
	var value any
	_ = json.Unmarshal(text, &value) // anything else has no members
	walk("", value)
	return facts
}
