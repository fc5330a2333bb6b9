package optimal

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// neighbourhoodWork is the work allowed for one neighbourhood. Neighbourhoods grow and shrink so that most just finish.
const neighbourhoodWork = 15_000_000

// neighbourhoodSearch is large-neighbourhood search: it solves a few adjacent servers exactly while the rest stands still.
type neighbourhoodSearch struct {
	*component
	clock   *scheduler.Clock
	random  *rand.Rand
	covered [][]int
	servers float64
}

func newNeighbourhoodSearch(p *component, clock *scheduler.Clock, random *rand.Rand) *neighbourhoodSearch {
	return &neighbourhoodSearch{component: p, clock: clock, random: random, covered: p.Covered(), servers: 20}
}

// improve solves one neighbourhood of a anew, and offers the result.
func (r *neighbourhoodSearch) improve(a solver.Allocation) {
	servers := r.gather(min(int(r.servers), len(r.Capacity)*2/3))
	var users []int
	for _, server := range servers {
		for _, user := range r.covered[server] {
			if a[user] == server || a[user] == solver.Cloud {
				users = append(users, user)
			}
		}
	}
	slices.Sort(users)
	neighbourhood := r.Part(slices.Compact(users), servers)
	r.clock.Spend(100 * neighbourhood.Links())
	before, finished := neighbourhood.Take(a), false
	after := slices.Clone(before)
	r.clock.Within(neighbourhoodWork, func() {
		r.solve(neighbourhood, after)
		finished = true
	})
	if finished {
		r.servers = min(r.servers*1.05, float64(len(r.Capacity)))
	} else {
		r.servers = max(r.servers*0.88, 3)
	}
	if neighbourhood.Score(after).Better(neighbourhood.Score(before)) {
		neighbourhood.Put(after, a)
		r.incumbent.Offer(a)
		r.clock.Spend(40 * len(a))
	}
}

// solve improves a in place, also if it is cut short.
func (r *neighbourhoodSearch) solve(neighbourhood *instance.Instance, a solver.Allocation) {
	for _, in := range neighbourhood.Components(a, r.clock) {
		incumbent := instance.NewIncumbent(in, in.Take(a))
		incumbent.Changed = func() { in.Put(incumbent.Now().Best, a) }
		if r.clock.Spend(100 * in.Links()); !incumbent.Proven() {
			prove.Optimum(in, incumbent, r.clock, r.random.Uint64())
		}
	}
}

// gather grows a set of servers from a random one, preferring those that share most users with it.
func (r *neighbourhoodSearch) gather(count int) []int {
	shared := make([]float64, len(r.Capacity))
	servers := []int{r.random.IntN(len(r.Capacity))}
	var frontier []int
	for len(servers) < count {
		latest := servers[len(servers)-1]
		for _, user := range r.covered[latest] {
			for _, other := range r.Covering[user] {
				if shared[other] == 0 && other != servers[0] {
					frontier = append(frontier, other)
				}
				shared[other]++
			}
		}
		best, most := 0, 0.0
		for i, server := range frontier {
			if pull := shared[server] * (0.3 + r.random.Float64()); pull > most {
				best, most = i, pull
			}
		}
		servers, frontier = append(servers, frontier[best]), slices.Delete(frontier, best, best+1)
		r.clock.Spend(20*len(r.covered[latest]) + 10*len(frontier))
	}
	slices.Sort(servers)
	return servers
}
