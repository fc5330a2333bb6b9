package plan

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// tangent is the work on a line of one slope that lies above a curve; see [Problem.tolled]. A curve by servers
// is nearly always concave with whole slopes, so a dozen such lines prove all its points.
type tangent struct {
	// rate is the slope, in users for a unit of the cost.
	rate float64
	// started belongs to the task that steers.
	started bool
	// markets is set once all of them have an allocation.
	markets atomic.Pointer[[]*market]
	stale   atomic.Bool
	// over says that the line can lower no open point's bound any more.
	over atomic.Bool
}

// tangents lists the slopes that are worth trying. They give whole tolls if all servers that cost anything cost the same.
func (p *Problem) tangents(by solver.Cost) (tangents []*tangent) {
	const (
		// Each slope is at least spacing times the one before, and there are at most maxSlopes.
		spacing   = 1.12
		maxSlopes = 200
	)
	cheapest, dearest, steepest := math.Inf(1), 0.0, 0.0
	for server, seats := range p.Cardinalities() {
		if cost := p.costOf(by, server); cost > 0 && seats > 0 {
			cheapest, dearest, steepest = min(cheapest, cost), max(dearest, cost), max(steepest, float64(seats)/cost)
		}
	}
	if dearest == 0 || math.IsInf(steepest*dearest, 0) {
		return nil
	}
	// The toll is that of the dearest server.
	growth := math.Pow(steepest*dearest, 1.0/maxSlopes)
	for toll := 1.0; toll < growth*steepest*dearest+1; {
		tangents = append(tangents, &tangent{rate: toll / dearest})
		if cheapest == dearest {
			toll = max(toll+1, math.Floor(toll*growth))
		} else {
			toll *= max(growth, spacing)
		}
	}
	return tangents
}

// height is the most users that a line through a profit leaves to a cap, with room for rounding.
func (t *tangent) height(profit, limit float64) float64 {
	return math.Floor((profit+t.rate*limit)*(1+rounding) + 1e-6)
}

// touch returns the known point with the most profit, and that profit. The true line lies no lower.
func (t *tangent) touch(points []Point, by solver.Cost) (best Point, profit float64) {
	best = slices.MaxFunc(points, func(a, b Point) int {
		return int(math.Copysign(1, float64(a.Allocated-b.Allocated)-t.rate*(a.Cost(by)-b.Cost(by))))
	})
	return best, max(float64(best.Allocated)-t.rate*best.Cost(by), 0)
}

// steer gathers what the tangents have found, and starts and ends them as the open points need.
func (f *Frontier) steer(clock *scheduler.Clock) {
	clock.Nice = 4
	for {
		f.stale.Store(false)
		f.Gather()
		f.assignTangents(clock)
		clock.Wait(f.stale.Load)
	}
}

// gatherTangent passes a tangent's allocation and line on to the curve.
func (f *Frontier) gatherTangent(t *tangent) {
	if markets := t.markets.Load(); markets != nil && t.stale.Swap(false) {
		whole := f.p.joinMarkets(*markets)
		f.Offer(whole.best)
		f.limitAll(func(limit float64) float64 { return t.height(whole.bound, limit) })
	}
}

// assignTangents gives each open point the tangent that promises it the lowest bound, if that is lower than it has.
func (f *Frontier) assignTangents(clock *scheduler.Clock) {
	points, _ := f.Now()
	profits, wanted, useful := make([]float64, len(f.tangents)), make([]bool, len(f.tangents)), make([]bool, len(f.tangents))
	for j, t := range f.tangents {
		_, profits[j] = t.touch(points, f.by)
	}
	awaited := make([]*tangent, len(f.attempts))
	for i, p := range points {
		best, lowest := -1, math.Inf(1)
		for j := 0; j < len(f.tangents) && f.open(i, p); j++ {
			t := f.tangents[j]
			if t.over.Load() || t.height(profits[j], p.Cap) >= float64(p.MaxUsers) {
				continue
			}
			if useful[j] = true; profits[j]+t.rate*p.Cap < lowest {
				best, lowest = j, profits[j]+t.rate*p.Cap
			}
		}
		if best >= 0 {
			wanted[best], awaited[i] = true, f.tangents[best]
		}
	}
	for j, t := range f.tangents {
		switch {
		case wanted[j] && !t.started:
			t.started = true
			start, _ := t.touch(points, f.by)
			f.pool.Go(func(clock *scheduler.Clock) { f.startTangent(t, start.Best, clock) }, f.Proven)
		case t.started && (!useful[j] || t.settled()) && !t.stale.Load() && !t.over.Swap(true):
			f.stale.Store(true) // its points may have a second choice
		}
	}
	f.mu.Lock()
	for i, t := range awaited {
		f.attempts[i].awaited = t != nil
	}
	f.mu.Unlock()
	clock.Spend(20*len(points)*len(f.tangents) + 40*len(f.p.Demand))
}

func (t *tangent) settled() bool {
	markets := t.markets.Load()
	return markets != nil && !slices.ContainsFunc(*markets, func(m *market) bool { return !m.settled() })
}

// startTangent sets two tasks to work on each market.
func (f *Frontier) startTangent(t *tangent, start solver.Allocation, clock *scheduler.Clock) {
	markets := f.p.tolled(f.by, t.rate).markets(start, clock)
	changed := func() {
		t.stale.Store(true)
		f.stale.Store(true)
	}
	for _, m := range markets {
		m.changed = changed
	}
	t.stale.Store(true)
	t.markets.Store(&markets)
	changed()
	for _, m := range markets {
		done := func() bool { return m.settled() || t.over.Load() || f.Proven() }
		if f.pool.Go(func(clock *scheduler.Clock) { m.prove(clock, f.Bare) }, done); !f.Bare {
			f.pool.GoInBackground(func(clock *scheduler.Clock) { m.search(clock, rand.New(rand.NewPCG(f.seed, 1))) }, done)
		}
	}
}
