package plan

import (
	"math"
	"strconv"

	"github.com/eualab/eualab/solver"
)

// budgets is the most steps of a frontier by price.
const budgets = 80

// Caps lists the caps of a frontier, up to the first that reaches the end.
// By price they begin with 0 if some server costs nothing.
func (p *Problem) Caps(by solver.Cost, end float64) (caps []float64) {
	step := 1.0
	if by == solver.CostPrice {
		if step = roundAbove(end / budgets); p.Unit > 0 {
			step = float64(p.Unit) * max(roundAbove(end/budgets/float64(p.Unit)), 1)
		}
		for server := range p.Capacity {
			if p.PriceOf(server) == 0 {
				caps = []float64{0}
			}
		}
	}
	for len(caps) == 0 || atMost(caps[len(caps)-1]) < end {
		next := step
		if len(caps) > 0 {
			next = step * (math.Round(caps[len(caps)-1]/step) + 1)
		}
		// Three steps of 0.1 are to read 0.3.
		next, _ = strconv.ParseFloat(strconv.FormatFloat(min(next, math.MaxFloat64/1.001), 'g', 14, 64), 64)
		if len(caps) > 0 && next <= caps[len(caps)-1] {
			next = end
		}
		caps = append(caps, next)
	}
	return caps
}

// roundAbove is the least of 1, 2 or 5 times a power of ten that reaches x.
func roundAbove(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(max(x, 1e-300)))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// Within returns the problem with one cap, and that cost as its aim.
func (p *Problem) Within(by solver.Cost, limit float64) *Problem {
	q := solver.Question{Minimise: []solver.Cost{by}, MaxPrice: &limit}
	if by == solver.CostServers {
		q.MaxPrice, q.MaxServers = nil, new(int(limit))
	}
	return p.Asking(q)
}
