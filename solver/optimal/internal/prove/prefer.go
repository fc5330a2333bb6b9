package prove

import (
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// columnsOf lists columns that describe an allocation: for each server in use a pattern that holds
// its load or, without patterns, its flows. A relaxation that prefers them stays whole wherever it
// need not differ, so cuts, branches and repairs go to the one place where they are needed.
func (m *model) columnsOf(a solver.Allocation) (columns []int32) {
	var counts []int
	for server, s := range m.sites {
		here := func(user int) bool { return a[user] == server }
		if s.Patterns == nil {
			for _, f := range slices.Concat(s.flows...) {
				if slices.ContainsFunc(m.classes[f.class].Users, here) {
					columns = append(columns, f.column)
				}
			}
			continue
		}
		used := false
		counts = counts[:0]
		for g, group := range s.Groups {
			counts = append(counts, 0)
			for _, users := range [][]int{group.Private, group.Shared} {
				for _, user := range users {
					if here(user) {
						counts[g]++
						used = true
					}
				}
			}
		}
		holds := func(pattern instance.Pattern) bool {
			return slices.EqualFunc(counts, pattern.Counts, func(count, places int) bool { return count <= places })
		}
		if i := slices.IndexFunc(s.Patterns, holds); used && i >= 0 {
			columns = append(columns, s.patterns[i])
		}
	}
	return columns
}
