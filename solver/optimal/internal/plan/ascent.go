package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// largeLinks is the size from which the subgradient method gives a bound long before the simplex method does.
const largeLinks = 6000

// large reports whether a problem gets the subgradient method. Without heuristics all do, so that tests see it at work.
func (p *Problem) large(bare bool) bool { return bare || p.Links() > largeLinks }

// purchase is the relaxation's choice of servers: those worth most for their cost, and the last in part.
type purchase struct {
	open        []float64
	users, cost float64
	// rate is the worth of the last server for its cost.
	rate float64
}

// buy takes servers until they cost the ceiling or are worth enough users. No allocation within
// that cost serves more than they are worth, and none that serves as many costs less.
func (d *dual) buy(by solver.Cost, ceiling, enough float64) purchase {
	b := purchase{open: make([]float64, len(d.knapsacks)), users: d.kept}
	servers, rates := make([]int, 0, len(d.knapsacks)), make([]float64, len(d.knapsacks))
	for server, r := range d.knapsacks {
		if cost := d.p.costOf(by, server); r.worth > 0 && cost <= ceiling {
			servers, rates[server] = append(servers, server), math.Log(r.worth)-math.Log(cost) // a quotient could overflow
		}
	}
	slices.SortFunc(servers, func(s, t int) int { return cmp.Or(cmp.Compare(rates[t], rates[s]), s-t) })
	for _, server := range servers {
		worth, cost, part := d.knapsacks[server].worth, d.p.costOf(by, server), 1.0
		if cost > 0 {
			part, b.rate = max(min(1, (ceiling-b.cost)/cost, (enough-b.users)/worth), 0), worth/cost
		}
		b.open[server], b.users, b.cost = part, b.users+part*worth, b.cost+part*cost
		if part < 1 {
			break
		}
	}
	d.clock.Spend(120 * len(d.knapsacks))
	return b
}

// favourites allocates users to the servers that the relaxation has used most, up to a cost.
func (d *dual) favourites(by solver.Cost, ceiling float64) solver.Allocation {
	servers := make([]int, len(d.knapsacks))
	for server := range servers {
		servers[server] = server
	}
	slices.SortStableFunc(servers, func(s, t int) int { return cmp.Compare(d.knapsacks[t].usage, d.knapsacks[s].usage) })
	ledger, paid := solver.NewLedger(&d.p.Problem), 0.0
	for _, server := range servers {
		if cost := d.p.costOf(by, server); paid+cost <= ceiling {
			paid += cost
			for _, user := range d.knapsacks[server].load {
				if ledger.Allocation()[user] == solver.Cloud && ledger.Fits(user, server) {
					ledger.Place(user, server)
				}
			}
		}
	}
	d.clock.Spend(60 * len(d.mu))
	return ledger.Allocation()
}

// ascend bounds a large component's users by the subgradient method, and then its first
// aim. Now and then it polishes an allocation on the servers that the relaxation favours.
func (c *component) ascend(clock *scheduler.Clock) {
	clock.Nice = max(c.nice, 1)
	d, search, aim := newDual(c.Problem, clock), c.newSearch(clock, 4), c.Question.Minimise[0]
	run := func(level int, by solver.Cost, step func() (ceiling float64)) {
		d.restart()
		for steps, offerAt := 1, 40; !d.converged() && c.incumbent.Now().Settled <= level; steps++ {
			d.evaluate()
			if ceiling := step(); !c.bare && (steps == offerAt || d.converged()) {
				search.Polish(d.favourites(by, ceiling))
				offerAt *= 3
			}
		}
	}
	by, _ := c.coupling()
	run(0, by, func() float64 {
		b := d.buy(by, c.ceiling(), math.Inf(1))
		c.incumbent.LimitUsers(generous(b.users))
		d.step(b.open, max(b.users-float64(c.incumbent.Now().Users), 0))
		return c.ceiling()
	})
	if aim == solver.CostMoves || (c.Question.Capped() && aim != by) {
		return
	}
	// The bound holds for as many users as the best has, or more, so the users need not be settled.
	run(1, aim, func() float64 {
		now := c.incumbent.Now()
		b := d.buy(aim, math.Inf(1), float64(now.Users)*(1-10*rounding)-1e-6)
		c.incumbent.LimitCost(0, b.cost*(1-rounding))
		d.step(b.open, min(max(now.Cost(aim)-b.cost, 0)*b.rate, float64(now.Users)))
		return b.cost
	})
}

// ascend bounds a large subproblem's profit by the subgradient method.
func (m *subproblem) ascend(clock *scheduler.Clock) {
	d, open := newDual(m.Problem, clock), make([]float64, len(m.Capacity))
	for !d.converged() {
		d.evaluate()
		bound := d.kept
		for server, r := range d.knapsacks {
			if open[server] = 0; r.worth > m.Price[server] {
				open[server], bound = 1, bound+r.worth-m.Price[server]
			}
		}
		m.limit(bound + generous(float64(len(m.Demand))) - float64(len(m.Demand)))
		d.step(open, max(bound-m.now.Load().profit, 0))
	}
}
