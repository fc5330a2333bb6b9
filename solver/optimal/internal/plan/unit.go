package plan

import (
	"math"
	"slices"
)

const (
	// tolerance is the share by which [solver.Question] lets equal costs differ.
	tolerance = 1e-12
	// rounding is a share of a sum of prices that exceeds its rounding error.
	rounding = 1e-10
)

// Unit is an amount of which every cost is a whole multiple, but for rounding, or 0 if none is known.
// A bound can be rounded up to it, as one on users is rounded down.
type Unit float64

// unitOf finds a unit if the prices are decimals of a few digits, or stand in simple ratios.
func unitOf(prices []float64) Unit {
	const (
		// maxUnits keeps one unit far above the tolerance of a sum of all prices.
		maxUnits   = 1e10
		maxDivisor = 100
	)
	least, total := math.Inf(1), 0.0
	for _, price := range prices {
		if total += price; price > 0 {
			least = min(least, price)
		}
	}
	if total == 0 {
		return 1
	}
	var candidates []float64
	for digits := range 10 {
		candidates = append(candidates, math.Pow10(int(math.Floor(math.Log10(least)))-digits))
	}
	for divisor := range maxDivisor {
		candidates = append(candidates, least/float64(divisor+1))
	}
	for _, unit := range candidates {
		inexact := func(price float64) bool { return math.Abs(price-math.Round(price/unit)*unit) > 1e-15*price }
		if total/unit <= maxUnits && !slices.ContainsFunc(prices, inexact) {
			common := 0
			for _, price := range prices {
				for rest := int(math.Round(price / unit)); rest > 0; {
					common, rest = rest, common%rest
				}
			}
			return Unit(unit * float64(common))
		}
	}
	return 0
}

// Ceil raises a lower bound on a cost to the next value that costs can have.
func (u Unit) Ceil(bound float64) float64 {
	if bound = max(bound, 0); u == 0 {
		return bound
	}
	return max(math.Ceil(bound/float64(u)*(1-tolerance)), 0) * float64(u)
}

// Below is the largest cost that is less than this one, with room for rounding.
func (u Unit) Below(cost float64) float64 {
	if u == 0 {
		return cost / (1 + tolerance)
	}
	return atMost((math.Round(cost/float64(u)) - 1) * float64(u))
}

// atMost is the largest cost that counts as equal to this one.
func atMost(cost float64) float64 { return cost + tolerance*cost }
