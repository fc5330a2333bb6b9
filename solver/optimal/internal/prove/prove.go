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
	"github.com/eualab/eualab/solver/optimal/internal/pace"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// Optimum returns when the record is proven. The instance is one piece, as Split gives it.
func Optimum(in *instance.Instance, record *instance.Record, clock *pace.Clock, random *rand.Rand) {
	m := newModel(in, clock)
	walk := search.NewWalk(in, record, clock, random)
	m.Offer = func(x []float64) {
		a := m.round(x)
		record.Offer(a)
		walk.Polish(a)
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
		Wanted:    func() float64 { return float64(servers - record.Now().Servers + 1) },
		Limit:     func(closed float64) { record.LimitServers(servers - int(math.Floor(min(closed, float64(servers))))) },
	})
	record.LimitServers(record.Now().Servers)
}
