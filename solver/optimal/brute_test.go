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
	t.Parallel()
	for seed := range uint64(3000) {
		p := smallProblem(seed)
		need := truth(p)
		for name, way := range optimal.Ways(nil) {
			check := func(r solver.Result) {
				if err := solver.Validate(p, r.Allocation); err != nil {
					t.Fatalf("seed %d, %s: %v", seed, name, err)
				}
				if score := r.Allocation.Score(); r.Bounds.MaxAllocated < len(need)-1 || r.Bounds.MinServers > need[score.Allocated] {
					t.Fatalf("seed %d, %s: false bounds %+v beside %+v; servers needed: %v", seed, name, *r.Bounds, score, need)
				}
			}
			result := must(way.Solve(t.Context(), p, solver.Options{Seed: seed, Workers: 1, Improved: check}))
			check(result)
			if score := result.Allocation.Score(); !result.Bounds.Proves(score) {
				t.Fatalf("seed %d, %s: %+v is not proven by %+v", seed, name, score, *result.Bounds)
			}
		}
	}
}

// wavy gives positive weights that have little to do with size.
func wavy(demand []float64) float64 { return 1.5 + math.Sin(7*demand[0]+demand[len(demand)-1]/3) }

func TestWeightedMatchesBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range uint64(1500) {
		p, best := smallProblem(seed), 0.0
		for set, servers := range fewestServers(p) {
			total := 0.0
			for user, demand := range p.Demand {
				if servers >= 0 && set>>user&1 == 1 {
					total += wavy(demand)
				}
			}
			best = max(best, total)
		}
		for name, way := range optimal.Ways(wavy) {
			check := func(r solver.Result) {
				if err := solver.Validate(p, r.Allocation); err != nil || r.Objective.Bound < best-1e-12 {
					t.Fatalf("seed %d, %s: %+v beside the optimum %v; %v", seed, name, *r.Objective, best, err)
				}
			}
			result := must(way.Solve(t.Context(), p, solver.Options{Seed: seed, Workers: 1, Improved: check}))
			check(result)
			if got := result.Objective; !got.Finished || math.Abs(got.Value-best) > 1e-6*best || result.Bounds != nil {
				t.Fatalf("seed %d, %s: %+v, want %v", seed, name, *got, best)
			}
		}
	}
}

// Beyond brute force, the formulations check each other: a false bound in one would part them.
func TestWaysAgreeOnMiddlingProblems(t *testing.T) {
	t.Parallel()
	for seed := range uint64(middlingProblems) {
		p := middlingProblem(seed)
		want := must(optimal.New().Solve(t.Context(), p, solver.Options{})).Allocation.Score()
		weight := must(optimal.Weighted(wavy).Solve(t.Context(), p, solver.Options{})).Objective.Value
		for name, way := range optimal.Ways(nil) {
			got := must(way.Solve(t.Context(), p, solver.Options{Seed: seed}))
			if got.Allocation.Score() != want || !got.Bounds.Proves(want) || solver.Validate(p, got.Allocation) != nil {
				t.Errorf("seed %d, %s: %+v with bounds %+v, want %+v", seed, name, got.Allocation.Score(), *got.Bounds, want)
			}
		}
		got := must(optimal.Ways(wavy)["bare patterns"].Solve(t.Context(), p, solver.Options{Seed: seed})).Objective
		if !got.Finished || math.Abs(got.Value-weight) > 1e-6*weight {
			t.Errorf("seed %d: %+v, want a weight of %v", seed, *got, weight)
		}
	}
}

const middlingProblems = 24
