// Package prove closes the gap between an instance's best allocation and its
// bounds, by stating it as an integer program over servers' patterns.
package prove

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// Optimum returns when the record is proven, or at once if the instance is too
// large for that. The instance is one piece, as Split gives it.
func Optimum(in *instance.Instance, record *instance.Record, clock *scheduler.Clock, seed uint64) {
	m := newModel(in, clock)
	if m == nil {
		return
	}
	m.NewOracle = func(clock *scheduler.Clock) mip.Oracle {
		return &oracle{
			model: m, clock: clock, record: record,
			walk:  search.NewWalk(in, record, clock, rand.New(rand.NewPCG(seed, 0))),
			hulls: map[int]*knapsack.Hull{}, inside: map[int][]float64{}, began: clock.Spent(),
		}
	}
	tree := mip.NewSearch(&m.Model, clock)
	if !record.ValueProven() {
		m.mostWeight(tree, record)
	}
	if !record.Proven() {
		m.fewestServers(tree, record)
	}
}

func (m *model) mostWeight(tree *mip.Search, record *instance.Record) {
	unit := 0.0
	for user := range m.in.Demand {
		unit = max(unit, m.in.Weight(user))
	}
	objective := slices.Clone(m.weight)
	for j := range objective {
		objective[j] /= unit
	}
	tree.Maximise(mip.Goal{
		Objective: objective,
		Whole:     m.in.Thrifty,
		Followed:  func() bool { return m.in.Thrifty && !record.Proven() },
		Wanted:    func() float64 { return record.Wanted() / unit },
		Limit:     func(bound float64) { record.LimitValue(bound * unit) },
	})
	record.Exhausted()
}

func (m *model) fewestServers(tree *mip.Search, record *instance.Record) {
	users := record.Now().Value
	served := &lp.Row{Lo: users, Hi: users}
	objective := make([]float64, len(m.Hi))
	for j, weight := range m.weight {
		if weight > 0 {
			served.Terms = append(served.Terms, term(int32(j), int(weight)))
		}
	}
	for _, s := range m.sites {
		if s.closed != none {
			objective[s.closed] = 1
		}
	}
	tree.Require(served)
	servers := len(m.sites)
	tree.Maximise(mip.Goal{
		Objective: objective,
		Whole:     true,
		Switches:  m.switches(),
		Wanted:    func() float64 { return float64(servers - record.Now().Servers + 1) },
		Limit:     func(closed float64) { record.LimitServers(servers - int(math.Floor(min(closed, float64(servers))))) },
	})
	record.LimitServers(record.Now().Servers)
}

// switches lists the servers that may be closed, each with those that share users with it.
func (m *model) switches() []mip.Switch {
	var switches []mip.Switch
	place := make([]int, len(m.sites))
	for server, s := range m.sites {
		if place[server] = none; s.closed != none {
			place[server] = len(switches)
			switches = append(switches, mip.Switch{Off: s.closed})
		}
	}
	for server, s := range m.sites {
		if s.closed == none {
			continue
		}
		var near []int
		for _, f := range slices.Concat(s.flows...) {
			for _, other := range m.flows[f.class] {
				if other.server != server && place[other.server] != none {
					near = append(near, place[other.server])
				}
			}
		}
		slices.Sort(near)
		m.clock.Spend(20 * len(near))
		switches[place[server]].Near = slices.Compact(near)
	}
	return switches
}
