// Package plansearch improves allocations under caps, prices and moves by local search. It proves nothing.
package plansearch

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/internal/base/norm"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Sink collects allocations, and checks them itself.
type Sink interface {
	// Beats reports whether an allocation with this outcome would be worth offering.
	Beats(solver.Outcome) bool
	Offer(solver.Allocation)
}

// Search is an allocation whose outcome is kept in step, and whose latest changes can be undone.
type Search struct {
	*instance.Instance
	// Question is the one that steers the search. It may be changed between calls.
	Question solver.Question
	// Dualised makes the users less the price the only aim.
	Dualised bool

	sink    Sink
	clock   *scheduler.Clock
	random  *rand.Rand
	ledger  *solver.Ledger
	at      solver.Allocation
	now     solver.Outcome
	covered [][]int // by server, the smallest demand first
	members [][]int // by server
	undoLog []link
	chain   chain
	// nextOffer is the work before which a large allocation is not offered again.
	nextOffer int64
}

// link is a user with a server.
type link struct{ user, server int }

// New prepares to search an instance for its own question.
func New(in *instance.Instance, sink Sink, clock *scheduler.Clock, random *rand.Rand) *Search {
	s := &Search{Instance: in, Question: in.Question, sink: sink, clock: clock, random: random, ledger: solver.NewLedger(&in.Problem)}
	s.at = s.ledger.Allocation()
	s.covered, s.members = make([][]int, len(in.Capacity)), make([][]int, len(in.Capacity))
	for _, user := range norm.Ascending(in.Demand) {
		for _, server := range in.Covering[user] {
			s.covered[server] = append(s.covered[server], user)
		}
	}
	s.chain.seen = make([]int, len(in.Capacity))
	clock.Spend(15 * in.Links())
	return s
}

// load makes a the present allocation.
func (s *Search) load(a solver.Allocation) {
	for user, server := range a {
		if s.at[user] != server {
			s.place(user, server)
		}
	}
	s.now, s.undoLog = s.Outcome(a), s.undoLog[:0]
	s.clock.Spend(15 * len(a))
}

func (s *Search) move(user, server int) {
	s.undoLog = append(s.undoLog, link{user, s.at[user]})
	s.place(user, server)
}

// commit keeps the changes since the last commit, or else undoes them.
func (s *Search) commit(keep bool) {
	s.clock.Spend(100 + 70*len(s.undoLog))
	for i := len(s.undoLog) - 1; i >= 0 && !keep; i-- {
		s.place(s.undoLog[i].user, s.undoLog[i].server)
	}
	s.undoLog = s.undoLog[:0]
}

func (s *Search) place(user, server int) {
	if from := s.at[user]; from != solver.Cloud {
		members := s.members[from]
		members[slices.Index(members, user)] = members[len(members)-1]
		s.members[from] = members[:len(members)-1]
		s.count(user, from, -1, len(members) == 1)
	}
	s.ledger.Place(user, server)
	if server != solver.Cloud {
		s.members[server] = append(s.members[server], user)
		s.count(user, server, 1, len(s.members[server]) == 1)
	}
}

// count books a user's arrival (1) or departure (-1) in the outcome.
func (s *Search) count(user, server, sign int, alone bool) {
	s.now.Allocated += sign
	if s.isHome(user, server) {
		s.now.Moves -= sign
	}
	if alone {
		s.now.ServersUsed += sign
		s.now.Price = max(s.now.Price+float64(sign)*s.PriceOf(server), 0)
	}
}

func (s *Search) isHome(user, server int) bool {
	return s.Question.From != nil && s.Question.From[user] == server
}

func (s *Search) used(server int) bool { return len(s.members[server]) > 0 }

func (s *Search) pick(list []int) int { return list[s.random.IntN(len(list))] }

// publish offers the present allocation if the sink wants it. Copying a large
// one at every gain would take longer than finding the gains, so those wait unless they are final.
func (s *Search) publish(final bool) {
	const large = 2000
	if (final || s.clock.Spent() >= s.nextOffer) && s.sink.Beats(s.now) {
		s.sink.Offer(s.at)
		if s.clock.Spend(40 * len(s.at)); len(s.at) > large {
			s.nextOffer = s.clock.Spent() + int64(400*len(s.at))
		}
	}
}
