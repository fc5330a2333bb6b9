package plan

import (
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/plansearch"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

const (
	// proofPerSearch is how many turns the proof gets for each of the search's, when they share a core.
	proofPerSearch = 4
	// exactPerAnnealing is how much work goes into neighbourhoods for each unit of annealing.
	exactPerAnnealing = 2
)

// component is a part of a problem that shares nothing with the rest, not even a cap.
type component struct {
	*Problem
	incumbent *Incumbent
	seed      uint64
	bare      bool
	nice      int64
}

// components reduces the problem and, unless caps tie its parts together, splits it. Each starts from its part of a.
func (p *Problem) components(a solver.Allocation, seed uint64, clock *scheduler.Clock) (components []*component) {
	reduced := p.Reduce(clock)
	var parts []*instance.Instance
	if p.Question.Capped() {
		parts = append(parts, reduced.linked())
	} else {
		parts = reduced.Split()
	}
	for _, in := range parts {
		part := p.part(in)
		part.Question.MaxServers, part.Question.MaxPrice, part.Question.Serve = p.Question.MaxServers, p.Question.MaxPrice, p.Question.Serve
		components = append(components, &component{Problem: part, incumbent: NewIncumbent(part, in.Take(a)), seed: seed})
		clock.Spend(3000 + 100*in.Links())
	}
	return components
}

// linked is the part of the instance without the users and servers that have no link.
func (p *Problem) linked() *instance.Instance {
	var users, servers []int
	for user, covering := range p.Covering {
		if len(covering) > 0 {
			users = append(users, user)
		}
	}
	for server, covered := range p.Covered() {
		if len(covered) > 0 {
			servers = append(servers, server)
		}
	}
	return p.Part(users, servers)
}

func (c *component) newSearch(clock *scheduler.Clock, task uint64) *plansearch.Search {
	return plansearch.New(c.Instance, c.incumbent, clock, rand.New(rand.NewPCG(c.seed, task)))
}

// prove tightens the bounds until they meet the best allocation.
func (c *component) prove(clock *scheduler.Clock) {
	clock.Nice = max(clock.Nice, c.nice)
	Prove(c.Problem, c.incumbent, clock, func(clock *scheduler.Clock) Receiver {
		if c.bare {
			return c.incumbent.Offer
		}
		search := c.newSearch(clock, 0)
		return func(a solver.Allocation) {
			if c.incumbent.Offer(a); !c.incumbent.Proven() {
				search.Polish(a)
			}
		}
	})
}

// search looks for better allocations, in ever longer runs.
func (c *component) search(clock *scheduler.Clock) {
	clock.Nice = proofPerSearch * max(c.nice, 1)
	search := c.newSearch(clock, 1)
	search.Polish(c.incumbent.Now().Best)
	neighbourhoods := NewNeighbourhoods(c.Problem, clock, rand.New(rand.NewPCG(c.seed, 2)))
	alternate(clock, len(c.Demand), func(moves int) {
		now := c.incumbent.Now()
		search.Question = c.undercutting(now)
		search.Anneal(now.Best, moves)
	}, func() { c.incumbent.Offer(neighbourhoods.Improve(c.Question, c.incumbent.Now().Best)) })
}

// alternate takes turns for ever between ever longer runs of annealing and, once those take a while, neighbourhoods.
func alternate(clock *scheduler.Clock, users int, anneal func(moves int), improve func()) {
	for moves := min(users, 10_000); ; moves = min(2*moves, 16*users) {
		began := clock.Spent()
		anneal(moves)
		annealed := clock.Spent() - began
		for until := clock.Spent() + exactPerAnnealing*annealed; annealed > neighbourhoodWork/4 && clock.Spent() < until; {
			improve()
		}
	}
}

// undercutting is the question to search with. Once enough users are served, closing any server loses several, so
// the search does better to serve the most for less than the best costs.
func (p *Problem) undercutting(now *Status) solver.Question {
	q := p.Question
	if q.Serve == nil || now.Users < *q.Serve || now.Settled > 1 {
		return q
	}
	switch q.Minimise[0] {
	case solver.CostServers:
		q.Serve, q.MaxServers = nil, new(max(now.ServersUsed-1, 0))
	case solver.CostPrice:
		q.Serve, q.MaxPrice = nil, new(max(p.Unit.Below(now.Price)*(1-2*tolerance), 0))
	case solver.CostMoves:
	}
	return q
}
