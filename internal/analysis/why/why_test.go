package why_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/analysis/why"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func user(t *testing.T, now question.Snapshot, id string) why.UserAnswer {
	t.Helper()
	answer, err := why.User(t.Context(), now, why.Subject{ID: id})
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func street() *sim.Scenario {
	asleep := it.Server("s9", 1000, 9, 9)
	asleep.Off = true
	return it.Scenario(
		[]sim.Server{it.Server("s12", 0, 9, 4), it.Server("s40", 50, 2, 9), it.Server("s7", 500, 9, 9), asleep},
		it.User("small", -80, 1, 1), it.User("big", 20, 3, 5), it.User("far", 173, 1, 1), it.User("dark", 1000, 1, 1))
}

func TestUserHeadlines(t *testing.T) {
	now := it.Solved(t, street(), "mcf")
	for id, want := range map[string]string{
		"small": "On s12, 80 m away. No other server covers it.",
		"big":   "In the cloud: s40 is short of 1 CPU, s12 of 2 RAM.",
		"far":   "Out of coverage: the nearest edge is 23 m away (s40).",
		"dark":  "Out of coverage: the nearest edge is 400 m away (s7). s9 would cover it, but is switched off.",
	} {
		if got := user(t, now, id).Headline; got != want {
			t.Errorf("%s: %q, want %q", id, got, want)
		}
	}
	if got := user(t, it.Solved(t, it.Scenario(nil, it.User("u", 0, 1, 1)), "mcf"), "u").Headline; !strings.Contains(got, "no servers") {
		t.Errorf("without servers: %q", got)
	}
}

func TestTheReasonIsTheChosenAlgorithms(t *testing.T) {
	idle := algorithms.Algorithm{Name: "idle", Label: "Idle", About: "Does nothing.", New: func(algorithms.Params) solver.Solver {
		return solver.Func(func(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
			return solver.Result{Allocation: solver.NewAllocation(len(p.Demand))}, nil
		})
	}}
	for name, want := range map[string]string{
		"mcf": "number 1 of 4. At that point, s12 is the only server", "optimal": "It is proven", "greedy": "Decided by Greedy.",
		"hand": "You have not put it", "idle": "although s12 has room for it. Decided by Idle.",
	} {
		answer := user(t, it.Solved(t, street(), name, idle), "small")
		text := answer.Headline + " " + answer.Detail
		if !strings.Contains(text, want) || strings.Contains(text, "MCF") != (name == "mcf") || (answer.Step > 0) != (name == "mcf") {
			t.Errorf("%s: %+v, want %q", name, answer, want)
		}
	}
	unproven := it.Solved(t, street(), "optimal")
	unproven.Result.Proof.Optimal = false
	if got := user(t, unproven, "big").Detail; strings.Contains(got, "proven") {
		t.Errorf("best so far: %q", got)
	}
	kept := it.Solved(t, street(), "mcf")
	kept.Choice.Keep = true
	if got := user(t, kept, "small"); got.Step != 0 || !strings.Contains(got.Detail, "keeps its server") {
		t.Errorf("moving users: %+v", got)
	}
}

// A server is called short exactly when moving the user there would be invalid.
func TestCoveringServersAgreeWithValidation(t *testing.T) {
	short := 0
	for seed := range uint64(60) {
		for _, name := range []string{"mcf", "random", "bfd"} {
			now := it.Solved(t, it.Random(seed), name)
			for u, feature := range now.Scenario.Users {
				answer := user(t, now, feature.ID)
				if len(answer.Covering) != len(now.Problem.Covering[u]) {
					t.Fatalf("seed %d, %s: %+v, want servers %v", seed, feature.ID, answer.Covering, now.Problem.Covering[u])
				}
				for _, c := range answer.Covering {
					moved := slices.Clone(now.Result.Allocation)
					moved[u] = slices.IndexFunc(now.Scenario.Servers, func(s sim.Server) bool { return s.ID == c.ID })
					if err := solver.Validate(now.Problem, moved); (err != nil) != (c.Short != "") {
						t.Fatalf("seed %d, %s to %+v: %v", seed, feature.ID, c, err)
					} else if err != nil {
						short++
					}
				}
			}
		}
	}
	if short == 0 {
		t.Error("no server was ever short")
	}
}

func TestLongListsAreCutAndCounted(t *testing.T) {
	s := it.Scenario(nil, it.User("u", 0, 2, 2))
	for i := range limits.ExplainedServers + 5 {
		s.Servers = append(s.Servers, it.Server(fmt.Sprint("s", i), 0, 1, 1.5))
	}
	answer := user(t, it.Solved(t, s, "mcf"), "u")
	want := fmt.Sprintf("s2 of 1 CPU and 0.5 RAM; and %d more are too full.", len(s.Servers)-3)
	if len(answer.Covering) != limits.ExplainedServers || answer.More != 5 || !strings.HasSuffix(answer.Headline, want) {
		t.Errorf("%d listed, %d more, %q", len(answer.Covering), answer.More, answer.Headline)
	}
}

func TestServer(t *testing.T) {
	s := street()
	// CPU is now the fullest, but RAM is what keeps a user out.
	s.Users[0].Demand = []float64{4, 0}
	s.Users[1].Demand = []float64{4, 5}
	now := it.Solved(t, s, "mcf")
	for id, want := range map[string]string{
		"s12": "Serves 1 of the 2 users that it covers. It is limited by RAM: too little is left for 1 user that it covers in the cloud.",
		"s40": "Unused, although it covers 1 user in the cloud. It is limited by CPU",
		"s7":  "Unused: it covers nobody. ",
		"s9":  "Switched off",
	} {
		answer, err := why.Server(t.Context(), now, why.Subject{ID: id})
		if got := answer.Headline + " " + answer.Detail; err != nil || !strings.HasPrefix(got, want) {
			t.Errorf("%s: %q, %v; want %q", id, got, err, want)
		}
	}
	answer, _ := why.Server(t.Context(), now, why.Subject{ID: "s12"})
	want := []why.Load{{Resource: "CPU", Used: 4, Capacity: 9}, {Resource: "RAM", Capacity: 4, Blocks: 1, Binds: true}}
	if !slices.Equal(answer.Loads, want) || !slices.Equal(answer.Users, []string{"small"}) {
		t.Errorf("%+v", answer)
	}

	s.Users = s.Users[:1]
	answer, _ = why.Server(t.Context(), it.Solved(t, s, "mcf"), why.Subject{ID: "s12"})
	if !strings.HasPrefix(answer.Detail, "It is fullest in CPU (44%)") || !answer.Loads[0].Binds {
		t.Errorf("with nobody waiting: %+v", answer)
	}
}

func TestRefusals(t *testing.T) {
	now := it.Solved(t, street(), "mcf")
	if _, err := why.User(t.Context(), now, why.Subject{ID: "s12"}); err == nil || !strings.Contains(err.Error(), `no user "s12"`) {
		t.Error(err)
	}
	now.Result = nil
	if _, err := why.Server(t.Context(), now, why.Subject{ID: "s12"}); err == nil || !strings.Contains(err.Error(), "algorithm failed") {
		t.Error(err)
	}
}
