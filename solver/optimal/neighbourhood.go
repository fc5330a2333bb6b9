package optimal

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// regionWork is the work allowed for one region. Regions grow and shrink so that most just finish.
const regionWork = 15_000_000

// regions improves an allocation by solving one neighbourhood of servers exactly while the rest stands still.
type regions struct {
	*piece
	clock   *scheduler.Clock
	random  *rand.Rand
	covered [][]int
	servers float64
}

func newRegions(p *piece, clock *scheduler.Clock, random *rand.Rand) *regions {
	return &regions{piece: p, clock: clock, random: random, covered: p.Covered(), servers: 20}
}

// improve solves one region of a anew, and offers the result.
func (r *regions) improve(a solver.Allocation) {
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
	region := r.Part(slices.Compact(users), servers)
	r.clock.Spend(100 * region.Links())
	before, finished := region.Take(a), false
	after := slices.Clone(before)
	r.clock.Within(regionWork, func() {
		r.solve(region, after)
		finished = true
	})
	if finished {
		r.servers = min(r.servers*1.05, float64(len(r.Capacity)))
	} else {
		r.servers = max(r.servers*0.88, 3)
	}
	if region.Score(after).Better(region.Score(before)) {
		region.Put(after, a)
		r.record.Offer(a)
		r.clock.Spend(40 * len(a))
	}
}

// solve improves a in place, also if it is cut short.
func (r *regions) solve(region *instance.Instance, a solver.Allocation) {
	for _, in := range region.Reduce(a, r.clock).Split() {
		record := instance.NewRecord(in, in.Take(a))
		record.Changed = func() { in.Put(record.Now().Best, a) }
		if r.clock.Spend(100 * in.Links()); !record.Proven() {
			prove.Optimum(in, record, r.clock, r.random.Uint64())
		}
	}
}

// gather grows a set of servers from a random one, preferring those that share most users with it.
func (r *regions) gather(count int) []int {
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
