package mip

import (
	"math"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// cutter turns the simplex method's approximate multipliers into exact cuts.
type cutter struct {
	lp    *lp.LP
	clock *scheduler.Clock
	found []cut
	tried map[uint64]bool

	multiples []multiple
	block     []multiple
	owner     []int32 // by column: one more than the first multiple that has it
	parent    []int32 // by multiple
	sum       []int64 // by column; zero between uses
	touched   []int32
	marked    []bool
	residues  []residue
}

// multiple is a row taken a whole number of times.
type multiple struct {
	row   int32
	times int64
}

const (
	// maxDenominator keeps every product in a cut's derivation far inside 64 bits.
	maxDenominator = 100_000
	// Up to smallModulus, all multiples of a block give much the same cuts, so one is tried.
	smallModulus = 24
)

func (c *cutter) begin(p *lp.LP, clock *scheduler.Clock) {
	if c.lp == nil {
		n := p.Columns()
		*c = cutter{lp: p, clock: clock, tried: map[uint64]bool{}, owner: make([]int32, n), sum: make([]int64, n), marked: make([]bool, n)}
	}
	c.found = c.found[:0]
	clear(c.tried)
}

// derive reads multipliers as fractions over one denominator, and seeks a cut
// from each block of rows. A misreading costs only the cut.
func (c *cutter) derive(multipliers []float64) {
	c.multiples = c.multiples[:0]
	denominator := int64(1)
	c.clock.Spend(2 * len(multipliers))
	for i, y := range multipliers {
		if y == 0 || math.Abs(y-math.RoundToEven(y)) < 1e-9 {
			continue
		}
		if denominator *= denominatorOf(y*float64(denominator), denominator); denominator > maxDenominator {
			return
		}
		c.multiples = append(c.multiples, multiple{row: int32(i)})
	}
	for i, m := range c.multiples {
		y := multipliers[m.row]
		c.multiples[i].times = int64(math.Round((y - math.Floor(y)) * float64(denominator)))
	}
	c.connect()
	for root := range c.multiples {
		if c.parent[root] != int32(root) {
			continue
		}
		c.block = c.block[:0]
		common, key := denominator, uint64(0)
		for i, m := range c.multiples {
			if c.find(int32(i)) == int32(root) {
				c.block, common = append(c.block, m), gcd(common, m.times)
				key = (key ^ uint64(m.row+1)) * 0x9e3779b97f4a7c15
			}
		}
		for i := range c.block {
			c.block[i].times /= common
		}
		if denominator/common > smallModulus {
			key += uint64(c.block[0].times)
		}
		if key += uint64(denominator/common) << 32; !c.tried[key] {
			c.tried[key] = true
			c.round(denominator / common)
		}
	}
}

// connect joins the multiples whose rows share a basic column. Those of one
// block cancel the basic columns on their own, and rounding each block apart gains more.
func (c *cutter) connect() {
	c.parent, c.touched = c.parent[:0], c.touched[:0]
	for i, m := range c.multiples {
		c.parent = append(c.parent, int32(i))
		terms := c.lp.BasicTerms(int(m.row))
		for _, j := range terms {
			if c.owner[j] == 0 {
				c.owner[j], c.touched = int32(i+1), append(c.touched, j)
			} else {
				c.parent[c.find(c.owner[j]-1)] = int32(i)
			}
		}
		c.clock.Spend(20 + 5*len(terms))
	}
	for _, j := range c.touched {
		c.owner[j] = 0
	}
}

func (c *cutter) find(i int32) int32 {
	for c.parent[i] != i {
		c.parent[i] = c.parent[c.parent[i]]
		i = c.parent[i]
	}
	return i
}

// denominatorOf finds by continued fractions the least q that makes q·x nearly
// whole. The error in x has been magnified scale times.
func denominatorOf(x float64, scale int64) int64 {
	before, q, rest := int64(0), int64(1), x
	for q <= maxDenominator {
		if product := x * float64(q); math.Abs(product-math.RoundToEven(product)) < 1e-9+2e-11*float64(q*scale) {
			break
		}
		rest = 1 / (rest - math.Floor(rest))
		if !(rest < maxDenominator) {
			return maxDenominator + 1
		}
		before, q = q, before+q*int64(rest)
	}
	return q
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
