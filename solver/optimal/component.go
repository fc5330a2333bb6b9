package optimal

import (
	"math/rand/v2"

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
	// proofPerSearch is how many turns the proof gets for each of the search's, when they share a core.
	proofPerSearch = 4
	// lnsPerAnnealing is how much work goes into large-neighbourhood search for each unit of annealing.
	lnsPerAnnealing = 3
)

// component is a part of the problem that shares nothing with the rest. Two tasks
// work on it until its incumbent is proven.
type component struct {
	*instance.Instance
	incumbent *instance.Incumbent
	key       instance.Key
	seed      uint64
}

func newComponent(in *instance.Instance, start solver.Allocation, seed uint64) *component {
	return &component{Instance: in, incumbent: instance.NewIncumbent(in, start), key: in.Key(), seed: seed}
}

func (c *component) random(task uint64) *rand.Rand {
	return rand.New(rand.NewPCG(c.seed, task))
}

// prove tightens the bounds until they meet the best allocation.
func (c *component) prove(clock *scheduler.Clock) {
	random := c.random(0)
	if c.Links() > largeLinks {
		a := lagrangian.Solve(c.Instance, c.incumbent, clock, random)
		search.NewAnnealer(c.Instance, c.incumbent, clock, random).Polish(a)
	}
	prove.Optimum(c.Instance, c.incumbent, clock, c.seed)
}

// search looks for better allocations, in ever longer runs.
func (c *component) search(clock *scheduler.Clock) {
	clock.Nice = proofPerSearch
	annealer := search.NewAnnealer(c.Instance, c.incumbent, clock, c.random(1))
	annealer.Polish(c.incumbent.Now().Best)
	lns := newNeighbourhoodSearch(c, clock, c.random(2))
	for moves := min(len(c.Demand), 10_000); ; moves = min(2*moves, 16*len(c.Demand)) {
		began := clock.Spent()
		a := annealer.Anneal(moves)
		annealed := clock.Spent() - began
		for until := clock.Spent() + lnsPerAnnealing*annealed; annealed > neighbourhoodWork/4 && clock.Spent() < until; {
			lns.improve(a)
		}
	}
}
