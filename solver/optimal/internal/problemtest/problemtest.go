// Package problemtest draws problems for the exact solver's tests.
package problemtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Planted draws a problem of 30 to 150 users and 1 to 8 resources whose optimum is known: all users
// on so many servers. Those servers are filled exactly in the first resource, of which no other
// server has as much, so fewer cannot do. Any bound that is at all too strong is therefore false.
//
// Seeds take turns at few and many kinds, sparse and dense coverage, and whole amounts, tenths and bytes.
func Planted(seed uint64) (p *solver.Problem, servers int) {
	r := rand.New(rand.NewPCG(seed, 4))
	resources, servers := 1+r.IntN(8), 6+r.IntN(10)
	unit, reach := []float64{1, 0.1, 1 << 30}[seed%3], []float64{0.12, 0.8}[seed/3%2]
	kinds := make([][]int, []int{3, 40}[seed/6%2])
	for i := range kinds {
		kinds[i] = make([]int, resources)
		for k := range kinds[i] {
			kinds[i][k] = 1 + r.IntN(6)
		}
	}
	amounts := func(counts []int) (vector []float64) {
		for _, count := range counts {
			vector = append(vector, float64(count)*unit)
		}
		return vector
	}
	p = &solver.Problem{Capacity: make([][]float64, 2*servers)}
	order, least := r.Perm(len(p.Capacity)), 1<<30
	for _, server := range order[:servers] {
		load := make([]int, resources)
		for range 5 + r.IntN(6) {
			kind := kinds[r.IntN(len(kinds))]
			for k, amount := range kind {
				load[k] += amount
			}
			var covering []int
			for other := range p.Capacity {
				if other == server || r.Float64() < reach {
					covering = append(covering, other)
				}
			}
			p.Demand, p.Covering = append(p.Demand, amounts(kind)), append(p.Covering, covering)
		}
		for k := 1; k < resources; k++ {
			load[k] += r.IntN(2) * r.IntN(12)
		}
		p.Capacity[server], least = amounts(load), min(least, load[0])
	}
	for _, decoy := range order[servers:] {
		capacity := slices.Repeat([]int{60}, resources)
		capacity[0] = least - 1
		p.Capacity[decoy] = amounts(capacity)
	}
	return p, servers
}

// Scattered scatters about 60 users and 16 servers over a square.
func Scattered(seed uint64) *solver.Problem {
	r := rand.New(rand.NewPCG(seed, 2))
	unit := []float64{1, 0.1, math.Pi}[seed%3]
	vector := func(least, spread int) []float64 {
		return []float64{unit * float64(least+r.IntN(spread)), unit * float64(least+r.IntN(spread))}
	}
	kinds := make([][]float64, []int{2, 3, 4, 30}[seed%4])
	for i := range kinds {
		kinds[i] = vector(1, 7)
	}
	p := &solver.Problem{}
	var sites [][2]float64
	for range 12 + r.IntN(9) {
		sites, p.Capacity = append(sites, [2]float64{r.Float64(), r.Float64()}), append(p.Capacity, vector(10, 20))
	}
	for range 40 + r.IntN(40) {
		var covering []int
		x, y := r.Float64(), r.Float64()
		for server, at := range sites {
			if math.Hypot(at[0]-x, at[1]-y) < 0.27 {
				covering = append(covering, server)
			}
		}
		p.Demand, p.Covering = append(p.Demand, kinds[r.IntN(len(kinds))]), append(p.Covering, covering)
	}
	return p
}
