package sim_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// change gives a field another value. A field of a new type fails here until it has a case.
func change(t *testing.T, field reflect.Value) {
	t.Helper()
	switch value := field.Addr().Interface().(type) {
	case *string:
		*value += "x"
	case *bool:
		*value = !*value
	case *int:
		*value++
	case *float64:
		*value = *value/100 + 1
	case *orb.Point:
		value[0]++
	case *[]float64:
		*value = []float64{7}
	case *map[string]json.RawMessage:
		*value = map[string]json.RawMessage{"price": json.RawMessage("7")}
	default:
		t.Fatalf("no case changes a %s", field.Type())
	}
}

// Files, links, edits and the queue's digest all go by a feature's JSON, and
// every solve by the builder, so an attribute that passes here reaches them all.
func TestEveryAttributeIsSavedAndSolved(t *testing.T) {
	base := sim.Scenario{
		Resources: []string{"cpu"},
		Servers:   []sim.Server{{ID: "s", Radius: 200, Capacity: []float64{3}}},
		Users:     []sim.User{{ID: "u", Position: orb.Point{0.001, 0}, Demand: []float64{1}}},
	}
	problem := func(b sim.Builder, s *sim.Scenario) *solver.Problem {
		in, err := b.Instance(s)
		if err == nil {
			in, err = in.Ask(sim.Question{Minimise: sim.Costs{solver.CostPrice}})
		}
		if err != nil {
			t.Fatal(err)
		}
		return in.Problem
	}
	earlier, _ := sim.NewInstance(&base)
	notSolved := []string{"Server.ID", "Server.Name", "User.ID", "User.Name", "User.Extra"}
	for kind, feature := range []reflect.Type{reflect.TypeFor[sim.Server](), reflect.TypeFor[sim.User]()} {
		for field := range feature.Fields() {
			if !field.IsExported() {
				continue
			}
			name, edited := feature.Name()+"."+field.Name, base
			edited.Servers, edited.Users = slices.Clone(base.Servers), slices.Clone(base.Users)
			change(t, reflect.ValueOf([]any{&edited.Servers[0], &edited.Users[0]}[kind]).Elem().FieldByIndex(field.Index))

			file, _ := edited.MarshalJSON()
			if read, err := sim.Read(bytes.NewReader(file)); err != nil || !reflect.DeepEqual(read, &edited) {
				t.Errorf("%s does not survive a save and load: %v", name, err)
			}
			fresh := problem(sim.Builder{}, &edited)
			if !reflect.DeepEqual(problem(sim.Builder{Earlier: earlier}, &edited), fresh) {
				t.Errorf("an edit of %s gives another problem than a fresh start", name)
			}
			if ignored := reflect.DeepEqual(fresh, problem(sim.Builder{}, &base)); ignored != slices.Contains(notSolved, name) {
				t.Errorf("the problem ignores %s: %v", name, ignored)
			}
		}
	}
}
