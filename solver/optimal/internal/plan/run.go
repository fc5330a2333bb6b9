package plan

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Run is the work on one problem. Its incumbent follows those of the problem's components.
type Run struct {
	*Incumbent
	// Bare turns the heuristics off, so that tests can see the proof find every answer itself.
	Bare bool
	// Nice, if above 1, makes the run give way to other tasks; see [scheduler.Clock].
	Nice int64

	pool *scheduler.Pool
	seed uint64
	// components is set once all of them have an incumbent.
	components atomic.Pointer[[]*component]
	// relaxed, if set, answers the question without its caps, which is far quicker if they do not bind.
	relaxed *Run
	stale   atomic.Bool
}

// NewRun finds the first answer and the first bounds. The start may be nil.
func NewRun(p *Problem, start solver.Allocation, seed uint64) *Run {
	r := &Run{Incumbent: NewIncumbent(p), seed: seed}
	fresh := p.quickly(solver.MCF{}, nil)
	r.Offer(fresh)
	r.Offer(p.quickly(solver.BestValue{}, nil))
	for _, earlier := range []solver.Allocation{start, p.Question.From} {
		if earlier != nil {
			r.Offer(p.Legal(earlier))
			r.Offer(p.quickly(solver.MCF{Keep: true}, earlier))
		}
	}
	// MCF leaves a tenth of the users unserved who could be, so a heuristic that matches it hardly feels the caps.
	if p.Question.Capped() && r.Now().Users >= fresh.Score().Allocated && r.Now().Users < p.enough() {
		r.relaxed = NewRun(p.uncapped(), r.Now().Best, seed)
		r.relaxed.Changed = func() { r.stale.Store(true) }
	}
	return r
}

// quickly runs one of the heuristics that never fail.
func (p *Problem) quickly(heuristic solver.Solver, start solver.Allocation) solver.Allocation {
	result, _ := heuristic.Solve(context.Background(), &p.Problem, solver.Options{Start: start})
	return result.Allocation
}

// NewBareRun starts from serving nobody, and uses no heuristic.
func NewBareRun(p *Problem) *Run { return &Run{Incumbent: NewIncumbent(p), Bare: true} }

// Start adds tasks to the pool that work until the incumbent is proven, or needless says that it need not be.
func (r *Run) Start(pool *scheduler.Pool, needless func() bool) {
	r.pool = pool
	done := func() bool { return r.Proven() || needless() }
	pool.Go(func(clock *scheduler.Clock) { r.divide(clock, done) }, done)
	pool.GoInBackground(r.follow, done)
	if r.relaxed != nil {
		r.relaxed.Start(pool, done)
	}
}

// divide sets two tasks to work on each component.
func (r *Run) divide(clock *scheduler.Clock, needless func() bool) {
	components := r.p.components(r.Now().Best, r.seed, clock)
	for _, c := range components {
		c.bare, c.nice, c.incumbent.Changed = r.Bare, r.Nice, func() { r.stale.Store(true) }
	}
	r.components.Store(&components)
	r.stale.Store(true)
	for _, c := range components {
		done := func() bool { return c.incumbent.Proven() || needless() }
		if by, capped := c.coupling(); capped {
			g := &multiplierSearch{component: c, by: by, workers: workers{pool: r.pool, seed: r.seed, bare: r.Bare, nice: 1}}
			g.needless = func() bool { return done() || g.finished() }
			c.incumbent.Changed = func() {
				r.stale.Store(true)
				g.stale.Store(true)
			}
			r.pool.GoInBackground(g.steer, g.needless)
		}
		if c.large(r.Bare) {
			r.pool.Go(c.ascend, done)
		}
		if r.pool.Go(c.prove, done); !r.Bare {
			r.pool.GoInBackground(c.search, done)
		}
	}
}

// follow gathers whenever there is news.
func (r *Run) follow(clock *scheduler.Clock) {
	clock.Nice = 10
	for {
		clock.Wait(r.stale.Load)
		r.Gather()
		clock.Spend(2000 + 60*len(r.p.Demand))
	}
}

// Gather brings the incumbent up to date with the components and the relaxation.
func (r *Run) Gather() {
	if r.relaxed != nil && r.relaxed.stale.Load() {
		r.relaxed.Gather()
	}
	r.stale.Store(false)
	if components := r.components.Load(); components != nil {
		r.Learn(r.p.join(*components))
	}
	if r.relaxed != nil {
		r.Learn(r.relaxed.Now())
	}
}

// join adds up the components' allocations and bounds.
func (p *Problem) join(components []*component) *Status {
	aims := p.Question.Minimise
	whole := &Status{Best: solver.NewAllocation(len(p.Demand)), MinCost: make([]float64, len(aims)), Settled: len(aims) + 1}
	moves := 0
	for _, c := range components {
		now := c.incumbent.Now()
		c.Put(now.Best, whole.Best)
		whole.Users, whole.MaxUsers, whole.Settled = whole.Users+now.Users, whole.MaxUsers+now.MaxUsers, min(whole.Settled, now.Settled)
		for aim, bound := range now.MinCost {
			whole.MinCost[aim] += bound
		}
		moves += now.Moves
	}
	whole.Outcome = p.Outcome(whole.Best)
	if aim := slices.Index(aims, solver.CostMoves); aim >= 0 {
		whole.MinCost[aim] += float64(whole.Moves - moves) // of users in no component
	}
	// Until a level is settled everywhere, one component could give up there what another gains.
	known := whole.Settled
	if by, capped := p.coupling(); capped && by == aims[0] {
		known = max(known, 1) // there is one component, and its reductions never add to this cost
	}
	clear(whole.MinCost[min(known, len(aims)):])
	return whole
}
