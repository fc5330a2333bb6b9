package experiment

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/eualab/eualab/internal/solving/algorithms"
)

func read(text string, list algorithms.List) (Plan, error) {
	plan, err := ReadPlan(strings.NewReader(text), list, nil)
	if err == nil {
		err = plan.Check(list)
	}
	return plan, err
}

func mustRead(t *testing.T, text string, extra ...algorithms.Algorithm) Plan {
	t.Helper()
	plan, err := read(text, append(algorithms.Builtin(), extra...))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestNamedExperimentsAreThePapersTable(t *testing.T) {
	for name, want := range map[string][2][3]float64{
		"set1": {{100, 50, 35}, {1000, 50, 35}},
		"set2": {{500, 10, 35}, {500, 100, 35}},
		"set3": {{500, 50, 30}, {500, 50, 75}},
	} {
		plan, _ := Named(name, algorithms.Builtin(), nil)
		for i, row := range []int{1, 6000} {
			task, err := plan.Row(row)
			if r := task.Recipe; err != nil || [3]float64{float64(r.Users), r.ServersPercent, r.Capacity} != want[i] || plan.Runs() != 6000 {
				t.Errorf("%s has %d runs, and row %d is %+v (%v)", name, plan.Runs(), row, r, err)
			}
		}
	}
	list := append(algorithms.Builtin(), algorithms.Algorithm{Name: "mine", Pace: algorithms.External})
	packing, _ := Named("packing", list, nil)
	if want := strings.Fields("mcf ff ffd ffi bf bfd bfi mine"); packing.Instances() != 3000 || !slices.Equal(packing.Solvers, want) {
		t.Errorf("packing has %d instances and solvers %v", packing.Instances(), packing.Solvers)
	}
	if _, named := Named("set4", list, nil); named {
		t.Error("set4 exists")
	}
}

func TestSweepsInheritWhatIsFixedAndSurviveBeingWritten(t *testing.T) {
	plan := mustRead(t, `{"fixed": {"users": 40, "levels": [[1,1,1,1]]}, "timeLimit": "250ms", "settings": {"qoe-a": 2}, "sweeps": [
		{"vary": "radius", "values": [200, 50], "fixed": {"levels": [[2,2,2,2]]}},
		{"name": "game", "vary": "tpds-x", "values": [0.97]}]}`)
	first, _ := plan.Row(1)
	last, _ := plan.Row(plan.Runs())
	if r := first.Recipe; r.Users != 40 || r.RadiusMin != 50 || r.RadiusMax != 50 || r.Levels[0][0] != 2 || first.Sweep != "radius" {
		t.Errorf("first: %+v", first)
	}
	if last.Recipe.Levels[0][0] != 1 || !cmp.Equal(last.Settings, algorithms.Params{"qoe-a": 2, "tpds-x": 0.97}) || last.Repeat != 100 {
		t.Errorf("last: %+v", last)
	}
	written, _ := json.Marshal(plan)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(written)
	for _, text := range [][]byte{written, append([]byte("\ufeff"), written...), utf16} {
		if diff := cmp.Diff(plan, mustRead(t, string(text)), cmpopts.IgnoreFields(Plan{}, "SolversChosen")); diff != "" {
			t.Error(diff)
		}
	}
}

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	plan := mustRead(t, `{"vary": "capacity", "values": [30], "repeats": 2.0, "fixed": {"users": 1e2}}`)
	if plan.Repeats != 2 || plan.Sweeps[0].Fixed.Users != 100 {
		t.Errorf("got %+v", plan)
	}
}

func TestSomeSolverIsAlwaysTested(t *testing.T) {
	for want, plan := range map[string]Plan{
		"mcf": {Solvers: []string{"ff", "mcf"}},
		"ff":  {Solvers: []string{"ff", "bf"}},
		"bf":  {Solvers: []string{"mcf", "bf"}, Reference: "bf"},
	} {
		if got := plan.Tested(); got != want {
			t.Errorf("%+v: got %s", plan, got)
		}
	}
}

func TestBadFilesAreToldWhatIsValid(t *testing.T) {
	const sweep = `"vary": "users", "values": [10]`
	for text, want := range map[string]string{
		``:                             `such as {"vary"`,
		"{\n\"vary\": \"users\",\n}":   "line 3",
		"{\"values\": [1,\nnull]}":     "line 2: null",
		`[1]`:                          "expected an object with keys from fixed, name",
		"{\"name\": \"caf\xe9\"}":      "not UTF-8",
		`{"version": 2, "novelty": 1}`: "version 2",
		`{"type": "FeatureCollection", "features": []}`: "this is a scenario",
		`{"values": [1]}`: "sweep 1: vary is",
		`{}`:              "choose from users, serversPercent, capacity, spread, radius, capacityFactor, maxServers, maxPrice, serve, qoe-l",
		`{"vary": "maxServers", "values": [1.5]}`:                    "whole number",
		`{"vary": "maxPrice", "values": [-1]}`:                       "not negative",
		`{"vary": "capacityFactor", "values": [-1]}`:                 "from 0 to",
		`{"vary": "serve", "values": [9], "solvers": ["bvf", "ff"]}`: "ff cannot honour a number of users",
		`{` + sweep + `, "fixed": {"minimise": "cost"}}`:             `cannot minimise "cost"`,
		`{` + sweep + `, "fixed": {"minimise": ["moves"]}}`:          "no earlier result",
		`{` + sweep + `, "fixed": {"keep": ["radius"]}}`:             "keep needs a scenario",
		`{` + sweep + `, "scenario": "city.geojson"}`:                `draws from the scenario "city.geojson"`,
		`{"vary": "users"}`:                                          "values has 0 numbers",
		`{"vary": "users", "values": ["a"]}`:                         "values: expected a number",
		`{"vary": "users", "values": [1, 1]}`:                        "1 twice",
		`{"vary": "users", "values": [1.5]}`:                         "whole number",
		`{"vary": "users", "values": [1e300]}`:                       "whole number",
		`{"vary": "tpds-x", "values": [2]}`:                          "below 1",
		`{"vary": "serversPercent", "values": [101]}`:                "from 0 to 100",
		`{` + sweep + `, "repeat": 3}`:                               `unknown key "repeat"; choose from fixed, name, reference, repeats`,
		`{` + sweep + `, "vary": "spread"}`:                          "twice",
		`{` + sweep + `, "fixed": {"seed": 1}}`:                      `fixed: unknown key "seed"; choose from capacity, capacityFactor, demands`,
		`{` + sweep + `, "fixed": {"demands": "x"}}`:                 "choose from many, paper, same, skewed, wide",
		`{` + sweep + `, "solvers": ["mfc"]}`:                        `"mfc"; choose from mcf, optimal`,
		`{` + sweep + `, "solvers": []}`:                             "choose from mcf, optimal",
		`{` + sweep + `, "solvers": ["ff", "ff"]}`:                   "twice",
		`{` + sweep + `, "reference": "ff"}`:                         "choose from optimal, mcf",
		`{` + sweep + `, "repeats": 0}`:                              "from 1 to",
		`{` + sweep + `, "seed": 1000000001}`:                        "from 0 to",
		`{` + sweep + `, "timeLimit": 5}`:                            `such as "500ms"`,
		`{` + sweep + `, "timeLimit": "0s"}`:                         "above 0",
		`{` + sweep + `, "settings": {"x": 1}}`:                      "choose from qoe-a",
		`{` + sweep + `, "sweeps": []}`:                              "either",
		`{"sweeps": [{` + sweep + `}, {` + sweep + `}]}`:             "a name of its own",
		`{"sweeps": [{` + sweep + `, "name": "../up"}]}`:             "file names",
		`{"vary":"users","values":[1,2,3,4],"repeats":100000}`:       "the limit is",
		`{` + sweep + `, "name": "` + strings.Repeat("x", 1<<16):     "at most 65536 bytes",
	} {
		if _, err := read(text, algorithms.Builtin()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %q", text, err, want)
		}
	}
}

func TestExamplesAreValid(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/*sweep*.json")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		if plan := mustRead(t, string(text)); !bytes.Contains(text, []byte(plan.Name)) {
			t.Errorf("%s has no name of its own", path)
		}
	}
}

// FuzzReadPlan checks that a sweep file is refused, or can be written, read again and drawn from.
func FuzzReadPlan(f *testing.F) {
	f.Add(`{"vary": "maxPrice", "values": [5], "fixed": {"users": 40, "keep": ["radius"], "levels": [[1, 2]], "priceMax": 4, "minimise": "price"}}`)
	f.Add(`{"fixed": {"capacityFactor": 2, "serve": 3}, "sweeps": [{"vary": "spread", "values": [0, 9], "fixed": {"serversPercent": 35}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		own := town()
		plan, err := readOn(own, text)
		if err != nil {
			return
		}
		written, _ := json.Marshal(plan)
		again, err := readOn(own, string(written))
		if rewritten, _ := json.Marshal(again); err != nil || !bytes.Equal(written, rewritten) {
			t.Fatalf("%s became %s (%v)", written, rewritten, err)
		}
		if task, _ := plan.Row(1); task.Recipe.Users <= 1000 {
			if s, err := (Population{Scenario: own}).Draw(task.Recipe); err != nil || s.Validate() != nil {
				t.Error(err, s.Validate())
			}
		}
	})
}
