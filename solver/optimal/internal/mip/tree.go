package mip

import "math"

const (
	// A node is cut for up to nodeRounds, while each round closes nodeGain of its gap.
	nodeRounds = 20
	nodeGain   = 0.1
)

// explore searches the present node, depth first, until it holds nothing that is wanted.
func (s *Search) explore(depth int) {
	for s.relax() {
		b, verdict := s.choose()
		for verdict == narrowed {
			if !s.solve(s.wanted()) {
				return
			}
			s.fix(s.wanted())
			b, verdict = s.choose()
		}
		if verdict == whole {
			b, verdict = s.lastResort()
		}
		if verdict == empty {
			return
		}
		bound := s.bound
		s.save(depth)
		if s.descend(b, b.first) {
			s.updatePseudocost(b, b.first)
			if !s.handOver() {
				s.explore(depth + 1)
			}
		}
		if bound < s.wanted() {
			return
		}
		if s.restore(depth); !s.descend(b, 1-b.first) {
			return
		}
		s.updatePseudocost(b, 1-b.first)
	}
}

// relax solves the node's relaxation, cuts it, and reports whether it may hold what is wanted.
func (s *Search) relax() bool {
	if s.clock.Spent() > s.restartAt {
		s.workers.abandoned.Store(true)
	}
	if s.workers.abandoned.Load() {
		return false
	}
	last := math.Inf(1)
	for round := 0; ; round++ {
		if !s.solve(s.wanted()) {
			return false
		}
		if s.offer(); s.bound < s.wanted() {
			return false
		}
		s.fix(s.wanted())
		if round > nodeRounds || (round > 0 && s.goal.Focus != nil) || (round > 0 && last-s.bound < nodeGain*(last-s.wanted())) {
			return true
		}
		last = s.bound
		if !s.addCuts(brief.depth) {
			return true
		}
	}
}

// lastResort branches where the usual candidates are all whole.
func (s *Search) lastResort() (branch, verdict) {
	p := s.lp
	x := make([]float64, len(s.Hi))
	for j := range x {
		if fraction(p.X[j]) > 0 && p.Lo[j] < p.X[j] && p.X[j] < p.Hi[j] {
			return branch{id: j, at: math.Floor(p.X[j]), first: 1}, open
		}
		x[j] = min(max(math.Round(p.X[j]), p.Lo[j]), p.Hi[j])
	}
	if s.oracle.Offer(x); s.bound < s.wanted() {
		return branch{}, empty
	}
	if culprits := s.oracle.Overload(x); culprits != nil {
		for _, j := range culprits {
			if x[j] > p.Lo[j] {
				return branch{id: int(j), at: x[j] - 1}, open
			}
		}
		return branch{}, empty
	}
	// The certificate is too weak to confirm what the simplex method says, so enumerate.
	for j := range x {
		if p.Lo[j] < p.Hi[j] {
			return branch{id: j, at: min(x[j], p.Hi[j]-1)}, open
		}
	}
	return branch{}, empty
}
