package lp

import "slices"

// crash saves the pivots that a basis of rows alone would begin with. Each row that chooses among
// columns, Σ x ≤ n or Σ x = n, gives its place to the one that is worth most. These rows are disjoint,
// so the basis stays triangular.
func (p *LP) crash() {
	taken := make([]bool, p.columns)
	for i := range p.Rows {
		v, row := p.columns+i, p.matrix.byRow.at(i)
		if len(row) == 0 || slices.ContainsFunc(row, func(e entry) bool { return e.value != 1 || taken[e.index] }) {
			continue
		}
		best := row[0].index
		for _, e := range row {
			if p.cost[e.index] > p.cost[best] {
				best = e.index
			}
		}
		if p.cost[best] < 0 && p.Lo[v] < p.Hi[v] {
			continue
		}
		for _, e := range row {
			taken[e.index] = true
		}
		position := p.place[v]
		p.basic[position], p.place[best], p.place[v] = best, position, atHi
	}
	p.factorise()
}
