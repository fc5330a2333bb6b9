package lp

import "math"

// Certify returns a number that the objective cannot exceed within the present
// rows and bounds, however inexact the simplex method has been.
//
// For any multipliers y, the objective c·x equals (c - yA)·x + y·(Ax). Each term
// of that is at most its value at one of its variable's bounds. Margin is left
// holding the terms' coefficients: a solution in which variable v is t away from
// its better bound has an objective of at most the result less t·|Margin[v]|.
func (p *LP) Certify() float64 {
	p.duals(p.objective)
	clear(p.Margin[p.columns:])
	copy(p.Margin, p.objective)
	return p.evaluate(1)
}

// Refuted reports whether the row on which Solve found [Infeasible] proves it:
// with those multipliers, an objective of zero has a bound below zero.
func (p *LP) Refuted() bool {
	for _, sign := range []float64{1, -1} {
		clear(p.Margin)
		if p.evaluate(sign) < 0 {
			return true
		}
	}
	return false
}

// evaluate bounds the objective in Margin, using sign times inverseRow as multipliers.
func (p *LP) evaluate(sign float64) float64 {
	// magnitude is at least the sum of the sizes of all products that go into the bound.
	bound, magnitude := 0.0, 0.0
	for j, c := range p.Margin[:p.columns] {
		magnitude += math.Abs(c) * p.Hi[j]
	}
	work := 0
	for _, e := range p.inverseRow {
		i, y := int(e.index), sign*e.value
		v := p.columns + i
		p.Margin[v] = y
		size := math.Abs(p.matrix.constant[i]) + math.Abs(p.Lo[v]) + math.Abs(p.Hi[v])
		row := p.matrix.byRow.at(i)
		for _, e := range row {
			p.Margin[e.index] -= y * e.value
			size += math.Abs(e.value) * p.Hi[e.index]
		}
		bound -= y * p.matrix.constant[i]
		magnitude += math.Abs(y) * size
		work += len(row)
	}
	for v, d := range p.Margin {
		if d > 0 {
			bound += d * p.Hi[v]
		} else {
			bound += d * p.Lo[v]
		}
	}
	p.clock.Spend(p.factors.takeEffort() + 2*work + 4*len(p.X))
	// No product passes through more roundings than there are variables and twice
	// the rows, each by at most 2^-53. The factor here is several times that.
	bound += magnitude * float64(len(p.X)+8) * 0x1p-49
	if math.IsNaN(bound) {
		bound = math.Inf(1)
	}
	p.Certified = bound
	return bound
}

// Multipliers returns, by row, the weights with which the rows add up to an
// equation for the given sum of variables in terms of resting ones. The result
// is approximate, and good until the next call on p.
func (p *LP) Multipliers(sum []Term) []float64 {
	for _, t := range sum {
		if position := p.place[t.Column]; position >= 0 {
			p.factors.addToPosition(position, float64(t.Coefficient))
		}
	}
	p.inverseRow = p.factors.backward(p.inverseRow[:0])
	clear(p.multipliers)
	for _, y := range p.inverseRow {
		p.multipliers[y.index] = y.value
	}
	p.clock.Spend(p.factors.takeEffort())
	return p.multipliers
}

// BasicTerms lists the basic columns in a row. The result is good until the next call.
func (p *LP) BasicTerms(row int) []int32 {
	p.flips = p.flips[:0]
	for _, e := range p.matrix.byRow.at(row) {
		if p.place[e.index] >= 0 {
			p.flips = append(p.flips, e.index)
		}
	}
	return p.flips
}
