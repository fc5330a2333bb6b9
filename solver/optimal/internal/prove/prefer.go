package prove

import (
	"slices"

	"github.com/eualab/eualab/solver"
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
		counts = counts[:0]
		for g, group := range s.Groups {
			counts = append(counts, 0)
			for _, users := range [][]int{group.Private, group.Shared} {
				for _, user := range users {
					if here(user) {
						counts[g]++
					}
				}
			}
		}
		for i, pattern := range s.Patterns {
			if slices.Max(counts) > 0 && slices.EqualFunc(counts, pattern.Counts, func(count, places int) bool { return count <= places }) {
				columns = append(columns, s.patterns[i])
				break
			}
		}
	}
	return columns
}
