package plansearch

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Limits on a chain's search, in a random move and in a sweep.
const (
	shortChain = 20
	longChain  = 120
)

// Polish brings an allocation within the caps, serves whom chains can serve, and closes the servers that they can.
func (s *Search) Polish(a solver.Allocation) {
	s.load(a)
	s.publish(true)
	s.fillAll()
	for !s.Question.Allows(s.now) && s.now.ServersUsed > 0 {
		s.vacate(s.poorest(s.servers(true)), solver.Cloud, longChain, math.MaxInt)
		s.commit(true)
	}
	closed := s.servers(false)
	slices.SortStableFunc(closed, func(a, b int) int { return cmp.Compare(s.promise(b), s.promise(a)) })
	for _, server := range closed {
		if s.affords(server) {
			s.attempt(func() { s.fill(server, longChain) })
		}
	}
	for _, server := range s.servers(true) {
		s.attempt(func() { s.vacate(server, solver.Cloud, longChain, s.spare(server)) })
	}
	for user, home := range s.Question.From {
		if s.at[user] != home && slices.Contains(s.Covering[user], home) {
			s.attempt(func() { s.force(user, home) })
		}
	}
	s.publish(true)
}

// fillAll uses the spare room of the servers in use, first without moving anyone from home.
func (s *Search) fillAll() {
	for s.chain.gentle = s.Question.From != nil; ; s.chain.gentle = false {
		for _, server := range s.servers(true) {
			s.fill(server, longChain)
			s.commit(true)
			s.publish(false)
		}
		if !s.chain.gentle {
			return
		}
	}
}

// attempt keeps a change if it answers the question better.
func (s *Search) attempt(change func()) {
	before := s.now
	change()
	s.commit(s.Question.Allows(s.now) && s.better(s.now, before))
	s.publish(false)
}

func (s *Search) better(a, b solver.Outcome) bool {
	if s.Dualised {
		return float64(a.Allocated-b.Allocated) > a.Price-b.Price+1e-9
	}
	return s.Question.Better(a, b)
}

// spare is the number of users that closing a server may lose.
func (s *Search) spare(server int) int {
	if s.Dualised {
		return int(s.PriceOf(server))
	}
	return s.surplus()
}

// servers lists those in use, or the others.
func (s *Search) servers(used bool) (list []int) {
	for server := range s.members {
		if s.used(server) == used {
			list = append(list, server)
		}
	}
	s.clock.Spend(3 * len(s.members))
	return list
}

// surplus counts the users who are served beyond the need.
func (s *Search) surplus() int {
	if s.Question.Serve == nil {
		return 0
	}
	return max(s.now.Allocated-*s.Question.Serve, 0)
}

// affords reports whether the caps allow one more server.
func (s *Search) affords(server int) bool {
	with := s.now
	with.ServersUsed, with.Price = with.ServersUsed+1, with.Price+s.PriceOf(server)
	return s.Question.Allows(with)
}

// burden is what a server takes of the caps, up to a common factor.
func (s *Search) burden(server int) float64 {
	q := s.Question
	if q.Priced() && (q.MaxServers == nil || (q.MaxPrice != nil && s.now.Price > *q.MaxPrice)) {
		return s.PriceOf(server)
	}
	return 1
}

// poorest picks the server with the fewest users for its burden.
func (s *Search) poorest(servers []int) int {
	return slices.MinFunc(servers, func(a, b int) int {
		return cmp.Compare(float64(len(s.members[a]))*s.burden(b), float64(len(s.members[b]))*s.burden(a))
	})
}

// promise rates a closed server by the unserved users that it covers, for its burden.
func (s *Search) promise(server int) float64 {
	waiting := 0.5
	for _, user := range s.covered[server] {
		if s.at[user] == solver.Cloud {
			waiting++
		}
	}
	s.clock.Spend(2 * len(s.covered[server]))
	return waiting / s.burden(server)
}

// force puts a user on a server, finds other places for those in its way, and uses the room that comes free.
func (s *Search) force(user, server int) {
	first, from := len(s.undoLog), s.at[user]
	for s.used(server) && !s.ledger.Fits(user, server) {
		evicted := s.pick(s.members[server])
		if s.isHome(evicted, server) {
			evicted = s.pick(s.members[server])
		}
		s.move(evicted, solver.Cloud)
	}
	end := len(s.undoLog)
	s.move(user, server)
	s.replace(first, end, solver.Cloud, shortChain, math.MaxInt)
	if s.fill(server, shortChain/4); from != solver.Cloud && s.used(from) {
		s.fill(from, shortChain/4)
	}
}
