package planning

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// withSlow chooses a long algorithm on a street where the outage of "busy" hurts most.
func withSlow(t *testing.T, solve solver.Func) question.Snapshot {
	s := it.Scenario([]sim.Server{it.Server("calm", 0, 9, 9), it.Server("busy", 500, 9, 9), it.Server("idle", 1000, 9, 9)},
		it.User("u1", 0, 1, 1), it.User("u2", 500, 1, 1), it.User("u3", 500, 1, 1))
	now := it.Solved(t, s, "mcf", algorithms.Algorithm{
		Name: "slow", Label: "Slow", Pace: algorithms.Long, New: func(algorithms.Params) solver.Solver { return solve },
	})
	now.Choice.Solver = "slow"
	return now
}

func shorten(t *testing.T, limit *time.Duration, to time.Duration) {
	was := *limit
	*limit = to
	t.Cleanup(func() { *limit = was })
}

func TestAnEndlessSearchIsCutShortAndSaysSo(t *testing.T) {
	shorten(t, &solveTime, time.Millisecond)
	now := withSlow(t, func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		result, err := solver.MCF{}.Solve(ctx, p, opts)
		result.Bounds = &solver.Bounds{MaxAllocated: 99}
		opts.Improved(result)
		opts.Yield()
		if <-ctx.Done(); !errors.Is(ctx.Err(), context.Canceled) {
			t.Error("the search ran to the map's own time limit")
		}
		return result, err
	})
	answer, err := Outage(t.Context(), now, none)
	if err != nil || len(answer.Options) > 0 || len(answer.Caveats) != 1 || !strings.Contains(answer.Caveats[0], "before a proof in 4 of 4 solves") {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestCandidatesLeftOutAreCounted(t *testing.T) {
	shorten(t, &totalTime, -1)
	answer, err := Outage(t.Context(), withSlow(t, solver.MCF{}.Solve), none)
	if err != nil || answer.Options[0].Title != "Switch off busy" || len(answer.Caveats) != 1 || !strings.Contains(answer.Caveats[0], "only 1 of the 3 outages") {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestAFailedSolveIsLeftOutAndNamed(t *testing.T) {
	answer, err := Outage(t.Context(), withSlow(t, func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		if len(p.Covering[0]) == 0 {
			return solver.Result{}, errors.New("out of ideas")
		}
		return solver.MCF{}.Solve(ctx, p, opts)
	}), none)
	if err != nil || answer.Tried != 2 || len(answer.Caveats) != 1 || !strings.Contains(answer.Caveats[0], "slow: out of ideas") {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestAWithdrawnQuestionStopsSolving(t *testing.T) {
	ctx, withdraw := context.WithCancel(t.Context())
	solves := 0
	_, err := Outage(ctx, withSlow(t, func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		if solves++; solves == 2 {
			withdraw()
		}
		return solver.MCF{}.Solve(ctx, p, opts)
	}), none)
	if !errors.Is(err, context.Canceled) || solves != 2 {
		t.Errorf("%v after %d solves", err, solves)
	}
}
