package experiment

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

const (
	smallestFile = `{"vary": "users", "values": [100, 200, 300]}`
	unnamed      = "sweep"
)

// Opener gives the scenario to draw from, or nil for the dataset. It hears which file the sweep file names, if any.
type Opener func(named string) (*sim.Scenario, error)

// ReadPlan reads a sweep file. What the file leaves out is as in the scenario, or without one as in the paper.
// Open may be nil if there is no scenario to be had. The plan has yet to pass [Plan.Check].
func ReadPlan(r io.Reader, list algorithms.List, open Opener) (Plan, error) {
	data, named, err := readJSON(r)
	if err != nil {
		return Plan{}, err
	}
	var own *sim.Scenario
	if open != nil {
		if own, err = open(named); err != nil {
			return Plan{}, err
		}
	}
	if own == nil && named != "" {
		return Plan{}, fmt.Errorf(`the sweep draws from the scenario %.80q; open that on the map, and choose "Experiment on this map"`, named)
	}
	plan := defaults(unnamed, list, own)
	only := Sweep{Fixed: Baseline(own)}
	var sweeps []json.RawMessage
	var solvers []string
	keys := members{
		"version": &plan.Version, "name": &plan.Name, "scenario": &named, "solvers": &solvers, "reference": &plan.Reference,
		"repeats": &plan.Repeats, "seed": &plan.Seed, "timeLimit": &plan.TimeLimit, "settings": &plan.Settings,
		"vary": &only.Vary, "values": &only.Values, "fixed": (*settingChanges)(&only.Fixed), "sweeps": &sweeps,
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
		keys := members{"name": &sweep.Name, "vary": &sweep.Vary, "values": &sweep.Values, "fixed": (*settingChanges)(&sweep.Fixed)}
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
	if solvers != nil {
		plan.Solvers, plan.SolversChosen = solvers, true
	}
	plan.SuitSolvers(list)
	plan.Version, plan.Name = formatVersion, cmp.Or(plan.Name, unnamed)
	return plan, nil
}

// readJSON returns the file as well-formed JSON of a version that we know, with 2.0 written as 2, and the scenario that it names.
func readJSON(r io.Reader) (canonical []byte, scenario string, err error) {
	data, err := io.ReadAll(io.LimitReader(r, limits.SweepFileBytes+1))
	if err != nil {
		return nil, "", err
	}
	if len(data) > limits.SweepFileBytes {
		return nil, "", fmt.Errorf("a sweep file has at most %d bytes, and looks like %s", limits.SweepFileBytes, smallestFile)
	}
	text, guessed, err := rawfile.Text(data)
	if err != nil || guessed {
		return nil, "", errors.New("the file is not UTF-8 text; save it as UTF-8")
	}
	root, err := rawjson.Parse(text)
	if err != nil {
		return nil, "", fmt.Errorf("%w; a sweep file is JSON such as %s", err, smallestFile)
	}
	if version, _ := root.Get("version").Float(); version > formatVersion {
		return nil, "", fmt.Errorf("the file has version %g, and this program reads version %d; use a newer EUA Lab", version, formatVersion)
	}
	if root.Get("features") != nil {
		return nil, "", fmt.Errorf("this is a scenario; to experiment on it, give it as --scenario or open it on the map. A sweep file is JSON such as %s", smallestFile)
	}
	canonical = rawjson.AppendCanonical(nil, root)
	var head struct {
		Scenario string `json:"scenario"`
	}
	_ = json.Unmarshal(canonical, &head) // reading the members names any fault
	return canonical, head.Scenario, refuseNull(text)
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

// settingChanges reads "fixed" over an inherited setting. Its keys are the setting's own fields, so none can be missed.
type settingChanges Setting

func (s *settingChanges) UnmarshalJSON(data []byte) error {
	var given map[string]json.RawMessage
	_ = json.Unmarshal(data, &given) // reading the members names any fault
	keys := members{}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Setting]()) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "seed" || key == "from" {
			continue
		}
		value := reflect.ValueOf(s).Elem().FieldByIndex(field.Index)
		if given[key] != nil {
			value.SetZero() // sweeps share the lists and pointers that they inherit
		}
		keys[key] = value.Addr().Interface()
	}
	if err := json.Unmarshal(data, &keys); err != nil {
		return err
	}
	for key, amount := range drawnBy {
		if given[key] != nil && given["keep"] == nil {
			s.redraw(amount)
		}
	}
	return nil
}

// drawnBy has the keys that ask for new amounts in place of a scenario's own.
var drawnBy = map[string]Amount{
	"radiusMin": Radius, "radiusMax": Radius, "capacity": Capacity, "spread": Capacity, "demands": Demand, "levels": Demand,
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
