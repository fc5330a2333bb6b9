package why

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
)

// ServerAnswer says how full a server is, and what limits it.
type ServerAnswer struct {
	Headline string `json:"headline"`
	Detail   string `json:"detail,omitempty"`
	Loads    []Load `json:"loads"`
	// Users are those on the server. More counts those left out.
	Users []string `json:"users"`
	More  int      `json:"more"`
}

// Load is one resource of a server.
type Load struct {
	Resource string  `json:"resource"`
	Used     float64 `json:"used"`
	Capacity float64 `json:"capacity"`
	// Blocks counts the covered users in the cloud for which too little of it is left.
	Blocks int `json:"blocks"`
	// Binds marks the resource that blocks most users or, among equals, is fullest.
	Binds bool `json:"binds"`
}

func (l Load) share() float64 {
	if l.Capacity == 0 {
		return 0
	}
	return l.Used / l.Capacity
}

// audience counts the users that a server covers.
type audience struct {
	covered, served int
	// waiting are in the cloud, and blocked are those of them that do not fit.
	waiting, blocked int
}

// Server explains a server.
func Server(_ context.Context, now question.Snapshot, subject Subject) (ServerAnswer, error) {
	state, err := facts.Shown(now)
	if err != nil {
		return ServerAnswer{}, err
	}
	server, err := state.Server(subject.ID)
	if err != nil {
		return ServerAnswer{}, err
	}
	answer := ServerAnswer{Users: []string{}}
	for k, name := range now.Scenario.Resources {
		answer.Loads = append(answer.Loads, Load{Resource: facts.Resource(name), Capacity: now.Problem.Capacity[server][k]})
	}
	a := answer.survey(state, server)
	answer.Headline = a.headline(now.Scenario.Servers[server].Off)
	if a.served > 0 || a.blocked > 0 {
		answer.Detail = a.bind(answer.Loads)
	}
	return answer, nil
}

func (answer *ServerAnswer) survey(state facts.State, server int) (a audience) {
	for user, on := range state.Allocation() {
		if _, covers := slices.BinarySearch(state.Problem.Covering[user], server); !covers {
			continue
		}
		a.covered++
		switch on {
		case server:
			if a.served++; a.served <= limits.ExplainedUsers {
				answer.Users = append(answer.Users, state.Scenario.Users[user].ID)
			}
			for k, amount := range state.Problem.Demand[user] {
				answer.Loads[k].Used += amount
			}
		case solver.Cloud:
			a.waiting++
			if !state.Fits(user, server) {
				a.blocked++
			}
			for _, k := range state.Lacking(user, server) {
				answer.Loads[k].Blocks++
			}
		}
	}
	answer.More = a.served - len(answer.Users)
	return a
}

func (a audience) headline(off bool) string {
	covers := facts.Count(a.covered, "user")
	switch {
	case off:
		return "Switched off, so it covers nobody."
	case a.covered == 0:
		return "Unused: it covers nobody."
	case a.served > 0:
		return fmt.Sprintf("Serves %d of the %s that it covers.", a.served, covers)
	case a.waiting == 0:
		return fmt.Sprintf("Unused: other servers serve the %s that it covers.", covers)
	}
	return fmt.Sprintf("Unused, although it covers %s in the cloud.", facts.Count(a.waiting, "user"))
}

// bind marks the binding resource and tells of it.
func (a audience) bind(loads []Load) string {
	binding := &loads[0]
	for k := range loads {
		if l := &loads[k]; l.Blocks > binding.Blocks || (l.Blocks == binding.Blocks && l.share() > binding.share()) {
			binding = l
		}
	}
	if binding.Blocks == 0 && binding.Used == 0 {
		return "Its users demand nothing."
	}
	binding.Binds = true
	if binding.Blocks > 0 {
		return fmt.Sprintf("It is limited by %s: too little is left for %s that it covers in the cloud.",
			binding.Resource, facts.Count(binding.Blocks, "user"))
	}
	// Rounded down, so that only a full resource reads 100%.
	fullest := fmt.Sprintf("It is fullest in %s (%.0f%%)", binding.Resource, math.Floor(100*binding.share()+1e-6))
	if a.waiting > 0 {
		return fullest + ", and has room for any one of the users that it covers in the cloud."
	}
	return fullest + ", and nobody that it covers is in the cloud."
}
