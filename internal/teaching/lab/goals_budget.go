package lab

import (
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/sim"
)

// Budgets are spent against the lab's own scenario. A server that is new costs all that it has.
var budgetGoals = []Kind{
	{Name: "extra-capacity", Label: "Add at most so much capacity in all", Value: "Units", limit: true, judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 { return increase(was.Capacity, is.Capacity) })
		return verdict(g.unlessZero("Add at most "+count(g.Value, "unit")+" of capacity in all", "Add no capacity"), spent <= g.Value, fmt.Sprintf("%g added", spent))
	}},
	{Name: "extra-radius", Label: "Add at most so much radius in all", Value: "Metres", limit: true, judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 { return max(0, is.Radius-was.Radius) })
		return verdict(g.unlessZero(fmt.Sprintf("Add at most %g m of radius in all", g.Value), "Widen no circle"), spent <= g.Value, fmt.Sprintf("%g m added", spent))
	}},
	{Name: "extra-servers", Label: "Add or switch on at most so many servers", Value: "Servers", limit: true, judge: func(a *attempt, g Goal) Verdict {
		spent := a.spent(func(was, is sim.Server) float64 {
			if was.Off && !is.Off {
				return 1
			}
			return 0
		})
		return verdict(g.unlessZero("Bring in at most "+count(g.Value, "more server"), "Bring in no more servers"), spent <= g.Value, fmt.Sprintf("%g brought in", spent))
	}},
	{Name: "moved", Label: "Move at most so many users", Value: "Users", limit: true, judge: usersMoved},
	{Name: "price", Label: "Use servers that cost at most so much", Value: "Price", limit: true, judge: func(a *attempt, g Goal) Verdict {
		bill := a.bill(a.work.Scenario, a.result())
		return Verdict{Goal: fmt.Sprintf("Use servers that cost at most %g in all", g.Value), Met: bill <= g.Value, Now: fmt.Sprintf("%g spent", bill)}
	}},
}

// unlessZero words a budget, or a ban if the budget is 0.
func (g Goal) unlessZero(budget, ban string) string {
	if g.Value == 0 {
		return ban
	}
	return budget
}

// bill adds up the prices of the servers in use. Unless students set prices, one that they added costs as much as the lab's dearest.
func (a *attempt) bill(s *sim.Scenario, result *sim.Result) (sum float64) {
	priceOf := func(server sim.Server) float64 {
		price, err := server.Price()
		if err != nil {
			a.fail(Forbidden{err})
		}
		return price
	}
	var dearest float64
	for _, server := range a.lab.Scenario.Servers {
		dearest = max(dearest, priceOf(server))
	}
	for i, server := range s.Servers {
		switch {
		case !slices.Contains(result.Allocation, i):
		case !a.lab.Rules.Price && serverIndex(a.lab.Scenario, server.ID) < 0:
			sum += dearest
		default:
			sum += priceOf(server)
		}
	}
	return rounded(sum)
}

// rounded lets 0.1 and 0.2 fit a budget of 0.3.
func rounded(sum float64) float64 { return math.Round(sum*1e6) / 1e6 }

func (a *attempt) spent(cost func(was, is sim.Server) float64) (sum float64) {
	for _, is := range a.work.Scenario.Servers {
		was := sim.Server{Off: true}
		if i := serverIndex(a.lab.Scenario, is.ID); i >= 0 {
			was = a.lab.Scenario.Servers[i]
		}
		sum += cost(was, is)
	}
	return rounded(sum)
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
	return verdict("Move at most "+count(g.Value, "user"), float64(moved) <= g.Value, fmt.Sprintf("%d moved", moved))
}
