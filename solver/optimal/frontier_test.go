package optimal_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

func within(by solver.Cost, limit float64) solver.Question {
	if by == solver.CostServers {
		return solver.Question{Minimise: []solver.Cost{by}, MaxServers: new(int(limit))}
	}
	return solver.Question{Minimise: []solver.Cost{by}, MaxPrice: &limit}
}

// judgeCurve checks a curve's shape, plans and bounds against the true most users under a question's caps.
func judgeCurve(p *solver.Problem, by solver.Cost, c optimal.Curve, most func(solver.Question) int, finished bool) error {
	top, last := most(solver.Question{}), c.Points[len(c.Points)-1].Allocation.Score().Allocated
	if c.MaxAllocated < top || (finished && (c.MaxAllocated > top || last < top)) {
		return fmt.Errorf("the curve ends at %d users of at most %d, where the most is %d", last, c.MaxAllocated, top)
	}
	for i, point := range c.Points {
		capped := *p
		capped.Question = within(by, point.Cap)
		if err := solver.Validate(&capped, point.Allocation); err != nil {
			return fmt.Errorf("cap %v: %w", point.Cap, err)
		}
		got, want := p.Outcome(point.Allocation), most(capped.Question)
		switch {
		case !capped.Question.Allows(got), point.MaxAllocated < want, finished && (got.Allocated != want || point.MaxAllocated != want):
			return fmt.Errorf("cap %v has %+v of at most %d, where the most is %d", point.Cap, got, point.MaxAllocated, want)
		case by == solver.CostServers && point.Cap != float64(i+1), i > 0 && point.Cap <= c.Points[i-1].Cap:
			return fmt.Errorf("point %d has the cap %v", i, point.Cap)
		case i < len(c.Points)-1 && got.Allocated >= last:
			return fmt.Errorf("the curve goes on beyond cap %v, which serves the most", point.Cap)
		}
	}
	return nil
}

func TestFrontiersMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range uint64(planProblems) {
		p := withPast(smallProblem(seed), rand.New(rand.NewPCG(seed, 4)))
		outcomes := allOutcomes(p)
		most := func(q solver.Question) (users int) {
			for _, o := range outcomes {
				if q.Allows(o) {
					users = max(users, o.Allocated)
				}
			}
			return users
		}
		for _, by := range []solver.Cost{solver.CostServers, solver.CostPrice} {
			p.Question = solver.Question{Minimise: []solver.Cost{by}}
			for name, way := range optimal.FrontierWays() {
				check := func(c optimal.Curve, finished bool) {
					if err := judgeCurve(p, by, c, most, finished); err != nil {
						t.Errorf("seed %d by %s, %s: %v", seed, by, name, err)
					}
				}
				check(must(way(t.Context(), p, solver.Options{Seed: seed, Workers: 1}, func(c optimal.Curve) { check(c, false) })), true)
				if t.Failed() {
					return
				}
			}
		}
	}
}

// oneByOne answers each capped question by a proof of its own, which knows nothing of tangents.
func oneByOne(p *solver.Problem) func(solver.Question) int {
	known := map[string]int{}
	return func(q solver.Question) int {
		if _, ok := known[describe(q)]; !ok {
			asked := *p
			asked.Question = q
			known[describe(q)] = must(optimal.PlanWays()["bare patterns"].Solve(context.Background(), &asked, solver.Options{Workers: 1})).Bounds.MaxAllocated
		}
		return known[describe(q)]
	}
}

func TestFrontiersAgreeWithSingleQuestionsOnMiddlingProblems(t *testing.T) {
	t.Parallel()
	for seed := range uint64(middlingPlans) {
		p, r := middlingProblem(4*seed+seed%3), rand.New(rand.NewPCG(seed, 5))
		for range p.Capacity {
			p.Price = append(p.Price, []float64{float64(r.IntN(4)), 2.5 * float64(r.IntN(2))}[seed%2])
		}
		for _, by := range []solver.Cost{solver.CostServers, solver.CostPrice} {
			if err := judgeCurve(p, by, must(optimal.Frontier(t.Context(), p, by, solver.Options{Workers: 3}, nil)), oneByOne(p), true); err != nil {
				t.Errorf("seed %d by %s: %v", seed, by, err)
			}
		}
	}
}

// stopAfter returns options that cancel the context after so many turns, and fail the test if work goes on.
func stopAfter(t *testing.T, turns int) (context.Context, solver.Options) {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	if turns == 0 {
		cancel()
	}
	return ctx, solver.Options{Workers: 1, Yield: func() {
		if turns--; turns < 0 {
			t.Error("work went on after cancellation")
		} else if turns == 0 {
			cancel()
		}
	}}
}

func TestAStoppedFrontierHasEveryPointWithTrueBounds(t *testing.T) {
	t.Parallel()
	p := problemOf(drawn(300, 40, 1))
	whole := must(optimal.Frontier(t.Context(), p, solver.CostServers, solver.Options{}, nil))
	most := func(q solver.Question) int {
		if q.MaxServers == nil || *q.MaxServers > len(whole.Points) {
			return whole.MaxAllocated
		}
		return whole.Points[*q.MaxServers-1].MaxAllocated
	}
	for _, turns := range []int{0, 1, 2, 4, 8, 16} {
		ctx, opts := stopAfter(t, turns)
		c := must(optimal.Frontier(ctx, p, solver.CostServers, opts, nil))
		if err := judgeCurve(p, solver.CostServers, c, most, false); err != nil {
			t.Errorf("after %d turns: %v", turns, err)
		}
		if turns == 0 && judgeCurve(p, solver.CostServers, c, most, true) == nil {
			t.Error("the problem is too easy to be stopped early")
		}
	}
}

func TestBudgetsAreRoundAmounts(t *testing.T) {
	one := [][]float64{{1}, {1}, {1}}
	for _, c := range []struct{ prices, want []float64 }{
		{[]float64{0.1, 0.1, 0.1}, []float64{0.1, 0.2, 0.3}},
		{[]float64{0, 7, 7}, []float64{0, 7, 14}},
		{[]float64{0, 0, 0}, []float64{0}},
	} {
		p := &solver.Problem{Capacity: one, Demand: one, Covering: [][]int{{0}, {1}, {2}}, Price: c.prices}
		var got []float64
		for _, point := range must(optimal.Frontier(t.Context(), p, solver.CostPrice, solver.Options{}, nil)).Points {
			got = append(got, point.Cap)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("prices %v give the budgets %v, want %v", c.prices, got, c.want)
		}
	}
}

func TestAFrontierByMovesIsRefused(t *testing.T) {
	if _, err := optimal.Frontier(t.Context(), &solver.Problem{}, solver.CostMoves, solver.Options{}, nil); err == nil || !strings.Contains(err.Error(), `"moves"`) {
		t.Errorf("got %v", err)
	}
}

const middlingPlans = 6
