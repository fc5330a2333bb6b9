// Package prove closes the gap between an instance's best allocation and its
// bounds, by stating it as an integer program over servers' patterns.
package prove

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// Optimum returns when the incumbent is proven, or at once if the instance is too
// large for that. The instance is one component, as Split gives it.
func Optimum(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, seed uint64) {
	m := newModel(in, clock)
	if m == nil {
		return
	}
	m.NewOracle = func(clock *scheduler.Clock) mip.Oracle {
		o := m.newOracle(clock)
		o.incumbent, o.random = incumbent, rand.New(rand.NewPCG(seed, 0))
		if !in.Lexicographic {
			o.annealer = search.NewAnnealer(in, incumbent, clock, o.random)
		}
		return o
	}
	tree := mip.NewSearch(&m.Model, clock)
	if !incumbent.ValueProven() {
		m.mostWeight(tree, incumbent)
	}
	if !incumbent.Proven() {
		m.fewestServers(tree, incumbent, seed)
	}
}

func (m *model) mostWeight(tree *mip.Search, incumbent *instance.Incumbent) {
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
		Whole:     m.in.Lexicographic,
		Followed:  func() bool { return m.in.Lexicographic && !incumbent.Proven() },
		Wanted:    func() float64 { return incumbent.Wanted() / unit },
		Limit:     func(bound float64) { incumbent.LimitValue(bound * unit) },
	})
	incumbent.Exhausted()
}

func (m *model) fewestServers(tree *mip.Search, incumbent *instance.Incumbent, seed uint64) {
	users := incumbent.Now().Value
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
	if m.clock.MayFork() && !m.in.Dense() {
		// Easy problems end at the root of this task's tree; most others end sooner by conflicts.
		const headStart, nice = 2_000_000, 16
		start := tree.Relaxation().Snapshot()
		m.clock.Nice = nice
		m.clock.GoAfter(headStart, func(clock *scheduler.Clock) {
			m.newCloser(start, incumbent, clock, rand.New(rand.NewPCG(seed, 3))).prove()
		})
	}
	tree.Require(served)
	servers := len(m.sites)
	tree.Maximise(mip.Goal{
		Objective: objective,
		Whole:     true,
		Switches:  m.switches(),
		Wanted:    func() float64 { return float64(servers - incumbent.Now().Servers + 1) },
		Limit:     func(closed float64) { incumbent.LimitServers(servers - int(math.Floor(min(closed, float64(servers))))) },
	})
	incumbent.LimitServers(incumbent.Now().Servers)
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
