package plan

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// tangent is the work on a line of one slope that lies above a curve; see [Problem.dualised]. A curve by servers
// is nearly always concave with whole slopes, so a dozen such lines prove all its points.
type tangent struct {
	p  *Problem
	by solver.Cost
	// rate is the slope, in users for a unit of the cost.
	rate float64
	// parts is the denominator of the charge. Whole charges come first, since they are far quicker to prove.
	parts float64
	// started belongs to the task that steers.
	started bool
	// subproblems is set once all of them have an allocation.
	subproblems atomic.Pointer[[]*subproblem]
	stale       atomic.Bool
	// over says that the line can lower no open point's bound any more.
	over atomic.Bool
}

// tangents lists the slopes that are worth trying. If all servers that cost anything cost the same, they give
// whole charges, and simple fractions for the stretches where the curve is not concave.
func (p *Problem) tangents(by solver.Cost) (tangents []*tangent) {
	const (
		// Each slope is at least spacing times the one before, and there are at most maxSlopes.
		spacing   = 1.12
		maxSlopes = 200
	)
	cheapest, dearest, steepest := math.Inf(1), 0.0, 0.0
	for server, cardinality := range p.Cardinalities() {
		if cost := p.costOf(by, server); cost > 0 && cardinality > 0 {
			cheapest, dearest, steepest = min(cheapest, cost), max(dearest, cost), max(steepest, float64(cardinality)/cost)
		}
	}
	if dearest == 0 || math.IsInf(steepest*dearest, 0) {
		return nil
	}
	// The charge is that of the dearest server.
	growth := math.Pow(steepest*dearest, 1.0/maxSlopes)
	for charge := 1.0; charge < growth*steepest*dearest+1; {
		tangents = append(tangents, &tangent{p: p, by: by, rate: charge / dearest, parts: 1})
		if cheapest < dearest {
			charge *= max(growth, spacing)
			continue
		}
		for _, f := range [][2]float64{{1, 2}, {1, 3}, {2, 3}, {1, 4}, {3, 4}} {
			tangents = append(tangents, &tangent{p: p, by: by, rate: (charge - f[0]/f[1]) / dearest, parts: f[1]})
		}
		charge = max(charge+1, math.Floor(charge*growth))
	}
	return tangents
}

// height is the most users that a line through a profit leaves to a cap, with room for rounding.
func (t *tangent) height(profit, limit float64) float64 {
	return math.Floor((profit+t.rate*limit)*(1+rounding) + 1e-6)
}

// touch returns the known point with the most profit, and that profit. The true line lies no lower.
func (t *tangent) touch(points []Point) (best Point, profit float64) {
	best = slices.MaxFunc(points, func(a, b Point) int {
		return int(math.Copysign(1, float64(a.Allocated-b.Allocated)-t.rate*(a.Cost(t.by)-b.Cost(t.by))))
	})
	return best, max(float64(best.Allocated)-t.rate*best.Cost(t.by), 0)
}

func (t *tangent) running() bool { return t.started && !t.over.Load() && !t.settled() }

func (t *tangent) settled() bool {
	subproblems := t.subproblems.Load()
	return subproblems != nil && !slices.ContainsFunc(*subproblems, func(m *subproblem) bool { return !m.settled() })
}

// line returns the tangent's allocation, with its profit and the bound on that, once it has begun.
func (t *tangent) line() (profitStatus, bool) {
	subproblems := t.subproblems.Load()
	if subproblems == nil {
		return profitStatus{}, false
	}
	return t.p.joinSubproblems(*subproblems), true
}

// workers is what the tasks of a problem's tangents have in common.
type workers struct {
	pool *scheduler.Pool
	seed uint64
	bare bool
	nice int64
	// stale says that there is news for the task that steers.
	stale    atomic.Bool
	needless func() bool
	// proving counts the links of the large subproblems whose proofs are under way.
	proving atomic.Int64
}

// admit runs a proof once those under way leave room for its memory.
func (c *workers) admit(links int, clock *scheduler.Clock, prove func()) {
	const room = 50_000
	if links > largeLinks {
		fits := func() bool { return c.proving.Load() == 0 || c.proving.Load()+int64(links) <= room }
		for !fits() {
			clock.Wait(fits)
		}
		c.proving.Add(int64(links))
		defer c.proving.Add(-int64(links))
	}
	prove()
}

// start sets two tasks to work on each of a tangent's subproblems, from the known point that suits it best.
func (c *workers) start(t *tangent, points []Point) {
	start, _ := t.touch(points)
	changed := func() {
		t.stale.Store(true)
		c.stale.Store(true)
	}
	t.started = true
	c.pool.Go(func(clock *scheduler.Clock) {
		subproblems := t.p.dualised(t.by, t.rate, t.parts).subproblems(start.Best, clock)
		for _, m := range subproblems {
			m.changed = changed
		}
		t.stale.Store(true) // before anyone can see that it is settled
		t.subproblems.Store(&subproblems)
		changed()
		for _, m := range subproblems {
			done := func() bool { return m.settled() || t.over.Load() || c.needless() }
			c.pool.Go(func(clock *scheduler.Clock) {
				clock.Nice = c.nice
				if m.large(c.bare) {
					m.ascend(clock)
				}
				c.admit(m.Links(), clock, func() { m.prove(clock, c.bare) })
			}, done)
			c.pool.GoInBackground(func(clock *scheduler.Clock) {
				if clock.Nice = c.nice * proofPerSearch; !c.bare {
					m.search(clock, rand.New(rand.NewPCG(c.seed, 1)))
				}
			}, done)
		}
	}, c.needless)
}
