package search

import (
	"math"
	"math/bits"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/branchless"
)

// The packer minimises the sum, over servers and resources, of penalty × overload. Where
// no move lowers that sum, it raises the penalties of the overloaded resources until one
// does. Overload is thus pushed from server to server until it meets room, and the
// penalties come to say where room is scarce, as Lagrange multipliers would.

const (
	// raise multiplies a penalty, and all penalties keep the share retained after one raise for each server.
	raise    = 1.5
	retained = 0.8
	// gentleRaise takes its place in a thorough step, which has more ways downhill.
	gentleRaise = 1.2
	// highestBid is the most that one step raises penalties by, beyond raise, to make a move pay.
	highestBid = 10.0
	// leavers is the most kinds of one server's users that a step considers, and entrants the most users of the cloud.
	leavers  = 4
	entrants = 128
	// mostPartners is how many users it considers in exchange.
	mostPartners = 600
)

// moves holds the vectors of one step.
type moves struct {
	// leaving has a user of each kind under consideration.
	leaving []int
	// By server: the leaving kinds that have a user whom it covers, and those of the first 64 kinds that were tried in exchange.
	reach []uint32
	tried []uint64
	// reached lists the servers with any reach.
	reached []int
	// candidates has room for the partners.
	candidates []int
	// out and in are the bundles of two servers, and axes index the second's.
	out, in bundles
	axes    []axis
}

// exchange sends a user of a leaving kind to a server, and takes the partner, if not -1, in return.
// The sum falls by relief where the user was, and rises by harm where it goes.
type exchange struct {
	kind, to, partner int
	relief, harm      float64
}

// beats prefers the exchange that lowers the sum most or, if neither does, needs the least raise to do so.
func (e *exchange) beats(relief, harm float64) bool {
	if e.harm < e.relief {
		return e.relief-e.harm >= relief-harm
	}
	return !(e.harm*relief > harm*e.relief)
}

// slight is a relief that may be mere rounding.
const slight = 1e-9

// relieve makes the best move or swap of one of an overloaded server's users. If that does
// not lower the sum, it first outbids the other server, by raising its penalties far enough.
// A thorough step tries bundles instead, and never outbids.
func (p *Packer) relieve(server int, thorough bool) {
	if server == p.cloud {
		p.relieveCloud()
		return
	}
	p.survey(server)
	best := p.bestSwap(server, p.bestMove(server))
	for _, to := range p.reached {
		p.reach[to], p.tried[to] = 0, 0
	}
	if best.harm >= best.relief {
		if thorough {
			if !p.exchangeBundles(server) {
				p.raisePenalties(server, gentleRaise)
			}
			return
		}
		bid := best.harm / best.relief
		if p.raisePenalties(server, raise*min(bid, highestBid)); bid > highestBid {
			return
		}
	}
	members := p.members[server]
	for i := p.random.IntN(len(members)); ; i++ {
		if i == len(members) {
			i = 0
		}
		if user := members[i]; p.Kind[user] == best.kind && (best.to == p.cloud || slices.Contains(p.Covering[user], best.to)) {
			p.move(user, best.to)
			break
		}
	}
	if best.partner >= 0 {
		p.move(best.partner, server)
	}
}

// survey notes which kinds could leave a server, and for where.
func (p *Packer) survey(server int) {
	const mostUsers = 64
	members, work := p.members[server], 100
	p.leaving = p.leaving[:0]
	open, reach, reached, n := p.open, p.reach, p.reached[:cap(p.reached)], 0
	kinds := [leavers]int{-1, -1, -1, -1}
	open[server] = false
	at := p.random.IntN(len(members))
	for range min(len(members), mostUsers) {
		at = (at + 1) * branchless.One(at+1 < len(members))
		user := members[at]
		kind := p.Kind[user]
		bit := branchless.One(kind == kinds[0]) | branchless.One(kind == kinds[1])<<1 | branchless.One(kind == kinds[2])<<2 | branchless.One(kind == kinds[3])<<3
		if bit == 0 {
			slot := len(p.leaving)
			if slot == leavers {
				break
			}
			p.leaving, kinds[slot], bit = append(p.leaving, user), kind, 1<<slot
		}
		for _, to := range p.Covering[user] {
			isOpen := branchless.One(open[to])
			reached[n] = to
			n += isOpen & branchless.One(reach[to] == 0)
			reach[to] |= uint32(bit * isOpen)
		}
		work += 20 + 4*len(p.Covering[user])
	}
	open[server], p.reached = true, reached[:n]
	if open[p.cloud] {
		reach[p.cloud], p.reached = 1<<len(p.leaving)-1, append(p.reached, p.cloud)
	}
	p.clock.Spend(work)
}

func (p *Packer) bestMove(server int) exchange {
	best, relieving := exchange{to: -1, relief: slight, harm: 1e200}, uint32(0)
	var reliefs [leavers]float64
	for slot, user := range p.leaving {
		reliefs[slot] = -p.change(server, user, -1)
		relieving |= uint32(branchless.One(reliefs[slot] > slight)) << slot
	}
	for _, to := range p.reached {
		for slots := p.reach[to] & relieving; slots != 0; slots &= slots - 1 {
			slot := bits.TrailingZeros32(slots)
			user, relief := p.leaving[slot], reliefs[slot]
			if harm := p.change(to, user, 1); !best.beats(relief, harm) {
				best = exchange{p.Kind[user], to, -1, relief, harm}
			}
		}
	}
	p.clock.Spend(10 * len(p.leaving) * len(p.reached))
	return best
}

// partners lists users whom a server covers and who are where one of its own could go: mostly one of each kind from each server.
func (p *Packer) partners(server int) []int {
	covered, n := p.covered[server], 0
	partners, reach, tried := p.candidates, p.reach, p.tried
	at := p.random.IntN(len(covered))
	for range min(len(covered), mostPartners) {
		at = (at + 1) * branchless.One(at+1 < len(covered))
		partner := covered[at]
		to, kind := p.at[partner], uint64(1)<<uint(p.Kind[partner])
		reachable := branchless.One(reach[to] != 0)
		partners[n] = partner
		n += reachable & branchless.One(tried[to]&kind == 0)
		tried[to] |= kind * uint64(reachable)
	}
	p.clock.Spend(4 * min(len(covered), mostPartners))
	return partners[:n]
}

func (p *Packer) bestSwap(server int, best exchange) exchange {
	work := 0
	for _, partner := range p.partners(server) {
		to, kind := p.at[partner], p.Kind[partner]
		for slots := p.reach[to]; slots != 0; slots &= slots - 1 {
			user := p.leaving[bits.TrailingZeros32(slots)]
			if p.Kind[user] == kind {
				continue
			}
			work += 14
			relief, harm := -p.changeBySwap(server, user, partner), 0.0
			if !(relief > slight && relief > best.relief-best.harm) {
				continue
			}
			if work += 14; to != p.cloud {
				harm = p.changeBySwap(to, partner, user)
			}
			if !best.beats(relief, harm) {
				best = exchange{p.Kind[user], to, partner, relief, harm}
			}
		}
	}
	p.clock.Spend(work)
	return best
}

// change is what the sum gains when a user enters a server (sign 1) or leaves it (-1).
func (p *Packer) change(server, user int, sign float64) (sum float64) {
	if server == p.cloud {
		excess := float64(len(p.members[server]) - p.cloudRoom)
		return p.penalty[len(p.supply)] * (branchless.Positive(excess+sign) - branchless.Positive(excess))
	}
	excess, penalty := p.of(p.excess, server), p.of(p.penalty, server)
	for k, amount := range p.of(p.size, user) {
		sum += penalty[k] * (branchless.Positive(excess[k]+sign*amount) - branchless.Positive(excess[k]))
	}
	return sum
}

func (p *Packer) changeBySwap(server, leaver, entrant int) (sum float64) {
	excess, penalty, out := p.of(p.excess, server), p.of(p.penalty, server), p.of(p.size, leaver)
	for k, in := range p.of(p.size, entrant) {
		sum += penalty[k] * (branchless.Positive(excess[k]+in-out[k]) - branchless.Positive(excess[k]))
	}
	return sum
}

// cheapest is the open server, or else the cloud, where a user adds least to the sum.
func (p *Packer) cheapest(user int) (best int, least float64) {
	best, least = p.cloud, math.Inf(1)
	for _, server := range p.Covering[user] {
		if p.open[server] {
			if change := p.change(server, user, 1); change < least {
				best, least = server, change
			}
		}
	}
	p.clock.Spend(20 + 10*len(p.Covering[user]))
	return best, least
}

func (p *Packer) relieveCloud() {
	members := p.members[p.cloud]
	best, to, least := -1, -1, math.Inf(1)
	work := 0
	for i, first := 0, p.random.IntN(len(members)); i < min(len(members), entrants); i++ {
		user := members[(first+i)%len(members)]
		for _, server := range p.Covering[user] {
			if work += 3; p.open[server] && (p.touched[server] || !p.open[p.cloud]) {
				work += 10
				if change := p.change(server, user, 1); change < least {
					best, to, least = user, server, change
				}
			}
		}
	}
	p.clock.Spend(50 + work)
	if best >= 0 && (least < p.penalty[len(p.supply)] || !p.open[p.cloud]) {
		p.move(best, to)
	} else {
		p.raisePenalties(p.cloud, raise*raise)
	}
}

func (p *Packer) raisePenalties(server int, factor float64) {
	if server == p.cloud {
		p.penalty[len(p.supply)] *= factor
	} else {
		p.strain[server]++
		penalty := p.of(p.penalty, server)
		for k, excess := range p.of(p.excess, server) {
			if excess > 0 {
				penalty[k] = min(penalty[k]*factor, 1e100)
			}
		}
	}
	if p.raises++; p.raises%p.cloud == 0 {
		for i, penalty := range p.penalty {
			if penalty > 1.01 {
				p.penalty[i] = math.Pow(penalty, retained)
			}
		}
		p.clock.Spend(15 * len(p.penalty))
	}
}
