package edit

import (
	"slices"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Follow gives what [sim.NewInstance] would for an edited scenario, by keeping the
// coverage of users who have not moved. It returns nil where that would save nothing.
func Follow(from *sim.Instance, to *sim.Scenario) *sim.Instance {
	before := from.Scenario
	if len(before.Users) != len(to.Users) || !slices.EqualFunc(before.Servers, to.Servers, sameCircle) {
		return nil
	}
	var moved []int
	for i := range to.Users {
		if to.Users[i].Position != before.Users[i].Position {
			moved = append(moved, i)
		}
	}
	// Each of them is measured against every server, while the index takes a few distances a user.
	if len(moved)*len(to.Servers) > 2*len(to.Users) {
		return nil
	}
	p := &solver.Problem{
		Capacity: make([][]float64, len(to.Servers)),
		Demand:   make([][]float64, len(to.Users)),
		Covering: slices.Clone(from.Problem.Covering),
	}
	for i := range to.Servers {
		p.Capacity[i] = to.Servers[i].Capacity
	}
	for i := range to.Users {
		p.Demand[i] = to.Users[i].Demand
	}
	for _, user := range moved {
		p.Covering[user] = nil
		for i := range to.Servers {
			if to.Servers[i].Covers(to.Users[user].Position) {
				p.Covering[user] = append(p.Covering[user], i)
			}
		}
	}
	return &sim.Instance{Scenario: to, Problem: p}
}

func sameCircle(a, b sim.Server) bool {
	return a.Position == b.Position && a.Radius == b.Radius && a.Off == b.Off
}
