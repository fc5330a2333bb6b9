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
	// largeLinks is the size from which prices give a bound long before the simplex method does.
	largeLinks = 6000
	// proofPerSearch is how many turns the proof gets for each of the search's, when they share a core.
	proofPerSearch = 4
	// regionsPerWalk is how much work goes into regions for each unit of walking.
	regionsPerWalk = 3
)

// piece is a part of the problem that shares nothing with the rest. Two tasks
// work on it until its record is proven.
type piece struct {
	*instance.Instance
	record *instance.Record
	key    instance.Key
	seed   uint64
}

func newPiece(in *instance.Instance, start solver.Allocation, seed uint64) *piece {
	return &piece{Instance: in, record: instance.NewRecord(in, start), key: in.Key(), seed: seed}
}

func (p *piece) random(task uint64) *rand.Rand {
	return rand.New(rand.NewPCG(p.seed, task))
}

// prove tightens the bounds until they meet the best allocation.
func (p *piece) prove(clock *scheduler.Clock) {
	random := p.random(0)
	if p.Links() > largeLinks {
		a := lagrangian.Balance(p.Instance, p.record, clock, random)
		search.NewWalk(p.Instance, p.record, clock, random).Polish(a)
	}
	prove.Optimum(p.Instance, p.record, clock, p.seed)
}

// search looks for better allocations, in ever longer runs.
func (p *piece) search(clock *scheduler.Clock) {
	clock.Nice = proofPerSearch
	walk := search.NewWalk(p.Instance, p.record, clock, p.random(1))
	walk.Polish(p.record.Now().Best)
	regions := newRegions(p, clock, p.random(2))
	for moves := min(len(p.Demand), 10_000); ; moves = min(2*moves, 16*len(p.Demand)) {
		began := clock.Spent()
		a := walk.Anneal(moves)
		walked := clock.Spent() - began
		for until := clock.Spent() + regionsPerWalk*walked; walked > regionWork/4 && clock.Spent() < until; {
			regions.improve(a)
		}
	}
}
