package lab

import (
	"fmt"
	"math"

	"github.com/eualab/eualab/sim"
)

// Budgets are spent against the lab's own scenario. A server that is new costs all that it has.
var budgetGoals = []Kind{
	{Name: "extra-capacity", Label: "Add at most so much capacity in all", Value: "Units", judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 { return increase(was.Capacity, is.Capacity) })
		return Verdict{fmt.Sprintf("Add at most %s of capacity in all", count(g.Value, "unit")), spent <= g.Value, fmt.Sprintf("%g added", spent)}
	}},
	{Name: "extra-radius", Label: "Add at most so much radius in all", Value: "Metres", judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 { return max(0, is.Radius-was.Radius) })
		return Verdict{fmt.Sprintf("Add at most %g m of radius in all", g.Value), spent <= g.Value, fmt.Sprintf("%g m added", spent)}
	}},
	{Name: "extra-servers", Label: "Add or switch on at most so many servers", Value: "Servers", judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 {
			if was.Off && !is.Off {
				return 1
			}
			return 0
		})
		return Verdict{"Bring in at most " + count(g.Value, "more server"), spent <= g.Value, fmt.Sprintf("%g brought in", spent)}
	}},
	{Name: "moved", Label: "Move at most so many users", Value: "Users", judge: usersMoved},
}

func (a *attempt) spent(cost func(was, is sim.Server) float64) (sum float64) {
	for _, is := range a.work.Scenario.Servers {
		was := sim.Server{Off: true}
		if i := serverIndex(a.lab.Scenario, is.ID); i >= 0 {
			was = a.lab.Scenario.Servers[i]
		}
		sum += cost(was, is)
	}
	// So that 0.1 and 0.2 fit a budget of 0.3.
	return math.Round(sum*1e6) / 1e6
}

func usersMoved(a *attempt, g Goal) Verdict {
	start := make(map[string]sim.User, len(a.lab.Scenario.Users))
	for _, user := range a.lab.Scenario.Users {
		start[user.ID] = user
	}
	moved := 0
	for _, is := range a.work.Scenario.Users {
		if was, original := start[is.ID]; original && was.Position != is.Position {
			moved++
		}
	}
	return Verdict{"Move at most " + count(g.Value, "user"), float64(moved) <= g.Value, fmt.Sprintf("%d moved", moved)}
}
