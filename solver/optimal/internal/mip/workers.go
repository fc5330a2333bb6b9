package mip

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// recruitAfter is the work in one tree after which spare cores are asked to help. Tests lower it.
var recruitAfter int64 = 20_000_000

// crew shares the nodes of one tree between searches on several cores.
type crew struct {
	mu   sync.Mutex
	jobs []*lp.State
	// idle counts the members with no node to work on, less the jobs that wait for them.
	idle atomic.Int32
	// unfinished counts the jobs that wait or are being explored, and the root.
	unfinished atomic.Int32
	// recruitAt is the work at which the search that began the tree next looks for help.
	recruitAt int64
	founder   *Search
}

// exploreTree returns when the present node has been explored, by this search and any that help.
func (s *Search) exploreTree() {
	s.crew = &crew{founder: s, recruitAt: s.clock.Spent() + recruitAfter}
	s.crew.unfinished.Store(1)
	s.explore(0)
	s.crew.unfinished.Add(-1)
	s.help()
}

// help explores the nodes that others hand over, until the tree is done.
func (s *Search) help() {
	c := s.crew
	c.idle.Add(1)
	for c.unfinished.Load() > 0 {
		job := c.take()
		if job == nil {
			s.clock.Wait(c.hasNews)
			continue
		}
		s.lp.Restore(job)
		s.explore(0)
		c.idle.Add(1)
		c.unfinished.Add(-1)
	}
}

func (c *crew) hasNews() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.jobs) > 0 || c.unfinished.Load() == 0
}

func (c *crew) take() (job *lp.State) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.jobs) > 0 {
		job, c.jobs = c.jobs[0], c.jobs[1:]
	}
	return job
}

// handOver gives the present node to an idle member, if there is one.
func (s *Search) handOver() bool {
	c := s.crew
	if s == c.founder && s.clock.Spent() > c.recruitAt {
		c.recruitAt = s.clock.Spent() + recruitAfter/4
		s.recruit()
	}
	if c.idle.Load() <= 0 {
		return false
	}
	job := s.lp.Snapshot()
	c.idle.Add(-1)
	c.unfinished.Add(1)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.jobs = append(c.jobs, job)
	return true
}

// recruit adds a member if a core is spare.
func (s *Search) recruit() {
	if !s.clock.HasSpareCore() {
		return
	}
	member := &Search{Model: s.Model, goal: s.goal, aim: s.aim, effort: s.effort, crew: s.crew, gains: slices.Clone(s.gains)}
	member.conflicts.shared = s.conflicts.shared
	start := s.lp.Snapshot()
	s.clock.Go(func(clock *scheduler.Clock) {
		member.clock, member.oracle = clock, member.NewOracle(clock)
		member.lp = lp.From(start, clock)
		member.help()
	})
}
