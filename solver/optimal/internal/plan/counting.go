package plan

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// Counting holds the bounds that need no search.
type Counting struct {
	p     *Problem
	plain instance.Counting
	// cardinality[k] and bill[k] add up the cardinalities and prices of the k servers that cost least for a user.
	cardinality []int
	bill        []float64
	// forced counts the users who move whatever is done.
	forced int
}

// Counting bounds the problem in about the time of reading it.
func (p *Problem) Counting() *Counting {
	c := &Counting{p: p, plain: p.Instance.Counting(), cardinality: []int{0}, bill: []float64{0}}
	cardinality := p.Cardinalities()
	var servers []int
	for server, count := range cardinality {
		if count > 0 {
			servers = append(servers, server)
		}
	}
	slices.SortFunc(servers, func(a, b int) int {
		return cmp.Compare(p.PriceOf(a)/float64(cardinality[a]), p.PriceOf(b)/float64(cardinality[b]))
	})
	for k, server := range servers {
		c.cardinality, c.bill = append(c.cardinality, c.cardinality[k]+cardinality[server]), append(c.bill, c.bill[k]+p.PriceOf(server))
	}
	for user, earlier := range p.Question.From {
		if earlier != p.home(user) {
			c.forced++
		}
	}
	return c
}

// MinCost is paid by every allocation of at least so many users, of whom there are at most [Counting.MaxUsers].
func (c *Counting) MinCost(cost solver.Cost, users int) float64 {
	switch {
	case cost == solver.CostMoves:
		return float64(c.forced)
	case cost == solver.CostServers:
		return float64(c.plain.MinServers(users, int(c.plain.MaxValue)))
	case users == 0:
		return 0
	}
	// Buy the cheapest places, as though servers could be rented in part.
	k, _ := slices.BinarySearch(c.cardinality, users)
	if k == len(c.cardinality) {
		return math.Inf(1)
	}
	part := float64(users-c.cardinality[k-1]) / float64(c.cardinality[k]-c.cardinality[k-1])
	return c.p.Unit.Ceil((c.bill[k-1] + part*(c.bill[k]-c.bill[k-1])) * (1 - rounding))
}

// MaxUsers is a number that no allocation within a question's caps exceeds, counted up to Serve.
func (c *Counting) MaxUsers(q solver.Question) int {
	most := int(c.plain.MaxValue)
	if q.Serve != nil {
		most = min(most, *q.Serve)
	}
	return sort.Search(most, func(fewer int) bool {
		least := solver.Outcome{Price: c.MinCost(solver.CostPrice, fewer+1)}
		least.ServersUsed = int(c.MinCost(solver.CostServers, fewer+1))
		return !q.Allows(least)
	})
}
