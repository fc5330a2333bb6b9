package prove

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// growth answers questions about the users whom an allocation leaves out, as locally as it can.
//
// It solves a set of servers exactly for the users that the set encloses. That is a relaxation, since the set's other
// users, its guests, are ignored: what it cannot serve, nothing can. If a solution displaces guests, the set grows by their servers.
type growth struct {
	in      *instance.Instance
	clock   *scheduler.Clock
	unaided bool
	// sets are disjoint, and enclose everyone whom a leaves out.
	sets  bottlenecks
	a     solver.Allocation
	queue []int
	// The present set has these servers, and encloses these users.
	id             int
	servers, users []int
}

// newGrowth adds to the sets the servers of each user whom a leaves out. Every user has one.
func newGrowth(in *instance.Instance, sets bottlenecks, a solver.Allocation, clock *scheduler.Clock, unaided bool) *growth {
	g := &growth{in: in, clock: clock, unaided: unaided, sets: sets, a: a}
	for user, server := range a {
		if server != solver.Cloud {
			continue
		}
		id := sets.enclosing(in.Covering[user])
		if id == none {
			id = slices.Max(sets) + 1
			sets.merge(in.Covering[user], id)
		}
		if clock.Spend(4 * len(sets)); !slices.Contains(g.queue, id) {
			g.queue = append(g.queue, id)
		}
	}
	return g
}

// next turns to a set that is new or has grown, if there is one.
func (g *growth) next() bool {
	for g.servers = nil; g.servers == nil; g.queue = g.queue[1:] {
		if len(g.queue) == 0 {
			return false
		}
		g.id, g.servers = g.queue[0], g.sets.servers(g.queue[0])
	}
	g.users = nil
	for user, servers := range g.in.Covering {
		if g.sets.enclosing(servers) == g.id {
			g.users = append(g.users, user)
		}
	}
	g.clock.Spend(20 * len(g.a))
	return true
}

// served counts the enclosed users that a serves.
func (g *growth) served() (users int) {
	for _, user := range g.users {
		if g.a[user] != solver.Cloud {
			users++
		}
	}
	return users
}

// serve returns a changed so that the set has no guests and at least so many of its own users, or nil once it is proven that it cannot.
func (g *growth) serve(users int) solver.Allocation {
	part := g.in.Part(g.users, g.servers)
	local := part.Take(g.a)
	components := part.Components(local, g.clock)
	slices.SortStableFunc(components, func(x, y *instance.Instance) int { return x.Links() - y.Links() })
	for i, in := range components {
		incumbent := instance.NewIncumbent(in, in.Take(local))
		// All but the last are solved to the end. The last need only make up the rest.
		least, enough := 0.0, math.Inf(1)
		if in.Put(incumbent.Now().Best, local); i == len(components)-1 {
			least = incumbent.Now().Value + float64(users-local.Score().Allocated)
			enough = least
		}
		g.improve(in, incumbent, least, enough)
		in.Put(incumbent.Now().Best, local)
	}
	if local.Score().Allocated < users {
		return nil
	}
	better := slices.Clone(g.a)
	for user, server := range better {
		if server != solver.Cloud && g.sets[server] == g.id {
			better[user] = solver.Cloud
		}
	}
	part.Put(local, better)
	return better
}

// improve returns when the incumbent has enough users, or no allocation with at least least beats it.
func (g *growth) improve(in *instance.Instance, incumbent *instance.Incumbent, least, enough float64) {
	if now := incumbent.Now(); now.Value >= enough || now.MaxValue < max(least, incumbent.Wanted()) {
		return
	}
	m := newModel(in, g.clock) // a part is no larger than the whole
	m.unaided, m.NewOracle = g.unaided, m.oracles(m.whole(incumbent), 0)
	tree := mip.NewSearch(&m.Model, g.clock)
	defer tree.Release()
	tree.Maximise(mip.Goal{Objective: m.weight, Whole: true, Limit: func(float64) {}, Wanted: func() float64 {
		if incumbent.Now().Value >= enough {
			return mip.Unreachable
		}
		return max(least, incumbent.Wanted())
	}})
}

// widen finds room in better for the guests. If some have none, it adds to the set the servers
// of those who have the fewest outside it, and reports that it has.
func (g *growth) widen(better solver.Allocation) bool {
	const serversPerGuest = 12
	var guests []int
	for user, server := range better {
		if server == solver.Cloud && g.sets.enclosing(g.in.Covering[user]) == none {
			guests = append(guests, user)
		}
	}
	outside := func(user int) (servers int) {
		for _, server := range g.in.Covering[user] {
			if g.sets[server] != g.id {
				servers++
			}
		}
		return servers
	}
	slices.SortStableFunc(guests, func(x, y int) int { return cmp.Compare(outside(x), outside(y)) })
	ledger, wanted, grown := solver.NewLedger(&g.in.Problem), 1+len(g.servers)/serversPerGuest, false
	ledger.Restore(better)
	g.clock.Spend(40 * len(better))
	for _, user := range guests {
		servers := g.in.Covering[user]
		if at := slices.IndexFunc(servers, func(server int) bool { return ledger.Fits(user, server) }); at >= 0 {
			better[user] = servers[at]
			ledger.Place(user, servers[at])
		} else if wanted > 0 {
			g.sets.merge(servers, g.id)
			wanted, grown = wanted-1, true
		}
	}
	if grown {
		g.queue = append(g.queue, g.id)
	}
	return grown
}
