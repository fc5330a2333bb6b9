package baseline

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
)

// totalCost follows the definition, and shares nothing with the game's bookkeeping.
func totalCost(p *solver.Problem, a solver.Allocation, x float64) float64 {
	sharing := map[int]float64{}
	for _, server := range a {
		sharing[server]++
	}
	cost := 0.0
	for user, server := range a {
		f := 0.0
		if server != cloud {
			f = min(0.99, math.Log(sharing[server])/math.Log(1/x)/100)
		}
		for _, amount := range p.Demand[user] {
			cost += (1 - f) * amount
		}
	}
	return cost
}

// cheapestMove is the lowest total cost that one user can reach.
func cheapestMove(p *solver.Problem, a solver.Allocation, user int, x float64) float64 {
	cheapest := math.Inf(1)
	for _, server := range append([]int{cloud}, p.Covering[user]...) {
		moved := slices.Clone(a)
		moved[user] = server
		if solver.Validate(p, moved) == nil {
			cheapest = min(cheapest, totalCost(p, moved, x))
		}
	}
	return cheapest
}

func TestTPDS20EndsWhereNobodyCanLowerTheCost(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for seed := range uint64(300) {
		p, x := randomProblem(random, random.IntN(40), random.IntN(7)), []float64{0.901, 0.95, 0.995}[seed%3]
		got := solve(t, TPDS20{X: x}, p, seed)
		for user := range got {
			if now, possible := totalCost(p, got, x), cheapestMove(p, got, user, x); possible < now-1e-9 {
				t.Fatalf("problem %d: user %d can lower the cost from %v to %v", seed, user, now, possible)
			}
		}
	}
}

func TestTPDS20MakesTheBestMove(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		p := randomProblem(random, 25, 5)
		g := newGame(p, 0.95)
		for range 60 {
			user := random.IntN(25)
			want := cheapestMove(p, g.Allocation(), user, 0.95)
			if to := g.bestMove(user); to != cloud {
				g.move(user, to)
			}
			if got := totalCost(p, g.Allocation(), 0.95); math.Abs(got-want) > 1e-9 {
				t.Fatalf("user %d moved to a cost of %v, but could reach %v", user, got, want)
			}
		}
	}
}

func TestTPDS20DrawsTheMoverEvenly(t *testing.T) {
	p := line([]float64{1}, []float64{1, 9, 1, 1})
	var served [4]int
	for seed := range uint64(3000) {
		served[slices.Index(solve(t, TPDS20{X: 0.95}, p, seed), 0)]++
	}
	if min(served[0], served[2], served[3]) < 900 {
		t.Errorf("users won the one place %v times", served)
	}
}

func TestTPDS20SurvivesHugeAmounts(t *testing.T) {
	p := line([]float64{1.7e308, 1.7e308}, []float64{8e307, 8e307, 1e-300})
	if score := solve(t, TPDS20{X: 0.95}, p, 1).Score(); score.Allocated != 3 {
		t.Errorf("got %+v", score)
	}
}

func TestTPDS20YieldsAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := randomProblem(rand.New(rand.NewPCG(7, 8)), 30_000, 400)
	if _, err := (TPDS20{X: 0.95}).Solve(ctx, p, solver.Options{Yield: cancel}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
