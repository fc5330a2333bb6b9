package lab

import (
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/solver"
)

var resultGoals = []Kind{
	{Name: "served", Label: "Serve at least so many users", Value: "Users", judge: func(a *attempt, g Goal) Verdict {
		served := a.score().Served
		return Verdict{"Serve at least " + count(g.Value, "user"), float64(served) >= g.Value, fmt.Sprintf("%d served", served)}
	}},
	{Name: "all-served", Label: "Serve every user", judge: func(a *attempt, _ Goal) Verdict {
		// Removing users is no way to serve them all.
		served, users := a.score().Served, max(len(a.work.Scenario.Users), len(a.lab.Scenario.Users))
		return Verdict{"Serve every user", served == users, fmt.Sprintf("%d of %d served", served, users)}
	}},
	{Name: "user-served", Label: "Serve one particular user", Target: aUser, judge: userServed},
	{Name: "servers", Label: "Use at most so many servers", Value: "Servers", judge: func(a *attempt, g Goal) Verdict {
		used := a.score().Servers
		return Verdict{"Use at most " + count(g.Value, "server"), float64(used) <= g.Value, fmt.Sprintf("%d in use", used)}
	}},
	{Name: "algorithm", Label: "Use a given algorithm", Target: anAllowedAlgorithm, judge: func(a *attempt, g Goal) Verdict {
		goal := "Choose " + a.label(g.Target)
		if g.Target == byhand.Name {
			goal = "Allocate by hand"
		}
		return Verdict{Goal: goal, Met: a.work.Choice.Solver == g.Target}
	}},
	{Name: "beat", Label: "Beat an algorithm on the same map", Target: anAlgorithm, judge: func(a *attempt, g Goal) Verdict {
		ours, theirs := a.score(), scoreOf(a.solve(a.work.Scenario, g.Target))
		return Verdict{"Beat " + a.label(g.Target), ours.Better(theirs), fmt.Sprintf("yours: %s; %s: %s", ours, a.label(g.Target), theirs)}
	}},
	{Name: "match-optimal", Label: "Match Optimal on the same map", judge: func(a *attempt, _ Goal) Verdict {
		ours, best := a.score(), a.optimal()
		now := fmt.Sprintf("yours: %s; Optimal: %s", ours, best.Score)
		if !best.Proven {
			now += " (the best found, not proven)"
		}
		return Verdict{"Match Optimal", !best.Better(ours), now}
	}},
	{Name: "server-off", Label: "Switch off one particular server", Target: aServer, judge: func(a *attempt, g Goal) Verdict {
		i := serverIndex(a.work.Scenario, g.Target)
		return Verdict{Goal: "Switch off " + g.Target, Met: i < 0 || a.work.Scenario.Servers[i].Off}
	}},
	{Name: "survive", Label: "Serve at least so many users, whichever server fails", Value: "Users", judge: survive},
}

func userServed(a *attempt, g Goal) Verdict {
	verdict := Verdict{Goal: "Serve " + g.Target + " on the edge", Now: "in the cloud"}
	if i := userIndex(a.work.Scenario, g.Target); i < 0 {
		verdict.Now = "removed"
	} else if server := a.result().Allocation[i]; server != solver.Cloud {
		verdict.Met, verdict.Now = true, "on "+a.work.Scenario.Servers[server].ID
	}
	return verdict
}

// survive switches off each server in turn and solves again. It stops at the first outage that misses the goal.
func survive(a *attempt, g Goal) Verdict {
	verdict := Verdict{Goal: fmt.Sprintf("Serve at least %s whichever server fails", count(g.Value, "user"))}
	worst := a.score().Served
	if float64(worst) < g.Value {
		verdict.Now = fmt.Sprintf("%d served with no outage", worst)
		return verdict
	}
	for i, server := range a.work.Scenario.Servers {
		if server.Off {
			continue
		}
		outage := *a.work.Scenario
		outage.Servers = slices.Clone(outage.Servers)
		outage.Servers[i].Off = true
		worst = min(worst, a.solve(&outage, a.work.Choice.Solver).Stats.Allocated)
		if float64(worst) < g.Value {
			verdict.Now = fmt.Sprintf("%d served if %s fails", worst, server.ID)
			return verdict
		}
	}
	verdict.Met, verdict.Now = true, fmt.Sprintf("%d served at worst", worst)
	return verdict
}

func count(n float64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%g %s", n, noun)
}
