package prove

import (
	"fmt"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// checkingPerColumn is the work allowed for checking one choice of servers, by the size of the model.
const checkingPerColumn = 20_000

// checker is the oracle of a dissection, for branch and check. Once the relaxation closes whole servers, all that is left is
// whether the most users fit on the rest. No objective would guide the branching there, so it asks the first stage instead.
type checker struct {
	*oracle
	checking
	checked map[string]bool
}

// checking is what all checks of one dissection have in common.
type checking struct {
	bottlenecks bottlenecks
	// deficits spreads each bottleneck's deficit over its servers.
	deficits []int
	// patience is the work allowed for one check.
	patience int64
}

// Separate first checks a choice of servers that is whole and new, which may add a conflict.
func (c checker) Separate(x []float64) []*lp.Row {
	var closed []int
	for server, s := range c.sites {
		if s.closed == none || x[s.closed] < broken {
			continue
		}
		if closed = append(closed, server); x[s.closed] < 1-broken {
			return c.oracle.Separate(x)
		}
	}
	if rows := c.keepOneOpen(nil, x); len(rows) > 0 {
		return rows
	}
	if key := fmt.Sprint(closed); !c.checked[key] && len(closed) > c.reached() {
		c.checked[key] = true
		decided := false
		c.clock.Within(c.patience, func() {
			if found, conflict := c.check(closed, c.round(x)); len(conflict) > 0 {
				c.conflicts.add(conflict)
			} else if found != nil {
				c.incumbent.Offer(found)
			}
			decided = true
		})
		if !decided && c.parent != nil {
			c.presume(len(closed))
		}
	}
	return c.oracle.Separate(x)
}

// check completes a, which does without the closed servers, to the most users. If that is impossible it returns a conflict:
// some set leaves out more than the deficits of the bottlenecks within it, and the closed servers of its users are the cause.
func (c checker) check(closed []int, a solver.Allocation) (found solver.Allocation, conflict []int) {
	isClosed := func(server int) bool { return slices.Contains(closed, server) }
	open := *c.in
	open.Covering = slices.Clone(c.in.Covering)
	for user, servers := range open.Covering {
		if slices.ContainsFunc(servers, isClosed) {
			if open.Covering[user] = slices.DeleteFunc(slices.Clone(servers), isClosed); len(open.Covering[user]) == 0 {
				return nil, servers
			}
		}
	}
	c.clock.Spend(len(closed) * c.in.Links())
	if !c.unaided {
		own := instance.NewIncumbent(&open, a)
		search.NewPacker(&open, own, c.clock, c.random).Admit(a, packingPerColumn*int64(len(c.Hi)))
		a = own.Now().Best
	}
	g := newGrowth(&open, slices.Clone(c.bottlenecks), a, c.clock, c.unaided)
	for g.next() {
		due := len(g.users)
		for _, server := range g.servers {
			due -= c.deficits[server]
		}
		if g.served() >= due {
			continue
		}
		better := g.serve(due)
		if better == nil {
			return nil, slices.DeleteFunc(slices.Clone(closed), func(server int) bool {
				return !slices.ContainsFunc(g.users, func(user int) bool { return slices.Contains(c.in.Covering[user], server) })
			})
		}
		if !g.widen(better) {
			g.a = better
		}
	}
	return g.a, nil
}
