package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// cut is a row that the relaxation's solution breaks.
type cut struct {
	row *lp.Row
	// depth is the solution's distance from the row, and norm the row's length.
	depth, norm float64
}

const (
	// Gomory cuts are sought only once the oracle's cheap ones of a round are as few as this.
	fewForGomory = 10
	// A round derives Gomory cuts from up to maxSources, and keeps up to maxCuts.
	maxSources = 15
	maxCuts    = 40
	// A kept cut's cosine with any other is at most maxParallel.
	maxParallel = 0.8
)

// addCuts adds rows that the relaxation's solution breaks, and reports whether it found any.
// A Gomory cut must be at least minDepth from that solution.
func (s *Search) addCuts(minDepth float64) bool {
	rows := s.oracle.Separate(s.lp.X[:len(s.Hi)])
	if s.goal.Switches > 0 {
		// Such trees are large, and gain more from a shallow cut than it costs.
		minDepth = min(minDepth, thorough.depth)
	}
	if len(rows) <= fewForGomory && !s.Uncut {
		rows = append(rows, s.selectCuts(s.gomoryCuts(), minDepth)...)
	}
	if len(rows) > 0 {
		s.lp.Revise(rows)
	}
	return len(rows) > 0
}

// gomoryCuts derives cuts from the objective and from the most fractional sums and columns.
func (s *Search) gomoryCuts() []cut {
	type source struct {
		sum      []lp.Term
		fraction float64
	}
	var sources []source
	p := s.lp
	for _, sum := range s.Sums {
		value := 0.0
		for _, t := range sum {
			value += float64(t.Coefficient) * p.X[t.Column]
		}
		if f := fraction(value); f > 0 {
			sources = append(sources, source{sum, (f + 0.1) * s.focusOf(int(sum[0].Column))})
		}
	}
	for _, v := range p.Basic() {
		if f := fraction(p.X[v]); f > 0 && int(v) < len(s.Hi) {
			sources = append(sources, source{[]lp.Term{{Column: v, Coefficient: 1}}, f * s.focusOf(int(v))})
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(b.fraction, a.fraction) })
	s.cutter.begin(p, s.clock)
	if s.goal.Whole && len(sources) > 0 {
		s.cutter.derive(p.Margin[len(s.Hi):])
	}
	for _, from := range sources[:min(len(sources), maxSources)] {
		s.cutter.derive(p.Multipliers(from.sum))
	}
	return s.cutter.found
}

// selectCuts takes the deepest cuts, passing over any that is nearly parallel to one taken.
func (s *Search) selectCuts(found []cut, minDepth float64) []*lp.Row {
	slices.SortStableFunc(found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	var rows []*lp.Row
	spread := make([]float64, len(s.Hi))
	for len(found) > 0 && len(rows) < maxCuts && found[0].depth > minDepth {
		best := found[0]
		rows = append(rows, best.row)
		for _, t := range best.row.Terms {
			spread[t.Column] = float64(t.Coefficient)
		}
		work := 0
		found = slices.DeleteFunc(found[1:], func(other cut) bool {
			product := 0.0
			for _, t := range other.row.Terms {
				product += spread[t.Column] * float64(t.Coefficient)
			}
			work += len(other.row.Terms)
			return math.Abs(product) > maxParallel*best.norm*other.norm
		})
		for _, t := range best.row.Terms {
			spread[t.Column] = 0
		}
		s.clock.Spend(work)
	}
	return rows
}
