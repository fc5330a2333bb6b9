package prove

import (
	"math"
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// oracle answers one task's questions about the model.
type oracle struct {
	*model
	clock *scheduler.Clock
	// cluster has the incumbent that solutions are offered to.
	*cluster
	annealer *search.Annealer
	packer   *search.Packer
	random   *rand.Rand
	// By server without patterns: its hull, and the last point for which that had no cut.
	hulls           map[int]*knapsack.Hull
	inside          map[int][]float64
	began, hullWork int64
}

func (m *model) newOracle(clock *scheduler.Clock) *oracle {
	return &oracle{model: m, clock: clock, hulls: map[int]*knapsack.Hull{}, inside: map[int][]float64{}, began: clock.Spent()}
}

// oracles makes the oracles of the tasks that work on a cluster.
func (m *model) oracles(c *cluster, seed uint64) func(*scheduler.Clock) mip.Oracle {
	return func(clock *scheduler.Clock) mip.Oracle { return m.oracleOf(c, seed, clock) }
}

func (m *model) oracleOf(c *cluster, seed uint64, clock *scheduler.Clock) *oracle {
	o := m.newOracle(clock)
	o.cluster, o.random = c, rand.New(rand.NewPCG(seed, 0))
	if !m.in.Lexicographic {
		o.annealer = search.NewAnnealer(m.in, c.incumbent, clock, o.random)
	}
	return o
}

// packingPerColumn is the work allowed for a repair, by the size of the model.
const packingPerColumn = 150

// Offer rounds x to an allocation, and repairs that into a better one than the incumbent if it can.
func (o *oracle) Offer(x []float64) {
	a := o.round(x)
	o.catchUp()
	if o.incumbent.Offer(a); o.unaided || o.incumbent.Proven() {
		return
	}
	if !o.in.Lexicographic {
		o.annealer.Polish(a)
		return
	}
	if o.packer == nil {
		o.packer = search.NewPacker(o.Instance, o.incumbent, o.clock, o.random)
	}
	work := packingPerColumn * int64(len(x))
	if !o.incumbent.ValueProven() {
		o.packer.Admit(a, work)
		return
	}
	merit := make([]float64, len(o.sites))
	for server, s := range o.sites {
		if merit[server] = math.Inf(1); s.closed != none && (o.Kept == nil || !o.Kept[server]) {
			merit[server] = 0.3*o.random.Float64() - x[s.closed]
		}
	}
	o.packer.Consolidate(a, merit, work)
}

// round reads an allocation off x. A whole solution is read exactly; of any
// other, what is whole and fits is kept.
func (o *oracle) round(x []float64) solver.Allocation {
	ledger := solver.NewLedger(&o.in.Problem)
	placed := make([]int, len(o.classes))
	send := func(f flow, count int) {
		users := o.classes[f.class].Users
		for ; count > 0 && placed[f.class] < len(users) && ledger.Fits(users[placed[f.class]], f.server); count-- {
			ledger.Place(users[placed[f.class]], f.server)
			placed[f.class]++
		}
	}
	for server, s := range o.sites {
		if s.closed != none && x[s.closed] > 0.5 {
			continue
		}
		likeliest := 0
		for i, column := range s.patterns {
			if x[column] > x[s.patterns[likeliest]] {
				likeliest = i
			}
		}
		for g := len(s.Groups) - 1; g >= 0 && s.Patterns != nil; g-- {
			p := s.Patterns[likeliest]
			for _, user := range s.Groups[g].Private[:p.Counts[g]-p.Slots[g]] {
				ledger.Place(user, server)
			}
		}
		for g := len(s.Groups) - 1; g >= 0; g-- {
			for _, f := range s.flows[g] {
				send(f, int(x[f.column]+0.49))
			}
		}
	}
	o.clock.Spend(30*len(o.in.Demand) + 4*len(x))
	return ledger.Allocation()
}
