package mip

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// recruitAfter is the work in one tree after which spare cores are asked to help. Tests lower it.
var recruitAfter int64 = 20_000_000

// workers share the nodes of one tree between searches on several cores.
type workers struct {
	mu   sync.Mutex
	jobs []*lp.State
	// idle counts the workers with no node to work on, less the jobs that wait for them.
	idle atomic.Int32
	// unfinished counts the jobs that wait or are being explored, and the root.
	unfinished atomic.Int32
	// recruitAt is the work at which the search that began the tree next looks for help.
	recruitAt int64
	founder   *Search
	// abandoned says that nodes are being left unexplored, so the tree proves nothing.
	abandoned atomic.Bool
}

// forever is a patience that does not run out.
const forever = math.MaxInt64 / 2

// exploreTree explores the present node with any searches that help, and reports
// whether they finished before this one had spent its patience.
func (s *Search) exploreTree(patience int64) (finished bool) {
	if s.pseudocosts == nil {
		if s.Splits != nil {
			s.splits = s.Splits()
		}
		s.pseudocosts = make([]pseudocost, len(s.Hi)+len(s.splits))
	}
	s.restartAt = s.clock.Spent() + patience
	s.workers = &workers{founder: s, recruitAt: s.clock.Spent() + recruitAfter}
	s.workers.unfinished.Store(1)
	s.explore(0)
	s.workers.unfinished.Add(-1)
	s.help()
	return !s.workers.abandoned.Load()
}

// help explores the nodes that others hand over, until the tree is done.
func (s *Search) help() {
	w := s.workers
	w.idle.Add(1)
	for w.unfinished.Load() > 0 {
		job := w.take()
		if job == nil {
			s.clock.Wait(w.hasNews)
			continue
		}
		s.lp.Restore(job)
		s.explore(0)
		w.idle.Add(1)
		w.unfinished.Add(-1)
	}
}

func (w *workers) hasNews() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return len(w.jobs) > 0 || w.unfinished.Load() == 0
}

func (w *workers) take() (job *lp.State) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.jobs) > 0 {
		job, w.jobs = w.jobs[0], w.jobs[1:]
	}
	return job
}

// handOver gives the present node to an idle worker, if there is one.
func (s *Search) handOver() bool {
	w := s.workers
	if s == w.founder && s.clock.Spent() > w.recruitAt {
		w.recruitAt = s.clock.Spent() + recruitAfter/4
		s.recruit()
	}
	if w.idle.Load() <= 0 {
		return false
	}
	job := s.lp.Snapshot()
	w.idle.Add(-1)
	w.unfinished.Add(1)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.jobs = append(w.jobs, job)
	return true
}

// recruit adds a worker if a core is spare.
func (s *Search) recruit() {
	if !s.clock.HasSpareCore() {
		return
	}
	worker := &Search{Model: s.Model, goal: s.goal, aim: s.aim, splits: s.splits, workers: s.workers, restartAt: forever, pseudocosts: slices.Clone(s.pseudocosts)}
	start := s.lp.Snapshot()
	s.clock.Go(func(clock *scheduler.Clock) {
		worker.clock, worker.oracle = clock, worker.NewOracle(clock)
		worker.lp = lp.From(start, clock)
		defer worker.Release()
		worker.help()
	})
}
