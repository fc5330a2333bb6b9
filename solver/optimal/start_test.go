package optimal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

func TestAnyStartLeadsToTheOptimum(t *testing.T) {
	t.Parallel()
	live := optimal.New()
	for seed := range uint64(1000) {
		p, r := smallProblem(seed%700), rand.New(rand.NewPCG(seed, 3))
		start := make(solver.Allocation, r.IntN(len(p.Demand)+3))
		for user := range start {
			start[user] = r.IntN(len(p.Capacity)+3) - 2
		}
		given := slices.Clone(start)
		want := must(optimal.New().Solve(t.Context(), p, solver.Options{})).Bounds
		got := must(live.Solve(t.Context(), p, solver.Options{Start: start}))
		if solver.Validate(p, got.Allocation) != nil || *got.Bounds != *want || !want.Proves(got.Allocation.Score()) || !slices.Equal(start, given) {
			t.Fatalf("seed %d: %+v with %+v, want %+v", seed, got.Allocation.Score(), *got.Bounds, *want)
		}
	}
}

func TestOptimalStartIsKept(t *testing.T) {
	p := problemOf(drawn(500, 50, 1))
	for _, fresh := range []func() solver.Solver{optimal.New, func() solver.Solver { return optimal.Weighted(wavy) }} {
		start := must(fresh().Solve(t.Context(), p, solver.Options{Seed: 1})).Allocation
		again := must(fresh().Solve(t.Context(), p, solver.Options{Seed: 2, Start: start})).Allocation
		if changed := changedLinks(start, again); changed > 0 {
			t.Errorf("%d links changed", changed)
		}
	}
}

func TestEditsChangeFewLinks(t *testing.T) {
	const edits = 30
	s, places := drawn(400, 50, 1), drawn(400, 50, 2).Users
	live, r, opts := optimal.New(), rand.New(rand.NewPCG(1, 1)), solver.Options{Workers: 1}
	answer := must(live.Solve(t.Context(), problemOf(s), opts))
	warm, cold := 0, 0
	for edit := range edits {
		start, user := answer.Allocation, r.IntN(len(s.Users))
		if edit%3 == 0 {
			s.Users, start = slices.Delete(s.Users, user, user+1), slices.Delete(start, user, user+1)
		} else {
			s.Users[user].Position = places[edit].Position
		}
		p := problemOf(s)
		fresh := must(optimal.New().Solve(t.Context(), p, opts))
		answer = must(live.Solve(t.Context(), p, solver.Options{Workers: 1, Start: start}))
		if solver.Validate(p, answer.Allocation) != nil || !fresh.Bounds.Proves(answer.Allocation.Score()) || *answer.Bounds != *fresh.Bounds {
			t.Fatalf("edit %d: %+v with %+v, afresh %+v", edit, answer.Allocation.Score(), *answer.Bounds, *fresh.Bounds)
		}
		warm, cold = warm+changedLinks(start, answer.Allocation), cold+changedLinks(start, fresh.Allocation)
	}
	if warm > 5*edits || 5*warm > cold {
		t.Errorf("%d edits changed %d links; without a start, %d", edits, warm, cold)
	}
}
