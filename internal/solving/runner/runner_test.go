package runner

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func runnerOf(solve solver.Func) *Runner {
	r := New(algorithms.List{{Name: "test", Pace: algorithms.Long, New: func(algorithms.Params) solver.Solver { return solve }}})
	r.turns = &turns{cores: 2, slots: make(chan struct{}, 1)}
	return r
}

func solveEmpty(t *testing.T, r *Runner, choice Choice) error {
	t.Helper()
	job, err := r.Prepare(choice)
	if err == nil {
		_, err = job.Solve(t.Context(), &sim.Instance{Scenario: &sim.Scenario{}, Problem: &solver.Problem{}}, nil, nil)
	}
	return err
}

// The clock in this test is synctest's, so a loaded machine changes nothing.
func TestLongSolvesShareACoreEvenlyUntilTheirLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var worked [4]int
		var running atomic.Int32
		r := runnerOf(func(ctx context.Context, _ *solver.Problem, opts solver.Options) (solver.Result, error) {
			for opts.Yield(); ctx.Err() == nil; opts.Yield() {
				if running.Add(1) > 1 {
					t.Error("two solves had the one core")
				}
				time.Sleep(time.Millisecond)
				worked[opts.Seed]++
				running.Add(-1)
			}
			return solver.Result{}, nil
		})
		var solves sync.WaitGroup
		for seed := range uint64(len(worked)) {
			solves.Go(func() {
				if err := solveEmpty(t, r, Choice{Solver: "test", Seed: seed, TimeLimitMs: 1002.5}); err != nil {
					t.Error(err)
				}
			})
		}
		solves.Wait()
		for _, ms := range worked {
			if ms < 245 || ms > 255 {
				t.Fatalf("shares of one second: %v", worked)
			}
		}
	})
}

func TestAPanicEndsOnlyItsSolveAndFreesTheCore(t *testing.T) {
	r := runnerOf(func(_ context.Context, _ *solver.Problem, opts solver.Options) (solver.Result, error) {
		opts.Yield()
		panic("out of range")
	})
	if err := solveEmpty(t, r, Choice{Solver: "test"}); !errors.Is(err, ErrPanic) || len(r.turns.slots) != 0 {
		t.Errorf("got %v with %d cores taken", err, len(r.turns.slots))
	}
}

func TestBadChoicesAreNamed(t *testing.T) {
	for want, choice := range map[string]Choice{
		`unknown solver "best"; choose from test`: {Solver: "best"},
		"at most 60 s":        {Solver: "test", TimeLimitMs: 61_000},
		`unknown setting "x"`: {Solver: "test", Params: algorithms.Params{"x": 1}},
	} {
		if _, err := runnerOf(nil).Prepare(choice); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
