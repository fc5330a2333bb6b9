package lp

import "math"

// Status says why [LP.Solve] stopped. None of them is a proof.
type Status int

// The reasons to stop.
const (
	Optimal Status = iota
	// BelowCutoff: Value, which only falls, has passed the cutoff.
	BelowCutoff
	// Infeasible: one row cannot be mended; see [LP.Refuted].
	Infeasible
	// Unfinished: the pivots allowed are used up.
	Unfinished
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-9
	// refactorAfter is the number of updates at which new factors become cheaper.
	refactorAfter = 50
)

// scratch holds the vectors of one iteration.
type scratch struct {
	byRow, inverseRow         []float64 // byRow is zero between uses
	column, shift, projection []float64 // by position
	sums                      []float64 // by column; zero between uses
	pivotRow                  []entry   // by variable
	candidates                []candidate
	flips                     []int32
	// Margin is, by variable, the reduced cost behind the last certificate.
	Margin []float64
}

func (s *scratch) resize(rows, variables int) {
	s.byRow, s.inverseRow = sized(s.byRow, rows), sized(s.inverseRow, rows)
	s.column, s.shift, s.projection = sized(s.column, rows), sized(s.shift, rows), sized(s.projection, rows)
	s.sums, s.Margin = sized(s.sums, variables-rows), sized(s.Margin, variables)
}

// Solve pivots until X is feasible, Value is below the cutoff, or the pivots are used up.
func (p *LP) Solve(cutoff float64, pivots int) Status {
	if p.moved {
		p.computeX()
	}
	for done := 0; ; done++ {
		if p.Value < cutoff {
			return BelowCutoff
		}
		position, excess := p.leaving()
		if position < 0 {
			return Optimal
		}
		if done == pivots {
			return Unfinished
		}
		// A short trial keeps the factors, so that they can be rewound.
		if updates := p.factors.updates(); updates >= refactorAfter && (pivots > refactorAfter || updates >= 3*refactorAfter) {
			p.factorise()
			p.refresh()
			continue
		}
		if !p.iterate(position, excess) {
			return Infeasible
		}
	}
}

// Tidy renews the factors if they have grown long, ahead of many short trials.
func (p *LP) Tidy() {
	if p.factors.updates() > refactorAfter/4 {
		p.factorise()
	}
}

// leaving picks the basic variable that is furthest out of bounds along the steepest edge.
func (p *LP) leaving() (position int, excess float64) {
	position = -1
	best := 0.0
	for i, v := range p.basic {
		over := p.X[v] - p.Hi[v]
		if over <= primalTolerance {
			if over = p.X[v] - p.Lo[v]; over >= -primalTolerance {
				continue
			}
		}
		if over*over > best*p.weight[i] {
			position, excess, best = i, over, over*over/p.weight[i]
		}
	}
	return position, excess
}

// iterate brings the basic variable at a position to its bound, if anything can take its place.
func (p *LP) iterate(position int, excess float64) bool {
	p.factors.inverseRow(position, p.inverseRow)
	norm, work := p.computePivotRow()
	p.clock.Spend(work + 3*p.factors.effort() + 6*len(p.basic))
	entering, pivot := p.ratioTest(excess)
	if entering < 0 {
		return false
	}
	p.addColumn(p.byRow, entering, 1)
	p.factors.forward(p.byRow, p.column, true)
	if math.Abs(p.column[position]-pivot) > 1e-6*math.Abs(pivot) && p.factors.updates() > 0 {
		p.factorise()
		p.refresh()
		return true
	}
	p.flip()
	leaving := int(p.basic[position])
	p.place[leaving] = atLo
	if excess > 0 {
		p.place[leaving] = atHi
	}
	p.step(position, entering, (p.X[leaving]-p.rest(leaving))/pivot, norm, pivot)
	p.X[leaving] = p.rest(leaving)

	ratio := p.reduced[entering] / pivot
	for _, e := range p.pivotRow {
		p.reduced[e.index] -= ratio * e.value
	}
	p.reduced[entering], p.reduced[leaving] = 0, -ratio
	p.basic[position], p.place[entering] = int32(entering), int32(position)
	p.factors.update(position, pivot)
	return true
}

// computePivotRow multiplies the inverse's row by the columns of the variables that can enter.
func (p *LP) computePivotRow() (norm float64, work int) {
	p.pivotRow = p.pivotRow[:0]
	sums := p.sums
	for i, y := range p.inverseRow {
		if math.Abs(y) < tiny {
			continue
		}
		norm += y * y
		row := p.matrix.byRow.at(i)
		for _, e := range row {
			sums[e.index] += y * e.value
		}
		work += len(row)
		if v := p.columns + i; p.place[v] < 0 && p.Lo[v] < p.Hi[v] {
			p.pivotRow = append(p.pivotRow, entry{int32(v), -y})
		}
	}
	for _, j := range p.matrix.live {
		if a := sums[j]; math.Abs(a) > tiny && p.place[j] < 0 && p.Lo[j] < p.Hi[j] {
			p.pivotRow = append(p.pivotRow, entry{j, a})
		}
	}
	clear(sums)
	return norm, work + len(p.matrix.live) + 10*len(p.pivotRow)
}

// flip sends the variables that the ratio test passed to their other bounds.
func (p *LP) flip() {
	if len(p.flips) == 0 {
		return
	}
	for _, v := range p.flips {
		p.place[v] = atLo + atHi - p.place[v]
		change := p.rest(int(v)) - p.X[v]
		p.X[v] += change
		p.Value += change * p.reduced[v]
		p.addColumn(p.byRow, int(v), change)
	}
	p.factors.forward(p.byRow, p.shift, false)
	for i, v := range p.basic {
		p.X[v] -= p.shift[i]
	}
}

// step moves the entering variable, and updates the steepest-edge weights.
func (p *LP) step(position, entering int, length, norm, pivot float64) {
	const leastWeight = 1e-4
	copy(p.byRow, p.inverseRow)
	p.factors.forward(p.byRow, p.projection, false)
	for i, a := range p.column {
		if a != 0 {
			p.X[p.basic[i]] -= length * a
			share := a / pivot
			if p.weight[i] += share * (share*norm - 2*p.projection[i]); !(p.weight[i] > leastWeight) {
				p.weight[i] = leastWeight
			}
		}
	}
	p.weight[position] = max(norm/(pivot*pivot), leastWeight)
	p.X[entering] += length
	p.Value += length * p.reduced[entering]
}

// refresh recomputes the reduced costs, rests each variable at the bound that they favour, and recomputes X.
func (p *LP) refresh() {
	for i, v := range p.basic {
		p.shift[i] = p.cost[v]
	}
	p.factors.backward(p.shift, p.inverseRow)
	for _, j := range p.matrix.live {
		p.reduced[j] = p.cost[j] - dot(p.matrix.byColumn.at(int(j)), p.inverseRow)
	}
	for i, y := range p.inverseRow {
		p.reduced[p.columns+i] = p.cost[p.columns+i] + y
	}
	for v, d := range p.reduced {
		switch {
		case p.place[v] >= 0:
			p.reduced[v] = 0
			continue
		case d > 10*dualTolerance:
			p.place[v] = atHi
		case d < -10*dualTolerance:
			p.place[v] = atLo
		}
		p.X[v] = p.rest(v)
	}
	p.clock.Spend(p.factors.effort() + len(p.matrix.byColumn.entries) + 4*len(p.X))
	p.computeX()
}

func (p *LP) computeX() {
	for i, constant := range p.matrix.constant {
		p.byRow[i] = -constant
		if v := p.columns + i; p.place[v] < 0 {
			p.byRow[i] += p.X[v]
		}
	}
	for _, j := range p.matrix.live {
		if p.X[j] != 0 && p.place[j] < 0 {
			p.addColumn(p.byRow, int(j), -p.X[j])
		}
	}
	p.factors.forward(p.byRow, p.shift, false)
	for i, v := range p.basic {
		p.X[v] = p.shift[i]
	}
	p.Value, p.moved = 0, false
	for v, x := range p.X {
		p.Value += p.cost[v] * x
	}
	p.clock.Spend(p.factors.effort() + 3*len(p.X))
}
