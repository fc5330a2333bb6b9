// Package prove closes the gap between an instance's best allocation and its
// bounds, by stating it as an integer program over servers' patterns.
package prove

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Optimum returns when the incumbent is proven, or at once if the instance is too
// large for that. The instance is one component, as Split gives it.
func Optimum(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, seed uint64) {
	m := newModel(in, clock)
	if m == nil {
		return
	}
	m.NewOracle = m.oracles(m.whole(incumbent), seed)
	tree := mip.NewSearch(&m.Model, clock)
	defer tree.Release()
	if !incumbent.ValueProven() {
		m.mostWeight(tree, incumbent)
	}
	if !incumbent.Proven() {
		m.fewestServers(tree, incumbent, seed)
	}
}

// bottlenecksAfter is the work that the first stage's tree has to itself. Tests lower it.
var bottlenecksAfter int64 = 50_000_000

// mostWeight is the first stage. Where users are counted and coverage is sparse, a second task tries to prove them by bottlenecks.
func (m *model) mostWeight(tree *mip.Search, incumbent *instance.Incumbent) {
	unit := 0.0
	for user := range m.in.Demand {
		unit = max(unit, m.in.Weight(user))
	}
	objective := slices.Clone(m.weight)
	for j := range objective {
		objective[j] /= unit
	}
	if m.in.Lexicographic && m.clock.MayFork() && !m.in.Dense() {
		m.clock.GoAfter(bottlenecksAfter, func(clock *scheduler.Clock) {
			clock.Until(incumbent.ValueProven)
			m.findBottlenecks(incumbent, clock)
		})
	}
	tree.Maximise(mip.Goal{
		Objective: objective,
		Whole:     m.in.Lexicographic,
		Followed:  func() bool { return m.in.Lexicographic && !incumbent.Proven() },
		Wanted: func() float64 {
			if m.found.Load() != nil {
				return mip.Unreachable
			}
			return incumbent.Wanted() / unit
		},
		Limit: func(bound float64) { incumbent.LimitValue(bound * unit) },
	})
	incumbent.Exhausted()
}

// fewestServers is the second stage. Easy problems end at the root of the first stage's tree. With sparse coverage,
// most others end soonest by conflicts, and the tightest by dissection, so two tasks then share the work.
func (m *model) fewestServers(tree *mip.Search, incumbent *instance.Incumbent, seed uint64) {
	const (
		// This task has headStart to itself, and then one turn in nice until it has spent easy.
		headStart, nice, easy = 1_000_000, 12, 8_000_000
		// Finding bottlenecks may take as long as so many first stages, and a little more.
		bottleneckStages, bottleneckAdvance = 4, 30_000_000
	)
	best := incumbent.Now().Best
	inOneTree := func() {
		m.requireMostUsers(tree.Relaxation(), m.knownBottlenecks(best), best)
		m.closeMost(tree, incumbent)
	}
	if !m.clock.MayFork() || m.in.Dense() {
		inOneTree()
		return
	}
	start, firstStage := tree.Relaxation().Snapshot(), m.clock.Spent()
	m.clock.Nice = nice
	m.clock.GoAfter(headStart, func(clock *scheduler.Clock) {
		m.newCloser(start, incumbent, clock, rand.New(rand.NewPCG(seed, 3))).prove()
	})
	if m.clock.Within(easy, inOneTree); incumbent.Proven() {
		return
	}
	tree.Release()
	m.clock.Nice = 1
	if m.found.Load() == nil {
		m.clock.Within(bottleneckStages*firstStage+bottleneckAdvance, func() { m.findBottlenecks(incumbent, m.clock) })
	}
	m.newDissection(start, best, seed).prove(incumbent)
}

// closeMost returns when the incumbent is proven.
func (m *model) closeMost(tree *mip.Search, incumbent *instance.Incumbent) {
	tree.Maximise(m.closingGoal(incumbent))
	incumbent.LimitServers(incumbent.Now().Servers)
}

// closingGoal is to close more servers than the incumbent does.
func (m *model) closingGoal(incumbent *instance.Incumbent) mip.Goal {
	objective := make([]float64, len(m.Hi))
	for _, s := range m.sites {
		if s.closed != none {
			objective[s.closed] = 1
		}
	}
	servers := len(m.sites)
	return mip.Goal{
		Objective: objective,
		Whole:     true,
		Switches:  m.switches,
		Wanted:    func() float64 { return float64(servers - incumbent.Now().Servers + 1) },
		Limit:     func(closed float64) { incumbent.LimitServers(servers - int(math.Floor(min(closed, float64(servers))))) },
	}
}
