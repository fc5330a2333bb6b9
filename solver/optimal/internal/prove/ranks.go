package prove

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
)

// ranks are what is proven of a cluster's parts: for each, the row Σ z(j) ≤ its rank.
type ranks struct {
	// blocks divide the cluster, into the smallest parts whose ranks add up to the best bound on it.
	blocks []*lp.Row
	// inner are the parts within blocks.
	inner []*lp.Row
}

// beside joins the ranks of two disjoint clusters.
func (r ranks) beside(other ranks) ranks {
	return ranks{slices.Concat(r.blocks, other.blocks), slices.Concat(r.inner, other.inner)}
}

// within adds the rank of the cluster itself, unless its blocks imply that.
func (r ranks) within(closings []int32, rank int) ranks {
	if r.addUpTo(float64(rank)) {
		return r
	}
	return ranks{[]*lp.Row{{Terms: ones(closings), Lo: math.Inf(-1), Hi: float64(rank)}}, slices.Concat(r.inner, r.blocks)}
}

func (r ranks) addUpTo(total float64) bool {
	for _, block := range r.blocks {
		total -= block.Hi
	}
	return r.blocks != nil && total == 0
}

// rows hold for every allocation of the most users that leaves at least wanted of the cluster unused.
//
// If that is the sum of the blocks' ranks, each block must reach its own, and the rows say Σ z(j) ≥ rank. With ≤ the
// relaxation's bound would stand at wanted in every node, and could not tell a good branch or cut from a useless one.
func (r ranks) rows(wanted float64) []*lp.Row {
	if !r.addUpTo(wanted) {
		return slices.Concat(r.inner, r.blocks)
	}
	rows := slices.Clone(r.inner)
	for _, block := range r.blocks {
		rows = append(rows, &lp.Row{Terms: block.Terms, Lo: block.Hi, Hi: math.Inf(1)})
	}
	return rows
}
