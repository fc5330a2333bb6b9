package mip

var (
	rootRounds = 50
	rootStall  = 3
	rootGain   = float64(0.02)
)

// strengthenRoot adds cuts while they pay, and reports whether a gap remains.
func (s *Search) strengthenRoot() bool {
	last, stalled := 0.0, 0
	for round := 0; ; round++ {
		// Solutions that only tie with the best are kept, for the next goal.
		floor := s.goal.Wanted()
		if s.goal.Whole {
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
		if s.bound < s.goal.Wanted() {
			return false
		}
		if stalled++; round == 0 || last-s.bound > rootGain {
			last, stalled = s.bound, 0
		}
		if stalled >= rootStall || round >= rootRounds || !s.addCuts() {
			return true
		}
	}
}

// offer passes on the relaxation's solution if it is whole, or if it is time for another rounding.
func (s *Search) offer() {
	const share = 8
	x, whole := s.lp.X[:len(s.Hi)], true
	for _, v := range s.lp.Basic() {
		whole = whole && fraction(s.lp.X[v]) == 0
	}
	if before := s.clock.Spent(); whole || before >= s.nextOffer {
		s.Offer(x)
		s.nextOffer = s.clock.Spent() + share*(s.clock.Spent()-before)
	}
}
