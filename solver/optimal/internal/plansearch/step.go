package plansearch

import (
	"math"

	"github.com/eualab/eualab/solver"
)

// Step adapts an allocation that suits a nearby cap. It closes the server whose loss is least for
// its burden until the caps hold, and then opens the one whose gain is most for as long as any fits.
// The sink hears of every allocation that is tried.
func (s *Search) Step(a solver.Allocation) {
	s.load(a)
	for changed := true; changed && !s.Question.Allows(s.now); {
		changed = s.change(s.servers(true), math.Inf(-1), s.closeAndMend)
	}
	open := func(server int) {
		if s.affords(server) {
			s.fill(server, longChain)
		}
	}
	for changed := true; changed; {
		changed = s.change(s.servers(false), 0, open)
	}
	s.publish(true)
}

// change tries a change to each server, and makes the one that gains most for its burden, if that is above least.
func (s *Search) change(servers []int, least float64, change func(server int)) bool {
	// maxTrials keeps a step on a large map short.
	const maxTrials = 200
	if len(servers) > maxTrials {
		s.random.Shuffle(len(servers), func(i, j int) { servers[i], servers[j] = servers[j], servers[i] })
		servers = servers[:maxTrials]
	}
	best, before := solver.Cloud, s.now.Allocated
	for _, server := range servers {
		change(server)
		s.publish(false)
		if gain := float64(s.now.Allocated-before) / s.burden(server); gain > least {
			best, least = server, gain
		}
		s.commit(false)
	}
	if best != solver.Cloud {
		change(best)
		s.commit(true)
	}
	return best != solver.Cloud
}

// closeAndMend closes a server, and lets each neighbour trade one large user for two of those that it lost.
func (s *Search) closeAndMend(server int) {
	lost := append([]int(nil), s.members[server]...)
	s.vacate(server, solver.Cloud, shortChain, math.MaxInt)
	for _, user := range lost {
		for _, other := range s.Covering[user] {
			if s.at[user] == solver.Cloud && s.used(other) {
				s.displace(user, other)
			}
		}
	}
}

// displace puts a user in the place of a server's largest, if that leaves more room, and fills the room.
func (s *Search) displace(user, server int) {
	covered := s.covered[server]
	s.clock.Spend(2 * len(covered))
	for i := len(covered) - 1; s.Kind[covered[i]] != s.Kind[user]; i-- {
		if large := covered[i]; s.at[large] == server && s.fitsFor(user, server, large) {
			s.move(large, solver.Cloud)
			s.move(user, server)
			s.fill(server, shortChain/4)
			return
		}
	}
}
