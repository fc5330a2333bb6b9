package optimal_test

import (
	"math"
	"math/bits"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// truth gives, for each number of users that can be served, the fewest servers for at least that many.
func truth(p *solver.Problem) []int {
	var need []int
	for set, servers := range fewestServers(p) {
		for users := 0; servers >= 0 && users <= bits.OnesCount(uint(set)); users++ {
			if users == len(need) {
				need = append(need, servers)
			}
			need[users] = min(need[users], servers)
		}
	}
	return need
}

func TestMatchesBruteForce(t *testing.T) {
	for seed := range uint64(3000) {
		p := smallProblem(seed)
		need := truth(p)
		check := func(r solver.Result) {
			if err := solver.Validate(p, r.Allocation); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if score := r.Allocation.Score(); r.Bounds.MaxAllocated < len(need)-1 || r.Bounds.MinServers > need[score.Allocated] {
				t.Fatalf("seed %d: false bounds %+v beside %+v; servers needed: %v", seed, *r.Bounds, score, need)
			}
		}
		result, err := optimal.New().Solve(t.Context(), p, solver.Options{Seed: seed, Workers: 1, Improved: check})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		check(result)
		if score := result.Allocation.Score(); !result.Bounds.Proves(score) {
			t.Fatalf("seed %d: %+v is not proven by %+v", seed, score, *result.Bounds)
		}
	}
}

func wavyWeight(demand []float64) float64 { return 1.5 + math.Sin(7*demand[0]+demand[len(demand)-1]/3) }

func TestWeightedMatchesBruteForce(t *testing.T) {
	weight := func(demand []float64) float64 {
		return wavyWeight([]float64{min(demand[0], 1e18), demand[len(demand)-1]})
	}
	for seed := range uint64(1500) {
		p, best := smallProblem(seed), 0.0
		for set, servers := range fewestServers(p) {
			total := 0.0
			for user, demand := range p.Demand {
				if servers >= 0 && set>>user&1 == 1 {
					total += weight(demand)
				}
			}
			best = max(best, total)
		}
		check := func(r solver.Result) {
			if err := solver.Validate(p, r.Allocation); err != nil || r.Objective.Bound < best-1e-12 {
				t.Fatalf("seed %d: %+v beside the optimum %v; %v", seed, *r.Objective, best, err)
			}
		}
		result, err := optimal.Weighted(weight).Solve(t.Context(), p, solver.Options{Workers: 1, Improved: check})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		check(result)
		if got := result.Objective; !got.Finished || math.Abs(got.Value-best) > 1e-6*best || result.Bounds != nil {
			t.Fatalf("seed %d: %+v, want %v", seed, *got, best)
		}
	}
}
