package queue

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func maxPayload(bytes int32) func(*server.Options) {
	return func(o *server.Options) { o.MaxPayload = bytes }
}

func TestASmallMaxPayloadCarriesThePopulationAndLongComplaints(t *testing.T) {
	r := newRig(t, maxPayload(16384))
	wait, _ := r.experiment(algorithms.Long)
	complain := solver.Func(func(context.Context, *solver.Problem, solver.Options) (solver.Result, error) {
		return solver.Result{}, errors.New(strings.Repeat("ü", 20_000))
	})
	r.worker(append(algorithms.Builtin(), algorithms.Algorithm{Name: "probe", New: func(algorithms.Params) solver.Solver { return complain }}), 1)
	if err := wait(); err != nil || r.table.Done() != 24 {
		t.Fatal(r.table.Done(), err)
	}
	for _, run := range r.table.Rows() {
		if (run.Solver == "probe") != strings.HasSuffix(run.Error, "ü…") {
			t.Errorf("%s: %.80s", run.Solver, run.Error)
		}
	}
}

func TestAMaxPayloadThatHoldsNoJobIsNamed(t *testing.T) {
	wait, _ := newRig(t, maxPayload(2048)).experiment(algorithms.Long)
	if err := wait(); err == nil || !strings.Contains(err.Error(), "max_payload is 2048 bytes") {
		t.Error(err)
	}
}

func TestAnAccountMayRequireStreamsOfBoundedSize(t *testing.T) {
	config := filepath.Join(t.TempDir(), "nats.conf")
	err := os.WriteFile(config, []byte(`accounts { lab {
		jetstream { max_mem: 100KB, max_bytes_required: true }
		users: [{user: me, password: "a/b"}] } }`), 0o600)
	r := newRig(t, func(o *server.Options) { err = errors.Join(err, o.ProcessConfigFile(config)) })
	if err != nil {
		t.Fatal(err)
	}
	r.url = strings.Replace(r.url, "://", "://me:a%2Fb@", 1)
	// The stream holds fewer jobs than this.
	plan := r.table.Plan
	plan.Repeats, plan.Solvers = 120, []string{"mcf"}
	r.table = experiment.NewTable(plan, r.table.Origin)
	wait, _ := r.experiment(algorithms.Long)
	r.until("word of the missing worker", func() bool { return len(r.said) > 0 })
	if said := <-r.said; !strings.Contains(said, "Waiting for a worker") {
		t.Fatal(said)
	}
	r.worker(plain(algorithms.Long), 2)
	if err := wait(); err != nil || r.table.Done() != 240 {
		t.Error(r.table.Done(), err)
	}
}

func TestWorkersDrawFromTheExperimentsScenarioAndAskItsQuestion(t *testing.T) {
	r := newRig(t)
	recipe := generate.Paper()
	recipe.Users, recipe.PriceMin, recipe.PriceMax = 80, 2, 9
	own, _ := recipe.Draw(r.data.Dataset)
	own.SetPlane(sim.Plane{})
	plan, err := experiment.ReadPlan(strings.NewReader(`{"vary": "maxPrice", "values": [5, 10, 20], "repeats": 8, "solvers": ["bvf"], "fixed": {"users": 50}}`),
		nil, func(string) (*sim.Scenario, error) { return own, nil })
	if err != nil {
		t.Fatal(err)
	}
	r.data = experiment.Population{Scenario: own}
	r.table = experiment.NewTable(plan, r.data.Origin())
	wait, _ := r.experiment(algorithms.Long)
	r.worker(plain(algorithms.Long), 1)
	r.expectLocalRuns(wait)
	for _, run := range r.table.Rows() {
		if price := run.Stats.Price; price == nil || *price < 2 || *price > run.X {
			t.Errorf("%+v", run)
		}
	}
}

func TestTheDigestMissesNoAttribute(t *testing.T) {
	fresh := func() *sim.Scenario {
		return &sim.Scenario{Resources: []string{"cpu"}, Servers: []sim.Server{{Capacity: []float64{1}}}, Users: []sim.User{{Demand: []float64{1}}}}
	}
	var change func(reflect.Value)
	change = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.String:
			v.SetString("x")
		case reflect.Bool:
			v.SetBool(true)
		case reflect.Float64:
			v.SetFloat(7)
		case reflect.Array, reflect.Slice:
			change(v.Index(0))
		case reflect.Map:
			v.Set(reflect.ValueOf(map[string]json.RawMessage{"price": json.RawMessage("7")}))
		default:
			t.Fatalf("no case changes a %s", v.Type())
		}
	}
	for kind, feature := range []reflect.Type{reflect.TypeFor[sim.Server](), reflect.TypeFor[sim.User]()} {
		for field := range feature.Fields() {
			if s := fresh(); field.IsExported() {
				change(reflect.ValueOf([]any{&s.Servers[0], &s.Users[0]}[kind]).Elem().FieldByIndex(field.Index))
				if digest(s) == digest(fresh()) {
					t.Errorf("the digest misses %s.%s", feature.Name(), field.Name)
				}
			}
		}
	}
}
