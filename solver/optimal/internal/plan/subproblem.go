package plan

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/plansearch"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// profitStep is the least gain in profit that is sought where the charges have no unit.
const profitStep = 0.05

// dualised returns the Lagrangian relaxation of a cap on a cost: there is no cap, each server in use
// pays a fixed charge of rate times its cost, and the aim is the most profit, which is users less charges. Within a cap C,
//
//	users = profit + charges ≤ most profit + rate·C.
//
// Without the cap the problem splits into components, and a server's own users often decide whether it pays.
// Its Unit, of which every profit is a multiple, is one user over parts if the charges allow that.
func (p *Problem) dualised(by solver.Cost, rate, parts float64) *Problem {
	t := p.Asking(solver.Question{Minimise: []solver.Cost{solver.CostPrice}})
	t.Dualised, t.Price, t.Unit = true, make([]float64, len(p.Capacity)), Unit(1/parts)
	for server := range t.Price {
		// A lower charge only loosens the bound, and none that exceeds the users is ever paid.
		charge := min(rate*p.costOf(by, server), float64(len(p.Demand)+1))
		if whole := math.Round(charge*parts) / parts; math.Abs(charge-whole) <= tolerance*charge {
			charge = whole
		} else {
			t.Unit = 0
		}
		t.Price[server] = charge
	}
	return t
}

func profitOf(o solver.Outcome) float64 { return float64(o.Allocated) - o.Price }

// subproblem is a component of a dualised problem, with what is known of it.
type subproblem struct {
	*Problem
	mu  sync.Mutex
	now atomic.Pointer[profitStatus]
	// changed, if set, is called after each improvement.
	changed func()
}

// profitStatus is a subproblem's best allocation, its profit, and a profit that none exceeds. It is never changed.
type profitStatus struct {
	best          solver.Allocation
	profit, bound float64
}

// subproblems reduces and splits a dualised problem. Each part starts from its part of a.
func (p *Problem) subproblems(a solver.Allocation, clock *scheduler.Clock) (subproblems []*subproblem) {
	for _, in := range p.Reduce(clock).Split() {
		m, bound := &subproblem{Problem: p.part(in)}, 0.0
		for server, cardinality := range in.Cardinalities() {
			bound += max(float64(cardinality)-m.Price[server], 0)
		}
		m.now.Store(&profitStatus{best: solver.NewAllocation(len(in.Demand)), bound: float64(len(in.Demand))})
		m.limit(bound)
		m.Offer(in.Take(a))
		subproblems = append(subproblems, m)
		clock.Spend(3000 + 100*in.Links())
	}
	return subproblems
}

// wanted is the least profit that is worth finding.
func (m *subproblem) wanted() float64 {
	if m.Unit == 0 {
		return m.now.Load().profit + profitStep
	}
	return (math.Round(m.now.Load().profit/float64(m.Unit)) + 1) * float64(m.Unit)
}

func (m *subproblem) settled() bool { return m.now.Load().bound < m.wanted() }

// Beats reports whether an outcome has more profit than the best.
func (m *subproblem) Beats(o solver.Outcome) bool { return profitOf(o) > m.now.Load().profit+rounding }

// Offer keeps the legal part of an allocation if that is the best so far.
func (m *subproblem) Offer(a solver.Allocation) {
	if m.Beats(m.Outcome(a)) {
		a = m.Legal(a)
		outcome := m.Outcome(a)
		m.update(func(t *profitStatus) {
			if m.Beats(outcome) {
				t.best, t.profit = a, profitOf(outcome)
			}
		})
	}
}

func (m *subproblem) limit(bound float64) {
	if unit := float64(m.Unit); unit != 0 {
		bound = math.Floor(bound/unit+1e-6) * unit
	}
	if bound < m.now.Load().bound {
		m.update(func(t *profitStatus) { t.bound = min(t.bound, bound) })
	}
}

func (m *subproblem) update(change func(*profitStatus)) {
	m.mu.Lock()
	next := *m.now.Load()
	change(&next)
	m.now.Store(&next)
	m.mu.Unlock()
	if m.changed != nil {
		m.changed()
	}
}

func (m *subproblem) newSearch(clock *scheduler.Clock, random *rand.Rand) *plansearch.Search {
	search := plansearch.New(m.Instance, m, clock, random)
	search.Dualised = true
	return search
}

// prove returns when the subproblem is settled, or at once if it is too large for that.
func (m *subproblem) prove(clock *scheduler.Clock, bare bool) {
	g := NewProgram(m.Problem, clock)
	if g == nil {
		return
	}
	// With a unit the objective counts those, and so is whole.
	unit, units := 1.0, func(profit float64) float64 { return profit }
	if m.Unit != 0 {
		unit, units = float64(m.Unit), func(profit float64) float64 { return math.Round(profit / unit) }
	}
	charges, objective := g.savings(solver.CostPrice, math.Inf(1))
	for column, users := range g.Weights() {
		objective[column] = units(objective[column] + users)
	}
	model := g.Model(func() float64 { return math.Inf(1) }, func(clock *scheduler.Clock) Receiver {
		if bare {
			return m.Offer
		}
		search := m.newSearch(clock, rand.New(rand.NewPCG(1, 0)))
		return func(a solver.Allocation) {
			if m.Offer(a); !m.settled() {
				search.Polish(a)
			}
		}
	})
	mip.NewSearch(model, clock).Maximise(mip.Goal{
		Objective: objective,
		Whole:     m.Unit != 0,
		Switches:  g.Switches(),
		Wanted:    func() float64 { return units(m.wanted() + charges) },
		Limit:     func(bound float64) { m.limit(bound*unit - charges) },
	})
	m.limit(math.Nextafter(m.wanted()-float64(m.Unit)/2, 0))
}

// search looks for more profit, in ever longer runs.
func (m *subproblem) search(clock *scheduler.Clock, random *rand.Rand) {
	search, neighbourhoods := m.newSearch(clock, random), NewNeighbourhoods(m.Problem, clock, random)
	search.Polish(m.now.Load().best)
	alternate(clock, len(m.Demand),
		func(moves int) { search.Anneal(m.now.Load().best, moves) },
		func() { m.Offer(m.improve(neighbourhoods)) })
}

// improve solves one neighbourhood of the best allocation anew.
func (m *subproblem) improve(n *Neighbourhoods) solver.Allocation {
	a := slices.Clone(m.now.Load().best)
	part := m.part(n.around(a, false))
	var subproblems []*subproblem
	n.solve(func() {
		subproblems = part.subproblems(part.Take(a), n.clock)
		for _, inner := range subproblems {
			if !inner.settled() {
				inner.prove(n.clock, false)
			}
		}
	})
	part.Put(part.joinSubproblems(subproblems).best, a)
	return a
}

// joinSubproblems adds up the allocations, profits and bounds of a dualised problem's components.
func (p *Problem) joinSubproblems(subproblems []*subproblem) profitStatus {
	whole := profitStatus{best: solver.NewAllocation(len(p.Demand))}
	for _, m := range subproblems {
		now := m.now.Load()
		m.Put(now.best, whole.best)
		whole.profit, whole.bound = whole.profit+now.profit, whole.bound+now.bound
	}
	return whole
}

// screen is a tangent whose line leaves the wanted allocations so little slack: their profit is within that of the most.
type screen struct {
	*tangent
	slack float64
}

// applyCharge adds the rules of a charge to a server's patterns. The server is in use if its private users are worth at least
// enough, and a pattern of at most tooFew users is dropped. For some optimum of a dualised problem both are the charge itself.
// For all allocations that a screen wants they lie further off than its slack, or opening or closing would beat the most profit.
func (p *Problem) applyCharge(server int, set *instance.PatternSet, tooFew, enough float64) {
	if set.Needed = set.Needed || slices.ContainsFunc(set.Patterns, func(q instance.Pattern) bool { return q.Value >= enough }); set.Needed {
		return
	}
	if set.Patterns == nil && float64(p.CardinalityOf(server, set.Groups)) > tooFew {
		return
	}
	set.Patterns = slices.DeleteFunc(set.Patterns, func(q instance.Pattern) bool {
		users := 0
		for _, count := range q.Counts {
			users += count
		}
		return float64(users) <= tooFew
	})
	if len(set.Patterns) == 0 {
		nobody := make([]int, len(set.Groups))
		set.Patterns = []instance.Pattern{{Counts: nobody, Slots: nobody}}
	}
}
