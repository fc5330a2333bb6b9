package mobility

import (
	"slices"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Sample is one tick of the series. Tick 0 is the start.
type Sample struct {
	Tick    int     `json:"tick"`
	Seconds float64 `json:"seconds"`
	Counts
}

// Counts are the figures of one tick.
type Counts struct {
	Users       int `json:"users"`
	Allocated   int `json:"allocated"`
	ServersUsed int `json:"serversUsed"`
	// Handovers counts users who were on one server at the tick before and are on another now.
	Handovers int `json:"handovers"`
	// Forced counts those of the handovers whose earlier server no longer covers the user.
	Forced int `json:"forced"`
	// Dropped counts users who were on a server and are in the cloud now.
	Dropped  int `json:"dropped"`
	Arrived  int `json:"arrived"`
	Departed int `json:"departed"`
	// Proven says that no allocation answers this tick's question better. It is nil for an algorithm without proofs.
	Proven *bool `json:"proven,omitempty"`
}

// placement is who was on which server at one tick. The zero value stands before tick 0.
type placement struct {
	scenario   *sim.Scenario
	allocation solver.Allocation
}

// count compares a result with the placement at the tick before, matching users and servers by id.
func (before placement) count(in *sim.Instance, result *sim.Result) Counts {
	c := Counts{Users: result.Stats.Users, Allocated: result.Stats.Allocated, ServersUsed: result.Stats.ServersUsed}
	if result.Proof != nil {
		c.Proven = new(result.Proof.Optimal)
	}
	if before.scenario == nil {
		return c
	}
	was := make(map[string]int, len(before.allocation))
	for user, server := range before.allocation {
		was[before.scenario.Users[user].ID] = server
	}
	for user, server := range result.Allocation {
		earlier, stayed := was[in.Scenario.Users[user].ID]
		isEarlier := func(server int) bool { return in.Scenario.Servers[server].ID == before.scenario.Servers[earlier].ID }
		switch {
		case !stayed:
			c.Arrived++
		case earlier == solver.Cloud:
		case server == solver.Cloud:
			c.Dropped++
		case !isEarlier(server):
			if c.Handovers++; !slices.ContainsFunc(in.Problem.Covering[user], isEarlier) {
				c.Forced++
			}
		}
	}
	c.Departed = len(was) + c.Arrived - c.Users
	return c
}
