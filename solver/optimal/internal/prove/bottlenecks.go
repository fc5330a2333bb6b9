package prove

import (
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// bottlenecks gives each server's bottleneck, or none. A set of servers encloses the users who have
// no other server, and its deficit is the fewest of these that any allocation leaves out.
//
// Bottlenecks are disjoint, so their deficits add up, and they add up to all that an allocation of the
// most users leaves out. Every such allocation therefore leaves out just the deficit of each, and nobody else.
type bottlenecks []int

// enclosing is the bottleneck that has all these servers, or none.
func (b bottlenecks) enclosing(servers []int) int {
	if slices.ContainsFunc(servers, func(server int) bool { return b[server] != b[servers[0]] }) {
		return none
	}
	return b[servers[0]]
}

// merge makes one bottleneck of these servers and of all that they belong to.
func (b bottlenecks) merge(servers []int, into int) {
	for _, server := range servers {
		if old := b[server]; old != none && old != into {
			for i := range b {
				if b[i] == old {
					b[i] = into
				}
			}
		}
		b[server] = into
	}
}

func (b bottlenecks) servers(of int) (servers []int) {
	for server, bottleneck := range b {
		if bottleneck == of {
			servers = append(servers, server)
		}
	}
	return servers
}

// knownBottlenecks takes an allocation of the most users. Until any have been found, it returns
// those that need no proof: none if everyone is served, and else one of all servers.
func (m *model) knownBottlenecks(best solver.Allocation) bottlenecks {
	if found := m.found.Load(); found != nil {
		return *found
	}
	if slices.Contains(best, solver.Cloud) {
		return make(bottlenecks, len(m.sites))
	}
	return noBottlenecks(len(m.sites))
}

func noBottlenecks(servers int) bottlenecks { return slices.Repeat([]int{none}, servers) }

// findBottlenecks starts from the servers of each user whom the incumbent leaves out, and grows each set until
// it is proven unable to serve more of its own. That proves the most users, often far sooner than one tree
// over the whole does. It gives up if a set takes in every server, since nothing is gained then.
func (m *model) findBottlenecks(incumbent *instance.Incumbent, clock *scheduler.Clock) {
	begin := func() *growth {
		return newGrowth(m.in, noBottlenecks(len(m.sites)), incumbent.Now().Best, clock, m.unaided)
	}
	g := begin()
	for g.next() {
		if len(g.servers) == len(m.sites) {
			return
		}
		better := g.serve(g.served() + 1)
		improved := better != nil && !g.widen(better)
		if improved {
			incumbent.Offer(better)
		}
		if incumbent.Now().Value > m.in.Score(g.a).Value {
			g = begin()
		} else if improved {
			return // only the order of a sum can have kept the incumbent from taking it
		}
	}
	incumbent.LimitValue(m.in.Score(g.a).Value)
	m.found.Store(&g.sets)
}

// requireMostUsers states that each bottleneck serves as many of its users as in best, and that everyone else is served.
//
// One row for all users would say the same of whole solutions. But the relaxation serves a fraction
// too many in some bottlenecks, and under one row it could spend that on closing servers anywhere.
func (m *model) requireMostUsers(p *lp.LP, b bottlenecks, best solver.Allocation) {
	var rows []*lp.Row
	served := map[int]*lp.Row{}
	rowOf := func(id int) *lp.Row {
		if served[id] == nil {
			served[id] = &lp.Row{}
			rows = append(rows, served[id])
		}
		return served[id]
	}
	for server, s := range m.sites {
		private := 0
		for _, group := range s.Groups {
			private += len(group.Private)
		}
		for i, pattern := range s.Patterns {
			if column := s.patterns[i]; b[server] != none && pattern.Value > 0 {
				rowOf(b[server]).Terms = append(rowOf(b[server]).Terms, term(column, int(pattern.Value)))
			} else if b[server] == none && int(pattern.Value) < private {
				p.Tighten(int(column), 0, 0)
			}
		}
	}
	variableOf := make(map[*lp.Row]int, len(p.Rows))
	for i, row := range p.Rows {
		variableOf[row] = p.Columns() + i
	}
	for i, class := range m.classes {
		users := float64(len(class.Users))
		v, stated := variableOf[m.classRows[i]]
		if stated && p.Lo[v] == users {
			// The first stage has shown that they are all served. They are in best too, which
			// fits the patterns once it gives up some shared users, and gains none by that.
			continue
		}
		if id := b.enclosing(class.Servers); id != none {
			row := rowOf(id)
			row.Terms = append(row.Terms, sum(m.flows[i])...)
			for _, user := range class.Users {
				if best[user] != solver.Cloud {
					row.Lo, row.Hi = row.Lo+1, row.Hi+1
				}
			}
		} else if stated {
			p.Tighten(v, users, users)
		} else if len(m.flows[i]) > 0 {
			rows = append(rows, &lp.Row{Terms: sum(m.flows[i]), Lo: users, Hi: users})
		}
	}
	p.Revise(rows)
}
