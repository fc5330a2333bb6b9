package lab

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
)

// rulesTable is shared with the page's guard, in e2e/unit/lab-guard.test.js.
type rulesTable struct {
	Permissions, Fixed []string
	Scenario           *sim.Scenario
	Cases              []struct {
		Needs   []string
		Refusal string
		Edit    edit.Edit
	}
}

func readRulesTable(t *testing.T) (table rulesTable) {
	file, err := os.ReadFile("testdata/rules.json")
	if err == nil {
		err = json.Unmarshal(file, &table)
	}
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func (table rulesTable) refusal(permissions []string, now *sim.Scenario) string {
	l := &Lab{Scenario: table.Scenario, Rules: Rules{Algorithms: []string{"mcf"}, Fixed: table.Fixed}}
	for _, name := range permissions {
		_ = json.Unmarshal([]byte(`{"`+name+`": true}`), &l.Rules)
	}
	work := l.Start()
	work.Scenario = now
	if err := l.Allows(work); err != nil {
		return err.Error()
	}
	return ""
}

func TestRulesAgreeWithTheSharedTable(t *testing.T) {
	table := readRulesTable(t)
	for _, c := range table.Cases {
		now, err := c.Edit.Apply(table.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		if got := table.refusal(c.Needs, now); c.Needs != nil && got != "" {
			t.Errorf("with %v: %s", c.Needs, got)
		}
		others := slices.DeleteFunc(slices.Clone(table.Permissions), func(name string) bool { return len(c.Needs) > 0 && name == c.Needs[len(c.Needs)-1] })
		if got := table.refusal(others, now); c.Refusal != "" && got != "this lab does not let you "+c.Refusal {
			t.Errorf("%q; want it to refuse to %s", got, c.Refusal)
		}
	}
	permissions := 0
	for field := range reflect.TypeFor[Rules]().Fields() {
		if field.Type.Kind() == reflect.Bool {
			permissions++
		}
	}
	if permissions != len(table.Permissions) {
		t.Errorf("Rules has %d permissions, and the table %d", permissions, len(table.Permissions))
	}
}

// A field that is added to a server or a user fails here until the rules watch it.
func TestEveryAttributeIsGuarded(t *testing.T) {
	table := readRulesTable(t)
	changed := map[reflect.Type]any{
		reflect.TypeFor[string](): "other", reflect.TypeFor[bool](): true, reflect.TypeFor[int](): 7, reflect.TypeFor[float64](): 7.0,
		reflect.TypeFor[orb.Point](): orb.Point{7, 7}, reflect.TypeFor[[]float64](): []float64{7},
		reflect.TypeFor[map[string]json.RawMessage](): map[string]json.RawMessage{"price": json.RawMessage("7")},
	}
	for kind, feature := range []reflect.Type{reflect.TypeFor[sim.Server](), reflect.TypeFor[sim.User]()} {
		for field := range feature.Fields() {
			if !field.IsExported() {
				continue
			}
			value, known := changed[field.Type]
			if !known {
				t.Fatalf("no case changes a %s", field.Type)
			}
			now := *table.Scenario
			now.Servers, now.Users = slices.Clone(now.Servers), slices.Clone(now.Users)
			reflect.ValueOf([]any{&now.Servers[0], &now.Users[0]}[kind]).Elem().FieldByIndex(field.Index).Set(reflect.ValueOf(value))
			if table.refusal(nil, &now) == "" {
				t.Errorf("a student may change %s.%s in a lab that allows nothing", feature.Name(), field.Name)
			}
		}
	}
}

func TestOrderAndResourcesStayAsTheyAre(t *testing.T) {
	table := readRulesTable(t)
	reversed, renamed := *table.Scenario, *table.Scenario
	reversed.Users, renamed.Resources = []sim.User{reversed.Users[1], reversed.Users[0]}, []string{"ram"}
	if table.refusal([]string{"moveUsers"}, &reversed) == "" || table.refusal(table.Permissions, &renamed) == "" {
		t.Error("a change was allowed")
	}
}
