package prove

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// Hulls may take hullShare of a task's work, less hullDelay. Small problems end sooner without them.
const (
	hullShare = 0.5
	hullDelay = 1e6
)

// limitLoad adds an inequality that every load of a server without patterns obeys, if x breaks one.
func (o *oracle) limitLoad(rows []*lp.Row, server int, x []float64) []*lp.Row {
	const maxItems = 60
	s := &o.sites[server]
	open := s.patterns[0]
	before := o.clock.Spent()
	if x[open] < broken || len(s.knapsack.Room) == 0 || float64(o.hullWork) > hullShare*float64(before-o.began)-hullDelay {
		return rows
	}
	point, items, whole := make([]float64, len(s.counts)), 0, true
	for g, column := range s.counts {
		point[g] = min(max(x[column]/x[open], 0), o.Hi[column])
		items += int(min(math.Ceil(point[g]-1e-6), 1))
		whole = whole && math.Abs(point[g]-math.Round(point[g])) < 1e-6
	}
	if whole || items > maxItems || slices.EqualFunc(point, o.inside[server], func(a, b float64) bool { return a < b+1e-6 }) {
		return rows
	}
	if o.hulls[server] == nil {
		o.hulls[server] = knapsack.NewHull(s.knapsack, o.clock)
	}
	cut := o.hulls[server].Separate(point)
	o.hullWork += o.clock.Spent() - before
	if cut == nil {
		o.inside[server] = point
		return rows
	}
	row := &lp.Row{Terms: []lp.Term{term(open, -cut.Limit)}, Lo: math.Inf(-1), Cut: true}
	for g, value := range cut.Values {
		if value > 0 {
			row.Terms = append(row.Terms, term(s.counts[g], value))
		}
	}
	return append(rows, row)
}

// Overload finds a server without patterns that x overloads, which rounding in its rows may allow.
func (o *oracle) Overload(x []float64) []int32 {
	for server, s := range o.sites {
		if s.Patterns != nil {
			continue
		}
		var columns []int32
		var demands [][]float64
		for _, f := range slices.Concat(s.flows...) {
			for range int(x[f.column]) {
				columns, demands = append(columns, f.column), append(demands, o.in.Kinds[o.classes[f.class].Kind].Demand)
			}
		}
		if !o.in.Holds(server, demands) {
			return columns
		}
	}
	return nil
}
