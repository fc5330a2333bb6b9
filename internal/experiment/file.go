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

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

const (
	smallestFile = `{"vary": "users", "values": [100, 200, 300]}`
	unnamed      = "sweep"
)

// ReadPlan reads a sweep file. What the file leaves out is as in the paper.
// The plan has yet to pass [Plan.Check].
func ReadPlan(r io.Reader, list algorithms.List) (Plan, error) {
	data, err := readJSON(r)
	if err != nil {
		return Plan{}, err
	}
	plan := defaults(unnamed, list)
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
	plan.Version, plan.Name = formatVersion, cmp.Or(plan.Name, unnamed)
	return plan, nil
}

// readJSON returns the file as well-formed JSON of a version that we know, with 2.0 written as 2.
func readJSON(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limits.SweepFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > limits.SweepFileBytes {
		return nil, fmt.Errorf("a sweep file has at most %d bytes, and looks like %s", limits.SweepFileBytes, smallestFile)
	}
	text, guessed, err := rawfile.Text(data)
	if err != nil || guessed {
		return nil, errors.New("the file is not UTF-8 text; save it as UTF-8")
	}
	root, err := rawjson.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%w; a sweep file is JSON such as %s", err, smallestFile)
	}
	if version, _ := root.Get("version").Float(); version > formatVersion {
		return nil, fmt.Errorf("the file has version %g, and this program reads version %d; use a newer EUA Lab", version, formatVersion)
	}
	if root.Get("features") != nil {
		return nil, fmt.Errorf("this is a scenario; a sweep file is JSON such as %s", smallestFile)
	}
	return rawjson.AppendCanonical(nil, root), refuseNull(text)
}

// refuseNull keeps a missing number from being read as 0.
func refuseNull(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		if token == nil {
			return fmt.Errorf("line %d: null is no value; give one or leave it out", 1+rawjson.LineEnds(data[:decoder.InputOffset()]))
		}
	}
	return nil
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
