package prove

import (
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/mip"
)

// splits lists what to branch on: first whether each server is closed, then how many users it takes of a kind and in all.
func (m *model) splits() (splits []mip.Split) {
	for _, s := range m.sites {
		if s.closed == none {
			continue
		}
		closing := mip.Split{Sides: [2][]int32{{s.closed}, s.patterns}}
		for _, f := range slices.Concat(s.flows...) {
			closing.Dependent = append(closing.Dependent, f.column)
		}
		splits = append(splits, closing)
	}
	for _, s := range m.sites {
		if s.Patterns == nil {
			continue
		}
		var own []mip.Split
		counts, totals := make([]int, len(s.Patterns)), make([]int, len(s.Patterns))
		for g := range s.Groups {
			for i, p := range s.Patterns {
				counts[i], totals[i] = p.Counts[g], totals[i]+p.Counts[g]
			}
			own = s.splitBy(own, counts)
		}
		splits = append(splits, s.splitBy(own, totals)...)
	}
	return splits
}

// splitBy adds the new ways to divide a server's patterns at a value of some count. Closed counts as 0.
func (s *site) splitBy(splits []mip.Split, counts []int) []mip.Split {
	levels := slices.Clone(counts)
	slices.Sort(levels)
	levels = slices.Compact(levels)
	for _, level := range levels[:len(levels)-1] {
		var split [2][]int32
		for i, column := range s.patterns {
			side := min(max(counts[i]-level, 0), 1)
			split[side] = append(split[side], column)
		}
		if s.closed != none {
			split[0] = append(split[0], s.closed)
		}
		if !slices.ContainsFunc(splits, func(other mip.Split) bool {
			return slices.Equal(other.Sides[1], split[1]) || slices.Equal(other.Sides[0], split[1])
		}) {
			splits = append(splits, mip.Split{Sides: split})
		}
	}
	return splits
}
