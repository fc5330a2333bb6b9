package experiment

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/eualab/eualab/internal/algorithms"
	"github.com/eualab/eualab/internal/generate"
	"github.com/eualab/eualab/internal/jsonerror"
	"github.com/eualab/eualab/internal/limits"
)

const smallestFile = `{"vary": "users", "values": [100, 200, 300]}`

// ReadPlan reads a sweep file. What the file leaves out is as in the paper.
// The plan has yet to pass [Plan.Check].
func ReadPlan(r io.Reader, list algorithms.List) (Plan, error) {
	data, err := readJSON(r)
	if err != nil {
		return Plan{}, err
	}
	plan := defaults("sweep", list)
	only := Sweep{Fixed: Recipe{Recipe: generate.Paper()}}
	var sweeps []json.RawMessage
	keys := members{
		"version": &plan.Version, "name": &plan.Name, "solvers": &plan.Solvers, "reference": &plan.Reference,
		"repeats": &plan.Repeats, "seed": &plan.Seed, "timeLimit": &plan.TimeLimit, "settings": &plan.Settings,
		"vary": &only.Vary, "values": &only.Values, "fixed": fixedMembers(&only.Fixed), "sweeps": &sweeps,
	}
	if err := json.Unmarshal(data, &keys); err != nil {
		return Plan{}, err
	}
	if sweeps == nil {
		plan.Sweeps = []Sweep{only}
	} else if only.Vary != "" || only.Values != nil {
		return Plan{}, errors.New(`give either "vary" and "values", or "sweeps"`)
	}
	for i, text := range sweeps {
		sweep := only
		keys := members{"name": &sweep.Name, "vary": &sweep.Vary, "values": &sweep.Values, "fixed": fixedMembers(&sweep.Fixed)}
		if err := json.Unmarshal(text, &keys); err != nil {
			return Plan{}, fmt.Errorf("sweep %d: %w", i+1, err)
		}
		plan.Sweeps = append(plan.Sweeps, sweep)
	}
	for i := range plan.Sweeps {
		sweep := &plan.Sweeps[i]
		sweep.Name = cmp.Or(sweep.Name, sweep.Vary)
		slices.Sort(sweep.Values)
	}
	plan.Version = formatVersion
	return plan, nil
}

// readJSON returns the file as well-formed UTF-8 JSON of a version that we know.
func readJSON(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), limits.SweepFileBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > limits.SweepFileBytes:
		return nil, fmt.Errorf("a sweep file has at most %d bytes, and looks like %s", limits.SweepFileBytes, smallestFile)
	case !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0:
		return nil, errors.New("the file is not UTF-8 text; save it as UTF-8")
	}
	var head struct{ Version float64 }
	if syntax, bad := errors.AsType[*json.SyntaxError](json.Unmarshal(data, &head)); bad {
		return nil, fmt.Errorf("line %d: %w; a sweep file is JSON such as %s", lineAt(data, syntax.Offset), syntax, smallestFile)
	}
	if head.Version > formatVersion {
		return nil, fmt.Errorf("the file has version %g, and this program reads version %d; use a newer EUA Lab", head.Version, formatVersion)
	}
	return data, refuseNull(data)
}

// refuseNull keeps a missing number from being read as 0.
func refuseNull(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		if token == nil {
			return fmt.Errorf("line %d: null is no value; give one or leave it out", lineAt(data, decoder.InputOffset()))
		}
	}
	return nil
}

func lineAt(data []byte, bytesRead int64) int {
	return 1 + bytes.Count(data[:max(0, bytesRead-1)], []byte("\n"))
}

func fixedMembers(r *Recipe) *members {
	return &members{
		"users": &r.Users, "serversPercent": &r.ServersPercent, "capacity": &r.Capacity, "spread": &r.Spread,
		"radiusMin": &r.RadiusMin, "radiusMax": &r.RadiusMax, "demands": &r.Demands, "levels": (*levels)(&r.Levels),
	}
}

// levels are replaced, never decoded in place: sweeps share the ones that they inherit.
type levels [][]float64

func (l *levels) UnmarshalJSON(data []byte) error {
	*l = nil
	return json.Unmarshal(data, (*[][]float64)(l))
}

// members maps an object's valid keys to where their values go.
type members map[string]any

func (m *members) UnmarshalJSON(data []byte) error {
	valid := strings.Join(slices.Sorted(maps.Keys(*m)), ", ")
	decoder := json.NewDecoder(bytes.NewReader(data))
	if first, _ := decoder.Token(); first != json.Delim('{') {
		return fmt.Errorf("expected an object with keys from %s", valid)
	}
	seen := map[string]bool{}
	for decoder.More() {
		token, _ := decoder.Token() // the text is well formed
		key, _ := token.(string)
		target, known := (*m)[key]
		if !known {
			return fmt.Errorf("unknown key %q; choose from %s", key, valid)
		}
		if seen[key] {
			return fmt.Errorf("key %q is there twice", key)
		}
		seen[key] = true
		if err := decoder.Decode(target); err != nil {
			return fmt.Errorf("%s: %w", key, jsonerror.Explain(err))
		}
	}
	return nil
}
