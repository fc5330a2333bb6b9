// Package plan answers a [solver.Question] exactly: most users within the caps,
// then each cost in turn. docs/planning-model.md explains why its bounds are true.
package plan

import (
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// Problem is an instance with its prices and its question. The question lists
// its aims, and has an earlier allocation only if moves are among them.
type Problem struct {
	*instance.Instance
	// Unit divides every price.
	Unit Unit
	// Dualised makes the users less the price the only aim; see [Problem.dualised].
	Dualised bool
	// screen, if set, narrows the search to allocations near a tangent. It does not pass to parts.
	screen *screen
}

// New takes over an instance's question, without the caps that cannot bind.
func New(whole *instance.Instance) *Problem {
	p := &Problem{Instance: whole, Unit: unitOf(whole.Price)}
	q := whole.Question
	if q.Minimise = q.Aims(); !slices.Contains(q.Minimise, solver.CostMoves) {
		q.From = nil
	}
	var all solver.Outcome
	for server := range p.Capacity {
		all.ServersUsed, all.Price = all.ServersUsed+1, all.Price+p.PriceOf(server)
	}
	if (solver.Question{MaxServers: q.MaxServers}).Allows(all) {
		q.MaxServers = nil
	}
	if (solver.Question{MaxPrice: q.MaxPrice}).Allows(all) {
		q.MaxPrice = nil
	}
	if q.Serve != nil && *q.Serve >= len(p.Demand) {
		q.Serve = nil
	}
	return p.Asking(q)
}

// Asking returns the same problem with another question.
func (p *Problem) Asking(q solver.Question) *Problem {
	in := *p.Instance
	in.Question = q
	return &Problem{Instance: &in, Unit: p.Unit, Dualised: p.Dualised, screen: p.screen}
}

// uncapped returns the problem with the same aims and no caps.
func (p *Problem) uncapped() *Problem {
	return p.Asking(solver.Question{Minimise: p.Question.Minimise, From: p.Question.From})
}

// part gives a part of p's instance its prices and its earlier allocation, with p's aims and no caps.
func (p *Problem) part(in *instance.Instance) *Problem {
	in.Question, in.Price = solver.Question{Minimise: p.Question.Minimise}, make([]float64, len(in.Servers))
	for i, server := range in.Servers {
		in.Price[i] = p.PriceOf(server)
	}
	if from := p.Question.From; from != nil {
		in.Question.From = in.Take(from)
		for i, user := range in.Users {
			if in.Question.From[i] == solver.Cloud && from[user] != solver.Cloud {
				in.Question.From[i] = solver.Gone
			}
		}
	}
	return &Problem{Instance: in, Unit: p.Unit, Dualised: p.Dualised}
}

// home is the server on which a user does not count as moved, or [solver.Cloud] if there is none.
func (p *Problem) home(user int) int {
	if from := p.Question.From; from != nil && slices.Contains(p.Covering[user], from[user]) {
		return from[user]
	}
	return solver.Cloud
}

// enough is the number of users beyond which none counts.
func (p *Problem) enough() int {
	if p.Question.Serve != nil {
		return *p.Question.Serve
	}
	return len(p.Demand)
}

// rationed reports whether an optimum may leave the server closed although it could serve one more.
func (p *Problem) rationed(server int) bool {
	q := p.Question
	return q.Serve != nil || q.MaxServers != nil || ((q.MaxPrice != nil || p.Dualised) && p.PriceOf(server) > 0)
}

// free reports whether using the server counts toward no aim and no cap.
func (p *Problem) free(server int) bool {
	q := p.Question
	return q.MaxServers == nil && !slices.Contains(q.Minimise, solver.CostServers) && (!q.Priced() || p.PriceOf(server) == 0)
}

// costOf is what using a server adds to the servers or to the price.
func (p *Problem) costOf(cost solver.Cost, server int) float64 {
	if cost == solver.CostPrice {
		return p.PriceOf(server)
	}
	return 1
}

// UnitOf gives the steps in which a cost changes.
func (p *Problem) UnitOf(cost solver.Cost) Unit {
	if cost == solver.CostPrice {
		return p.Unit
	}
	return 1
}
