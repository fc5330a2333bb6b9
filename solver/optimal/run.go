package optimal

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/pace"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// run is one call of Solve.
type run struct {
	whole  *instance.Instance
	opts   solver.Options
	pool   *pace.Pool
	quick  instance.Quick
	memory *instance.Memory
	// first is the better of MCF's answer and the mended start.
	first solver.Allocation
	// home is the legal part of the start, or nil.
	home solver.Allocation
	// pieces is set once all of them have a record.
	pieces  atomic.Pointer[[]piece]
	changed atomic.Bool

	reporting             sync.Mutex
	reported              solver.Result
	nextReport, nextYield time.Time
}

// piece is a part of the problem that shares nothing with the rest.
type piece struct {
	*instance.Instance
	record *instance.Record
	key    instance.Key
}

func solve(ctx context.Context, whole *instance.Instance, p *solver.Problem, opts solver.Options, memory *instance.Memory) (solver.Result, error) {
	r := &run{whole: whole, opts: opts, memory: memory, pool: pace.NewPool(), quick: whole.Quick()}
	r.first = firstAnswer(ctx, whole, p, opts.Start)
	if opts.Start != nil {
		r.home = whole.Legal(opts.Start)
	}
	r.report(r.result())
	workers := runtime.GOMAXPROCS(0)
	if opts.Workers > 0 {
		workers = min(workers, opts.Workers)
	}
	r.pool.Go(r.divide, nil)
	if err := r.pool.Run(ctx, workers, r.betweenSlices); err != nil {
		return solver.Result{}, err
	}
	if pieces := r.pieces.Load(); pieces != nil {
		for _, p := range *pieces {
			memory.Keep(p.key, p.record.Now())
		}
	}
	result := r.result()
	r.report(result)
	return result, nil
}

func firstAnswer(ctx context.Context, whole *instance.Instance, p *solver.Problem, start solver.Allocation) solver.Allocation {
	fresh, _ := solver.MCF{}.Solve(ctx, p, solver.Options{}) // MCF never fails
	first := whole.Legal(fresh.Allocation)
	if start != nil {
		kept, _ := solver.MCF{Keep: true}.Solve(ctx, p, solver.Options{Start: start})
		if mended := whole.Legal(kept.Allocation); !whole.Score(first).Better(whole.Score(mended)) {
			return mended
		}
	}
	return first
}

// divide splits the problem and sets a searcher and a prover to work on each piece.
func (r *run) divide(clock *pace.Clock) {
	var pieces []piece
	carried := slices.Clone(r.first)
	for _, in := range r.whole.Reduce(carried, clock).Split() {
		quick := in.Quick()
		record := instance.NewRecord(in, in.Take(carried), quick.MaxValue)
		record.Changed = func() { r.changed.Store(true) }
		if in.Thrifty {
			record.LimitServers(quick.Apart)
		}
		key := in.Key()
		r.memory.Recall(key, record)
		pieces = append(pieces, piece{in, record, key})
		clock.Spend(100 * in.Links())
	}
	r.pieces.Store(&pieces)
	for i, p := range pieces {
		r.pool.Go(func(clock *pace.Clock) {
			prove.Optimum(p.Instance, p.record, clock, rand.New(rand.NewPCG(r.opts.Seed, uint64(i))))
		}, p.record.Proven)
		r.pool.Go(func(clock *pace.Clock) {
			random := rand.New(rand.NewPCG(r.opts.Seed, uint64(i))) //nolint:gosec // a repeatable search
			walk := search.NewWalk(p.Instance, p.record, clock, random)
			clock.Nice = int64(4)
			walk.Polish(p.record.Now().Best)
			for moves := len(p.Demand); ; moves = min(2*moves, 1<<30) {
				walk.Anneal(moves)
			}
		}, p.record.Proven)
	}
}
