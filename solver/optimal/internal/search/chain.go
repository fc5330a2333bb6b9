package search

import "github.com/eualab/eualab/solver"

// hand is a user in search of a server, because the hand before takes its place.
type hand struct{ user, before int }

// serve looks for a chain that gives an unserved user a server: it takes the
// place of a second, who takes the place of a third, until one finds room. If
// none does, the least deserving user on any chain is left out instead.
// At most limit users are asked to move.
func (s *state) serve(user, limit int) bool {
	s.visit++
	s.hands = append(s.hands[:0], hand{user, -1})
	worst, work := 0, 0
	defer func() { s.clock.Spend(work) }()
	for i := 0; i < len(s.hands); i++ {
		mover := s.hands[i].user
		if s.lessDeserving(mover, s.hands[worst].user) {
			worst = i
		}
		work += 10 + 6*len(s.Covering[mover])
		for _, server := range s.Covering[mover] {
			if !s.usable(server) || server == s.at[mover] {
				continue
			}
			if s.ledger.Fits(mover, server) && !s.onChain(i, server) {
				s.shift(i, server)
				return true
			}
			if s.seen[server] != s.visit && len(s.hands) < limit {
				s.seen[server] = s.visit
				work += 12 * len(s.members[server])
				s.displace(i, server)
			}
		}
	}
	if worst > 0 {
		s.shift(worst, solver.Cloud)
	}
	return false
}

// displace adds a hand for each of the server's users whose leaving makes room for hand i.
func (s *state) displace(i, server int) {
	left, demand := s.ledger.Left(server), s.Demand[s.hands[i].user]
next:
	for _, member := range s.members[server] {
		for k, freed := range s.Demand[member] {
			if left[k]+freed-demand[k] < -solver.Tolerance {
				continue next
			}
		}
		s.hands = append(s.hands, hand{member, i})
	}
}

func (s *state) onChain(i, server int) bool {
	for ; i > 0; i = s.hands[i].before {
		if s.at[s.hands[i].user] == server {
			return true
		}
	}
	return false
}

// shift sends hand i to a server, and each hand before it to the place vacated.
func (s *state) shift(i, server int) {
	for ; i >= 0; i = s.hands[i].before {
		user := s.hands[i].user
		vacated := s.at[user]
		s.move(user, server)
		server = vacated
	}
}

func (s *state) lessDeserving(a, b int) bool {
	if s.Kind[a] == s.Kind[b] {
		return false
	}
	if wa, wb := s.Weight(a), s.Weight(b); wa != wb {
		return wa < wb
	}
	return s.size[a] > s.size[b]
}
