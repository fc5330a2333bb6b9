package optimal

import (
	"math/rand/v2"
	"slices"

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
	// pooledWork is what the pooled relaxation may take, and packingWork what a first repair may, for each link.
	pooledWork  = 300_000_000
	packingWork = 1000
	// lnsPerAnnealing is how much work goes into large-neighbourhood search for each unit of annealing.
	lnsPerAnnealing = 3
	// On a shared core, the more promising task gets this many turns for each of the other's.
	favour = 4
)

// component is a part of the problem that shares nothing with the rest. Two tasks
// work on it until its incumbent is proven.
type component struct {
	*instance.Instance
	incumbent *instance.Incumbent
	key       instance.Key
	seed      uint64
	large     bool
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
		clock.Nice = favour * favour
	}
	prove.Optimum(c.Instance, c.incumbent, clock, c.seed)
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

// search looks for better allocations, in ever longer runs.
func (c *component) search(clock *scheduler.Clock) {
	clock.Nice = favour
	annealer := search.NewAnnealer(c.Instance, c.incumbent, clock, c.random(1))
	annealer.Polish(c.incumbent.Now().Best)
	lns, packing := newNeighbourhoodSearch(c, clock, c.random(2)), &packing{component: c, clock: clock, random: c.random(3)}
	for moves := min(len(c.Demand), 10_000); ; moves = min(2*moves, 16*len(c.Demand)) {
		if c.large && c.Lexicographic {
			packing.round()
		} else if c.Lexicographic && c.incumbent.ValueProven() {
			clock.Nice = favour * favour // the second stage finds its own
		}
		began := clock.Spent()
		a := annealer.Anneal(moves)
		annealed := clock.Spent() - began
		for until := clock.Spent() + lnsPerAnnealing*annealed; annealed > neighbourhoodWork/4 && clock.Spent() < until; {
			lns.improve(a)
		}
	}
}

// packing closes the servers that the Lagrangian dual values least.
type packing struct {
	*component
	clock  *scheduler.Clock
	random *rand.Rand
	packer *search.Packer
	merit  []float64
	// ended is the work at the end of the last round.
	ended int64
}

// round packs for as long as the task has spent on other things since the last one, or
// several times that with dense coverage. Each attempt but the first blurs the ranking a little.
func (p *packing) round() {
	blur := 0.01
	work := int64(packingWork) * int64(min(p.Links(), 1e5))
	if p.packer == nil {
		lagrangian.Surrogates(p.Instance, p.incumbent.Now().Score, p.clock, func(s lagrangian.Surrogate) {
			p.incumbent.LimitServers(instance.NewVolume(s.Size, s.Supply).MinServers(int(p.incumbent.Now().Value)))
			p.merit = s.Supply
		})
		p.packer = search.NewPacker(p.Instance, p.incumbent, p.clock, p.random)
		p.packer.Consolidate(p.incumbent.Now().Best, p.merit, work)
	}
	allowed := p.clock.Spent() - p.ended
	if p.Dense() {
		allowed *= favour
	} else {
		allowed /= favour
	}
	for until := p.clock.Spent() + allowed; p.clock.Spent() < until; {
		merit := slices.Clone(p.merit)
		for server := range merit {
			merit[server] *= 1 + blur*p.random.NormFloat64()
		}
		p.packer.Consolidate(p.incumbent.Now().Best, merit, work)
		p.clock.Spend(1000)
	}
	p.ended = p.clock.Spent()
}
