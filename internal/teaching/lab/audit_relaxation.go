package lab

import (
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// beyondReach says why a step asks for more users than can be served, or is empty if that is not proven.
//
// It solves a relaxation: one problem in which every change that the rules and the step's budgets allow is made at
// once. Each allocation on a map that a student can make is legal in it, so Optimal's bound on it holds for them all.
func (a *attempt) beyondReach(step Step) string {
	l := a.lab
	users, wanted := len(l.Scenario.Users), step.usersWanted(len(l.Scenario.Users))
	switch {
	case wanted > users && !l.Rules.AddUsers:
		return fmt.Sprintf("it asks for %s to be served, but the scenario has %d, and students may add none", count(float64(wanted), "user"), users)
	case l.Rules.AddUsers, l.Rules.AddServers && step.budget("extra-servers") >= 1, users*len(l.Scenario.Servers) > limits.SmallPairs:
		return ""
	}
	in, err := l.relaxation(step)
	if err != nil {
		return ""
	}
	for _, goal := range step.Goals {
		if user := userIndex(l.Scenario, goal.Target); goal.Kind == "user-served" && !slices.ContainsFunc(in.Problem.Covering[user],
			func(server int) bool { return increase(in.Problem.Capacity[server], in.Problem.Demand[user]) == 0 }) {
			return fmt.Sprintf("%s must be served, but no server can reach and hold that user, whatever students change", goal.Target)
		}
	}
	choice, within := runner.Choice{Solver: optimalName}, ""
	if most := step.budget("servers"); most < float64(len(l.Scenario.Servers)) {
		choice.MaxServers, within = new(int(most)), " on "+count(math.Floor(most), "server")
	}
	if most := step.budget("price"); !math.IsInf(most, 1) && !l.Rules.Price {
		choice.MaxPrice, within = &most, within+fmt.Sprintf(" for a price of %g", most)
	}
	if quick, err := in.Solve(a.ctx, "mcf", solver.MCF{}, solver.Options{}); wanted == 0 || err == nil && within == "" && quick.Stats.Allocated >= wanted {
		return ""
	}
	job, err := a.checker.prepare(choice)
	if err != nil {
		return ""
	}
	if best, err := job.Solve(a.ctx, in, nil, nil); err == nil && best.Proof != nil && best.Proof.MaxAllocated < wanted {
		return fmt.Sprintf("it asks for %s to be served, but Optimal proves that at most %d can be%s, whatever students change",
			count(float64(wanted), "user"), best.Proof.MaxAllocated, within)
	}
	return ""
}

func (s Step) usersWanted(all int) (wanted int) {
	for _, goal := range s.Goals {
		switch goal.Kind {
		case "served", "survive":
			wanted = max(wanted, int(math.Ceil(min(goal.Value, math.MaxInt32))))
		case "all-served":
			wanted = max(wanted, all)
		}
	}
	return wanted
}

// budget is the step's tightest limit of a kind, or infinity.
func (s Step) budget(kind string) float64 {
	most := math.Inf(1)
	for _, goal := range s.Goals {
		if goal.Kind == kind {
			most = min(most, goal.Value)
		}
	}
	return most
}

func (l *Lab) relaxation(step Step) (*sim.Instance, error) {
	r, s := l.Rules, *l.Scenario
	s.Users, s.Servers = slices.Clone(s.Users), slices.Clone(s.Servers)
	may := func(allowed bool, id string) bool { return allowed && !slices.Contains(r.Fixed, id) }
	total := make([]float64, len(s.Resources))
	for i, user := range s.Users {
		if may(r.Demand, user.ID) {
			s.Users[i].Demand = make([]float64, len(total))
		}
		for k, amount := range user.Demand {
			total[k] += amount
		}
	}
	const anywhere = 4e7 // metres round the Earth
	for i := range s.Servers {
		server := &s.Servers[i]
		if may(r.Capacity, server.ID) {
			server.Capacity = slices.Clone(server.Capacity)
			for k := range total {
				server.Capacity[k] += min(total[k], step.budget("extra-capacity"))
			}
		}
		if may(r.MoveServers, server.ID) {
			server.Radius = anywhere
		} else if may(r.Radius, server.ID) {
			server.Radius = min(anywhere, server.Radius+step.budget("extra-radius"))
		}
		server.Off = server.Off && (!may(r.SwitchServers, server.ID) || step.budget("extra-servers") < 1) ||
			slices.ContainsFunc(step.Goals, func(g Goal) bool { return g.Kind == "server-off" && g.Target == server.ID })
	}
	in, err := sim.NewInstance(&s)
	if err != nil {
		return nil, err
	}
	var running []int
	for i, server := range s.Servers {
		if !server.Off {
			running = append(running, i)
		}
	}
	for i, user := range s.Users {
		if may(r.MoveUsers, user.ID) && step.budget("moved") >= 1 {
			in.Problem.Covering[i] = running
		}
	}
	return in, nil
}
