// Package lp maximises a linear objective over rows with whole coefficients, by
// the bounded dual simplex method.
//
// The simplex method works in floating point and is only a guide. What may be
// relied on comes from [LP.Certify] and [LP.Refuted], which check its multipliers
// against the rows themselves.
//
// Variables are the columns, followed by one for each row: its left-hand side.
// All have two finite bounds, so every basis can be made dual feasible.
package lp

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Term is a column with its coefficient.
type Term struct{ Column, Coefficient int32 }

// Row demands Lo <= sum of Terms <= Hi. It is never changed once an LP has it.
type Row struct {
	Terms  []Term
	Lo, Hi float64
	// Cut says that the other rows imply this one for whole solutions.
	Cut bool
}

// A variable that is not basic rests at one of its bounds.
const (
	atLo = -1
	atHi = -2
)

// LP is a linear program with a basis.
type LP struct {
	State
	clock   *scheduler.Clock
	columns int
	matrix  matrix
	factors factors
	scratch
}

// State is all that changes as bounds tighten, rows come and go, and the basis moves.
type State struct {
	// Rows, Lo, Hi and X, the basic solution, are only to be read.
	Rows      []*Row
	Lo, Hi, X []float64
	// Value is the objective at X, give or take the perturbation.
	Value float64

	objective     []float64 // by column; never changed in place
	preferred     []int32   // columns; never changed in place
	cost, reduced []float64 // by variable; cost is the perturbed objective
	place         []int32   // by variable: its position in the basis, atLo or atHi
	basic         []int32   // by position
	weight        []float64 // by position: about the squared norm of the inverse's row
	idle          []int8    // by row: revisions for which a cut has been slack
	moves         []entry   // by how much resting variables have moved since the basic ones followed

	// These say whether the matrix and the factors at hand still belong to the state.
	owner                           *LP
	edition, factorisation, updates int
}

// New starts from the basis of all rows. The columns lie between 0 and hi.
func New(hi []float64, rows []*Row, clock *scheduler.Clock) *LP {
	n := len(hi)
	p := recycled(n, clock)
	variables := n + len(rows)
	p.objective, p.Value = make([]float64, n), 0
	p.Lo, p.Hi, p.X, p.cost = sized(p.Lo, variables)[:n], sized(p.Hi, variables)[:n], sized(p.X, variables)[:n], sized(p.cost, variables)[:n]
	p.place, p.moves = sized(p.place, variables)[:n], p.moves[:0]
	p.basic, p.weight, p.idle = sized(p.basic, len(rows))[:0], sized(p.weight, len(rows))[:0], sized(p.idle, len(rows))[:0]
	for j := range n {
		p.Hi[j], p.place[j] = hi[j], atLo
	}
	p.Revise(rows)
	return p
}

// From starts in a state that another LP saved.
func From(s *State, clock *scheduler.Clock) *LP {
	p := recycled(len(s.objective), clock)
	p.Restore(s)
	return p
}

// released keeps the memory of LPs that have ended. Most live for a few dozen pivots, and would spend as long allocating.
var released = sync.Pool{New: func() any { return new(LP) }}

func recycled(columns int, clock *scheduler.Clock) *LP {
	p, _ := released.Get().(*LP)
	p.clock, p.columns = clock, columns
	return p
}

// Release ends the use of p and of all that it has returned, except snapshots. It may be called at any point of a solve.
func (p *LP) Release() {
	p.Rows, p.objective, p.preferred, p.owner, p.clock = nil, nil, nil, nil, nil
	p.factors.takeEffort()
	released.Put(p)
}

// Columns is the number of columns, and so the first row's variable.
func (p *LP) Columns() int { return p.columns }

// Basic lists the basic variables by position. It is only to be read.
func (p *LP) Basic() []int32 { return p.basic }

// SetObjective chooses what to maximise. Its entries should be about 1 in size.
func (p *LP) SetObjective(objective []float64) {
	// Most pivots would tie, and stall, if the costs were left as they are.
	const perturbation = 4e-7
	random := rand.New(rand.NewPCG(1, 1))
	p.objective = objective
	clear(p.cost)
	for j, c := range objective {
		p.cost[j] = c - perturbation*(1+random.Float64())
	}
	for _, j := range p.preferred {
		p.cost[j] += 25 * perturbation
	}
	if p.isSmall() && !slices.ContainsFunc(p.basic, func(v int32) bool { return int(v) < p.columns }) {
		p.crash()
	}
	p.refresh()
}

// isSmall reports whether there are few rows, with few columns to choose from. Then a crash basis and
// estimated weights save work. In a long solve they can cost several times the pivots.
func (p *LP) isSmall() bool {
	const rows, columnsPerRow = 700, 5
	return len(p.Rows) < rows && p.columns < columnsPerRow*len(p.Rows)
}

// Prefer makes every later objective break ties in favour of these columns. No certificate depends on it.
func (p *LP) Prefer(columns []int32) { p.preferred = columns }

// Tighten narrows a variable's bounds, and reports whether any value is left.
func (p *LP) Tighten(v int, lo, hi float64) bool {
	lo, hi = max(lo, p.Lo[v]), min(hi, p.Hi[v])
	if lo > hi {
		return false
	}
	p.Lo[v], p.Hi[v] = lo, hi
	p.follow(v)
	return true
}

// follow brings a variable into line with its new bounds, and leaves the rest to the next solve.
func (p *LP) follow(v int) {
	if position := p.place[v]; position >= 0 {
		p.suspects.add(position)
	} else if change := p.rest(v) - p.X[v]; change != 0 {
		p.X[v], p.moves = p.rest(v), append(p.moves, entry{int32(v), change})
	}
}

func (p *LP) rest(v int) float64 {
	if p.place[v] == atHi {
		return p.Hi[v]
	}
	return p.Lo[v]
}

// Save copies the state, reusing the memory of to.
func (p *LP) Save(to *State) {
	p.owner, p.updates = p, p.factors.updates()
	to.copy(&p.State)
	p.clock.Spend(len(p.X))
}

// SaveBasis is [LP.Save] in half the memory. It leaves out the solution and the
// perturbed and reduced costs, which [LP.Restore] then computes again.
func (p *LP) SaveBasis(to *State) {
	p.owner, p.updates = p, p.factors.updates()
	basis := p.State
	basis.X, basis.cost, basis.reduced = nil, nil, nil
	to.copy(&basis)
	p.clock.Spend(len(p.X))
}

// Snapshot returns a copy of the state that any LP of the same columns may restore, at any time.
func (p *LP) Snapshot() *State {
	s := &State{}
	p.Save(s)
	s.owner = nil
	return s
}

// Restore returns to a saved state. States saved after that one are not restored again.
func (p *LP) Restore(from *State) {
	p.copy(from)
	solved := len(p.X) == len(p.Lo)
	if !solved {
		p.X, p.cost, p.reduced = sized(p.X, len(p.Lo)), sized(p.cost, len(p.Lo)), sized(p.reduced, len(p.Lo))
	}
	p.clock.Spend(len(p.X))
	switch {
	case p.owner != p || p.edition != p.matrix.edition:
		p.load()
		p.factorise()
	case p.factorisation == p.factors.serial && p.updates <= p.factors.updates():
		p.factors.rewind(p.updates)
	default:
		p.factorise()
	}
	if p.suspects.fill(len(p.basic)); !solved {
		p.SetObjective(p.objective)
	}
}

func (s *State) copy(from *State) {
	own := *s
	*s = *from
	s.Lo, s.Hi, s.X = append(own.Lo[:0], from.Lo...), append(own.Hi[:0], from.Hi...), append(own.X[:0], from.X...)
	s.cost, s.reduced = append(own.cost[:0], from.cost...), append(own.reduced[:0], from.reduced...)
	s.place, s.basic = append(own.place[:0], from.place...), append(own.basic[:0], from.basic...)
	s.weight, s.idle = append(own.weight[:0], from.weight...), append(own.idle[:0], from.idle...)
	s.moves = append(own.moves[:0], from.moves...)
}

// sized returns n zeros, in s's memory if that is large enough. New memory has room to grow, as rows and updates come.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4+16)
	}
	clear(s[:n])
	return s[:n]
}

// withRoom makes room for n more. It doubles, where append would copy a long slice four times as often.
func withRoom[T any](s []T, n int) []T {
	if cap(s)-len(s) < n {
		return slices.Grow(s, len(s)+n)
	}
	return s
}
