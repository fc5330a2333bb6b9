package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/internal/base/norm"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

const (
	// shortChain and longChain limit the users asked to move, in a move and in a sweep.
	shortChain = 24
	longChain  = 200
	// serverCost is what a server counts for against a user while walking.
	serverCost = 0.4
	// An annealing run cools from hot to cold, in mean weights.
	hot, cold = 0.16, 0.05
	// nearbyTries limits the unserved users that are tried where room has come free.
	nearbyTries = 6
	// large is the number of users from which an annealer has no time to win losses back.
	large = 5000
)

// Annealer anneals an allocation user by user, so it suits any demands.
type Annealer struct {
	*state
	incumbent *instance.Incumbent
	covered   [][]int
	size      []float64 // by user
	homeless  []int
	hands     []hand
	seen      []int // by server: the latest visit
	visit     int
	// unit is the mean weight, in which temperatures are given.
	unit float64
	// published is the work at the latest offer.
	published int64
}

// NewAnnealer prepares to improve the incumbent of an instance.
func NewAnnealer(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, random *rand.Rand) *Annealer {
	w := &Annealer{state: newState(in, clock, random), incumbent: incumbent, covered: in.Covered()}
	w.size, w.seen = make([]float64, len(in.Demand)), make([]int, len(in.Capacity))
	clock.Spend(10 * in.Links())
	scale := norm.Of(in.Capacity)
	for user, demand := range in.Demand {
		w.size[user] = scale.Squared(demand)
		w.unit += in.Weight(user) / float64(len(in.Demand))
	}
	return w
}

// Polish serves whom chains can serve, starting from a, and then empties the servers that they can.
func (w *Annealer) Polish(a solver.Allocation) {
	w.load(a)
	for user, servers := range w.Covering {
		if w.at[user] != solver.Cloud || len(servers) == 0 {
			continue
		}
		w.clock.Spend(20)
		if !w.serve(user, longChain) && w.at[user] == solver.Cloud {
			w.openFor(user)
		}
		w.log = w.log[:0]
		w.publishInTime()
	}
	w.publish()
	for server := range w.members {
		if before := w.score; w.Lexicographic && len(w.members[server]) > 0 {
			w.evacuate(server, before.Value, longChain)
			if !w.score.Better(before) {
				w.undo()
			}
			w.log = w.log[:0]
			w.publishInTime()
		}
	}
	w.publish()
}

func (w *Annealer) openFor(user int) {
	for _, server := range w.Covering[user] {
		if len(w.members[server]) == 0 {
			w.move(user, server)
			return
		}
	}
}

// Anneal makes moves from the incumbent's best allocation, accepting fewer losses as it goes.
// It returns the last allocation that was as good as the best, which is most unlike it.
func (w *Annealer) Anneal(moves int) solver.Allocation {
	w.load(w.incumbent.Now().Best)
	peak, peakScore, peakAt := slices.Clone(w.at), w.score, 0
	for move := range moves {
		temperature := hot * math.Pow(cold/hot, float64(move)/float64(moves))
		if len(w.at) > large {
			temperature /= 3
		}
		least := w.energy() - temperature*w.unit*w.random.ExpFloat64()
		w.try(least)
		w.clock.Spend(150 + 50*len(w.log))
		if w.energy() < least {
			w.undo()
		}
		w.log, w.invited = w.log[:0], solver.Cloud
		if len(w.at) > large {
			w.publishInTime()
		} else {
			w.publish()
		}
		if move > peakAt+len(w.at)/8 && asGood(w.score, peakScore) {
			peak, peakScore, peakAt = append(peak[:0], w.at...), w.score, move
		}
	}
	w.publish()
	if best := w.incumbent.Now(); !asGood(peakScore, best.Score) {
		copy(peak, best.Best)
	}
	return peak
}

func (w *Annealer) energy() float64 { return w.score.Value - serverCost*float64(w.score.Servers) }

// publishInTime waits between offers, since copying the allocation at every gain would take longer than finding the gains.
func (w *Annealer) publishInTime() {
	if w.clock.Spent() > w.published+int64(400*len(w.at)) {
		w.publish()
	}
}

func (w *Annealer) publish() {
	best := w.incumbent.Now()
	if w.score.Value < w.incumbent.Wanted() && (!w.Lexicographic || !w.score.Better(best.Score)) {
		return
	}
	w.incumbent.Offer(w.at)
	w.clock.Spend(40 * len(w.at))
	w.published = w.clock.Spent()
}

// try makes one random move, and may give up once the energy cannot reach least.
func (w *Annealer) try(least float64) {
	user := w.random.IntN(len(w.at))
	if len(w.Covering[user]) == 0 {
		return
	}
	from, to := w.at[user], w.pick(w.Covering[user])
	switch {
	case from == to && w.Lexicographic && w.random.IntN(4) == 0:
		w.evacuate(from, least+serverCost*float64(w.score.Servers-1), shortChain)
	case from == to:
	case !w.usable(to) && from != solver.Cloud && w.random.IntN(4) > 0:
		w.invited = to
		w.evacuate(from, least+serverCost*float64(w.score.Servers), shortChain)
		w.refill(to)
	default:
		w.force(user, to)
		w.refill(to)
		if from != solver.Cloud {
			w.refill(from)
		}
	}
}

// evacuate finds other servers for a server's users while the value can still reach least.
func (w *Annealer) evacuate(server int, least float64, limit int) {
	reachable := w.score.Value
	w.homeless = append(w.homeless[:0], w.members[server]...)
	for _, user := range w.homeless {
		w.move(user, solver.Cloud)
	}
	slices.SortFunc(w.homeless, func(a, b int) int { return len(w.Covering[a]) - len(w.Covering[b]) })
	for _, user := range w.homeless {
		if !w.serve(user, limit) {
			if reachable -= w.Weight(user); reachable < least {
				return
			}
		}
	}
}

// force puts a user on a server, and finds other places for those in its way.
func (w *Annealer) force(user, server int) {
	w.homeless = w.homeless[:0]
	for len(w.members[server]) > 0 && !w.ledger.Fits(user, server) {
		evicted := w.pick(w.members[server])
		w.homeless = append(w.homeless, evicted)
		w.move(evicted, solver.Cloud)
	}
	w.move(user, server)
	for _, evicted := range w.homeless {
		w.serve(evicted, shortChain)
	}
}

// refill tries to serve some of the unserved users that a server covers.
func (w *Annealer) refill(server int) {
	covered := w.covered[server]
	first, tries := w.random.IntN(len(covered)), 0
	for i := range min(len(covered), 16*nearbyTries) {
		if user := covered[(first+i)%len(covered)]; w.at[user] == solver.Cloud {
			w.serve(user, shortChain/2)
			if tries++; tries == nearbyTries {
				return
			}
		}
	}
}
