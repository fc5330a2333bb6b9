package prove

import (
	"cmp"
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// broken is by how much a row must fail to be worth adding.
const broken = 0.01

// Separate returns true rows, too many to state in advance, that x breaks.
func (o *oracle) Separate(x []float64) []*lp.Row {
	rows := o.keepOneOpen(nil, x)
	for i := range o.sites {
		s := &o.sites[i]
		if s.Patterns == nil {
			rows = o.limitLoad(rows, i, x)
		}
		if slices.ContainsFunc(s.patterns, func(column int32) bool { return x[column] > 1-broken }) {
			continue
		}
		for g, flows := range s.flows {
			rows = o.limitShare(rows, s, g, x)
			if s.closed != none && !s.Rationed && x[s.closed] > broken {
				for _, f := range flows {
					rows = o.serveElsewhere(rows, f, x)
				}
			}
		}
	}
	o.clock.Spend(3 * len(x))
	return rows
}

// limitShare adds that a few classes send a server no more than they have, and
// no more than its pattern has slots for. Patterns taken in part would allow more.
func (o *oracle) limitShare(rows []*lp.Row, s *site, g int, x []float64) []*lp.Row {
	size := func(f flow) int { return len(o.classes[f.class].Users) }
	slots := func(pattern, users int) int {
		if s.Patterns == nil {
			return users
		}
		return min(users, s.Patterns[pattern].Slots[g])
	}
	var buffer [32]flow
	flows := buffer[:0]
	for _, f := range s.flows[g] {
		if x[f.column] > broken {
			flows = append(flows, f)
		}
	}
	slices.SortStableFunc(flows, func(a, b flow) int {
		return cmp.Compare(x[b.column]/float64(size(b)), x[a.column]/float64(size(a)))
	})
	o.clock.Spend(30 + len(flows)*(20+2*len(s.patterns)))
	add := func(flows []flow, users int) {
		row := &lp.Row{Terms: sum(flows), Lo: math.Inf(-1), Cut: true}
		for i, column := range s.patterns {
			if n := slots(i, users); n > 0 {
				row.Terms = append(row.Terms, term(column, -n))
			}
		}
		rows = append(rows, row)
	}
	room := func(users int) (total float64) {
		for i, column := range s.patterns {
			total += x[column] * float64(slots(i, users))
		}
		return total
	}
	sent, users, singles := 0.0, 0, 0.0
	worst, worstCount, worstUsers := broken, 0, 0
	for i, f := range flows {
		if over := x[f.column] - room(size(f)); over > broken {
			add(flows[i:i+1], size(f))
			singles += over
		}
		sent, users = sent+x[f.column], users+size(f)
		if over := sent - room(users) - singles; over > worst {
			worst, worstCount, worstUsers = over, i+1, users
		}
	}
	if worstCount > 1 {
		add(flows[:worstCount], worstUsers)
	}
	return rows
}

// serveElsewhere adds that a server is closed only if other servers take all its
// users. Otherwise opening it would serve one more, so no optimum is lost.
func (o *oracle) serveElsewhere(rows []*lp.Row, f flow, x []float64) []*lp.Row {
	closed, users := o.sites[f.server].closed, len(o.classes[f.class].Users)
	short := float64(users) * x[closed]
	for _, other := range o.flows[f.class] {
		if other != f {
			short -= x[other.column]
		}
	}
	if short <= broken {
		return rows
	}
	others := slices.DeleteFunc(slices.Clone(o.flows[f.class]), func(other flow) bool { return other == f })
	return append(rows, &lp.Row{Terms: append(sum(others), term(closed, -users)), Hi: math.Inf(1), Cut: true})
}
