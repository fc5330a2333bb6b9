package solver

import (
	"fmt"
	"math"
	"slices"
)

// Cost is something that a [Question] can minimise.
type Cost string

const (
	// CostServers is the number of servers that have a user.
	CostServers Cost = "servers"
	// CostPrice is the sum of those servers' prices.
	CostPrice Cost = "price"
	// CostMoves is the number of users who had a server in [Question.From], and now have another or the cloud.
	CostMoves Cost = "moves"
)

// Gone stands in [Question.From] for a server that the problem no longer has. Its users move, wherever they go.
const Gone = -2

// Question says which allocation is best: the one within the caps that serves
// the most users, counted up to Serve, and among those has the least of each
// cost in turn. The zero value asks the paper's question.
type Question struct {
	// Minimise lists costs, the weightiest first. Empty means servers alone.
	Minimise []Cost
	// MaxServers and MaxPrice, if set, cap the used servers' number and total price.
	MaxServers *int
	MaxPrice   *float64
	// Serve, if set, is a number of users that is enough.
	Serve *int
	// From is an earlier allocation of the same users, which moves are counted
	// from. It need not be legal, and may hold [Gone].
	From Allocation
}

// Aims returns the costs to minimise, in order.
func (q Question) Aims() []Cost {
	if len(q.Minimise) == 0 {
		return []Cost{CostServers}
	}
	return q.Minimise
}

// Capped reports whether q caps the servers, their price or the users to serve.
func (q Question) Capped() bool { return q.MaxServers != nil || q.MaxPrice != nil || q.Serve != nil }

// Plain reports whether q is the paper's question: most users, then fewest servers.
func (q Question) Plain() bool {
	return !q.Capped() && slices.Equal(q.Aims(), []Cost{CostServers})
}

// Priced reports whether the answer to q depends on prices.
func (q Question) Priced() bool { return q.MaxPrice != nil || slices.Contains(q.Minimise, CostPrice) }

// Check reports what makes q malformed, whatever the problem.
func (q Question) Check() error {
	for i, cost := range q.Minimise {
		if cost != CostServers && cost != CostPrice && cost != CostMoves {
			return fmt.Errorf("cannot minimise %.40q; choose from servers, price, moves", cost)
		}
		if slices.Contains(q.Minimise[:i], cost) {
			return fmt.Errorf("%q is listed twice among the costs to minimise", cost)
		}
	}
	switch {
	case q.MaxServers != nil && *q.MaxServers < 0:
		return fmt.Errorf("the cap on servers is %d; it must not be negative", *q.MaxServers)
	case q.MaxPrice != nil && (!(*q.MaxPrice >= 0) || math.IsInf(*q.MaxPrice, 0)):
		return fmt.Errorf("the cap on the price is %v; it must be finite and not negative", *q.MaxPrice)
	case q.Serve != nil && *q.Serve < 0:
		return fmt.Errorf("the number of users to serve is %d; it must not be negative", *q.Serve)
	}
	return nil
}

func (p *Problem) checkQuestion() error {
	if p.Price != nil && len(p.Price) != len(p.Capacity) {
		return fmt.Errorf("%d servers have a capacity but %d have a price", len(p.Capacity), len(p.Price))
	}
	for server, price := range p.Price {
		if !(price >= 0) || math.IsInf(price, 0) {
			return fmt.Errorf("server %d: price is %v; prices are finite and not negative", server, price)
		}
	}
	from := p.Question.From
	if (from != nil || slices.Contains(p.Question.Minimise, CostMoves)) && len(from) != len(p.Demand) {
		return fmt.Errorf("moves are counted from an earlier allocation, which has %d users where the problem has %d", len(from), len(p.Demand))
	}
	for user, server := range from {
		if server < Gone || server >= len(p.Capacity) {
			return fmt.Errorf("user %d: the earlier server %d does not exist", user, server)
		}
	}
	return p.Question.Check()
}
