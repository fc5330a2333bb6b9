package mip

// effort says how long to go on cutting: until so many rounds have lowered the bound by less than gain.
type effort struct {
	rounds int
	gain   float64
	// depth is the least of a Gomory cut. Shallow cuts are mostly dense, and slow every node below.
	depth float64
}

var (
	// brief is the first effort at the root, thorough that before a wide gap, and utmost that before a restart.
	brief    = effort{rounds: 3, gain: 0.08, depth: 0.02}
	thorough = effort{rounds: 5, gain: 0.03, depth: 0.01}
	utmost   = effort{rounds: 15, gain: 0.005, depth: 0.002}
)

// strengthenRoot adds cuts while they pay, and reports whether a gap remains.
func (s *Search) strengthenRoot(e effort) bool {
	last, stalled := 0.0, 0
	for round := 0; ; round++ {
		floor, followed := s.goal.Wanted(), s.goal.Followed != nil && s.goal.Followed()
		if followed {
			floor--
		}
		if !s.solve(floor) {
			return false
		}
		s.goal.Limit(max(s.bound, floor))
		if s.bound >= s.goal.Wanted() {
			s.offer()
		}
		s.fix(floor)
		if stalled++; round == 0 || last-s.bound > e.gain {
			last, stalled = s.bound, 0
		}
		// The next goal gains from every cut that brings this bound down to the optimum.
		gap := s.bound >= s.goal.Wanted()
		if !(gap || (followed && s.bound > floor+1e-6)) || stalled >= e.rounds || !s.addCuts(e.depth) {
			return gap
		}
	}
}

// offer passes on the relaxation's solution if it is whole, or if it is time for another rounding.
func (s *Search) offer() {
	// So much other work follows each unit of rounding.
	const share = 5
	x, whole := s.lp.X[:len(s.Hi)], true
	for _, v := range s.lp.Basic() {
		whole = whole && fraction(s.lp.X[v]) == 0
	}
	if before := s.clock.Spent(); whole || before >= s.nextOffer {
		s.oracle.Offer(x)
		s.nextOffer = s.clock.Spent() + share*(s.clock.Spent()-before)
	}
}
