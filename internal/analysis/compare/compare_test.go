package compare_test

import (
	"errors"
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/compare"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

func TestScoresAreThoseOfChoosingTheAlgorithm(t *testing.T) {
	for seed := range uint64(5) {
		s := it.Random(seed)
		now := it.Solved(t, s, "hand")
		now.Choice.Keep, now.Choice.FewestMoves = seed%2 == 0, seed%2 == 1 // a policy for moving users is no part of a comparison
		for _, algorithm := range algorithms.Builtin() {
			got, err := compare.Score(t.Context(), now, compare.Entrant{Solver: algorithm.Name})
			want := it.Solved(t, s, algorithm.Name).Result
			if got.Stats.SolveMs = want.Stats.SolveMs; err != nil || got.Solver != algorithm.Name || got.Stats != want.Stats {
				t.Errorf("seed %d, %s: %+v, %v; want %+v", seed, algorithm.Name, got, err, want.Stats)
			}
		}
	}
}

func TestOptimalNeverFallsBehindWhatIsKnown(t *testing.T) {
	// MCF gives the only place of "west" to "middle".
	s := it.Scenario([]sim.Server{it.Server("a", 0, 1, 1), it.Server("b", 100, 1, 1)},
		it.On("b", it.User("middle", 50, 1, 1)), it.On("a", it.User("west", -50, 1, 1)))
	now := it.Solved(t, s, "hand")
	hurried := compare.Entrant{Solver: "optimal", TimeLimitMs: 1e-6}
	for _, source := range []string{"the map", "its last answer"} {
		if got, err := compare.Score(t.Context(), now, hurried); err != nil || got.Stats.Allocated != 2 {
			t.Errorf("starting from %s: %+v, %v", source, got, err)
		}
		now.Result = nil
	}
}

func TestRefusals(t *testing.T) {
	now := it.Solved(t, it.Random(1), "mcf")
	for entrant, want := range map[compare.Entrant]string{{Solver: "best"}: "unknown solver", {Solver: "mcf", TimeLimitMs: -1}: "time limit"} {
		if _, err := compare.Score(t.Context(), now, entrant); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v", entrant, err)
		}
	}
}

func TestTheMapsCapsHoldForEveryEntrant(t *testing.T) {
	now := it.Solved(t, it.Random(1), "optimal")
	if now.Result.Stats.ServersUsed < 2 {
		t.Fatal("the cap would not bind")
	}
	now.Choice.MaxServers = new(1)
	for _, name := range []string{"optimal", "bvf"} {
		if got, err := compare.Score(t.Context(), now, compare.Entrant{Solver: name}); err != nil || got.Stats.ServersUsed != 1 {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestScoringComesUnderTheMemoryBudget(t *testing.T) {
	now, spent := it.Solved(t, it.Random(1), "mcf"), errors.New("spent")
	now.Builder = func() sim.Builder { return sim.Builder{Reserve: func(int) error { return spent }} }
	if _, err := compare.Score(t.Context(), now, compare.Entrant{Solver: "optimal"}); !errors.Is(err, spent) {
		t.Errorf("got %v", err)
	}
}
