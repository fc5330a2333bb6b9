package optimal

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

const (
	// largeLinks is the size from which the Lagrangian gives a bound long before the simplex method does.
	largeLinks = 6000
	// From ampleLinks for each user, the second stage's relaxation is slow, and the surrogate nearly as good.
	ampleLinks = 4
	// pooledWork is what the pooled relaxation may take, and packingWork what a first repair may, for each link.
	pooledWork  = 300_000_000
	packingWork = 1000
	// exploredUsers is the size up to which servers are closed one at a time.
	exploredUsers = 10_000
	// lnsPerAnnealing is how much work goes into large-neighbourhood search for each unit of annealing.
	lnsPerAnnealing = 3
	// On a shared core, the more promising task gets this many turns for each of the other's.
	favour = 4
)

// component is a part of the problem that shares nothing with the rest. Several tasks
// work on it until its incumbent is proven.
type component struct {
	*instance.Instance
	incumbent *instance.Incumbent
	key       instance.Key
	seed      uint64
	large     bool
	// unprovable says that the component has turned out too large for branch and cut.
	unprovable atomic.Bool
}

func newComponent(in *instance.Instance, start solver.Allocation, seed uint64) *component {
	return &component{Instance: in, incumbent: instance.NewIncumbent(in, start), key: in.Key(), seed: seed, large: in.Links() > largeLinks}
}

func (c *component) random(task uint64) *rand.Rand {
	return rand.New(rand.NewPCG(c.seed, task))
}

// prove tightens the bounds until they meet the best allocation.
func (c *component) prove(clock *scheduler.Clock) {
	random := c.random(0)
	if c.large && !c.incumbent.ValueProven() {
		a := lagrangian.Solve(c.Instance, c.incumbent, clock, random)
		search.NewAnnealer(c.Instance, c.incumbent, clock, random).Polish(a)
	}
	if c.large && c.Lexicographic && c.Dense() {
		c.pool(clock, random)
		clock.Nice = 2 * favour
	}
	prove.Optimum(c.Instance, c.incumbent, clock, c.seed)
	c.unprovable.Store(true)
}

// pool solves the relaxation without coverage, if there is one. Its bounds hold
// here too, and its choice of servers usually does.
func (c *component) pool(clock *scheduler.Clock, random *rand.Rand) {
	pooled := c.Pooled()
	if pooled == nil {
		return
	}
	relaxed := instance.NewIncumbent(pooled, c.incumbent.Now().Best)
	clock.Within(pooledWork, func() { prove.Optimum(pooled, relaxed, clock, c.seed) })
	known := relaxed.Now()
	a, users := c.Unpool(known.Best), make([]float64, len(c.Capacity))
	for _, server := range known.Best {
		if server != solver.Cloud {
			users[server]++
		}
	}
	c.incumbent.LimitValue(known.MaxValue)
	search.NewAnnealer(c.Instance, c.incumbent, clock, random).Polish(a)
	if known.MaxValue <= c.incumbent.Now().Value {
		// Both have the same most users, so the relaxation's bound speaks of ours.
		c.incumbent.LimitServers(known.MinServers)
	}
	search.NewPacker(c.Instance, c.incumbent, clock, random).Consolidate(a, users, packingWork*int64(c.Links()))
}

// admit looks for one more user by ever longer repairs, which find the tight packings that annealing misses.
func (c *component) admit(clock *scheduler.Clock) {
	// The task starts late, and gives way a step for each workPerStep.
	const headStart, workPerStep = 30_000_000, 300_000_000
	clock.Spend(headStart)
	packer := search.NewPacker(c.Instance, c.incumbent, clock, c.random(4))
	for !c.incumbent.ValueProven() {
		clock.Nice = 1 + clock.Spent()/workPerStep
		packer.Admit(c.incumbent.Now().Best, 2*clock.Spent())
	}
}

// search looks for better allocations, in ever longer runs.
func (c *component) search(clock *scheduler.Clock) {
	if clock.Nice = favour; !c.large {
		// Small components are mostly proven before search could matter.
		const headStart = 1_000_000
		clock.Nice = 6 * favour
		clock.Spend(headStart)
	}
	annealer := search.NewAnnealer(c.Instance, c.incumbent, clock, c.random(1))
	annealer.Polish(c.incumbent.Now().Best)
	lns, closing := newNeighbourhoodSearch(c, clock, c.random(2)), &closing{component: c, clock: clock, random: c.random(3)}
	for moves := min(len(c.Demand), 10_000); ; moves = min(2*moves, 16*len(c.Demand)) {
		warm := c.large || moves == 16*len(c.Demand)
		if warm {
			clock.Nice = favour
		}
		switch {
		case !c.Lexicographic:
		case c.large && c.Dense():
			clock.Nice = 1
			closing.byMerit(2*favour, selecting)
		case len(c.Demand) > exploredUsers:
			closing.byMerit(1.0/favour, ranking)
		case c.incumbent.ValueProven() && c.Links() > ampleLinks*len(c.Demand):
			clock.Nice = 2
			closing.byMerit(favour, selecting)
		case c.incumbent.ValueProven() && !c.unprovable.Load():
			clock.Nice = 64 // the second stage finds its own
		case c.large:
			clock.Nice = 1
			closing.byMerit(1.0/favour, ranking)
			closing.bySuspects()
		case warm:
			closing.bySuspects()
		}
		began := clock.Spent()
		a := annealer.Anneal(moves)
		annealed := clock.Spent() - began
		for until := clock.Spent() + lnsPerAnnealing*annealed; annealed > neighbourhoodWork/4 && clock.Spent() < until; {
			lns.improve(a)
		}
	}
}
