package plan

import (
	"math"
	"strconv"

	"github.com/eualab/eualab/solver"
)

const (
	// A frontier by price takes at most evenSteps equal steps to its likely end, and then up to doublings.
	evenSteps = 80
	doublings = 12
)

// capped is the question with one cap, and that cost as its aim.
func capped(by solver.Cost, limit float64) solver.Question {
	if by == solver.CostServers {
		return solver.Question{Minimise: []solver.Cost{by}, MaxServers: new(int(limit))}
	}
	return solver.Question{Minimise: []solver.Cost{by}, MaxPrice: &limit}
}

// serverCaps lists 1, 2, 3 and so on, up to a number that cannot bind.
func (p *Problem) serverCaps() []float64 {
	caps := make([]float64, max(min(len(p.Capacity), len(p.Demand)), 1))
	for i := range caps {
		caps[i] = float64(i + 1)
	}
	return caps
}

// budgets lists multiples of a round amount to a little beyond the likely end, then
// ever larger ones, and last one that cannot bind. They begin with 0 if some server costs nothing.
func (p *Problem) budgets(likelyEnd float64) (caps []float64) {
	total := 0.0
	for server := range p.Capacity {
		if total += p.PriceOf(server); p.PriceOf(server) == 0 {
			caps = []float64{0}
		}
	}
	if likelyEnd == 0 {
		likelyEnd = total / 4
	}
	step := roundAbove(likelyEnd / evenSteps)
	if unit := float64(p.Unit); unit > 0 {
		step = unit * max(roundAbove(likelyEnd/evenSteps/unit), 1)
	}
	for steps, doubled := 1.0, 0; doubled <= doublings && (len(caps) == 0 || atMost(caps[len(caps)-1]) < total); steps++ {
		if steps > 1.5*evenSteps {
			steps, doubled = 2*(steps-1), doubled+1
		}
		// Three steps of 0.1 are to read 0.3.
		next, _ := strconv.ParseFloat(strconv.FormatFloat(steps*step, 'g', 14, 64), 64)
		if math.IsInf(2*next, 0) {
			break
		}
		caps = append(caps, next)
	}
	if len(caps) == 0 || atMost(caps[len(caps)-1]) < total {
		caps = append(caps, total)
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
