package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Packer fixes the goal first, so many users on these servers, and lets servers be
// overloaded until it has repaired them all. It finds the tight packings that a walk
// through legal allocations does not reach. Its instance is lexicographic.
type Packer struct {
	*instance.Instance
	incumbent *instance.Incumbent
	clock     *scheduler.Clock
	random    *rand.Rand
	covered   [][]int
	resources int
	// size (by user) and supply (by server) are in mean demands.
	size, supply []float64

	// The cloud is the last server. It holds so many users, whatever their size.
	cloud, cloudRoom int
	open             []bool
	choices          []int // by user: its open servers
	at, index        []int // by user
	members          [][]int
	excess, penalty  []float64 // by server, then resource; the cloud has one
	overloaded       []int
	listed           []bool
	raises           int
	// strain counts, by server, the raises of its penalties.
	strain []float64
	legal  snapshot
	// touched says which servers have had a user come or go since the allocation was last legal.
	touched []bool
	moves
}

// NewPacker prepares to improve the incumbent of an instance.
func NewPacker(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, random *rand.Rand) *Packer {
	const slack = 1e-9 // so that rounding does not make an exact fit an overload
	users, servers := len(in.Demand), len(in.Capacity)
	p := &Packer{
		Instance: in, incumbent: incumbent, clock: clock, random: random, covered: in.Covered(), resources: in.Resources(), cloud: servers,
		open: make([]bool, servers+1), listed: make([]bool, servers+1), members: make([][]int, servers+1),
		touched: make([]bool, servers+1), strain: make([]float64, servers),
		choices: make([]int, users), at: make([]int, users), index: make([]int, users),
		size: make([]float64, 0, users*in.Resources()), supply: make([]float64, 0, servers*in.Resources()),
		moves: moves{
			reach: make([]uint32, servers+1), tried: make([]uint64, servers+1),
			reached: make([]int, 0, servers+1), candidates: make([]int, min(users, mostPartners)),
		},
	}
	mean := in.MeanDemand()
	for _, demand := range in.Demand {
		for k, amount := range demand {
			p.size = append(p.size, amount/mean[k])
		}
	}
	for _, capacity := range in.Capacity {
		for k, amount := range capacity {
			p.supply = append(p.supply, (amount+solver.Tolerance)/mean[k]+slack)
		}
	}
	p.excess, p.penalty = make([]float64, len(p.supply)+1), make([]float64, len(p.supply)+1)
	clock.Spend(5*in.Links() + 30*users)
	return p
}

// Admit looks for ever more users than the incumbent has, on all servers, from a.
// It gives up once a step has taken the work allowed.
func (p *Packer) Admit(a solver.Allocation, work int64) {
	p.openAll()
	p.load(a)
	for !p.incumbent.ValueProven() {
		p.serve(int(p.incumbent.Wanted()))
		if !p.repair(work) || !p.offer() {
			return
		}
	}
}

// Consolidate looks for the incumbent's users on ever fewer servers, from a. It
// closes those of least merit, and gives up as [Packer.Admit] does.
func (p *Packer) Consolidate(a solver.Allocation, merit []float64, work int64) {
	order := p.random.Perm(p.cloud)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(merit[a], merit[b]) })
	p.openAll()
	p.load(a)
	for open, servers := p.cloud, p.cloud; ; {
		best := p.incumbent.Now()
		if servers = min(servers, best.Servers-1); servers < best.MinServers {
			return
		}
		p.serve(int(best.Value))
		for ; open > servers; order = order[1:] {
			if len(order) == 0 {
				return
			}
			if p.close(order[0]) {
				open--
			}
		}
		if p.lacksVolume() || !p.repair(work) || !p.offer() {
			return
		}
		servers -= 1 + (servers-best.MinServers)/4
	}
}

// lacksVolume reports whether no repair can succeed, since all must be served and some resource is short in sum.
func (p *Packer) lacksVolume() bool {
	net := make([]float64, p.resources)
	for server, open := range p.open[:p.cloud] {
		for k, excess := range p.of(p.excess, server) {
			if open {
				net[k] += excess
			}
		}
	}
	return p.cloudRoom == 0 && slices.ContainsFunc(net, func(excess float64) bool { return excess > 0 })
}

func (p *Packer) openAll() {
	for server := range p.open {
		p.open[server] = true
	}
	for user, servers := range p.Covering {
		p.choices[user] = len(servers)
	}
}

func (p *Packer) load(a solver.Allocation) {
	for server := range p.members {
		p.members[server], p.listed[server] = p.members[server][:0], false
	}
	for i, amount := range p.supply {
		p.excess[i], p.penalty[i] = -amount, 1
	}
	p.overloaded, p.penalty[len(p.supply)] = p.overloaded[:0], 1
	for user, server := range a {
		if server == solver.Cloud {
			server = p.cloud
		}
		p.enter(user, server)
	}
	p.clock.Spend(30 * len(a))
}

// serve sets the number of users that the servers must take.
func (p *Packer) serve(users int) {
	p.cloudRoom = len(p.at) - users
	p.open[p.cloud] = p.cloudRoom > 0
	p.watch(p.cloud)
}

// close moves a server's users to where they do least harm, unless one has nowhere else to go.
func (p *Packer) close(server int) bool {
	p.clock.Spend(4 * len(p.covered[server]))
	if slices.ContainsFunc(p.covered[server], func(user int) bool { return p.choices[user] == 1 }) {
		return false
	}
	p.open[server] = false
	for _, user := range p.covered[server] {
		p.choices[user]--
	}
	for len(p.members[server]) > 0 {
		user := p.members[server][0]
		to, _ := p.cheapest(user)
		p.move(user, to)
	}
	return true
}

// repair makes moves until nothing is overloaded, and reports whether the work sufficed.
func (p *Packer) repair(work int64) bool {
	// Thorough steps cost ten times as much, and most repairs need none. A city's take longer because they move more users.
	plainWork := 1000 * int64(max(len(p.Demand), 1000))
	for began := p.clock.Spent(); len(p.overloaded) > 0; {
		spent := p.clock.Spent() - began
		if spent > work {
			return false
		}
		i := p.random.IntN(len(p.overloaded))
		if server := p.overloaded[i]; p.isOverloaded(server) {
			p.relieve(server, spent > plainWork)
		} else {
			last := len(p.overloaded) - 1
			p.overloaded[i], p.listed[server] = p.overloaded[last], false
			p.overloaded = p.overloaded[:last]
		}
	}
	return true
}

// offer reports whether the present allocation has improved the incumbent.
func (p *Packer) offer() bool {
	before := p.incumbent.Now()
	p.incumbent.Offer(p.allocation())
	p.clock.Spend(10 * len(p.at))
	return p.incumbent.Now().Better(before.Score)
}

// allocation returns a copy of the present one.
func (p *Packer) allocation() solver.Allocation {
	a := slices.Clone(p.at)
	for _, user := range p.members[p.cloud] {
		a[user] = solver.Cloud
	}
	return a
}

// of is one user's or server's part of a list that has an entry for each resource.
func (p *Packer) of(list []float64, i int) []float64 { return list[i*p.resources:][:p.resources] }

func (p *Packer) isOverloaded(server int) bool {
	if server == p.cloud {
		return len(p.members[server]) > p.cloudRoom
	}
	return slices.ContainsFunc(p.of(p.excess, server), func(excess float64) bool { return excess > 0 })
}

func (p *Packer) watch(server int) {
	if !p.listed[server] && p.isOverloaded(server) {
		p.listed[server], p.overloaded = true, append(p.overloaded, server)
	}
}

func (p *Packer) move(user, to int) {
	from := p.at[user]
	members := p.members[from]
	last := members[len(members)-1]
	members[p.index[user]], p.index[last] = last, p.index[user]
	p.members[from] = members[:len(members)-1]
	p.book(user, from, -1)
	p.touched[from] = true
	p.enter(user, to)
}

func (p *Packer) enter(user, server int) {
	p.at[user], p.index[user] = server, len(p.members[server])
	p.members[server] = append(p.members[server], user)
	p.book(user, server, 1)
	p.touched[server] = true
	p.watch(server)
}

func (p *Packer) book(user, server int, sign float64) {
	if server != p.cloud {
		excess := p.of(p.excess, server)
		for k, amount := range p.of(p.size, user) {
			excess[k] += sign * amount
		}
	}
}
