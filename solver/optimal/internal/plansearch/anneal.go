package plansearch

import (
	"math"

	"github.com/eualab/eualab/solver"
)

const (
	// A run cools from hot to cold, in users.
	hot, cold = 0.2, 0.06
	// firstAim is what a server or a move counts for against a user, and each later aim is laterAim of the one before.
	firstAim, laterAim = 0.4, 0.3
)

// Anneal makes random moves from an allocation within the caps, accepting fewer losses as it goes.
func (s *Search) Anneal(a solver.Allocation, moves int) {
	s.Polish(a)
	rates := s.rates()
	energy := func() float64 {
		total := float64(s.now.Allocated - s.surplus())
		for i, cost := range s.Question.Aims() {
			total -= rates[i] * s.now.Cost(cost)
		}
		return total
	}
	// A large allocation has no time to win losses back.
	heat := min(1, 2000/float64(len(s.at)))
	for move := range moves {
		temperature := heat * hot * math.Pow(cold/hot, float64(move)/float64(moves))
		least := energy() - temperature*s.random.ExpFloat64()
		s.chain.gentle = s.Question.From != nil && s.random.IntN(2) == 0
		s.try()
		s.publish(false)
		s.commit(energy() >= least && s.Question.Allows(s.now))
	}
	s.publish(true)
}

// rates converts each aim into users.
func (s *Search) rates() (rates []float64) {
	if s.Dualised {
		return []float64{1}
	}
	rate := firstAim
	for _, cost := range s.Question.Aims() {
		typical := 1.0
		if cost == solver.CostPrice {
			sum, count := math.SmallestNonzeroFloat64, 0.0
			for server := range s.members {
				if price := s.PriceOf(server); price > 0 {
					sum, count = sum+price, count+1
				}
			}
			typical = max(sum/max(count, 1), 1e-300)
		}
		rates, rate = append(rates, rate/typical), rate*laterAim
	}
	return rates
}

// try makes one random move, which may break the caps.
func (s *Search) try() {
	user := s.random.IntN(len(s.at))
	if len(s.Covering[user]) == 0 {
		return
	}
	from, to := s.at[user], s.pick(s.Covering[user])
	switch {
	case from == to && s.random.IntN(4) == 0:
		s.vacate(from, solver.Cloud, shortChain, s.spare(from))
	case from == to:
	case s.used(to):
		s.force(user, to)
	case from != solver.Cloud && s.random.IntN(4) > 0:
		s.vacate(from, to, shortChain, math.MaxInt)
		s.open(to)
	default:
		s.force(user, to)
		s.open(to)
	}
}

// open fills a server, and closes poor ones until the caps hold again.
func (s *Search) open(server int) {
	const rivals, maxClosed = 4, 3
	s.fill(server, shortChain/2)
	for closed := 0; closed < maxClosed && !s.Question.Allows(s.now); closed++ {
		candidates := make([]int, 0, rivals)
		for tries := 0; len(candidates) < rivals && tries < 8*rivals; tries++ {
			if other := s.random.IntN(len(s.members)); s.used(other) && other != server && s.burden(other) > 0 {
				candidates = append(candidates, other)
			}
		}
		if len(candidates) == 0 {
			return
		}
		s.vacate(s.poorest(candidates), solver.Cloud, shortChain/2, math.MaxInt)
	}
}
