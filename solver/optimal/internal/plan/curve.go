package plan

import (
	"cmp"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
)

// Point is what is known under one cap of a [Curve].
type Point struct {
	Cap  float64
	Best solver.Allocation
	solver.Outcome
	// MaxUsers is a number that no allocation within the cap exceeds.
	MaxUsers int
}

// Proven reports whether no allocation within the cap serves more than the best.
func (p Point) Proven() bool { return p.Allocated >= p.MaxUsers }

// Curve collects allocations and bounds for a rising series of caps on one cost, the last of
// which cannot bind. An allocation counts for every cap that allows it, and a bound for every lower cap.
type Curve struct {
	p  *Problem
	by solver.Cost
	mu sync.Mutex
	// points is replaced as a whole, never changed.
	points atomic.Pointer[[]Point]
	// changed, if set, is called after each improvement.
	changed func()
}

// newCurve starts each cap from serving nobody, and from what counting shows.
func newCurve(p *Problem, by solver.Cost, caps []float64, counting *Counting) *Curve {
	points, nobody := make([]Point, len(caps)), solver.NewAllocation(len(p.Demand))
	for i, limit := range caps {
		points[i] = Point{Cap: limit, Best: nobody, MaxUsers: counting.MaxUsers(capped(by, limit))}
	}
	c := &Curve{p: p, by: by}
	c.points.Store(&points)
	return c
}

// all returns every point, to be read only.
func (c *Curve) all() []Point { return *c.points.Load() }

// Now returns the points up to the first that serves the most, to be read only, and a number of users that no allocation exceeds.
func (c *Curve) Now() (points []Point, maxUsers int) {
	points = c.all()
	last := points[len(points)-1]
	end := sort.Search(len(points), func(i int) bool { return points[i].Allocated == last.Allocated })
	return points[:end+1], last.MaxUsers
}

// Proven reports whether the curve can no longer change.
func (c *Curve) Proven() bool {
	points, maxUsers := c.Now()
	return points[len(points)-1].Allocated >= maxUsers && !slices.ContainsFunc(points, func(p Point) bool { return !p.Proven() })
}

// place is the index of the lowest cap that allows a cost.
func (c *Curve) place(cost float64) int {
	points := c.all()
	return sort.Search(len(points), func(i int) bool { return cost <= atMost(points[i].Cap) })
}

// improves reports whether an outcome has more users than a point's best, or as many for less.
func (c *Curve) improves(o solver.Outcome, p Point) bool {
	return o.Allocated > p.Allocated || (o.Allocated == p.Allocated && atMost(o.Cost(c.by)) < p.Cost(c.by))
}

// Beats reports whether an outcome would improve some point.
func (c *Curve) Beats(o solver.Outcome) bool {
	i, points := c.place(o.Cost(c.by)), c.all()
	return i < len(points) && c.improves(o, points[i])
}

// Offer keeps the legal part of an allocation wherever that is the best so far.
func (c *Curve) Offer(a solver.Allocation) {
	if !c.Beats(c.p.Outcome(a)) {
		return
	}
	a = c.p.Legal(a)
	outcome := c.p.Outcome(a)
	c.update(func(points []Point) (better bool) {
		for i := c.place(outcome.Cost(c.by)); i < len(points) && c.improves(outcome, points[i]); i++ {
			points[i].Best, points[i].Outcome, better = a, outcome, true
		}
		return better
	})
}

// offerParts offers for each cap the servers of a legal allocation that have the most users for their cost.
func (c *Curve) offerParts(a solver.Allocation) {
	members := make([][]int, len(c.p.Capacity))
	var servers []int
	for user, server := range a {
		if server != solver.Cloud {
			if members[server] = append(members[server], user); len(members[server]) == 1 {
				servers = append(servers, server)
			}
		}
	}
	cost := func(server int) float64 { return c.p.costOf(c.by, server) }
	slices.SortStableFunc(servers, func(s, t int) int {
		return cmp.Compare(cost(s)/float64(len(members[s])), cost(t)/float64(len(members[t])))
	})
	part, sum := solver.NewAllocation(len(a)), solver.Outcome{}
	for _, server := range servers {
		if paid := sum.Cost(c.by); c.place(paid+cost(server)) > c.place(paid) && c.Beats(sum) {
			c.Offer(part)
		}
		for _, user := range members[server] {
			part[user] = server
		}
		sum.Allocated, sum.ServersUsed, sum.Price = sum.Allocated+len(members[server]), sum.ServersUsed+1, sum.Price+c.p.PriceOf(server)
	}
	c.Offer(part)
}

// limit notes that no allocation within the cap at an index serves more than so many.
func (c *Curve) limit(index int, bound float64) {
	if index < 0 || !(bound < float64(c.all()[index].MaxUsers)) {
		return
	}
	c.update(func(points []Point) bool {
		for i := range points[:index+1] {
			points[i].MaxUsers = min(points[i].MaxUsers, int(bound))
		}
		return true
	})
}

// limitAll notes a bound for every cap.
func (c *Curve) limitAll(bound func(limit float64) float64) {
	c.update(func(points []Point) (tighter bool) {
		for i, p := range points {
			if most := bound(atMost(p.Cap)); most < float64(p.MaxUsers) {
				points[i].MaxUsers, tighter = int(most), true
			}
		}
		return tighter
	})
}

// learn takes over what is known without a cap, where the curve's cost is the only aim.
func (c *Curve) learn(uncapped *Status) {
	c.Offer(uncapped.Best)
	c.limit(len(c.all())-1, float64(uncapped.MaxUsers))
	// Serving as many as its best costs at least MinCost, so lower caps serve fewer.
	c.limit(c.place(uncapped.MinCost[0]*(1-rounding))-1, float64(uncapped.Users-1))
}

// update publishes a changed copy of the points if change says that they are better.
func (c *Curve) update(change func([]Point) bool) {
	c.mu.Lock()
	next := slices.Clone(c.all())
	better := change(next)
	if better {
		c.points.Store(&next)
	}
	c.mu.Unlock()
	if better && c.changed != nil {
		c.changed()
	}
}
