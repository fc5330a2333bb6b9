package experiment

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// town has 10 servers and 30 users on a plane, with two resources of its own.
func town() *sim.Scenario {
	s := &sim.Scenario{Name: "Town", Resources: []string{"gpu", "cpu"}}
	var plane sim.Plane
	s.SetPlane(plane)
	for i := range 10 {
		s.Servers = append(s.Servers, sim.Server{
			ID: fmt.Sprint("mast", i), Position: plane.Position(100*float64(i), 0), Radius: 77, Capacity: []float64{35, 1000},
			Extra: map[string]json.RawMessage{"price": fmt.Append(nil, 100+i)},
		})
	}
	for i := range 30 {
		s.Users = append(s.Users, sim.User{ID: fmt.Sprint("p", i), Position: plane.Position(30*float64(i), 10), Demand: []float64{10.5, 0.25}})
	}
	s.Users[1].ID = "p0~2"
	return s
}

func readOn(own *sim.Scenario, text string) (Plan, error) {
	plan, err := ReadPlan(strings.NewReader(text), algorithms.Builtin(), func(string) (*sim.Scenario, error) { return own, nil })
	if err == nil {
		err = plan.Check(algorithms.Builtin())
	}
	return plan, err
}

// drawOn gives the instance at each of the first sweep's values, by way of the plan's written form.
func drawOn(t *testing.T, own *sim.Scenario, repeat int, text string) (instances []*sim.Scenario) {
	t.Helper()
	plan, err := readOn(own, text)
	if err == nil {
		written, _ := json.Marshal(plan)
		plan, err = readOn(own, string(written))
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range plan.Sweeps[0].Values {
		s, err := Population{Scenario: own}.Draw(plan.Task(Place{plan.Sweeps[0].Name, x, repeat}).Recipe)
		if err == nil {
			err = s.Validate()
		}
		if err != nil {
			t.Fatal(err)
		}
		instances = append(instances, s)
	}
	if (Population{Scenario: own}).Origin() != (Population{Scenario: town()}).Origin() {
		t.Error("drawing has changed the scenario")
	}
	return instances
}

func TestWhatASweepLeavesOutStaysAsInTheScenario(t *testing.T) {
	own := town()
	drawn := drawOn(t, own, 1, `{"vary": "capacityFactor", "values": [1, 1.1]}`)
	if got, want := (Population{Scenario: drawn[0]}).Origin().Digest, (Population{Scenario: own}).Origin().Digest; got != want || drawn[0].Plane() == nil {
		t.Errorf("a factor of 1 gives another scenario: %+v", drawn[0])
	}
	if got := drawn[1].Servers[3].Capacity; !slices.Equal(got, []float64{38.5, 1100}) {
		t.Errorf("35 and 1000 times 1.1 are %v", got)
	}
}

func TestAnAmountIsDrawnWhenTheSweepSpeaksOfIt(t *testing.T) {
	for text, want := range map[string]string{
		`"vary": "radius", "values": [200]`:                                                      "200 [35 1000] [10.5 0.25] 100",
		`"vary": "capacity", "values": [8], "fixed": {"spread": 0, "capacityFactor": 2}`:         "77 [16 16] [10.5 0.25] 100",
		`"vary": "users", "values": [30], "fixed": {"demands": "same"}`:                          "77 [35 1000] [2 2] 100",
		`"vary": "users", "values": [30], "fixed": {"levels": [[4, 5]]}`:                         "77 [35 1000] [4 5] 100",
		`"vary": "users", "values": [30], "fixed": {"priceMin": 3, "priceMax": 3}`:               "77 [35 1000] [10.5 0.25] 3",
		`"vary": "radius", "values": [9], "fixed": {"keep": [], "spread": 0, "demands": "same"}`: "9 [35 35] [2 2] 100",
	} {
		s := drawOn(t, town(), 1, "{"+text+"}")[0]
		if got := fmt.Sprint(s.Servers[0].Radius, s.Servers[0].Capacity, s.Users[0].Demand, " ", string(s.Servers[0].Extra["price"])); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestALargerSampleHoldsTheSmallerOnes(t *testing.T) {
	features := func(s *sim.Scenario) (lines []string) {
		file, _ := s.MarshalJSON()
		for _, line := range bytes.Split(bytes.TrimSpace(file), []byte("\n"))[1:] {
			lines = append(lines, strings.TrimRight(string(line), ",]}"))
		}
		return lines
	}
	for text, counts := range map[string][]int{
		`{"vary": "users", "values": [7, 30, 45, 100], "fixed": {"keep": []}}`:       {17, 40, 55, 110},
		`{"vary": "serversPercent", "values": [20, 50, 100], "fixed": {"keep": []}}`: {32, 35, 40},
	} {
		var smaller []string
		drawn := drawOn(t, town(), 1, text)
		for i, s := range drawn {
			lines := features(s)
			if len(lines) != counts[i] || slices.ContainsFunc(smaller, func(line string) bool { return !slices.Contains(lines, line) }) {
				t.Errorf("%s: value %d has %d features, or lacks an earlier one", text, i+1, len(lines))
			}
			smaller = lines
		}
		if cmp.Equal(features(drawn[0]), features(drawOn(t, town(), 2, text)[0])) {
			t.Errorf("%s: two repeats are alike", text)
		}
	}
}

func TestRepeatsThatAddNothingAreToldOf(t *testing.T) {
	for text, told := range map[string]bool{
		`{"vary": "capacityFactor", "values": [1, 2]}`:                         true,
		`{"vary": "capacityFactor", "values": [1, 2], "repeats": 1}`:           false,
		`{"vary": "capacityFactor", "values": [1, 2], "fixed": {"users": 29}}`: false,
		`{"vary": "capacity", "values": [10, 20]}`:                             false,
	} {
		if plan, err := readOn(town(), text); err != nil || (plan.Caveat() != "") != told {
			t.Errorf("%s: %q, %v", text, plan.Caveat(), err)
		}
	}
}

func TestASweepThatDoesNotSuitItsScenarioIsRefused(t *testing.T) {
	empty, mispriced := town(), town()
	empty.Users = nil
	mispriced.Servers[2].Extra["price"] = json.RawMessage(`"ask"`)
	for _, c := range []struct {
		own        *sim.Scenario
		text, want string
	}{
		{empty, `{"vary": "users", "values": [5]}`, "no users to draw 5 from"},
		{mispriced, `{"vary": "maxPrice", "values": [5]}`, `server "mast2": price is "ask"`},
		{town(), `{"vary": "users", "values": [5], "fixed": {"levels": [[1, 1, 1, 1]]}}`, "it must be 2 amounts"},
		{town(), `{"vary": "users", "values": [5], "fixed": {"keep": ["all"]}}`, "choose from radius, capacity, demand"},
	} {
		if _, err := readOn(c.own, c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestOnlyAlgorithmsThatSearchCountTowardsTheLongestTime(t *testing.T) {
	plan := mustRead(t, `{"vary": "users", "values": [5], "repeats": 3, "timeLimit": "2s"}`)
	if got := (Machine{Algorithms: algorithms.Builtin(), Workers: 2}).LongestSeconds(plan); got != 6 {
		t.Errorf("optimal and icsoc19 take %g s", got)
	}
}

func TestAScenarioOnTheStandInStillOwnsUpToIt(t *testing.T) {
	own, _ := standIn.Draw(Baseline(nil).Recipe)
	if made, other := (Population{Scenario: own}).Origin(), (Population{Scenario: town()}).Origin(); !made.StandIn || other.StandIn {
		t.Errorf("%+v and %+v", made, other)
	}
}
