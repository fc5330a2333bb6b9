package baseline

import "github.com/eualab/eualab/solver"

// players knows who might have a better move. A user without one rests until a
// server that covers it changes, so a round does not ask everybody.
type players struct {
	covering [][]int
	awake    []int
	resting  []bool      // by user
	watchers [][]watcher // by server: who has gone to rest since it last changed
	listed   []bool      // by (user, covering server) pair: whether it is in watchers
	first    []int       // by user: the index of its first pair
}

type watcher struct{ user, pair int }

func newPlayers(p *solver.Problem) *players {
	ps := &players{
		covering: p.Covering,
		awake:    AsGiven.users(p),
		resting:  make([]bool, len(p.Demand)),
		watchers: make([][]watcher, len(p.Capacity)),
		first:    make([]int, len(p.Demand)),
	}
	pairs := 0
	for user, covering := range p.Covering {
		ps.first[user] = pairs
		pairs += len(covering)
	}
	ps.listed = make([]bool, pairs)
	return ps
}

// rest takes awake[i] out of the draw.
func (ps *players) rest(i int) {
	user, last := ps.awake[i], len(ps.awake)-1
	ps.awake[i] = ps.awake[last]
	ps.awake = ps.awake[:last]
	ps.resting[user] = true
	for k, server := range ps.covering[user] {
		if pair := ps.first[user] + k; !ps.listed[pair] {
			ps.listed[pair] = true
			ps.watchers[server] = append(ps.watchers[server], watcher{user, pair})
		}
	}
}

// wake returns to the draw all whom a changed server covers.
func (ps *players) wake(server int) {
	if server == solver.Cloud {
		return
	}
	for _, w := range ps.watchers[server] {
		ps.listed[w.pair] = false
		if ps.resting[w.user] {
			ps.resting[w.user] = false
			ps.awake = append(ps.awake, w.user)
		}
	}
	ps.watchers[server] = ps.watchers[server][:0]
}
