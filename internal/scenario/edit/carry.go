package edit

import (
	"slices"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Carry restates an allocation of one scenario for an edited one, matching by
// id. New users, and those whose server is gone, are in the cloud. The outcome
// may break rules; it is meant for [solver.Options.Start].
func Carry(a solver.Allocation, from, to *sim.Scenario) solver.Allocation {
	if slices.EqualFunc(from.Servers, to.Servers, func(x, y sim.Server) bool { return x.ID == y.ID }) &&
		slices.EqualFunc(from.Users, to.Users, func(x, y sim.User) bool { return x.ID == y.ID }) {
		return a
	}
	servers := make(map[string]int, len(to.Servers))
	for i := range to.Servers {
		servers[to.Servers[i].ID] = i
	}
	placed := make(map[string]int, len(a))
	for user, server := range a {
		if server == solver.Cloud {
			continue
		}
		if now, exists := servers[from.Servers[server].ID]; exists {
			placed[from.Users[user].ID] = now
		}
	}
	carried := solver.NewAllocation(len(to.Users))
	for user := range to.Users {
		if server, was := placed[to.Users[user].ID]; was {
			carried[user] = server
		}
	}
	return carried
}
