package plan

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// neighbourhoodWork is the work allowed for one neighbourhood. They grow and shrink so that most just finish.
const neighbourhoodWork = 15_000_000

// Neighbourhoods improves allocations by answering the question anew for a few
// servers, with what the others leave of the users and of the caps.
type Neighbourhoods struct {
	p       *Problem
	clock   *scheduler.Clock
	random  *rand.Rand
	covered [][]int
	size    float64
}

// NewNeighbourhoods prepares to improve allocations of p.
func NewNeighbourhoods(p *Problem, clock *scheduler.Clock, random *rand.Rand) *Neighbourhoods {
	return &Neighbourhoods{p: p, clock: clock, random: random, covered: p.Covered(), size: 16}
}

// Improve returns an allocation that answers q at least as well as a, which is within q's caps.
func (n *Neighbourhoods) Improve(q solver.Question, a solver.Allocation) solver.Allocation {
	part := n.p.Asking(q).part(n.around(a, q.Capped()))
	local := part.Take(a)
	part.Question = remaining(q, part.Question.From, n.p.Outcome(a), part.Outcome(local))
	best := NewIncumbent(part, local)
	var components []*component
	n.solve(func() {
		components = part.components(local, n.random.Uint64(), n.clock)
		for _, c := range components {
			if !c.incumbent.Proven() {
				c.prove(n.clock)
			}
		}
	})
	best.Offer(part.join(components).Best)
	a = slices.Clone(a)
	part.Put(best.Now().Best, a)
	return a
}

// around picks a few servers, with the users that they serve in a or could take from the cloud.
func (n *Neighbourhoods) around(a solver.Allocation, capped bool) *instance.Instance {
	servers := n.choose(capped)
	var users []int
	for _, server := range servers {
		for _, user := range n.covered[server] {
			if a[user] == server || a[user] == solver.Cloud {
				users = append(users, user)
			}
		}
	}
	slices.Sort(users)
	part := n.p.Part(slices.Compact(users), servers)
	n.clock.Spend(100*part.Links() + 20*len(a))
	return part
}

// solve gives one neighbourhood its work, and sizes the next by whether that was enough.
func (n *Neighbourhoods) solve(exactly func()) {
	finished := false
	n.clock.Within(neighbourhoodWork, func() {
		exactly()
		finished = true
	})
	if finished {
		n.size = min(n.size*1.05, float64(len(n.covered)))
	} else {
		n.size = max(n.size*0.88, 3)
	}
}

// remaining is the question for a part, given the outcomes of the whole and of the part.
func remaining(q solver.Question, from solver.Allocation, whole, part solver.Outcome) solver.Question {
	if q.From = from; q.MaxServers != nil {
		q.MaxServers = new(*q.MaxServers - whole.ServersUsed + part.ServersUsed)
	}
	if q.MaxPrice != nil {
		q.MaxPrice = new(max(*q.MaxPrice-whole.Price, 0) + part.Price)
	}
	if q.Serve != nil {
		q.Serve = new(max(*q.Serve-whole.Allocated+part.Allocated, 0))
	}
	return q
}

// choose takes servers by random walks from server to user to server. Under caps the
// walks start in a few places, so that what one place saves can be spent in another.
func (n *Neighbourhoods) choose(capped bool) []int {
	size, starts := min(int(n.size), max(len(n.covered)*2/3, 1)), 1
	if capped {
		starts += n.random.IntN(size/4 + 1)
	}
	var servers []int
	for steps := 0; len(servers) < size && steps < 50*size; steps++ {
		next := n.random.IntN(len(n.covered))
		if len(servers) >= starts {
			users := n.covered[servers[n.random.IntN(len(servers))]]
			if len(users) == 0 {
				starts++
				continue
			}
			covering := n.p.Covering[users[n.random.IntN(len(users))]]
			next = covering[n.random.IntN(len(covering))]
		}
		if n.clock.Spend(50); !slices.Contains(servers, next) {
			servers = append(servers, next)
		}
	}
	slices.Sort(servers)
	return servers
}
