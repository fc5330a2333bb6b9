package lp

import (
	"math"
	"math/bits"

	"github.com/eualab/eualab/solver/optimal/internal/branchless"
)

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
	// shortTrial is the most pivots of a solve that keeps stale factors, so that they can be rewound.
	shortTrial = 50
	// leastWeight keeps rounding from taking a weight to zero.
	leastWeight = 1e-4
)

// scratch holds the vectors of one iteration.
type scratch struct {
	inverseRow    []entry   // by row
	column, shift []entry   // by position
	dense         []float64 // by row or position; zero between uses
	sums          []float64 // by column; zero between uses
	summed        bitset    // where sums may not be zero
	suspects      bitset    // the positions whose variables may be out of bounds
	pivotRow      []entry   // by variable
	candidates    []candidate
	flips         []int32
	multipliers   []float64
	// Margin is, by variable, the reduced cost behind the last certificate.
	Margin []float64
	// Certified is that certificate's bound, which after a refutation is below zero.
	Certified float64
}

func (s *scratch) resize(rows, variables int) {
	s.dense, s.multipliers, s.suspects = sized(s.dense, rows), sized(s.multipliers, rows), sized(s.suspects, words(rows))
	s.sums, s.summed = sized(s.sums, variables-rows), sized(s.summed, words(variables-rows))
	if cap(s.pivotRow) < variables {
		s.pivotRow = sized(s.pivotRow, variables)
	}
	s.Margin, s.inverseRow = sized(s.Margin, variables), s.inverseRow[:0]
}

// Solve pivots until X is feasible, Value is below the cutoff, or the pivots are used up.
func (p *LP) Solve(cutoff float64, pivots int) Status {
	p.applyMoves()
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
		if p.factors.stale() && (pivots > shortTrial || p.factors.updates() > 4*shortTrial) {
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
	if p.factors.updates() > shortTrial/4 {
		p.factorise()
	}
}

// leaving picks the basic variable that is furthest out of bounds along the steepest edge:
// the largest excess² over the squared norm of its row of the inverse.
func (p *LP) leaving() (position int, excess float64) {
	position = -1
	best, seen := 0.0, 0
	for w, word := range p.suspects {
		remaining := uint64(0)
		for seen += bits.OnesCount64(word); word != 0; word &= word - 1 {
			i := lowest(w, word)
			v := p.basic[i]
			over := branchless.Positive(p.X[v]-p.Hi[v]) - branchless.Positive(p.Lo[v]-p.X[v])
			out := branchless.One(over*over > primalTolerance*primalTolerance)
			remaining |= word & -word * uint64(out)
			if out&branchless.One(over*over > best*p.weight[i]) != 0 {
				position, excess, best = i, over, over*over/p.weight[i]
			}
		}
		p.suspects[w] = remaining
	}
	p.factors.effort += 5 * seen
	return position, excess
}

// iterate brings the basic variable at a position to its bound, if anything can take its place.
func (p *LP) iterate(position int, excess float64) bool {
	p.factors.addToPosition(int32(position), 1)
	p.inverseRow = p.factors.backward(p.inverseRow[:0])
	norm, work := p.computePivotRow()
	p.clock.Spend(300 + work + p.factors.takeEffort())
	entering, pivot := p.ratioTest(excess)
	if entering < 0 {
		return false
	}
	p.addColumn(entering, 1)
	p.column = p.factors.forward(p.column[:0], true)
	if math.Abs(valueAt(p.column, position)-pivot) > 1e-6*math.Abs(pivot) && p.factors.updates() > 0 {
		p.factorise()
		p.refresh()
		return true
	}
	for _, v := range p.flips {
		p.place[v] = atLo + atHi - p.place[v]
		p.follow(int(v))
	}
	p.applyMoves()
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

func valueAt(sparse []entry, index int) float64 {
	for _, e := range sparse {
		if int(e.index) == index {
			return e.value
		}
	}
	return 0
}

// computePivotRow multiplies the inverse's row by the columns of the variables that can enter.
func (p *LP) computePivotRow() (norm float64, work int) {
	sums, row, n := p.sums, p.pivotRow[:cap(p.pivotRow)], 0
	place, lo, hi := p.place, p.Lo[:len(p.place)], p.Hi[:len(p.place)]
	for _, y := range p.inverseRow {
		norm += y.value * y.value
		work += scatter(sums, p.summed, p.matrix.byRow.at(int(y.index)), y.value)
		v := p.columns + int(y.index)
		row[n] = entry{int32(v), -y.value}
		n += branchless.One(place[v] < 0) & branchless.One(lo[v] < hi[v])
	}
	for w, word := range p.summed {
		for ; word != 0; word &= word - 1 {
			j := lowest(w, word)
			a := sums[j]
			row[n], sums[j] = entry{int32(j), a}, 0
			n += branchless.One(a*a > tiny*tiny) & branchless.One(place[j] < 0) & branchless.One(lo[j] < hi[j])
		}
	}
	clear(p.summed)
	p.pivotRow = row[:n]
	return norm, 2*work + 10*n
}

// applyMoves lets the basic variables follow the resting ones that have moved.
func (p *LP) applyMoves() {
	if len(p.moves) == 0 {
		return
	}
	for _, move := range p.moves {
		p.Value += move.value * p.reduced[move.index]
		p.addColumn(int(move.index), move.value)
	}
	p.moves, p.shift = p.moves[:0], p.factors.forward(p.shift[:0], false)
	for _, e := range p.shift {
		p.X[p.basic[e.index]] -= e.value
		p.suspects.add(e.index)
	}
}

// step moves the entering variable, and updates the weights.
func (p *LP) step(position, entering int, length, norm, pivot float64) {
	for _, e := range p.column {
		p.X[p.basic[e.index]] -= length * e.value
		p.suspects.add(e.index)
	}
	if p.isSmall() {
		p.estimateWeights(norm, pivot)
	} else {
		p.updateWeights(norm, pivot)
	}
	p.weight[position] = max(norm/(pivot*pivot), leastWeight)
	p.X[entering] += length
	p.Value += length * p.reduced[entering]
	p.factors.effort += 5 * len(p.column)
}

// estimateWeights is Devex. Row i of the inverse gains -share times the pivot's row, and is taken to be as long as the longer of the two.
func (p *LP) estimateWeights(norm, pivot float64) {
	scale := norm / (pivot * pivot)
	for _, e := range p.column {
		p.weight[e.index] += branchless.Positive(e.value*e.value*scale - p.weight[e.index])
	}
}

// updateWeights is the dual steepest edge. The product of each row of the inverse with the pivot's takes one more solve.
func (p *LP) updateWeights(norm, pivot float64) {
	for _, y := range p.inverseRow {
		p.factors.addToRow(y.index, y.value)
	}
	p.shift = p.factors.forward(p.shift[:0], false)
	projection := p.dense
	for _, e := range p.shift {
		projection[e.index] = e.value
	}
	for _, e := range p.column {
		i, share := e.index, e.value/pivot
		if p.weight[i] += share * (share*norm - 2*projection[i]); !(p.weight[i] > leastWeight) {
			p.weight[i] = leastWeight
		}
	}
	for _, e := range p.shift {
		projection[e.index] = 0
	}
	p.factors.effort += 2 * len(p.shift)
}

// duals leaves in inverseRow the multipliers y with y B = c, for costs that are zero beyond their length.
func (p *LP) duals(costs []float64) {
	for position, v := range p.basic {
		if int(v) < len(costs) && costs[v] != 0 {
			p.factors.addToPosition(int32(position), costs[v])
		}
	}
	p.inverseRow = p.factors.backward(p.inverseRow[:0])
}

// refresh recomputes the reduced costs, rests each variable at the bound that they favour, and recomputes X.
func (p *LP) refresh() {
	p.duals(p.cost)
	copy(p.reduced, p.cost)
	for _, y := range p.inverseRow {
		for _, e := range p.matrix.byRow.at(int(y.index)) {
			p.reduced[e.index] -= y.value * e.value
		}
		p.reduced[p.columns+int(y.index)] += y.value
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
	p.computeX()
	p.clock.Spend(p.factors.takeEffort() + len(p.matrix.byRow.entries) + 7*len(p.X))
}

func (p *LP) computeX() {
	for i, constant := range p.matrix.constant {
		if v := p.columns + i; p.place[v] < 0 {
			constant -= p.X[v]
		}
		p.factors.addToRow(int32(i), -constant)
	}
	for _, j := range p.matrix.live {
		if p.X[j] != 0 && p.place[j] < 0 {
			p.addColumn(int(j), -p.X[j])
		}
	}
	for _, v := range p.basic {
		p.X[v] = 0
	}
	p.moves, p.shift = p.moves[:0], p.factors.forward(p.shift[:0], false)
	for _, e := range p.shift {
		p.X[p.basic[e.index]] = e.value
	}
	p.suspects.fill(len(p.basic))
	p.Value = 0
	for v, x := range p.X {
		p.Value += p.cost[v] * x
	}
}
