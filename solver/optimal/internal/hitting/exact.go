package hitting

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Exact returns a set of at least this size that contains no conflict, or nil if there is none.
// It is the integer program: maximise the sum of z, with the sum over each conflict C at most |C| - 1.
func Exact(elements int, conflicts [][]int, size int, clock *scheduler.Clock) []bool {
	ones := slices.Repeat([]float64{1}, elements)
	o := &oracle{conflicts: conflicts, size: size}
	model := &mip.Model{Hi: ones, NewOracle: func(*scheduler.Clock) mip.Oracle { return o }}
	for element := range elements {
		model.Branching = append(model.Branching, int32(element))
	}
	for _, members := range conflicts {
		row := &lp.Row{Lo: math.Inf(-1), Hi: float64(len(members) - 1)}
		for _, element := range members {
			row.Terms = append(row.Terms, lp.Term{Column: int32(element), Coefficient: 1})
		}
		model.Rows = append(model.Rows, row)
	}
	clock.Alone(func() {
		tree := mip.NewSearch(model, clock)
		defer tree.Release()
		tree.Maximise(mip.Goal{Objective: ones, Whole: true, Limit: func(float64) {}, Wanted: func() float64 {
			if o.found != nil {
				return mip.Unreachable
			}
			return float64(size)
		}})
	})
	return o.found
}

type oracle struct {
	conflicts [][]int
	size      int
	found     []bool
}

func (*oracle) Separate([]float64) []*lp.Row { return nil }
func (*oracle) Overload([]float64) []int32   { return nil }

func (o *oracle) Offer(x []float64) {
	in, size := make([]bool, len(x)), 0
	for element, value := range x {
		if value > 0.5 {
			in[element] = true
			size++
		}
	}
	whole := func(members []int) bool {
		return !slices.ContainsFunc(members, func(element int) bool { return !in[element] })
	}
	if size >= o.size && !slices.ContainsFunc(o.conflicts, whole) {
		o.found = in
	}
}
