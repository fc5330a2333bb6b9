package plan

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
)

// Status is what is known of a problem at one moment. It is never changed.
type Status struct {
	Best solver.Allocation
	solver.Outcome
	// Users are those of the best, and MaxUsers a number that no allocation within the caps exceeds. Both count up to Serve.
	Users, MaxUsers int
	// MinCost has a bound for each aim, as [solver.Result.CostBounds] does.
	MinCost []float64
	// Settled counts the levels that are proven, from the first on: the users, then each aim.
	Settled int
}

// Incumbent collects the allocations and bounds that concurrent tasks find for one problem.
type Incumbent struct {
	p *Problem
	// Counting has the problem's first bounds.
	Counting *Counting
	mu       sync.Mutex
	now      atomic.Pointer[Status]
	// Changed, if set, is called after each improvement.
	Changed func()
}

// NewIncumbent starts from the best of some allocations, or from serving nobody.
func NewIncumbent(p *Problem, starts ...solver.Allocation) *Incumbent {
	c := &Incumbent{p: p, Counting: p.Counting()}
	nobody := solver.NewAllocation(len(p.Demand))
	c.publish(Status{Best: nobody, Outcome: p.Outcome(nobody), MaxUsers: c.Counting.MaxUsers(p.Question), MinCost: make([]float64, len(p.Question.Minimise))})
	for _, a := range starts {
		c.Offer(a)
	}
	return c
}

// Now returns the present status.
func (c *Incumbent) Now() *Status { return c.now.Load() }

// Proven reports whether the best allocation is known to be optimal.
func (c *Incumbent) Proven() bool { return c.Now().Settled > len(c.p.Question.Minimise) }

// Beats reports whether an outcome is within the caps, and better than the best.
func (c *Incumbent) Beats(o solver.Outcome) bool {
	return c.p.Question.Allows(o) && c.p.Question.Better(o, c.Now().Outcome)
}

// Offer keeps the legal part of an allocation if that is the best so far.
func (c *Incumbent) Offer(a solver.Allocation) {
	if !c.Beats(c.p.Outcome(a)) {
		return
	}
	a = c.p.Legal(a)
	c.p.dropSurplus(a)
	outcome := c.p.Outcome(a)
	c.update(func(s *Status) bool {
		s.Best, s.Outcome = a, outcome
		return c.Beats(outcome)
	})
}

// dropSurplus sends the users beyond Serve to the cloud, from the emptiest servers first, unless that is a move.
func (p *Problem) dropSurplus(a solver.Allocation) {
	surplus, load := -p.enough(), make([]int, len(p.Capacity))
	var guests []int
	for user, server := range a {
		if server != solver.Cloud {
			surplus++
			if load[server]++; p.Question.Serve != nil && server != p.home(user) {
				guests = append(guests, user)
			}
		}
	}
	slices.SortStableFunc(guests, func(u, v int) int { return cmp.Or(load[a[u]]-load[a[v]], a[u]-a[v]) })
	for _, user := range guests[:min(max(surplus, 0), len(guests))] {
		a[user] = solver.Cloud
	}
}

// LimitUsers notes that no allocation within the caps serves more.
func (c *Incumbent) LimitUsers(bound float64) {
	c.update(func(s *Status) bool {
		tighter := bound < float64(s.MaxUsers)
		s.MaxUsers = int(math.Floor(bound))
		return tighter
	})
}

// LimitCost notes a bound on one aim, among allocations that are optimal at every earlier level. Those are settled,
// or the aim is the first and the bound holds for all allocations with as many users as the best, or more.
func (c *Incumbent) LimitCost(aim int, bound float64) {
	bound = c.p.UnitOf(c.p.Question.Minimise[aim]).Ceil(bound)
	c.update(func(s *Status) bool {
		tighter := bound > s.MinCost[aim]
		s.MinCost[aim] = bound
		return tighter
	})
}

// Learn takes over what is known of a relaxation: the same problem and aims, with no more caps.
func (c *Incumbent) Learn(relaxed *Status) {
	c.Offer(relaxed.Best)
	c.LimitUsers(float64(relaxed.MaxUsers))
	for aim, bound := range relaxed.MinCost {
		// Its bounds speak of allocations as good as its best at the earlier levels.
		now, earlier := c.Now(), c.p.Question.Minimise[:aim]
		dearer := func(cost solver.Cost) bool { return now.Cost(cost) > atMost(relaxed.Cost(cost)) }
		if (aim > 0 && now.Settled <= aim) || now.Users < relaxed.Users || slices.ContainsFunc(earlier, dearer) {
			return
		}
		c.LimitCost(aim, bound)
	}
}

// update publishes a changed copy of the status if change says that it is better.
func (c *Incumbent) update(change func(*Status) bool) {
	c.mu.Lock()
	next := *c.Now()
	next.MinCost = slices.Clone(next.MinCost)
	better := change(&next)
	if better {
		c.publish(next)
	}
	c.mu.Unlock()
	if better && c.Changed != nil {
		c.Changed()
	}
}

// publish raises the bounds to what counting shows. That depends on the users alone, and so holds for any better allocation too.
func (c *Incumbent) publish(s Status) {
	s.Users = min(s.Allocated, c.p.enough())
	if s.Settled = 0; s.Users >= s.MaxUsers {
		s.Settled++
	}
	for aim, cost := range c.p.Question.Minimise {
		s.MinCost[aim] = min(max(s.MinCost[aim], c.Counting.MinCost(cost, s.Users)), s.Cost(cost))
		if s.Cost(cost) <= atMost(s.MinCost[aim]) && s.Settled > aim {
			s.MinCost[aim] = s.Cost(cost)
			s.Settled++
		}
	}
	c.now.Store(&s)
}
