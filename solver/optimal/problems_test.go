package optimal_test

import (
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
)

// amounts draws one amount for each family of small problems.
var amounts = []func(*rand.Rand) float64{
	func(r *rand.Rand) float64 { return float64(1 + r.IntN(6)) },
	func(r *rand.Rand) float64 { return float64(r.IntN(3)) },
	func(r *rand.Rand) float64 { return float64(r.IntN(8)) / 10 },
	func(r *rand.Rand) float64 { return r.Float64() },
	func(r *rand.Rand) float64 { return float64(r.IntN(5)) * 1e15 },
	func(r *rand.Rand) float64 { return float64(r.IntN(5)) * 0.37e-9 },
	func(r *rand.Rand) float64 { return 1 + float64(r.IntN(5)-2)*0.7e-9 },
	func(r *rand.Rand) float64 { return []float64{0, 1e-300, 1, 3, 0x1p1021}[r.IntN(5)] },
}

// smallProblem draws a problem that brute force can solve.
func smallProblem(seed uint64) *solver.Problem {
	r := rand.New(rand.NewPCG(seed, 1))
	amount, resources := amounts[r.IntN(len(amounts))], 1+r.IntN(1+r.IntN(8))
	vector := func(terms int) []float64 {
		v := make([]float64, resources)
		for k := range v {
			for range terms {
				v[k] += amount(r)
			}
		}
		return v
	}
	p := &solver.Problem{}
	for range r.IntN(7) {
		p.Capacity = append(p.Capacity, vector(1+r.IntN(4)))
	}
	kinds := make([][]float64, 1+r.IntN(1+r.IntN(12)))
	for i := range kinds {
		kinds[i] = vector(1)
	}
	reach := r.Float64() * 0.8
	for range r.IntN(13) {
		var covering []int
		for server := range p.Capacity {
			if r.Float64() < reach {
				covering = append(covering, server)
			}
		}
		p.Demand = append(p.Demand, kinds[r.IntN(len(kinds))])
		p.Covering = append(p.Covering, covering)
	}
	return p
}

// fewestServers gives, for every set of users, the fewest servers that serve
// exactly that set, or -1. It tries every subset on every server.
func fewestServers(p *solver.Problem) []int {
	fewest := make([]int, 1<<len(p.Demand))
	for set := 1; set < len(fewest); set++ {
		fewest[set] = -1
	}
	for server := range p.Capacity {
		loads := loadsOf(p, server)
		for set := len(fewest) - 1; set >= 0; set-- {
			for _, load := range loads {
				if rest := fewest[set&^load]; set&load == load && rest >= 0 && (fewest[set] < 0 || rest+1 < fewest[set]) {
					fewest[set] = rest + 1
				}
			}
		}
	}
	return fewest
}

// loadsOf lists the sets of users that the validator accepts on one server.
func loadsOf(p *solver.Problem, server int) []int {
	var loads []int
	a := solver.NewAllocation(len(p.Demand))
	var extend func(first, set int)
	extend = func(first, set int) {
		for user := first; user < len(a); user++ {
			a[user] = server
			if solver.Validate(p, a) == nil {
				loads = append(loads, set|1<<user)
				extend(user+1, set|1<<user)
			}
			a[user] = solver.Cloud
		}
	}
	extend(0, 0)
	return loads
}

var middlingProblem = problemtest.Scattered
