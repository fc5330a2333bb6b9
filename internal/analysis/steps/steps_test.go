package steps_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/steps"
	"github.com/eualab/eualab/sim"
)

func TestEachBranchHasItsLineAndReason(t *testing.T) {
	s := it.Scenario(
		[]sim.Server{it.Server("a", 0, 4, 4), it.Server("b", 50, 4, 4), it.Server("c", 220, 9, 9)},
		it.User("huge", 25, 6, 1), it.User("first", 25, 1, 1), it.User("second", 25, 1, 1), it.User("east", 300, 2, 2),
		it.User("third", 25, 3, 3), it.User("between", 130, 1, 1), it.User("lost", 400, 3, 3))
	s.Users[5].Demand = []float64{0.5, 3.5}
	// The steps are MCF's, whatever is on the map.
	now := it.Solved(t, s, "greedy")
	trace, err := steps.All(t.Context(), now, struct{}{})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []struct{ user, line, reason string }{
		{"", "Sort", "MCF lines up 7 users"},
		{"first", "Otherwise open", "No covering server is in use yet, so MCF opens a, which has the most room of the 2 where it fits. b has as much"},
		{"second", "If any is in use", "a is the only covering server that is in use and has room"},
		{"east", "Otherwise open", "c is the only server that covers it, so MCF opens it."},
		{"third", "Otherwise open", "No server in use has room for it, so MCF opens b, the only one where it fits."},
		{"lost", "If there is none", "Out of coverage: the nearest edge is 80 m away (c)."},
		{"between", "If any is in use", "c is the only covering server that is in use and has room"},
		{"huge", "If there is none", "No covering server has room: a is short of 4 CPU, b of 5 CPU."},
	} {
		step, err := steps.At(t.Context(), now, steps.Which{Step: i})
		if err != nil || step.User != want.user || !strings.HasPrefix(trace.Lines[step.Line].Text, want.line) || !strings.HasPrefix(step.Reason, want.reason) {
			t.Errorf("step %d: %+v, %v; want %v", i, step, err, want)
		}
	}
}

func TestStepsAddUpToTheSolversResult(t *testing.T) {
	for seed := range uint64(200) {
		now := it.Solved(t, it.Random(seed), "mcf")
		trace, err := steps.All(t.Context(), now, struct{}{})
		if err != nil || len(trace.Users) != len(now.Scenario.Users) {
			t.Fatalf("seed %d: %+v, %v", seed, trace, err)
		}
		want := map[string]string{}
		for user, server := range now.Result.Allocation {
			if server >= 0 {
				want[now.Scenario.Users[user].ID] = now.Scenario.Servers[server].ID
			}
		}
		var step steps.Step
		for i, user := range trace.Users {
			if step, err = steps.At(t.Context(), now, steps.Which{Step: i + 1}); err != nil {
				t.Fatal(err)
			}
			first := ""
			if len(step.Candidates) > 0 && step.Candidates[0].Short == "" {
				first = step.Candidates[0].ID
			}
			if step.User != user || step.Server != want[user] || trace.Servers[i] != want[user] || first != want[user] {
				t.Fatalf("seed %d: %+v, want %s on %q", seed, step, user, want[user])
			}
		}
		if stats := now.Result.Stats; step.Allocated != stats.Allocated || step.ServersUsed != stats.ServersUsed {
			t.Fatalf("seed %d: ends at %+v, want %+v", seed, step, stats)
		}
	}
}

func TestRefusals(t *testing.T) {
	now := it.Solved(t, it.Scenario(nil, it.User("u", 0, 1, 1)), "mcf")
	for _, step := range []int{-1, 2} {
		if _, err := steps.At(t.Context(), now, steps.Which{Step: step}); err == nil || !strings.Contains(err.Error(), "from 0 to 1") {
			t.Errorf("step %d: %v", step, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := steps.At(ctx, now, steps.Which{Step: 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("withdrawn: %v", err)
	}
}
