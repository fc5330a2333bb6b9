// Package search improves allocations by local moves. It proves nothing.
package search

import (
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// state is an allocation whose latest changes can be undone.
type state struct {
	*instance.Instance
	clock   *scheduler.Clock
	random  *rand.Rand
	ledger  *solver.Ledger
	at      solver.Allocation
	members [][]int // by server
	index   []int   // each user's place among its server's members
	score   instance.Score
	log     []step

	// Chains use only servers in use, and the invited one.
	invited int
}

type step struct{ user, from int }

func newState(in *instance.Instance, clock *scheduler.Clock, random *rand.Rand) *state {
	s := &state{
		Instance: in, clock: clock, random: random, invited: solver.Cloud,
		ledger:  solver.NewLedger(&in.Problem),
		members: make([][]int, len(in.Capacity)),
		index:   make([]int, len(in.Demand)),
	}
	s.at = s.ledger.Allocation()
	return s
}

// load makes a the present allocation.
func (s *state) load(a solver.Allocation) {
	for user, server := range a {
		if s.at[user] != server {
			s.set(user, server)
		}
	}
	s.log = s.log[:0]
	s.clock.Spend(10 * len(a))
}

func (s *state) move(user, server int) {
	s.log = append(s.log, step{user, s.at[user]})
	s.set(user, server)
}

func (s *state) undo() {
	for i := len(s.log) - 1; i >= 0; i-- {
		s.set(s.log[i].user, s.log[i].from)
	}
	s.log = s.log[:0]
}

func (s *state) set(user, server int) {
	if from := s.at[user]; from != solver.Cloud {
		members := s.members[from]
		last := members[len(members)-1]
		members[s.index[user]], s.index[last] = last, s.index[user]
		s.members[from] = members[:len(members)-1]
		s.score.Value -= s.Weight(user)
		if s.Lexicographic && len(members) == 1 {
			s.score.Servers--
		}
	}
	s.ledger.Place(user, server)
	if server != solver.Cloud {
		s.index[user] = len(s.members[server])
		s.members[server] = append(s.members[server], user)
		s.score.Value += s.Weight(user)
		if s.Lexicographic && s.index[user] == 0 {
			s.score.Servers++
		}
	}
}

func (s *state) usable(server int) bool {
	return len(s.members[server]) > 0 || server == s.invited || !s.Lexicographic
}

func (s *state) pick(list []int) int { return list[s.random.IntN(len(list))] }
