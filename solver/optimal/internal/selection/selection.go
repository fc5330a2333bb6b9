// Package selection chooses servers by their total capacity, in all resources at once.
//
// It forgets which user goes where, so it is a relaxation: servers that serve the users are a
// selection. Where coverage is dense, the selection with the most to spare usually does serve them.
package selection

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Resource asks that the supplies of the selected servers add up to a need.
type Resource struct {
	supply []float64
	need   float64
}

// NewResource needs what so many users take at the least. No size is negative.
func NewResource(sizes, supplies []float64, users int) Resource {
	r := Resource{supply: supplies}
	for _, size := range slices.Sorted(slices.Values(sizes))[:users] {
		r.need += size
	}
	return r
}

// Resources states an instance's own resources, for allocations of at least so many users.
func Resources(in *instance.Instance, users int) (resources []Resource) {
	for k := range in.Resources() {
		sizes, supplies := make([]float64, len(in.Demand)), make([]float64, len(in.Capacity))
		for user, demand := range in.Demand {
			sizes[user] = demand[k]
		}
		for server, capacity := range in.Capacity {
			supplies[server] = capacity[k] + solver.Tolerance
		}
		resources = append(resources, NewResource(sizes, supplies, users))
	}
	return resources
}

const (
	// A need is so many units, and the margin by which it is exceeded counts in steps of so many.
	units, step = 1_000_000, 200
	mostSteps   = units / step
)

// Widest selects at most so many servers, one of each cover among them, that exceed all needs by the widest margin:
//
//	maximise t, with Σ_j supply(j,k) y(j) ≥ (1 + t) need(k) for each resource k, and t ≥ 0.
//
// It returns the best that the work has sufficed for, and reports whether there is provably none.
func Widest(resources []Resource, covers [][]int, most int, work int64, clock *scheduler.Clock) (selected []bool, none bool) {
	servers := len(resources[0].supply)
	o := &oracle{rows: rowsOf(resources, covers, most), margin: -1}
	model := &mip.Model{Hi: append(slices.Repeat([]float64{1}, servers), mostSteps), Rows: o.rows, Uncut: true}
	model.NewOracle = func(*scheduler.Clock) mip.Oracle { return o }
	for server := range servers {
		model.Branching = append(model.Branching, int32(server))
	}
	clock.Within(work, func() {
		tree := mip.NewSearch(model, clock)
		defer tree.Release()
		tree.Maximise(mip.Goal{
			Objective: append(make([]float64, servers), 1), Whole: true, Direct: true,
			Limit: func(float64) {}, Wanted: func() float64 { return o.margin + 1 },
		})
		none = o.selected == nil
	})
	return o.selected, none
}

// rowsOf rounds the supplies up, so that no selection is lost. The last column is the margin.
func rowsOf(resources []Resource, covers [][]int, most int) (rows []*lp.Row) {
	const generous = 1 + 1e-9
	count := &lp.Row{Lo: math.Inf(-1), Hi: float64(most)}
	for server := range resources[0].supply {
		count.Terms = append(count.Terms, lp.Term{Column: int32(server), Coefficient: 1})
	}
	for _, r := range resources {
		if !(r.need > 1e-200 && r.need < 1e200) {
			continue
		}
		row := &lp.Row{Lo: units, Hi: math.Inf(1)}
		for server, supply := range r.supply {
			share := supply / r.need * generous
			if !(share < 2) {
				share = 2 // enough for the widest margin
			}
			row.Terms = append(row.Terms, lp.Term{Column: int32(server), Coefficient: int32(share*units) + 1})
		}
		row.Terms = append(row.Terms, lp.Term{Column: int32(len(r.supply)), Coefficient: -step})
		rows = append(rows, row)
	}
	for _, cover := range covers {
		row := &lp.Row{Lo: 1, Hi: math.Inf(1)}
		for _, server := range cover {
			row.Terms = append(row.Terms, count.Terms[server])
		}
		rows = append(rows, row)
	}
	return append(rows, count)
}

type oracle struct {
	rows     []*lp.Row
	selected []bool
	margin   float64
}

func (*oracle) Separate([]float64) []*lp.Row { return nil }
func (*oracle) Overload([]float64) []int32   { return nil }

// Offer rounds x, and keeps it if its margin is the widest so far.
func (o *oracle) Offer(x []float64) {
	selected, margin := make([]bool, len(x)-1), float64(mostSteps)
	for server := range selected {
		selected[server] = x[server] > 0.5
	}
	for _, row := range o.rows {
		sum := 0.0
		for _, t := range row.Terms {
			if int(t.Column) == len(selected) {
				margin = min(margin, math.Floor((sum-row.Lo)/step))
			} else if selected[t.Column] {
				sum += float64(t.Coefficient)
			}
		}
		if sum < row.Lo || sum > row.Hi {
			return
		}
	}
	if margin > o.margin {
		o.selected, o.margin = selected, margin
	}
}
