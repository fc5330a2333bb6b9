package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Receiver makes what it can of an allocation that was read off a relaxation, and may break the caps.
type Receiver func(solver.Allocation)

// Model is the program for a search that wants no solution whose exact price is above the ceiling.
// The ceiling may only fall. Each task that works on the model gets a receiver of its own.
func (g *Program) Model(ceiling func() float64, newReceiver func(*scheduler.Clock) Receiver) *mip.Model {
	model := *g.Program.Model
	model.NewOracle = func(clock *scheduler.Clock) mip.Oracle {
		return &oracle{Program: g, separator: g.NewSeparator(clock), ceiling: ceiling, receive: newReceiver(clock)}
	}
	return &model
}

// oracle adds the exact prices to what the pattern program knows.
type oracle struct {
	*Program
	separator prove.Separator
	ceiling   func() float64
	receive   Receiver
}

func (o *oracle) Offer(x []float64) { o.receive(o.separator.Round(x)) }

// Separate adds a cover inequality: of servers that together cost too much, one is closed.
func (o *oracle) Separate(x []float64) []*lp.Row {
	rows := o.separator.Separate(x)
	cover, closed := &lp.Row{Lo: 1, Hi: math.Inf(1), Cut: true}, 0.0
	for _, server := range o.overBudget(x) {
		cover.Terms, closed = append(cover.Terms, lp.Term{Column: o.closed[server], Coefficient: 1}), closed+x[o.closed[server]]
	}
	if len(cover.Terms) > 0 && closed < 0.9 {
		rows = append(rows, cover)
	}
	return rows
}

// Overload also blames the patterns of servers that together cost too much.
func (o *oracle) Overload(x []float64) []int32 {
	columns := o.separator.Overload(x)
	if columns != nil {
		return columns
	}
	for _, server := range o.overBudget(x) {
		_, patterns, _ := o.Site(server)
		columns = append(columns, patterns[slices.IndexFunc(patterns, func(column int32) bool { return x[column] > 0.5 })])
	}
	return columns
}

// overBudget returns few servers that x mostly opens and that cannot all be open, or nil.
func (o *oracle) overBudget(x []float64) []int {
	var open []int
	price, ceiling := 0.0, o.ceiling()
	for server, closed := range o.closed {
		if closed == none || x[closed] < 0.5 {
			if price += o.p.PriceOf(server); closed != none {
				open = append(open, server)
			}
		}
	}
	if price <= ceiling {
		return nil
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(o.p.PriceOf(a), o.p.PriceOf(b)) })
	for spare := price - ceiling - tolerance*price; len(open) > 1 && o.p.PriceOf(open[0]) <= max(spare, 0); open = open[1:] {
		spare -= o.p.PriceOf(open[0])
	}
	return open
}
