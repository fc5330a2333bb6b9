package edit

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func scenario(servers, users string) *sim.Scenario {
	s := &sim.Scenario{Resources: []string{"cpu"}}
	for id := range strings.FieldsSeq(servers) {
		s.Servers = append(s.Servers, sim.Server{ID: id, Capacity: []float64{1}})
	}
	for id := range strings.FieldsSeq(users) {
		s.Users = append(s.Users, sim.User{ID: id, Demand: []float64{1}})
	}
	return s
}

func user(id, demand string) string {
	return `"feature":{"type":"Feature","id":"` + id + `","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"user","demand":` + demand + `}}`
}

func apply(t *testing.T, s *sim.Scenario, changes string) (*sim.Scenario, error) {
	t.Helper()
	var e Edit
	if err := json.Unmarshal([]byte(`{"users":`+changes+`}`), &e); err != nil {
		return nil, err
	}
	return e.Apply(s)
}

func userIDs(s *sim.Scenario) (ids string) {
	for _, u := range s.Users {
		ids += u.ID
	}
	return ids
}

func TestOrderAfterAnEdit(t *testing.T) {
	x, y := user("x", "[2]"), user("y", "[2]")
	for changes, want := range map[string]string{
		`{"remove":["a","c"]}`:                                     "b",
		`{"put":[{` + x + `}]}`:                                    "abcx",
		`{"put":[{` + user("b", "[2]") + `,"index":0}]}`:           "abc",
		`{"put":[{` + x + `,"index":0},{` + y + `,"index":3}]}`:    "xabyc",
		`{"put":[{` + x + `,"index":-5},{` + y + `,"index":99}]}`:  "xabcy",
		`{"remove":["a"],"put":[{` + user("a", "[2]") + `}]}`:      "bca",
		`{"put":[{` + x + `}],"move":[{"id":"x","to":[1.5,2.5]}]}`: "abcx",
	} {
		before := scenario("s", "a b c")
		after, err := apply(t, before, changes)
		if err != nil || userIDs(after) != want || userIDs(before) != "abc" {
			t.Errorf("%s: got %+v, %v; want %s", changes, after, err, want)
		}
	}
}

func TestABadEditChangesNothing(t *testing.T) {
	moveA := `{"id":"a","to":[1,1]}`
	for changes, want := range map[string]string{
		`{"remove":["a","z"]}`:                            `user "z" cannot be removed`,
		`{"move":[` + moveA + `,{"id":"z","to":[0,0]}]}`:  `user "z" cannot be moved`,
		`{"move":[` + moveA + `,{"id":"b","to":[0,91]}]}`: `user "b": latitude 91`,
		`{"put":[{}]}`:                                                    `needs a "feature"`,
		`{"move":[{"id":"b"}]}`:                                           `longitude and a latitude`,
		`{"move":[{"id":"b","to":[3]}]}`:                                  `longitude and a latitude`,
		`{"put":[{` + user("a", "[-1]") + `}]}`:                           `demand of cpu is -1`,
		`{"put":[{` + user("a", "[1,1]") + `}]}`:                          `has 2 amounts`,
		`{"put":[{` + user("x", "[1]") + `},{` + user("x", "[1]") + `}]}`: `put twice`,
	} {
		s := scenario("s", "a b")
		if _, err := apply(t, s, changes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", changes, err, want)
		}
		if userIDs(s) != "ab" || s.Users[0].Position != (orb.Point{}) {
			t.Errorf("%s changed the scenario", changes)
		}
	}
}

func TestCarryMatchesByID(t *testing.T) {
	got := Carry(solver.Allocation{0, 1, solver.Cloud, 2}, scenario("p q r", "a b c d"), scenario("q r", "d new a b c"))
	if want := (solver.Allocation{1, solver.Cloud, solver.Cloud, 0, solver.Cloud}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
