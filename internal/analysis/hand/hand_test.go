package hand_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/hand"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func TestRefusalsGiveTheirReason(t *testing.T) {
	off := it.Server("off", 0, 9, 9)
	off.Off = true
	s := it.Scenario([]sim.Server{it.Server("a", 0, 3, 3), it.Server("b", 140, 9, 9), off}, it.On("a", it.User("u1", 0, 2, 3)), it.User("u2", 50, 2, 2))
	// Moves are judged against the allocation by hand, whatever is on the map.
	now := it.Solved(t, s, "mcf")
	for move, want := range map[hand.Move]string{
		{User: "u1", Server: "a"}:   "",
		{User: "u2", Server: "b"}:   "",
		{User: "u2", Server: "a"}:   "Cannot put u2 on a: a is short of 1 CPU and 2 RAM.",
		{User: "u1", Server: "b"}:   "Cannot put u1 on b: u1 is 40 m outside the coverage of b.",
		{User: "u1", Server: "off"}: "Cannot put u1 on off: off is switched off.",
	} {
		if got, err := hand.Check(t.Context(), now, move); err != nil || got.Refusal != want {
			t.Errorf("%v: %q, %v; want %q", move, got.Refusal, err, want)
		}
	}
	for _, move := range []hand.Move{{User: "u9", Server: "a"}, {User: "u1", Server: "z"}} {
		if _, err := hand.Check(t.Context(), now, move); err == nil {
			t.Errorf("%v was judged", move)
		}
	}
}

func TestExactlyTheValidMovesPassAndAllOfThemHold(t *testing.T) {
	passed, refused := 0, 0
	for seed := range uint64(40) {
		s, r := it.Random(seed), rand.New(rand.NewPCG(seed, 1))
		want := solver.NewAllocation(len(s.Users))
		for range 3 * len(s.Users) {
			now := it.Solved(t, s, "hand")
			if !slices.Equal(now.Result.Allocation, want) {
				t.Fatalf("seed %d: %v, want %v", seed, now.Result.Allocation, want)
			}
			user, server := r.IntN(len(s.Users)), r.IntN(len(s.Servers))
			moved := slices.Clone(want)
			moved[user] = server
			verdict, err := hand.Check(t.Context(), now, hand.Move{User: s.Users[user].ID, Server: s.Servers[server].ID})
			if invalid := solver.Validate(now.Problem, moved); err != nil || (invalid != nil) != (verdict.Refusal != "") {
				t.Fatalf("seed %d: %+v, %v; validation says %v", seed, verdict, err, invalid)
			}
			if verdict.Refusal != "" {
				refused++
				continue
			}
			passed++
			want, s.Users[user] = moved, it.On(s.Servers[server].ID, s.Users[user])
		}
	}
	if passed == 0 || refused == 0 {
		t.Errorf("%d passed and %d were refused", passed, refused)
	}
}

func TestLapsed(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("a", 0, 3, 3)},
		it.On("a", it.User("u1", 0, 2, 2)), it.On("a", it.User("u2", 0, 2, 1)), it.On("a", it.User("u3", 500, 0, 0)), it.User("u4", 0, 1, 1))
	got, err := hand.Lapsed(t.Context(), it.Solved(t, s, "hand"), struct{}{})
	if want := (hand.Lapses{Count: 2, First: "You put u2 on a, but now a is short of 1 CPU."}); err != nil || got != want {
		t.Errorf("%+v, %v", got, err)
	}
}
