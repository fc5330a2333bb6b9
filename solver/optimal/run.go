package optimal

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// run is one call of Solve.
type run struct {
	whole    *instance.Instance
	opts     solver.Options
	cache    *instance.Cache
	pool     *scheduler.Pool
	counting instance.Counting
	// first is the better of MCF's answer and the mended start.
	first solver.Allocation
	// home is the legal part of the start, or nil.
	home solver.Allocation
	// components is set once all of them have an incumbent.
	components atomic.Pointer[[]*component]
	// volume, once set, is a surrogate resource of the whole problem.
	volume   atomic.Pointer[instance.Volume]
	reporter reporter
	reported solver.Result
}

func solve(ctx context.Context, whole *instance.Instance, p *solver.Problem, opts solver.Options, cache *instance.Cache) (solver.Result, error) {
	r := &run{whole: whole, opts: opts, cache: cache, pool: newPool(opts), counting: whole.Counting(), reporter: reporter{opts: opts, interval: reportInterval}}
	if opts.Improved != nil {
		r.reporter.report = func() { r.report(r.result()) }
	}
	r.begin(ctx, p)
	result := r.result()
	r.report(result)
	if ctx.Err() != nil || (whole.Lexicographic && result.Bounds.Proves(result.Allocation.Score())) {
		return result, nil
	}
	r.reporter.nextReport = time.Now().Add(reportInterval)
	r.pool.Go(r.divide, nil)
	if err := r.pool.Run(ctx, r.reporter.betweenSlices); err != nil {
		return solver.Result{}, err
	}
	if components := r.components.Load(); components != nil {
		for _, p := range *components {
			cache.Keep(p.key, p.incumbent.Now())
		}
	}
	result = r.result()
	r.report(result)
	return result, nil
}

// begin finds the first answer. MCF never fails.
func (r *run) begin(ctx context.Context, p *solver.Problem) {
	fresh, _ := solver.MCF{}.Solve(ctx, p, solver.Options{})
	r.first = r.whole.Legal(fresh.Allocation)
	if r.opts.Start == nil {
		return
	}
	r.home = r.whole.Legal(r.opts.Start)
	kept, _ := solver.MCF{Keep: true}.Solve(ctx, p, solver.Options{Start: r.home})
	if mended := r.whole.Legal(kept.Allocation); !r.whole.Score(r.first).Better(r.whole.Score(mended)) {
		r.first = mended
	}
}

// divide reduces and splits the problem, and sets tasks to work on each component.
func (r *run) divide(clock *scheduler.Clock) {
	var components []*component
	carried := slices.Clone(r.first)
	for _, in := range r.whole.Components(carried, clock) {
		p := newComponent(in, in.Take(carried), r.opts.Seed)
		p.incumbent.Changed = r.reporter.note
		r.cache.Recall(p.key, p.incumbent)
		components = append(components, p)
		clock.Spend(2000 + 100*in.Links())
	}
	r.components.Store(&components)
	r.reporter.note()
	for _, p := range components {
		r.pool.Go(p.prove, p.incumbent.Proven)
		r.pool.GoInBackground(p.search, p.incumbent.Proven)
		if p.Lexicographic && !p.large {
			r.pool.GoInBackground(p.admit, p.incumbent.ValueProven)
		}
	}
	if r.whole.Lexicographic {
		r.pool.GoInBackground(r.boundServers, func() bool {
			return !slices.ContainsFunc(components, func(p *component) bool { return !p.incumbent.ValueProven() })
		})
	}
}

// boundServers gives the servers a bound while the users are unproven. The components' bounds
// will not do for that: reductions and proofs speak only of allocations with the most users.
func (r *run) boundServers(clock *scheduler.Clock) {
	// Most problems have their users proven before this begins in earnest.
	const headStart = 2000
	clock.Nice = favour
	clock.Spend(headStart * min(r.whole.Links(), 100_000))
	joined := solver.NewAllocation(len(r.first))
	for _, p := range *r.components.Load() {
		p.Put(p.incumbent.Now().Best, joined)
	}
	r.priceServers(r.whole.Score(joined), clock)
}

func (r *run) priceServers(like instance.Score, clock *scheduler.Clock) {
	lagrangian.Surrogates(r.whole, like, clock, func(s lagrangian.Surrogate) {
		r.volume.Store(new(instance.NewVolume(s.Size, s.Supply)))
		r.reporter.note()
	})
}
