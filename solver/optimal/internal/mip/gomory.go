package mip

import (
	"math"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// A block's rows add up to an equation in whole numbers. Write each variable as
// its distance t from one of its bounds, and take remainders by a modulus d:
//
//	r1·t1 + r2·t2 + ... ≡ r0 (mod d), with every t whole and not negative.
//
// The relaxation's solution has every such t at 0, but if r0 is not 0, a whole
// solution cannot. With h(r) = min(r·(d-r0), (d-r)·r0), which is subadditive modulo d,
//
//	h(r1)·t1 + h(r2)·t2 + ... >= h(r0).
//
// That is Gomory's mixed-integer cut. It holds for any multiples and any modulus.

// residue is one term of the congruence.
type residue struct {
	variable  int32
	remainder int64
	// sign is 1 if t counts up from the lower bound, and -1 if down from the upper.
	sign int64
	// ease is how freely the relaxation can move the variable.
	ease float64
}

const (
	// maxScale is the most multiples of a congruence that are tried, each scalePenalty less welcome.
	maxScale     = 8
	scalePenalty = 0.05
	// Cuts with larger or more coefficients would slow the simplex method and blur it.
	maxCoefficient = 500
	maxTerms       = 1000
	// friction keeps the ease of a variable finite when moving it costs nothing.
	friction = 0.1
)

// round seeks a cut from the block, modulo d.
func (c *cutter) round(d int64) {
	r0 := c.congruence(d)
	if r0 == 0 {
		return
	}
	factor := c.bestFactor(r0, d)
	r0 = r0 * factor % d
	c.keep(c.combine(r0*(d-r0), func(r residue) int64 {
		remainder := r.remainder * factor % d
		return min(remainder*(d-r0), (d-remainder)*r0)
	}))
}

// combine restates "the sum of h·t is at least least" in columns: it fills sum, and returns the new least.
func (c *cutter) combine(least int64, h func(residue) int64) int64 {
	n := int32(c.lp.Columns())
	c.touched = c.touched[:0]
	for _, r := range c.residues {
		times := r.sign * h(r)
		least += times * c.anchor(r)
		if r.variable < n {
			c.add(r.variable, times)
		} else if times != 0 {
			least -= c.addRow(c.lp.Rows[r.variable-n], times)
		}
	}
	return least
}

// measure chooses the bound from which a variable's t is counted.
func (c *cutter) measure(v int32) residue {
	p, r := c.lp, residue{variable: v, sign: 1}
	if p.Hi[v]-p.X[v] < p.X[v]-p.Lo[v] {
		r.sign = -1
	}
	if p.Lo[v] < p.Hi[v] {
		r.ease = 1 / (friction + math.Abs(p.Margin[v]))
	}
	return r
}

// congruence fills residues from the block, and returns r0.
func (c *cutter) congruence(d int64) int64 {
	p, n := c.lp, int32(c.lp.Columns())
	c.residues, c.touched = c.residues[:0], c.touched[:0]
	constant := int64(0)
	note := func(v int32, coefficient int64) {
		if coefficient %= d; coefficient == 0 {
			return
		}
		r := c.measure(v)
		r.remainder = (r.sign*coefficient + d) % d
		constant += coefficient * c.anchor(r)
		c.residues = append(c.residues, r)
	}
	for _, m := range c.block {
		constant += c.addRow(p.Rows[m.row], m.times)
		note(n+m.row, -m.times)
	}
	for _, j := range c.touched {
		note(j, c.sum[j])
		c.sum[j], c.marked[j] = 0, false
	}
	c.clock.Spend(10 * len(c.touched))
	return (d - constant%d) % d
}

func (c *cutter) anchor(r residue) int64 {
	if r.sign < 0 {
		return int64(c.lp.Hi[r.variable])
	}
	return int64(c.lp.Lo[r.variable])
}

// bestFactor picks what to multiply the congruence by, or 0. The cut's
// coefficients grow with r0's distance from 0 modulo d, so that is kept small.
func (c *cutter) bestFactor(r0, d int64) int64 {
	common := gcd(r0, d)
	period := d / common
	unit := inverse(r0/common, period)
	best, least := int64(0), math.Inf(1)
	for scale := int64(1); scale <= min(maxScale, period/2); scale++ {
		for lap := range min(common, 3) {
			factor := scale*unit%period + lap*period
			target := float64(scale * common)
			up, down := 1/target, 1/(float64(d)-target)
			cost := 0.0
			for _, r := range c.residues {
				remainder := float64(uint64(r.remainder*factor) % uint64(d))
				share := min(remainder*up, (float64(d)-remainder)*down)
				cost += r.ease * share * share
			}
			if cost *= 1 + scalePenalty*float64(scale); cost < least {
				best, least = factor, cost
			}
			c.clock.Spend(4 * len(c.residues))
		}
	}
	return best
}

// inverse returns the x with a·x ≡ 1 modulo m.
func inverse(a, m int64) int64 {
	x, next := int64(1), int64(0)
	for b := m; b != 0; {
		x, next = next, x-a/b*next
		a, b = b, a%b
	}
	return (x%m + m) % m
}

func (c *cutter) add(j int32, coefficient int64) {
	if !c.marked[j] {
		c.marked[j], c.touched = true, append(c.touched, j)
	}
	c.sum[j] += coefficient
}

// addRow adds a multiple of a row to sum, and returns the part due to fixed columns.
func (c *cutter) addRow(row *lp.Row, times int64) (constant int64) {
	lo, hi := c.lp.Lo, c.lp.Hi
	for _, t := range row.Terms {
		if j := t.Column; lo[j] < hi[j] {
			c.add(j, times*int64(t.Coefficient))
		} else {
			constant += times * int64(t.Coefficient) * int64(lo[j])
		}
	}
	c.clock.Spend(3 * len(row.Terms))
	return constant
}

// keep divides the cut "sum >= least" by its common factor, and keeps it if it is small and broken.
func (c *cutter) keep(least int64) {
	common, largest, terms := int64(0), int64(0), 0
	for _, j := range c.touched {
		if a := c.sum[j]; a != 0 {
			common, largest = gcd(a, common), max(largest, a, -a)
			terms++
		}
	}
	c.clock.Spend(25 * len(c.touched))
	if common > 0 && largest/common <= maxCoefficient && terms <= maxTerms {
		row := &lp.Row{Terms: make([]lp.Term, 0, terms), Lo: float64(least / common), Hi: math.Inf(1), Cut: true}
		if least%common > 0 {
			row.Lo++
		}
		short, norm := row.Lo, 0.0
		for _, j := range c.touched {
			if a := c.sum[j] / common; a != 0 {
				row.Terms = append(row.Terms, lp.Term{Column: j, Coefficient: int32(a)})
				short, norm = short-float64(a)*c.lp.X[j], norm+float64(a*a)
			}
		}
		norm = math.Sqrt(norm)
		c.found = append(c.found, cut{row, short / norm, norm})
	}
	for _, j := range c.touched {
		c.sum[j], c.marked[j] = 0, false
	}
}
