package lab

import (
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

var resultGoals = []Kind{
	{Name: "served", Label: "Serve at least so many users", Value: "Users", judge: func(a *attempt, g Goal) Verdict {
		served := a.score().Served
		return verdict("Serve at least "+count(g.Value, "user"), float64(served) >= g.Value, fmt.Sprintf("%d served", served))
	}},
	{Name: "all-served", Label: "Serve every user", judge: func(a *attempt, _ Goal) Verdict {
		// Removing users is no way to serve them all.
		served, users := a.score().Served, max(len(a.work.Scenario.Users), len(a.lab.Scenario.Users))
		return verdict("Serve every user", served == users, fmt.Sprintf("%d of %d served", served, users))
	}},
	{Name: "user-served", Label: "Serve one particular user", Target: aUser, judge: userServed},
	{Name: "servers", Label: "Use at most so many servers", Value: "Servers", limit: true, judge: func(a *attempt, g Goal) Verdict {
		used := a.score().Servers
		return verdict("Use at most "+count(g.Value, "server"), float64(used) <= g.Value, fmt.Sprintf("%d in use", used))
	}},
	{Name: "algorithm", Label: "Use a given algorithm", Target: anAllowedAlgorithm, judge: func(a *attempt, g Goal) Verdict {
		goal := "Choose " + a.label(g.Target)
		if g.Target == byhand.Name {
			goal = "Allocate by hand"
		}
		return Verdict{Goal: goal, Met: a.work.Choice.Solver == g.Target}
	}},
	{Name: "beat", Label: "Beat an algorithm on the same map", Target: anAlgorithm, judge: func(a *attempt, g Goal) Verdict {
		ours, theirs := a.score(), scoreOf(a.ask(a.work.Scenario, g.Target, g.Question))
		return verdict("Beat "+a.label(g.Target), ours.Better(theirs), fmt.Sprintf("yours: %s; %s: %s", ours, a.label(g.Target), theirs))
	}},
	{Name: "match-optimal", Label: "Match Optimal on the same map", judge: matchOptimal},
	{Name: "server-off", Label: "Switch off one particular server", Target: aServer, judge: func(a *attempt, g Goal) Verdict {
		i := serverIndex(a.work.Scenario, g.Target)
		return Verdict{Goal: "Switch off " + g.Target, Met: i < 0 || a.work.Scenario.Servers[i].Off}
	}},
	{Name: "survive", Label: "Serve at least so many users, whichever server fails", Value: "Users", judge: survive},
}

// matchOptimal holds the student to the goal's question too: within its caps, and as good by its aims.
func matchOptimal(a *attempt, g Goal) Verdict {
	best := a.ask(a.work.Scenario, optimalName, g.Question)
	q := g.Question.Bare()
	outcome := func(r *sim.Result) (solver.Outcome, string) {
		o, words := solver.Outcome{Score: solver.Score{Allocated: r.Stats.Allocated, ServersUsed: r.Stats.ServersUsed}}, scoreOf(r).String()
		if q.Priced() {
			o.Price = a.bill(a.work.Scenario, r)
			words += fmt.Sprintf(" for %g", o.Price)
		}
		return o, words
	}
	ours, oursInWords := outcome(a.result())
	theirs, theirsInWords := outcome(best)
	now := fmt.Sprintf("yours: %s; Optimal: %s", oursInWords, theirsInWords)
	if !benchmarkOf(best).Proven {
		now += " (the best found, not proven)"
	}
	return verdict("Match Optimal", q.Allows(ours) && !q.Better(theirs, ours), now)
}

func userServed(a *attempt, g Goal) Verdict {
	v := Verdict{Goal: "Serve " + g.Target + " on the edge", Now: "in the cloud"}
	if i := userIndex(a.work.Scenario, g.Target); i < 0 {
		v.Now = "removed"
	} else if server := a.result().Allocation[i]; server != solver.Cloud {
		v.Met, v.Now = true, "on "+a.work.Scenario.Servers[server].ID
	}
	return v
}

// survive switches off each server in turn and solves again. It stops at the first outage that misses the goal.
func survive(a *attempt, g Goal) Verdict {
	v := Verdict{Goal: fmt.Sprintf("Serve at least %s whichever server fails", count(g.Value, "user"))}
	worst := a.score().Served
	if float64(worst) < g.Value {
		v.Now = fmt.Sprintf("%d served with no outage", worst)
		return v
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
			v.Now = fmt.Sprintf("%d served if %s fails", worst, server.ID)
			return v
		}
	}
	v.Met, v.Now = true, fmt.Sprintf("%d served at worst", worst)
	return v
}

func count(n float64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%g %s", n, noun)
}
