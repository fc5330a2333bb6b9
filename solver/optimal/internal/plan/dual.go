package plan

import (
	"math"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// dual is the Lagrangian relaxation of "a user has at most one server". Each user u keeps a
// multiplier μ(u) between 0 and 1, and is worth 1 − μ(u) to every server that takes it. Then
//
//	users served ≤ Σ μ(u) + Σ over the servers in use of the most that any one load is worth.
//
// That holds for any multipliers, so the subgradient method that tunes them need not be trusted.
// An evaluation takes about as long as reading the problem, where the simplex method may take minutes.
type dual struct {
	p         *Problem
	clock     *scheduler.Clock
	mu        []float64
	knapsacks []knapsack
	// kept is the sum of the multipliers at the last evaluation.
	kept float64
	// direction is the subgradient, smoothed over the last few steps.
	direction, excess []float64
	// stepSize scales the steps, and halves whenever they have stopped paying.
	stepSize, leastGap float64
	stalled            int
}

func newDual(p *Problem, clock *scheduler.Clock) *dual {
	users := len(p.Demand)
	d := &dual{p: p, clock: clock, mu: make([]float64, users), direction: make([]float64, users), excess: make([]float64, users)}
	d.restart()
	for server, covered := range p.Covered() {
		d.knapsacks = append(d.knapsacks, newKnapsack(p.patternSet(server, covered, clock), p.Resources()))
	}
	return d
}

// restart prepares for a new objective, from the present multipliers.
func (d *dual) restart() { d.stepSize, d.leastGap, d.stalled = 1, math.Inf(1), 0 }

// converged reports whether further steps would change little.
func (d *dual) converged() bool { return d.stepSize < 1e-3 }

// evaluate solves every server's knapsack problem.
func (d *dual) evaluate() {
	d.kept = 0
	for _, mu := range d.mu {
		d.kept += mu
	}
	for server := range d.knapsacks {
		if r := &d.knapsacks[server]; r.patterns != nil {
			r.bestPattern(d.mu)
		} else {
			r.bestBlend(d.mu, d.p.Demand, d.p.Capacity[server], max(d.stepSize, 0.1)/2)
		}
		d.clock.Spend(d.knapsacks[server].work)
	}
}

// step moves the multipliers by Polyak's rule, given how far each server is in use in the relaxation's
// solution, and how many users its bound is from the best known.
func (d *dual) step(open []float64, gap float64) {
	const (
		memory   = 0.85
		maxStall = 6
	)
	if d.stalled++; gap < d.leastGap*(1-1e-3) {
		d.leastGap, d.stalled = gap, 0
	} else if d.stalled == maxStall {
		d.stepSize, d.stalled = d.stepSize/2, 0
	}
	for user := range d.excess {
		d.excess[user] = -1
	}
	for server := range d.knapsacks {
		r := &d.knapsacks[server]
		r.usage += (open[server] - r.usage) / 16
		for i, user := range r.load {
			d.excess[user] += open[server] * r.part(i)
		}
	}
	norm := 1.0
	for user, excess := range d.excess {
		if d.direction[user] = memory*d.direction[user] + excess; d.mu[user] == 0 && d.direction[user] < 0 {
			d.direction[user] = 0
		}
		norm += d.direction[user] * d.direction[user]
	}
	for user, direction := range d.direction {
		d.mu[user] = min(max(d.mu[user]+d.stepSize*gap/norm*direction, 0), 1)
	}
	d.clock.Spend(15 * len(d.mu))
}

// generous allows for the rounding in a bound's sums.
func generous(bound float64) float64 { return bound*(1+10*rounding) + 1e-6 }
