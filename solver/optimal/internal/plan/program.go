package plan

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// none stands for a column that the program lacks.
const none = -1

// Program is a problem's pattern program, with its users and costs as linear forms.
type Program struct {
	prove.Program
	p *Problem
	// closed gives the column that closes each server, if any does.
	closed []int32
	// stays gives, by column, the users that one unit keeps at home.
	stays []float64
}

// NewProgram returns nil if the problem is too large.
func NewProgram(p *Problem, clock *scheduler.Clock) *Program {
	classes, classOf := p.classes(clock)
	if classes == nil {
		return nil
	}
	g := &Program{Program: prove.NewProgram(p.Instance, classes, classOf, p.patternSet, clock), p: p}
	g.stays = make([]float64, len(g.Hi))
	for server := range p.Capacity {
		set, columns, closed := g.Site(server)
		g.closed = append(g.closed, closed)
		for i, pattern := range set.Patterns {
			g.stays[columns[i]] = float64(p.stays(server, set.Groups, pattern))
		}
	}
	g.Flows(func(class, server int, column int32) {
		if p.home(classes[class].Users[0]) == server {
			g.stays[column] = 1
		}
	})
	return g
}

// classes are those of the instance, divided further by home.
func (p *Problem) classes(clock *scheduler.Clock) (classes []instance.Class, classOf []int) {
	byHome := *p.Instance
	byHome.Kind = make([]int, len(p.Kind))
	for user, kind := range p.Kind {
		byHome.Kind[user] = kind + len(p.Kinds)*(p.home(user)-solver.Cloud)
	}
	classes, classOf = byHome.Classes(prove.MaxFlows, clock)
	for i := range classes {
		classes[i].Kind %= len(p.Kinds)
	}
	return classes, classOf
}

// savings states a cost as a constant less what each column saves. Prices above the ceiling count as that.
func (g *Program) savings(cost solver.Cost, ceiling float64) (constant float64, saved []float64) {
	if cost == solver.CostMoves {
		return float64(g.p.Outcome(solver.NewAllocation(len(g.p.Demand))).Moves), slices.Clone(g.stays)
	}
	saved = make([]float64, len(g.Hi))
	for server, closed := range g.closed {
		amount := 1.0
		if cost == solver.CostPrice {
			amount = min(g.p.PriceOf(server), ceiling)
		}
		if constant += amount; closed != none {
			saved[closed] = amount
		}
	}
	return constant, saved
}

// UsersRow demands between so many users.
func (g *Program) UsersRow(least, most int) *lp.Row {
	return rowOf(g.Weights(), float64(least), float64(most))
}

// CostRow holds for every solution whose cost is at most the ceiling. Prices are
// rounded down to a few digits, so a little more may pass; see [oracle.overBudget].
func (g *Program) CostRow(cost solver.Cost, ceiling float64) *lp.Row {
	if cost != solver.CostPrice {
		constant, saved := g.savings(cost, 0)
		return rowOf(saved, constant-math.Floor(ceiling), math.Inf(1))
	}
	// Larger coefficients would blur the simplex method.
	const maxCoefficient = 10_000
	dearest := 0.0
	for server := range g.closed {
		if price := g.p.PriceOf(server); price <= ceiling {
			dearest = max(dearest, price)
		}
	}
	grain := max(float64(g.p.Unit), dearest/maxCoefficient, 1e-300)
	// Each count of grains is at most 1+ε times the exact quotient, so their sum is too.
	const epsilon = 1e-14
	room := math.Floor(min(ceiling/grain*(1+4*epsilon), maxCoefficient*float64(len(g.closed))))
	total, saved := 0.0, make([]float64, len(g.Hi))
	for server, closed := range g.closed {
		grains := min(math.Floor(g.p.PriceOf(server)/grain*(1+epsilon)), room+1)
		if total += grains; closed != none {
			saved[closed] = grains
		}
	}
	return rowOf(saved, total-room, math.Inf(1))
}

func rowOf(coefficients []float64, lo, hi float64) *lp.Row {
	row := &lp.Row{Lo: lo, Hi: hi}
	for column, coefficient := range coefficients {
		if coefficient != 0 {
			row.Terms = append(row.Terms, lp.Term{Column: int32(column), Coefficient: int32(coefficient)})
		}
	}
	return row
}

// capRows states the question's caps.
func (g *Program) capRows() (rows []*lp.Row) {
	if most := g.p.Question.MaxServers; most != nil {
		rows = append(rows, g.CostRow(solver.CostServers, float64(*most)))
	}
	if most := g.p.Question.MaxPrice; most != nil {
		rows = append(rows, g.CostRow(solver.CostPrice, atMost(*most)))
	}
	return rows
}
