package optimal

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// reportShare keeps reporting to about one part in so many of a worker's time.
const reportShare = 10

// reportInterval is the least time between two reports of an allocation, since nobody sees more. Tests lower it.
var reportInterval = 4 * time.Millisecond

// newPool returns a pool with the workers that the options allow.
func newPool(opts solver.Options) *scheduler.Pool {
	workers := runtime.GOMAXPROCS(0)
	if opts.Workers > 0 {
		workers = min(workers, opts.Workers)
	}
	pool := scheduler.NewPool(workers)
	pool.Cores = opts.Cores
	return pool
}

// reporter passes on news and gives way to other solves. It is steered by the time
// of day, so it must not influence the search.
type reporter struct {
	opts solver.Options
	// report, if set, is called after news, and at least interval after its last call.
	report   func()
	interval time.Duration

	news                  atomic.Bool
	mu                    sync.Mutex
	nextReport, nextYield time.Time
}

// note says that there is news.
func (p *reporter) note() { p.news.Store(true) }

func (p *reporter) betweenSlices() {
	if (p.report == nil && p.opts.Yield == nil) || !p.mu.TryLock() {
		return
	}
	defer p.mu.Unlock()
	now := time.Now()
	if p.report != nil && !now.Before(p.nextReport) && p.news.Swap(false) {
		p.report()
		p.nextReport = now.Add(max(reportShare*time.Since(now), p.interval))
	}
	if p.opts.Yield != nil && !now.Before(p.nextYield) {
		p.opts.Yield()
		p.nextYield = time.Now().Add(time.Millisecond * 3 / 4)
	}
}
