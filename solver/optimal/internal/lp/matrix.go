package lp

// entry is one coefficient in a sparse row or column.
type entry struct {
	index int32
	value float64
}

// lists holds many sparse vectors end to end.
type lists struct {
	start   []int32
	entries []entry
}

// reset empties l, and makes room for so many vectors and entries.
func (l *lists) reset(count, entries int) {
	if cap(l.entries) < entries {
		l.entries = sized(l.entries, entries)
	}
	l.start, l.entries = sized(l.start, count+1)[:1], l.entries[:0]
}

func (l *lists) add(e entry)      { l.entries = append(l.entries, e) }
func (l *lists) end()             { l.start = append(l.start, int32(len(l.entries))) }
func (l *lists) count() int       { return len(l.start) - 1 }
func (l *lists) at(i int) []entry { return l.entries[l.start[i]:l.start[i+1]] }

func (l *lists) truncate(count int) {
	l.start = l.start[:count+1]
	l.entries = l.entries[:l.start[count]]
}

// transpose fills l with the count columns of the rows in from.
func (l *lists) transpose(from *lists, count int) {
	l.start = sized(l.start, count+2)
	for _, e := range from.entries {
		l.start[e.index+2]++
	}
	for i := 2; i < len(l.start); i++ {
		l.start[i] += l.start[i-1]
	}
	l.entries = sized(l.entries, len(from.entries))
	for i := range from.count() {
		for _, e := range from.at(i) {
			l.entries[l.start[e.index+1]] = entry{int32(i), e.value}
			l.start[e.index+1]++
		}
	}
	l.start = l.start[:count+1]
}

// matrix is the rows without the columns that were fixed when it was loaded.
type matrix struct {
	byRow, byColumn lists
	// constant is what the fixed columns add to each row, and live lists the others.
	constant []float64
	live     []int32
	isLive   []bool
	edition  int
	editions int
}

// load builds the matrix for the present rows and bounds.
func (p *LP) load() {
	a := &p.matrix
	a.editions++
	a.edition, p.edition = a.editions, a.editions
	a.live, a.isLive = withRoom(a.live[:0], p.columns), sized(a.isLive, p.columns)
	for j := range p.columns {
		if p.Lo[j] < p.Hi[j] || p.place[j] >= 0 {
			a.live, a.isLive[j] = append(a.live, int32(j)), true
		}
	}
	a.constant = sized(a.constant, len(p.Rows))
	work := 0
	for _, row := range p.Rows {
		work += len(row.Terms)
	}
	a.byRow.reset(len(p.Rows), work)
	for i, row := range p.Rows {
		for _, t := range row.Terms {
			if a.isLive[t.Column] {
				a.byRow.add(entry{t.Column, float64(t.Coefficient)})
			} else {
				a.constant[i] += float64(t.Coefficient) * p.Lo[t.Column]
			}
		}
		a.byRow.end()
	}
	a.byColumn.transpose(&a.byRow, p.columns)
	p.resize(len(p.Rows), len(p.X))
	p.clock.Spend(6*work + 4*len(p.X))
}

// addColumn adds a multiple of a variable's column to the right-hand side of the next forward solve.
func (p *LP) addColumn(v int, times float64) {
	if v >= p.columns {
		p.factors.addToRow(int32(v-p.columns), -times)
		return
	}
	for _, e := range p.matrix.byColumn.at(v) {
		p.factors.addToRow(e.index, times*e.value)
	}
}

// Revise adds rows, and drops those that have long been slack cuts or can no longer bind.
func (p *LP) Revise(added []*Row) {
	rows := make([]*Row, 0, len(p.Rows)+len(added))
	for i, row := range p.Rows {
		from, to := p.columns+i, p.columns+len(rows)
		if p.needless(i) {
			p.basic[p.place[from]] = -1
			continue
		}
		p.Lo[to], p.Hi[to], p.X[to], p.cost[to] = p.Lo[from], p.Hi[from], p.X[from], p.cost[from]
		p.place[to], p.idle[len(rows)] = p.place[from], p.idle[i]
		if p.place[to] >= 0 {
			p.basic[p.place[to]] = int32(to)
		}
		rows = append(rows, row)
	}
	kept := 0
	for position, v := range p.basic {
		if v >= 0 {
			p.basic[kept], p.weight[kept], p.place[v] = v, p.weight[position], int32(kept)
			kept++
		}
	}
	n := p.columns + kept
	p.Lo, p.Hi, p.X, p.cost, p.place = p.Lo[:n], p.Hi[:n], p.X[:n], p.cost[:n], p.place[:n]
	p.basic, p.weight, p.idle = p.basic[:kept], p.weight[:kept], p.idle[:kept]
	for _, row := range added {
		least, most := p.span(row)
		p.Lo, p.Hi = append(p.Lo, min(max(row.Lo, least), row.Hi)), append(p.Hi, max(min(row.Hi, most), row.Lo))
		p.place, p.basic = append(p.place, int32(len(p.basic))), append(p.basic, int32(len(p.X)))
		p.X, p.cost = append(p.X, 0), append(p.cost, 0)
		p.weight, p.idle = append(p.weight, 1), append(p.idle, 0)
	}
	p.Rows = append(rows, added...)
	p.reduced = sized(p.reduced, len(p.X))
	p.load()
	p.factorise()
	p.refresh()
}

// patience is the number of revisions for which a cut may be slack before it is dropped.
const patience = 2

func (p *LP) needless(i int) bool {
	v, row := p.columns+i, p.Rows[i]
	if p.place[v] < 0 {
		p.idle[i] = 0
		return false
	}
	if row.Cut {
		p.idle[i] = min(p.idle[i]+1, patience)
		if p.idle[i] == patience && p.Lo[v] < p.Hi[v] {
			return true
		}
	}
	least, most := p.span(row)
	return p.Lo[v] <= least && most <= p.Hi[v]
}

// span is the range of a row's left-hand side within the columns' bounds.
func (p *LP) span(row *Row) (least, most float64) {
	for _, t := range row.Terms {
		a, lo, hi := float64(t.Coefficient), p.Lo[t.Column], p.Hi[t.Column]
		if a < 0 {
			lo, hi = hi, lo
		}
		least, most = least+a*lo, most+a*hi
	}
	return least, most
}
