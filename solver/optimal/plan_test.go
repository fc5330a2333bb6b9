package optimal_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// Beyond brute force, the formulations check each other: a false bound in one would part them.
func TestPlanWaysAgreeOnMiddlingProblems(t *testing.T) {
	t.Parallel()
	for i, aims := range orders(nil) {
		r := rand.New(rand.NewPCG(uint64(i), 6))
		p := ask(withPast(middlingProblem(uint64(4*i+i%3)), r), aims, i+1, r)
		want := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 3}))
		got := must(optimal.PlanWays()["bare patterns"].Solve(t.Context(), p, solver.Options{Workers: 3}))
		for _, pair := range [][2]solver.Result{{want, got}, {got, want}} {
			if err := judgePlan(p, pair[0], []solver.Outcome{p.Outcome(pair[1].Allocation)}); err != nil || !p.Proves(pair[0]) {
				t.Errorf("%s: proven %v, %v", describe(p.Question), p.Proves(pair[0]), err)
			}
		}
	}
}

// paperPlans asks a scenario of the paper's kind one question of each sort, from MCF's allocation.
func paperPlans(t *testing.T) (problems []*solver.Problem) {
	base := problemOf(drawn(300, 40, 2))
	from := must(solver.MCF{}.Solve(t.Context(), base, solver.Options{})).Allocation
	for server := range base.Capacity {
		base.Price = append(base.Price, float64(20+server*7%31))
	}
	const servers, price, moves = solver.CostServers, solver.CostPrice, solver.CostMoves
	for _, q := range []solver.Question{
		{MaxServers: new(25)},
		{Minimise: []solver.Cost{price}},
		{Minimise: []solver.Cost{price}, MaxPrice: new(600.0)},
		{Minimise: []solver.Cost{price, moves}, Serve: new(150)},
		{Minimise: []solver.Cost{moves, servers}},
	} {
		p := *base
		p.Question, p.Question.From = q, from
		problems = append(problems, &p)
	}
	return problems
}

func TestAStoppedPlanHasTrueBounds(t *testing.T) {
	t.Parallel()
	for _, p := range paperPlans(t) {
		best := []solver.Outcome{p.Outcome(must(optimal.New().Solve(t.Context(), p, solver.Options{})).Allocation)}
		for _, turns := range []int{0, 1, 2, 4, 8} {
			ctx, opts := stopAfter(t, turns)
			r := must(optimal.New().Solve(ctx, p, opts))
			if err := judgePlan(p, r, best); err != nil || !p.Question.Allows(p.Outcome(r.Allocation)) || (turns == 0 && p.Proves(r)) {
				t.Errorf("%s after %d turns: proven %v, %v", describe(p.Question), turns, p.Proves(r), err)
			}
		}
	}
}

func TestOneWorkerRepeatsAPlan(t *testing.T) {
	t.Parallel()
	for _, p := range paperPlans(t) {
		quiet := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 1, Seed: 7}))
		watched := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 1, Seed: 7, Improved: func(r solver.Result) {
			clear(r.Allocation) // the receiver owns it
		}}))
		if !slices.Equal(quiet.Allocation, watched.Allocation) {
			t.Errorf("%s: two runs differ", describe(p.Question))
		}
	}
}

func ExampleFrontier() {
	// Three servers with room for 3, 2 and 2 users. The first can reach only users that the others cover too.
	p := &solver.Problem{
		Capacity: [][]float64{{3}, {2}, {2}},
		Demand:   [][]float64{{1}, {1}, {1}, {1}},
		Covering: [][]int{{0, 1}, {0, 1}, {0, 2}, {2}},
	}
	curve, _ := optimal.Frontier(context.Background(), p, solver.CostServers, solver.Options{}, nil)
	for _, point := range curve.Points {
		fmt.Println(point.Cap, point.Allocation.Score().Allocated, point.MaxAllocated)
	}
	// Output:
	// 1 3 3
	// 2 4 4
}
