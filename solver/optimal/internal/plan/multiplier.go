package plan

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/plansearch"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

const (
	// patience is the work that a capped question gets before tangents are tried. Most are proven by then.
	// With unequal prices a tangent seldom proves anything, so it waits longer.
	patience = 40_000_000
	// maxSearched is the most users for whom a multiplierSearch keeps a curve of plans.
	maxSearched = 20_000
)

// multiplierSearch helps a capped question with the tangent to the frontier at its cap. That is quicker to solve,
// since it has no cap, and gives both a bound and a plan for a cap nearby.
type multiplierSearch struct {
	*component
	workers
	by solver.Cost
}

// coupling is the cost whose cap, or whose trade against Serve, ties the problem together, if any is worth dualising.
func (p *Problem) coupling() (solver.Cost, bool) {
	q, by := p.Question, p.Question.Minimise[0]
	if q.MaxServers != nil {
		by = solver.CostServers
	} else if q.MaxPrice != nil {
		by = solver.CostPrice
	}
	return by, q.Capped() && by != solver.CostMoves && len(p.Demand) > 0 && len(p.Demand) <= maxSearched
}

// equallyPriced reports whether all servers that cost anything cost the same.
func (p *Problem) equallyPriced() bool {
	dearest := slices.Max(p.Price)
	return !slices.ContainsFunc(p.Price, func(price float64) bool { return price > 0 && price < dearest })
}

// finished reports whether the levels that tangents speak of are settled.
func (g *multiplierSearch) finished() bool {
	settled := g.incumbent.Now().Settled
	return settled > 1 || (settled == 1 && g.Question.Minimise[0] != g.by)
}

// ceiling is the most that the question lets its coupling cost be.
func (p *Problem) ceiling() float64 {
	switch q := p.Question; {
	case q.MaxServers != nil:
		return float64(*q.MaxServers)
	case q.MaxPrice != nil:
		return atMost(*q.MaxPrice)
	}
	return math.Inf(1)
}

// steer keeps the most promising tangent at work, and passes on what it finds.
func (g *multiplierSearch) steer(clock *scheduler.Clock) {
	// Counting work that is never done lets the other tasks go first.
	wait := int64(patience)
	if g.by == solver.CostPrice && !g.equallyPriced() {
		wait *= 10
	}
	for !g.workers.bare && clock.Spent() < wait {
		clock.Spend(patience / 16)
	}
	p := g.Asking(solver.Question{Minimise: []solver.Cost{solver.CostPrice}})
	if g.by == solver.CostServers {
		p.Price, p.Unit = nil, 1
	}
	greedy := p.quickly(solver.BestValue{}, nil)
	curve := newCurve(p, solver.CostPrice, p.budgets(p.Outcome(greedy).Price), p.Counting())
	curve.offerParts(greedy)
	tangents := p.tangents(solver.CostPrice)
	search := plansearch.New(g.Instance, g.incumbent, clock, rand.New(rand.NewPCG(g.workers.seed, 3)))
	clock.Spend(300*p.Links() + 20*len(curve.all())*len(p.Demand))
	for clock.Nice = 2; len(tangents) > 0; clock.Wait(g.stale.Load) {
		g.stale.Store(false)
		curve.Offer(g.incumbent.Now().Best)
		for _, t := range tangents {
			if line, begun := t.line(); begun {
				g.learn(t, line.bound)
				if t.stale.Swap(false) && curve.Beats(p.Outcome(line.best)) {
					curve.Offer(line.best)
					g.adapt(line.best, search)
				}
				clock.Spend(60 * len(p.Demand))
			}
		}
		g.choose(tangents, curve.all())
		clock.Spend(10 * len(tangents) * len(curve.all()))
	}
}

// learn turns a line into bounds: users ≤ profit + rate·cost, read either way.
func (g *multiplierSearch) learn(t *tangent, profit float64) {
	g.incumbent.LimitUsers(t.height(profit, g.ceiling()))
	if g.Question.Minimise[0] == g.by {
		users := float64(g.incumbent.Now().Users)
		g.incumbent.LimitCost(0, (users*(1-rounding)-1e-6-profit)/t.rate)
	}
}

// adapt turns a plan for a nearby cap into one for the question, from above and from below.
func (g *multiplierSearch) adapt(a solver.Allocation, search *plansearch.Search) {
	if g.incumbent.Offer(a); !g.workers.bare {
		search.Question = g.undercutting(g.incumbent.Now())
		search.Step(a)
	}
}

// choose starts the tangent that promises the lowest line at the cost that matters, and ends those that promise far less.
func (g *multiplierSearch) choose(tangents []*tangent, points []Point) {
	now, at := g.incumbent.Now(), g.ceiling()
	if now.Settled > 0 || math.IsInf(at, 1) {
		at = g.UnitOf(g.by).Below(now.Cost(g.by))
	}
	heights, lowest := make([]float64, len(tangents)), 0
	busy := slices.ContainsFunc(tangents, (*tangent).running)
	fractions := !busy && slices.ContainsFunc(tangents, (*tangent).settled)
	for i, t := range tangents {
		_, profit := t.touch(points)
		if heights[i] = profit + t.rate*at; heights[i] < heights[lowest] && (t.parts == 1 || fractions) {
			lowest = i
		}
	}
	covered := false
	for i, t := range tangents {
		if t.started && heights[i] > heights[lowest]+2 {
			t.over.Store(true)
		}
		covered = covered || (t.started && !t.over.Load() && heights[i] < heights[lowest]+0.2)
	}
	if t := tangents[lowest]; !covered && !t.started {
		g.start(t, points)
	}
}
