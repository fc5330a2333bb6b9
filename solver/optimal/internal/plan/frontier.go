package plan

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// crowded is the niceness of the tangents, of which a dozen may run beside each worker; see [scheduler.Clock].
const crowded = 4

// Frontier is the work on a curve. One run answers the question without a cap, which fixes the curve's end.
// Tangents bound many points at once. The points that stay open are attempted one by one.
type Frontier struct {
	*Curve
	workers
	uncapped *Run
	tangents []*tangent

	mu       sync.Mutex
	attempts []attempt // by point
}

// NewFrontier finds the first curve. The problem's question has no cap, and its one aim is the cost to be capped.
// Bare turns the heuristics off, as in [Run].
func NewFrontier(p *Problem, seed uint64, bare bool) (*Frontier, error) {
	f, by := &Frontier{workers: workers{bare: bare, seed: seed}, uncapped: NewBareRun(p)}, p.Question.Minimise[0]
	greedy := p.quickly(solver.BestValue{}, nil)
	likelyEnd, caps := p.Outcome(greedy).Cost(by), p.serverCaps()
	if by == solver.CostPrice {
		caps = p.budgets(likelyEnd)
	} else if places := int(likelyEnd) * len(p.Demand); places > limits.FrontierPlaces {
		return nil, fmt.Errorf("a frontier by servers would hold about %.0f plans for %d users each, and the limit is %d million places; "+
			"one by price has fewer points, and counts servers where there are no prices", likelyEnd, len(p.Demand), limits.FrontierPlaces/1_000_000)
	}
	f.Curve, f.attempts = newCurve(p, by, caps, f.uncapped.Counting), make([]attempt, len(caps))
	for i := range f.attempts {
		f.attempts[i] = attempt{budget: firstAttempt, awaited: true}
	}
	if f.tangents = p.tangents(by); !bare {
		f.uncapped = NewRun(p, nil, seed)
		f.offerParts(greedy)
	}
	f.learn(f.uncapped.Now())
	return f, nil
}

// Start adds tasks to the pool that work until the curve is proven, and call changed after each improvement.
func (f *Frontier) Start(pool *scheduler.Pool, workers int, changed func()) {
	f.pool, f.needless, f.uncapped.Nice, f.nice = pool, f.Proven, 3*crowded, crowded
	f.uncapped.Changed = func() { f.stale.Store(true) }
	f.changed = func() {
		f.stale.Store(true)
		changed()
	}
	f.uncapped.Start(pool, f.Proven)
	pool.GoInBackground(f.steer, f.Proven)
	for worker := range workers {
		pool.Go(func(clock *scheduler.Clock) { f.work(clock, uint64(worker)) }, f.Proven)
	}
}

// Gather brings the curve up to date with the uncapped run and the tangents.
func (f *Frontier) Gather() {
	if f.uncapped.stale.Load() {
		f.uncapped.Gather()
	}
	f.learn(f.uncapped.Now())
	for _, t := range f.tangents {
		f.gatherTangent(t)
	}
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
	if t.subproblems.Load() != nil && t.stale.Swap(false) {
		whole, _ := t.line()
		if f.Offer(whole.best); !f.bare {
			f.offerParts(whole.best)
		}
		f.limitAll(func(limit float64) float64 { return t.height(whole.bound, limit) })
	}
}

// assignTangents gives each open point the tangent that promises it the lowest bound, if that is lower than it has.
func (f *Frontier) assignTangents(clock *scheduler.Clock) {
	points, _ := f.Now()
	profits, wanted, useful := make([]float64, len(f.tangents)), make([]bool, len(f.tangents)), make([]bool, len(f.tangents))
	for j, t := range f.tangents {
		_, profits[j] = t.touch(points)
	}
	busy := slices.ContainsFunc(f.tangents, func(t *tangent) bool { return t.parts == 1 && t.running() })
	awaited, large := make([]*tangent, len(f.attempts)), f.p.large(false)
	for i, p := range points {
		best, lowest := -1, math.Inf(1)
		for j := 0; j < len(f.tangents) && !p.Proven(); j++ {
			t := f.tangents[j]
			if t.over.Load() || t.height(profits[j], p.Cap) >= float64(p.MaxUsers) {
				continue
			}
			useful[j] = true
			// Any whole charge comes before a fraction, and a simple fraction before one that promises little more.
			if rank := profits[j] + t.rate*p.Cap + t.parts/50 + min(t.parts-1, 1)*float64(p.MaxUsers); rank < lowest {
				best, lowest = j, rank
			}
		}
		// On a large problem each tangent is dear, so one that is at work and promises nearly as much has to do.
		for j := 0; j < len(f.tangents) && best >= 0 && large; j++ {
			line := func(j int) float64 { return profits[j] + f.tangents[j].rate*p.Cap }
			if (wanted[j] || f.tangents[j].running()) && line(j) < 1.01*line(best) {
				best = j
				break
			}
		}
		if best >= 0 {
			wanted[best], awaited[i] = true, f.tangents[best]
		}
	}
	for j, t := range f.tangents {
		switch {
		case wanted[j] && !t.started && (t.parts == 1 || !busy):
			f.start(t, points)
		case t.started && (!useful[j] || t.settled()) && !t.stale.Load() && !t.over.Swap(true):
			f.stale.Store(true) // its points may have a second choice
		}
	}
	f.mu.Lock()
	for i, t := range awaited {
		f.attempts[i].awaited = t != nil && t.started
	}
	f.mu.Unlock()
	clock.Spend(20*len(points)*len(f.tangents) + 40*len(f.p.Demand))
}
