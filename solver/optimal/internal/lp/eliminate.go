package lp

import (
	"math"
	"slices"
)

// eliminator is the part of the basis that Gaussian elimination has yet to reach.
type eliminator struct {
	columns  [][]entry // by position, over the rows without a pivot
	rows     [][]int32 // by row: the positions that have or once had an entry there
	rowCount []int32
	slotOf   []int32     // by row, or -1
	byLength [24][]int32 // positions that were seen to have so many entries, or more in the last
	lonely   []int32     // rows that were seen to have one entry
	spread   []float64
	work     int
}

// factorise computes the factors afresh. A column that depends on the others
// gives its place to a row's variable.
func (p *LP) factorise() {
	f, e, m := &p.factors, &p.factors.eliminator, len(p.Rows)
	f.reset(m)
	e.reset(m)
	for position, v := range p.basic {
		if row := int(v) - p.columns; row >= 0 {
			f.take(row, position, -1)
			f.upperByRow.end()
			f.lower.end()
		}
	}
	for position, v := range p.basic {
		if int(v) < p.columns {
			e.enter(position, p.matrix.byColumn.at(int(v)))
		}
	}
	trivial := len(f.rowOf)
	for row, position := e.choose(f); row >= 0; row, position = e.choose(f) {
		e.eliminate(f, row, position)
	}
	sound := len(f.rowOf) == m
	if !sound {
		p.repair()
		p.factorise()
		p.refresh()
		return
	}
	p.assemble(trivial)
	p.factorisation = f.serial
	f.price = 6*e.work + 60*m + 10*len(f.upper.entries)
	p.clock.Spend(f.price)
}

// repair puts the rows without a pivot in place of the columns without one.
func (p *LP) repair() {
	f, row := &p.factors, 0
	for position, v := range p.basic {
		if f.slotOf[position] >= 0 {
			continue
		}
		for f.eliminator.slotOf[row] >= 0 {
			row++
		}
		p.place[v] = atLo
		p.basic[position], p.place[p.columns+row], p.weight[position] = int32(p.columns+row), int32(position), 1
		row++
	}
}

// assemble renumbers L and U by slot, and adds the rows whose own variable is basic.
func (p *LP) assemble(trivial int) {
	f := &p.factors
	for i := range f.lower.entries {
		f.lower.entries[i].index = f.eliminator.slotOf[f.lower.entries[i].index]
	}
	f.lowerByRow.transpose(&f.lower, f.size)
	rest := &f.upper
	*rest, f.upperByRow = f.upperByRow, *rest
	f.upperByRow.reset(f.size, 2*f.size)
	for slot, row := range f.rowOf {
		if slot < trivial {
			for _, e := range p.matrix.byRow.at(int(row)) {
				if position := p.place[e.index]; position >= 0 {
					f.upperByRow.add(entry{f.slotOf[position], e.value})
				}
			}
		}
		for _, e := range rest.at(slot) {
			f.upperByRow.add(entry{f.slotOf[e.index], e.value})
		}
		f.upperByRow.end()
	}
	f.upper.transpose(&f.upperByRow, f.size)
}

func (f *factors) reset(m int) {
	f.size = m
	f.serial++
	f.rowOf, f.holder, f.inverse = sized(f.rowOf, m)[:0], sized(f.holder, m)[:0], sized(f.inverse, m)[:0]
	f.retired, f.overhead = f.retired[:0], 0
	f.hasLower, f.marked = sized(f.hasLower, words(m)), sized(f.marked, words(m))
	f.inMix, f.inSpike = sized(f.inMix, m), sized(f.inSpike, m)
	f.slotOf, f.work = unset(f.slotOf, m), sized(f.work, m)
	f.lower.reset(m, 0)
	f.upperByRow.reset(m, 2*m)
	f.mixes.reset(0, m)
}

// take gives the next slot to a pivot.
func (f *factors) take(row, position int, pivot float64) {
	slot := int32(len(f.rowOf))
	f.slotOf[position], f.eliminator.slotOf[row] = slot, slot
	f.rowOf, f.holder, f.inverse = append(f.rowOf, int32(row)), append(f.holder, int32(position)), append(f.inverse, 1/pivot)
}

func unset(s []int32, n int) []int32 {
	s = sized(s, n)
	for i := range s {
		s[i] = -1
	}
	return s
}

func (e *eliminator) reset(m int) {
	if more := m - len(e.rows); more > 0 {
		// Most rows and columns stay within their share of one block.
		const share = 3
		more += m / 4
		positions, entries := make([]int32, share*more), make([]entry, share*more)
		e.rows, e.columns = slices.Grow(e.rows, more), slices.Grow(e.columns, more)
		for i := 0; i < share*more; i += share {
			e.rows, e.columns = append(e.rows, positions[i:i:i+share]), append(e.columns, entries[i:i:i+share])
		}
	}
	for i := range m {
		e.rows[i], e.columns[i] = e.rows[i][:0], e.columns[i][:0]
	}
	e.rowCount, e.slotOf, e.spread = sized(e.rowCount, m), unset(e.slotOf, m), sized(e.spread, m)
	e.lonely, e.work = e.lonely[:0], 0
	for length := range e.byLength {
		e.byLength[length] = e.byLength[length][:0]
	}
}

func (e *eliminator) enter(position int, column []entry) {
	for _, c := range column {
		if e.slotOf[c.index] < 0 {
			e.columns[position] = append(e.columns[position], c)
			e.rows[c.index] = append(e.rows[c.index], int32(position))
			if e.rowCount[c.index]++; e.rowCount[c.index] == 1 {
				e.lonely = append(e.lonely, c.index)
			}
		}
	}
	e.file(int32(position))
	e.work += 2 * len(column)
}

// smallestPivot is the size below which a column counts as dependent.
const smallestPivot = 1e-9

// file notes a column under its present length. Stale notes are passed over later.
func (e *eliminator) file(position int32) {
	length := min(len(e.columns[position]), len(e.byLength)-1)
	e.byLength[length] = append(e.byLength[length], position)
}

// choose picks a pivot that causes little fill, or row -1 if there is none.
func (e *eliminator) choose(f *factors) (row, position int) {
	if row, position = e.among(1); row >= 0 {
		return row, position
	}
	for len(e.lonely) > 0 {
		row, e.lonely = int(e.lonely[len(e.lonely)-1]), e.lonely[:len(e.lonely)-1]
		if e.rowCount[row] != 1 || e.slotOf[row] >= 0 {
			continue
		}
		for _, other := range e.rows[row] {
			if f.slotOf[other] < 0 && e.bestRow(int(other)) == row {
				return row, int(other)
			}
		}
	}
	for length := 2; length < len(e.byLength); length++ {
		if row, position = e.among(length); row >= 0 {
			return row, position
		}
	}
	return -1, 0
}

// among compares a few columns of one length by their shortest rows (Markowitz).
func (e *eliminator) among(length int) (row, position int) {
	const enough = 3
	row = -1
	notes := e.byLength[length]
	for i, seen := len(notes)-1, 0; i >= 0 && seen < enough; i-- {
		candidate, r := int(notes[i]), -1
		if min(len(e.columns[candidate]), len(e.byLength)-1) == length {
			r = e.bestRow(candidate)
		}
		if r < 0 {
			notes[i] = notes[len(notes)-1]
			notes = notes[:len(notes)-1]
			continue
		}
		if seen++; row < 0 || e.rowCount[r] < e.rowCount[row] {
			row, position = r, candidate
		}
		if length == 1 || e.rowCount[r] <= 2 {
			break
		}
	}
	e.byLength[length] = notes
	return row, position
}

// bestRow is the shortest row among those where a column's entry is large enough, or -1.
func (e *eliminator) bestRow(position int) int {
	const threshold = 0.05
	enough, row := smallestPivot, -1
	for _, c := range e.columns[position] {
		if size := threshold * math.Abs(c.value); size > enough {
			enough = size
		}
	}
	for _, c := range e.columns[position] {
		if math.Abs(c.value) > enough && (row < 0 || e.rowCount[c.index] < e.rowCount[row]) {
			row = int(c.index)
		}
	}
	e.work += len(e.columns[position])
	return row
}

// eliminate records a pivot's column in L and its row in U, and clears the row from the other columns.
func (e *eliminator) eliminate(f *factors, row, position int) {
	pivot := e.remove(position, row)
	multiples := e.columns[position]
	for i, c := range multiples {
		multiples[i].value /= pivot
		if e.rowCount[c.index]--; e.rowCount[c.index] == 1 {
			e.lonely = append(e.lonely, c.index)
		}
	}
	if len(multiples) > 0 {
		f.hasLower.add(int32(len(f.rowOf)))
		f.lower.entries = append(f.lower.entries, multiples...)
	}
	f.lower.end()
	f.take(row, position, pivot)
	for _, other := range e.rows[row] {
		if f.slotOf[other] >= 0 {
			continue
		}
		if value := e.remove(int(other), row); math.Abs(value) > tiny {
			f.upperByRow.add(entry{other, value})
			e.subtract(other, multiples, value)
		}
		e.file(other)
	}
	f.upperByRow.end()
	e.columns[position] = multiples[:0]
}

func (e *eliminator) remove(position, row int) float64 {
	column := e.columns[position]
	at := 0
	for int(column[at].index) != row {
		at++
	}
	value := column[at].value
	column[at] = column[len(column)-1]
	e.columns[position] = column[:len(column)-1]
	e.work += 2 + at/2
	return value
}

func (e *eliminator) subtract(position int32, multiples []entry, times float64) {
	if len(multiples) == 0 {
		return
	}
	column := e.columns[position]
	for _, c := range multiples {
		e.spread[c.index] = c.value * times
	}
	for i, c := range column {
		column[i].value -= e.spread[c.index]
		e.spread[c.index] = 0
	}
	for _, c := range multiples {
		if fill := e.spread[c.index]; fill != 0 {
			column = append(column, entry{c.index, -fill})
			e.rows[c.index] = append(e.rows[c.index], position)
			e.rowCount[c.index]++
			e.spread[c.index] = 0
		}
	}
	e.columns[position] = column
	e.work += (len(column) + 2*len(multiples)) / 2
}
