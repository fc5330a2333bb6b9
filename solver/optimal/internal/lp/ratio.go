package lp

import (
	"math"

	"github.com/eualab/eualab/solver/optimal/internal/branchless"
)

// candidate is a resting variable whose move would help the leaving one.
type candidate struct {
	variable int32
	// size is the pivot's magnitude, and slack how far the reduced cost is from changing sign.
	pivot, size, slack float64
}

// ratioTest picks the entering variable, or -1. It passes over candidates, to be
// flipped, for as long as their whole range does not make up the excess, and
// among near ties takes the largest pivot (Harris).
func (p *LP) ratioTest(excess float64) (entering int, pivot float64) {
	const smallest = 1e-7
	candidates, n, sign := withRoom(p.candidates[:0], len(p.pivotRow))[:len(p.pivotRow)], 0, math.Copysign(1, excess)
	for _, e := range p.pivotRow {
		direction := float64(2*p.place[e.index] - atLo - atHi) // 1 at the lower bound, -1 at the upper
		size := sign * direction * e.value
		candidates[n] = candidate{e.index, e.value, size, -direction * p.reduced[e.index]}
		n += branchless.One(size > smallest)
	}
	candidates = candidates[:n]
	p.candidates, p.flips = candidates, p.flips[:0]
	left := math.Abs(excess)
	for len(candidates) > 0 {
		reach := math.Inf(1)
		for _, c := range candidates {
			if c.slack+dualTolerance < reach*c.size {
				reach = (c.slack + dualTolerance) / c.size
			}
		}
		best, passed, later := candidate{}, len(p.flips), candidates[:0]
		for _, c := range candidates {
			if c.slack > reach*c.size {
				later = append(later, c)
				continue
			}
			left -= c.size * (p.Hi[c.variable] - p.Lo[c.variable])
			p.flips = append(p.flips, c.variable)
			if c.size > best.size {
				best = c
			}
		}
		if best.size == 0 {
			break
		}
		if left <= primalTolerance {
			p.flips = p.flips[:passed]
			if best.slack < 0 {
				// A step backwards could cycle, so the cost gives way instead.
				p.cost[best.variable] -= p.reduced[best.variable]
				p.Value -= p.reduced[best.variable] * p.X[best.variable]
				p.reduced[best.variable] = 0
			}
			return int(best.variable), best.pivot
		}
		candidates = later
	}
	return -1, 0
}
