package prove

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// addKnapsack states a server with too many patterns by one row for each resource.
func (m *model) addKnapsack(server int) {
	s := &m.sites[server]
	open := m.column(1, 0)
	s.patterns = []int32{open}
	cardinality := m.in.CardinalityOf(server, s.Groups)
	counts := make([]int32, len(s.Groups))
	for g, group := range s.Groups {
		flows := m.link(server, slices.Concat(group.Private, group.Shared), cardinality)
		s.flows, counts[g] = append(s.flows, flows), flows[0].column
		if len(flows) > 1 {
			counts[g] = m.column(min(cardinality, group.Size()), 0)
			m.atMost(append(sum(flows), term(counts[g], -1)), 0)
		}
	}
	m.Branching = append(m.Branching, counts...)
	m.Sums = append(m.Sums, ones(counts))
	m.atMost(append(ones(counts), term(open, -cardinality)), 0)
	s.counts, s.knapsack = counts, &knapsack.Knapsack{Sizes: make([][]int, len(counts))}
	for _, column := range counts {
		s.knapsack.Most = append(s.knapsack.Most, int(m.Hi[column]))
	}
	amounts := make([]float64, len(counts))
	for k, capacity := range m.in.Capacity[server] {
		for g, group := range s.Groups {
			amounts[g] = m.in.Kinds[group.Kind].Demand[k]
		}
		sizes, room := wholeNumbers(amounts, capacity)
		var terms []lp.Term
		most := 0.0
		for g, size := range sizes {
			if size > 0 {
				terms, most = append(terms, term(counts[g], size)), most+float64(size)*m.Hi[counts[g]]
			}
		}
		if most > float64(room) {
			m.atMost(append(terms, term(open, -room)), 0)
			s.knapsack.Room = append(s.knapsack.Room, room)
			for g, size := range sizes {
				s.knapsack.Sizes[g] = append(s.knapsack.Sizes[g], size)
			}
		}
	}
}

// wholeNumbers restates a capacity in small whole units, such that whatever fits
// still does. If the amounts are not multiples of the unit, a little more may fit.
//
// Each size is at most 1+ε times the exact amount·scale, so the sizes of users who
// fit add up to a whole number that is at most 1+ε times the exact capacity·scale.
func wholeNumbers(amounts []float64, capacity float64) (sizes []int, room int) {
	const (
		exactUnits, units = 100_000, 10_000
		epsilon           = 1e-12
	)
	capacity += solver.Tolerance
	scale := 1 / commonUnit(amounts, capacity/exactUnits)
	if !(scale*capacity <= exactUnits) {
		scale = units / capacity
	}
	for _, amount := range amounts {
		sizes = append(sizes, int(amount*scale*(1+epsilon)))
	}
	return sizes, int(capacity * scale * (1 + 4*epsilon))
}

// commonUnit is the largest number of which all amounts are multiples but for rounding,
// by Euclid's algorithm. It is 0 if that would be less than least.
func commonUnit(amounts []float64, least float64) (unit float64) {
	for _, amount := range amounts {
		a, b := amount, unit
		for b >= least {
			a, b = b, math.Abs(math.Remainder(a, b))
		}
		if amount == 0 {
			continue
		}
		// Dividing afresh keeps the errors of the remainders from adding up.
		if unit = amount / math.Round(amount/a); !(unit >= least) {
			return 0
		}
	}
	for _, amount := range amounts {
		if unit > 0 && math.Abs(math.Remainder(amount, unit)) > 1e-13*amount {
			return 0
		}
	}
	return unit
}
