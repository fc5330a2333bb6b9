package algorithms

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/solver"
)

// oneServer fits either the large user or both small ones.
var oneServer = &solver.Problem{
	Capacity: [][]float64{{6}},
	Demand:   [][]float64{{6}, {1}, {1}},
	Covering: [][]int{{0}, {0}, {0}},
}

func solveWith(t *testing.T, name string, params Params) solver.Result {
	t.Helper()
	algorithm, err := Builtin().Find(name)
	if err != nil {
		t.Fatal(err)
	}
	result, err := algorithm.New(params).Solve(t.Context(), oneServer, solver.Options{})
	if err == nil {
		err = solver.Validate(oneServer, result.Allocation)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return result
}

func TestEveryPromisedNameSolves(t *testing.T) {
	for names, served := range map[string][]int{
		"mcf optimal ffi bfi":          {2},
		"greedy icsoc19 ff ffd bf bfd": {1},
		"random tpds20":                {1, 2},
	} {
		for name := range strings.FieldsSeq(names) {
			if got := solveWith(t, name, nil).Allocation.Score().Allocated; !slices.Contains(served, got) {
				t.Errorf("%s serves %d users, want %v", name, got, served)
			}
		}
	}
}

func TestICSOC19FollowsItsSettings(t *testing.T) {
	// With a low midpoint every user has about the highest QoE, so two small ones beat one large.
	result := solveWith(t, "icsoc19", Params{"qoe-l": 10, "qoe-b": -20})
	if o := result.Objective; result.Allocation.Score().Allocated != 2 || !o.Finished || o.Value < 19.99 || o.Value > 20 {
		t.Errorf("got %v, %+v", result.Allocation, o)
	}
}

func TestWrongNamesAndSettingsListWhatIsValid(t *testing.T) {
	if _, err := Builtin().Find("mfc"); err == nil || !strings.Contains(err.Error(), "mcf, optimal, greedy") {
		t.Errorf("got %v", err)
	}
	for setting, want := range map[string]string{
		"x=0.95": "qoe-a, qoe-b, qoe-l, tpds-x", "tpds-x=1": "above 0.9 and below 1", "qoe-a=NaN": "above 0", "qoe-a": "NAME=NUMBER",
	} {
		if _, err := Builtin().ParseParams([]string{setting}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", setting, err, want)
		}
	}
}

func TestPluginsJoinTheListOrAreRefusedWithTheReason(t *testing.T) {
	command := `"` + os.Args[0] + `" --depth=2`
	list, err := With([]string{"mine=" + command})
	if err != nil {
		t.Fatal(err)
	}
	if mine, err := list.Find("mine"); err != nil || mine.Pace != External {
		t.Errorf("got %+v, %v", mine, err)
	}
	for setting, want := range map[string]string{
		"python3 mine.py":      "expected NAME=COMMAND",
		"a,b=" + command:       "a name is a letter",
		"mcf=" + command:       "mcf is taken",
		"mine=" + command:      "mine is taken",
		"other=":               "the command is empty",
		"other=./no-such-file": "cannot run ./no-such-file",
	} {
		if _, err := With([]string{"mine=" + command, setting}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", setting, err, want)
		}
	}
}
