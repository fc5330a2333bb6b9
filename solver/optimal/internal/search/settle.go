package search

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Settle returns an allocation as good as a in which more users are at home,
// their place in another legal allocation. It takes about a millisecond for a
// thousand users, so it can be applied to every answer.
func Settle(in *instance.Instance, a, home solver.Allocation) solver.Allocation {
	const passes, idlePasses = 12, 3
	random := rand.New(rand.NewPCG(1, 1))
	s := settler{state: newState(in, scheduler.Unlimited(), random), home: home, residents: make([][]int, len(in.Capacity))}
	s.load(revertIdle(in, a, home))
	var away []int
	for user, server := range s.at {
		if server != home[user] {
			away = append(away, user)
			if home[user] != solver.Cloud {
				s.residents[home[user]] = append(s.residents[home[user]], user)
			}
		}
	}
	steps := 20_000 + len(a)
	for pass, idle := 0, 0; pass < passes && idle < idlePasses; pass++ {
		idle++
		for _, user := range away {
			if s.at[user] == home[user] || steps < 0 {
				continue
			}
			settled := s.sendHome(user, pass%2 == 1, 8<<min(pass, 4))
			if steps -= len(s.log); settled {
				idle, s.log = 0, s.log[:0]
			}
			s.undo()
		}
	}
	if settled := in.Legal(revertIdle(in, s.at, home)); asGood(in.Score(settled), in.Score(a)) {
		return settled
	}
	return a
}

// asGood allows for the rounding in a sum of weights.
func asGood(s, other instance.Score) bool {
	const noise = 1e-12
	return s.Value > other.Value*(1+noise) || (s.Value >= other.Value*(1-noise) && s.Servers <= other.Servers)
}

// revertIdle takes back each group of changes that gains nothing. Groups have no server in common.
func revertIdle(in *instance.Instance, a, home solver.Allocation) solver.Allocation {
	groups := instance.NewSets(len(in.Capacity))
	for user, server := range a {
		if server != solver.Cloud && home[user] != solver.Cloud {
			groups.Join(server, home[user])
		}
	}
	var scores [2][]instance.Score
	for side, allocation := range []solver.Allocation{home, a} {
		scores[side] = make([]instance.Score, len(groups))
		used := make([]bool, len(groups))
		for user, server := range allocation {
			if server == solver.Cloud {
				continue
			}
			score := &scores[side][groups.Find(server)]
			if score.Value += in.Weight(user); in.Lexicographic && !used[server] {
				used[server] = true
				score.Servers++
			}
		}
	}
	result := slices.Clone(a)
	for user, server := range a {
		if server = max(server, home[user]); server != solver.Cloud && asGood(scores[0][groups.Find(server)], scores[1][groups.Find(server)]) {
			result[user] = home[user]
		}
	}
	return result
}

// settler sends users home one after another, until the score is what it was.
type settler struct {
	*state
	home solver.Allocation
	// residents lists, by server, the users at home there who were away at first.
	residents [][]int
	// lifted users have made room for others, and touched servers have changed.
	lifted, touched []int
}

// sendHome starts from one user and reports whether it has restored the score
// within so many moves. With detours, a lifted user may take any free place.
func (s *settler) sendHome(user int, detours bool, limit int) bool {
	before := s.score
	s.lifted, s.touched = s.lifted[:0], s.touched[:0]
	s.bring(user, s.home[user])
	for !asGood(s.score, before) {
		if len(s.log) > limit {
			return false
		}
		if n := len(s.lifted); n > 0 {
			user, s.lifted = s.lifted[n-1], s.lifted[:n-1]
			s.bring(user, s.destination(user, detours))
		} else if user = s.stray(); user >= 0 {
			s.bring(user, s.home[user])
		} else {
			return false
		}
	}
	return true
}

func (s *settler) destination(user int, detours bool) int {
	home := s.home[user]
	if !detours || (home != solver.Cloud && s.ledger.Fits(user, home)) {
		return home
	}
	for _, server := range s.Covering[user] {
		if s.usable(server) && s.ledger.Fits(user, server) {
			return server
		}
	}
	return home
}

// bring moves a user to a server, lifting guests until it fits.
func (s *settler) bring(user, server int) {
	if from := s.at[user]; from != solver.Cloud {
		s.touched = append(s.touched, from)
	}
	for server != solver.Cloud && !s.ledger.Fits(user, server) {
		guest := s.guest(server, s.Kind[user])
		if guest < 0 {
			break
		}
		s.move(guest, solver.Cloud)
		s.lifted = append(s.lifted, guest)
	}
	if s.move(user, server); server != solver.Cloud {
		s.touched = append(s.touched, server)
	}
}

// guest picks a user who is on the server but not at home, of the given kind if possible, or -1.
func (s *settler) guest(server, kind int) int {
	guest, members := -1, s.members[server]
	first := s.random.IntN(len(members) + 1)
	for i := range members {
		if user := members[(first+i)%len(members)]; s.home[user] != server {
			if guest = user; s.Kind[user] == kind {
				break
			}
		}
	}
	return guest
}

// stray finds a user whom a touched server misses or has as a guest, or -1.
func (s *settler) stray() int {
	for ; len(s.touched) > 0; s.touched = s.touched[1:] {
		server, missing := s.touched[0], -1
		for _, user := range s.residents[server] {
			if s.at[user] != server && (missing < 0 || s.at[user] == solver.Cloud) {
				missing = user
			}
		}
		if missing >= 0 {
			return missing
		}
		if user := s.guest(server, -1); user >= 0 {
			return user
		}
	}
	return -1
}
