package plansearch

import "github.com/eualab/eualab/solver"

// chain is a breadth-first search for users who can each take the next one's place.
type chain struct {
	steps []step
	seen  []int // by server: the latest visit
	visit int
	// gentle keeps chains from taking anyone away from home.
	gentle bool
}

// step is a user who leaves a server, and the step that it follows from.
type step struct{ user, server, parent int }

func (c *chain) begin(first step) {
	c.visit++
	if c.steps = append(c.steps[:0], first); first.server != solver.Cloud {
		c.seen[first.server] = c.visit
	}
}

func (s *Search) movable(user int) bool { return !s.chain.gentle || !s.isHome(user, s.at[user]) }

// fitsFor reports whether a user fits on a server once another, if any, has left it.
func (s *Search) fitsFor(user, server, leaver int) bool {
	if leaver < 0 {
		return s.ledger.Fits(user, server)
	}
	left, freed := s.ledger.Left(server), s.Demand[leaver]
	for k, amount := range s.Demand[user] {
		if left[k]+freed[k]-amount < -solver.Tolerance {
			return false
		}
	}
	return true
}

// pull serves one more user by way of a server's spare room: a user comes from a
// neighbour, another takes that place, and so on until one comes from the cloud.
// It visits at most limit servers, and uses no other that is not in use.
func (s *Search) pull(server, limit int) bool {
	c, work := &s.chain, 0
	c.begin(step{-1, server, -1})
	defer func() { s.clock.Spend(work) }()
	for i := 0; i < len(c.steps); i++ {
		here, unfit, found := c.steps[i], -1, len(c.steps)
		work += 20 + 4*len(s.covered[here.server])
		for _, user := range s.covered[here.server] {
			from := s.at[user]
			if from == here.server || s.Kind[user] == unfit || (from != solver.Cloud && (c.seen[from] == c.visit || !s.movable(user))) {
				continue
			}
			if work += 6; !s.fitsFor(user, here.server, here.user) {
				unfit = s.Kind[user]
				continue
			}
			if from == solver.Cloud {
				for ; i >= 0; i = c.steps[i].parent {
					s.move(user, c.steps[i].server)
					user = c.steps[i].user
				}
				return true
			}
			// Users come smallest first, so the last from each neighbour leaves it the most room.
			if at := -c.seen[from] - 1; at >= found && at < len(c.steps) && c.steps[at].server == from {
				c.steps[at].user = user
			} else if len(c.steps) < limit {
				c.steps, c.seen[from] = append(c.steps, step{user, from, i}), -len(c.steps)-1
			}
		}
		for _, next := range c.steps[found:] {
			c.seen[next.server] = c.visit
		}
	}
	return false
}

// fill pulls users to a server for as long as that serves more.
func (s *Search) fill(server, limit int) {
	for s.pull(server, limit) {
	}
}

// push finds a place for a user in the cloud: it takes that of a second, who takes that
// of a third, until one finds room. It asks at most limit users, and uses only the
// servers in use and the invited one.
func (s *Search) push(user, invited, limit int) bool {
	c, work := &s.chain, 0
	c.begin(step{user, solver.Cloud, -1})
	defer func() { s.clock.Spend(work) }()
	for i := 0; i < len(c.steps); i++ {
		mover := c.steps[i].user
		work += 10 + 8*len(s.Covering[mover])
		if room := s.roomFor(i, invited); room != solver.Cloud {
			for ; i >= 0; i = c.steps[i].parent {
				s.move(c.steps[i].user, room)
				room = c.steps[i].server
			}
			return true
		}
		for _, server := range s.Covering[mover] {
			if c.seen[server] == c.visit || len(c.steps) >= limit {
				continue
			}
			c.seen[server] = c.visit
			work += 10 * len(s.members[server])
			for _, member := range s.members[server] {
				if len(s.Covering[member]) > 1 && s.movable(member) && s.fitsFor(mover, server, member) {
					c.steps = append(c.steps, step{member, server, i})
				}
			}
		}
	}
	return false
}

// roomFor returns a server off the chain that has room for a step's user, its home if possible.
func (s *Search) roomFor(i, invited int) int {
	steps, room := s.chain.steps, solver.Cloud
	user := steps[i].user
next:
	for _, server := range s.Covering[user] {
		if (room != solver.Cloud && !s.isHome(user, server)) || (!s.used(server) && server != invited) || !s.ledger.Fits(user, server) {
			continue
		}
		for on := i; on >= 0; on = steps[on].parent {
			if steps[on].server == server {
				continue next
			}
		}
		room = server
	}
	return room
}

// vacate closes a server, and finds other places for its users until more than so many are lost.
func (s *Search) vacate(server, invited, limit, losses int) {
	first := len(s.undoLog)
	for s.used(server) {
		s.move(s.members[server][0], solver.Cloud)
	}
	s.replace(first, len(s.undoLog), invited, limit, losses)
}

// replace pushes the users whom a stretch of the log sent to the cloud, until more than so many are lost.
func (s *Search) replace(first, end, invited, limit, losses int) {
	for i := first; i < end && losses >= 0; i++ {
		if user := s.undoLog[i].user; s.at[user] == solver.Cloud && !s.push(user, invited, limit) {
			losses--
		}
	}
}
