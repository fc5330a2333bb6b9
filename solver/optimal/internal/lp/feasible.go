package lp

import "math"

// SetLo moves a column's lower bound, also down. Only [LP.Feasible] may follow.
// The column was not fixed when rows were last revised.
func (p *LP) SetLo(j int, lo float64) {
	if p.place[j] < 0 && p.X[j] == p.Hi[j] {
		p.place[j] = atHi
	}
	p.Lo[j] = lo
	p.follow(j)
}

// Feasible looks for any solution, giving up the objective for one that
// favours the present basis, so that it moves no further than it must.
func (p *LP) Feasible(pivots int) Status {
	for v, place := range p.place {
		p.cost[v] = 0
		if place < 0 {
			const golden = 2654435769 // spreads the variables evenly, against ties
			p.cost[v] = -float64(2*place-atLo-atHi) * (1 + float64(uint32(v)*golden)/(1<<32))
		}
	}
	copy(p.reduced, p.cost)
	p.clock.Spend(2 * len(p.X))
	return p.Solve(math.Inf(-1), pivots)
}
