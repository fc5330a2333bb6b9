package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// branch divides a node in two. Its id is a column, which is at most at on side
// 0 and more on side 1, or else the number of columns plus a split's.
type branch struct {
	id    int
	at    float64
	first int
	// distance is how far each side is from the relaxation's solution.
	distance [2]float64
	score    float64
}

type verdict int

const (
	open     verdict = iota // there is a branch to take
	narrowed                // one side was refuted and the other applied
	empty                   // the node holds nothing that is wanted
	whole                   // no candidate is fractional
)

// pseudocost sums, for each side of a branch, how far the bound fell per unit of distance.
type pseudocost struct{ sum, count [2]float64 }

const (
	// A branch without a history is tried out, for strongPivots a side.
	strongPivots = 20
	// lookahead is how many candidates in a row may fail to beat the best before it is taken.
	lookahead = 6
)

// apply restricts the node to one side, and reports whether its bounds still agree.
func (s *Search) apply(b branch, side int) bool {
	if b.id < len(s.Hi) {
		if side == 0 {
			return s.lp.Tighten(b.id, 0, b.at)
		}
		return s.lp.Tighten(b.id, b.at+1, math.Inf(1))
	}
	split := s.splits[b.id-len(s.Hi)]
	return s.zero(split.Sides[1-side]) && (side == 1 || s.zero(split.Dependent))
}

func (s *Search) zero(columns []int32) bool {
	for _, j := range columns {
		if !s.lp.Tighten(int(j), 0, 0) {
			return false
		}
	}
	return true
}

// candidates lists the branches that cut off the relaxation's solution, the most promising first.
func (s *Search) candidates() []branch {
	var found []branch
	p := s.lp
	for i, split := range s.splits {
		if i == s.goal.Switches && len(found) > 0 {
			return s.ranked(found)
		}
		var mass [2]float64
		for side, columns := range split.Sides {
			for _, j := range columns {
				if p.Hi[j] > 0 {
					mass[side] += p.X[j]
				}
			}
		}
		if min(mass[0], mass[1]) > 1e-6 {
			found = append(found, branch{id: len(s.Hi) + i, distance: [2]float64{mass[1], mass[0]}})
		}
	}
	if s.goal.Switches == len(s.splits) && len(found) > 0 {
		return s.ranked(found)
	}
	for _, j := range s.Branching {
		if x := p.X[j]; fraction(x) > 0 && p.Lo[j] < x && x < p.Hi[j] {
			at := math.Floor(x)
			found = append(found, branch{id: int(j), at: at, distance: [2]float64{x - at, at + 1 - x}})
		}
	}
	return s.ranked(found)
}

// ranked sorts branches by what their history promises.
func (s *Search) ranked(found []branch) []branch {
	for i := range found {
		b := &found[i]
		var fall [2]float64
		for side := range fall {
			const prior, trust = 0.3, 0.2
			g := s.pseudocosts[b.id]
			fall[side] = b.distance[side] * (g.sum[side] + prior*trust) / (g.count[side] + trust)
		}
		if b.rate(fall); s.goal.Focus != nil {
			// The bound seldom moves, so history says little.
			b.score *= s.focusOf(b.id) * b.distance[0] * b.distance[1]
		}
	}
	slices.SortFunc(found, func(a, b branch) int { return cmp.Or(cmp.Compare(b.score, a.score), a.id-b.id) })
	s.clock.Spend(20*len(s.splits) + 100*len(found))
	return found
}

// focusOf is how much a branch, or a cut from a column, deserves attention.
func (s *Search) focusOf(id int) float64 {
	if s.goal.Focus == nil {
		return 1
	}
	if id >= len(s.Hi) {
		id = int(s.splits[id-len(s.Hi)].Sides[1][0])
	}
	return s.goal.Focus(int32(id))
}

// rate scores a branch by how far the bound falls on both sides, and starts where it falls less.
func (b *branch) rate(fall [2]float64) {
	const eps = 1e-3 // so that one side still counts when the other does not fall
	b.score, b.first = (fall[0]+eps)*(fall[1]+eps), 0
	if fall[1]+eps*b.distance[1] < fall[0]+eps*b.distance[0] {
		b.first = 1
	}
}

// choose picks a branch. Candidates without a history are tried out for a few pivots.
func (s *Search) choose() (branch, verdict) {
	found := s.candidates()
	if len(found) == 0 {
		return branch{}, whole
	}
	if s.goal.Focus != nil {
		return found[0], open
	}
	best, futile, saved := branch{score: -1}, 0, false
	for _, b := range found {
		if g := s.pseudocosts[b.id]; min(g.count[0], g.count[1]) == 0 {
			if !saved {
				s.lp.Tidy()
				s.lp.Save(&s.trial)
				saved = true
			}
			var fall [2]float64
			for side := range fall {
				var refuted bool
				if fall[side], refuted = s.strongBranch(b, side); refuted {
					if !s.apply(b, 1-side) {
						return b, empty
					}
					return b, narrowed
				}
			}
			b.rate(fall)
		}
		if futile++; b.score > best.score {
			best, futile = b, 0
		}
		if futile >= lookahead {
			break
		}
	}
	return best, open
}

// strongBranch measures how far the bound falls on one side, and whether that side is refuted.
func (s *Search) strongBranch(b branch, side int) (fall float64, refuted bool) {
	refuted = !s.apply(b, side)
	if !refuted {
		var status lp.Status
		fall, status = s.updatePseudocost(b, side)
		refuted = (status == lp.Infeasible && s.lp.Refuted()) || (s.lp.Value < s.wanted() && s.lp.Certify() < s.wanted())
	}
	s.lp.Restore(&s.trial)
	return fall, refuted
}

// updatePseudocost pivots a little after a branch has been applied, and notes how far the bound falls.
func (s *Search) updatePseudocost(b branch, side int) (float64, lp.Status) {
	before := s.lp.Value
	status := s.lp.Solve(s.wanted()-1e-3, strongPivots)
	fall := max(before-s.lp.Value, 0)
	if status == lp.Infeasible {
		fall = max(before-s.wanted(), fall)
	}
	if b.distance[side] > 0 {
		s.pseudocosts[b.id].sum[side] += fall / max(b.distance[side], 0.05)
		s.pseudocosts[b.id].count[side]++
	}
	return fall, status
}
