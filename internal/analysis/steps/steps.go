// Package steps shows MCF's decisions one at a time, as the real solver makes them.
package steps

import (
	"context"
	"fmt"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
)

// Line is a line of the algorithm.
type Line struct {
	Text  string `json:"text"`
	Depth int    `json:"depth"`
	// Paper names the matching lines of Heuristic 1 in Lai et al.
	Paper string `json:"paper"`
}

// Indices into lines.
const (
	lineSort = iota
	lineEach
	lineFind
	lineInUse
	lineOpen
	lineCloud
)

var lines = []Line{
	lineSort:  {"Sort the users from the smallest demand up.", 0, "5"},
	lineEach:  {"For each user, in that order:", 0, "6"},
	lineFind:  {"Find the servers that cover it and have room for it.", 1, "7–8"},
	lineInUse: {"If any is in use, take the one in use with the most room.", 1, "9–10"},
	lineOpen:  {"Otherwise open the one with the most room.", 1, "11–12"},
	lineCloud: {"If there is none, send the user to the cloud.", 1, "14–15"},
}

// Trace is a whole run: in step i+1, Users[i] went to Servers[i], where empty is the cloud.
type Trace struct {
	Lines   []Line   `json:"lines"`
	Users   []string `json:"users"`
	Servers []string `json:"servers"`
}

// All gives the outcome of every step.
func All(ctx context.Context, now question.Snapshot, _ struct{}) (Trace, error) {
	users := len(now.Scenario.Users)
	trace := Trace{Lines: lines, Users: make([]string, 0, users), Servers: make([]string, 0, users)}
	names := facts.State{Instance: now.Instance}
	err := watch(ctx, now, func(d solver.Decision) {
		trace.Users = append(trace.Users, now.Scenario.Users[d.User].ID)
		trace.Servers = append(trace.Servers, names.ID(d.Server))
	})
	return trace, err
}

// Which names a step. Step 0 is the sorting, and step n the nth user's turn.
type Which struct {
	Step int `json:"step"`
}

// Step is one decision and its grounds.
type Step struct {
	Step int `json:"step"`
	// Line is an index into [Trace.Lines].
	Line   int    `json:"line"`
	Reason string `json:"reason"`
	User   string `json:"user,omitempty"`
	Server string `json:"server,omitempty"`
	// Candidates are in the order of MCF's preference. More counts those left out.
	Candidates []Candidate `json:"candidates"`
	More       int         `json:"more"`
	// Allocated and ServersUsed include this step.
	Allocated   int `json:"allocated"`
	ServersUsed int `json:"serversUsed"`
}

// Candidate is a covering server just before the step.
type Candidate struct {
	ID    string  `json:"id"`
	InUse bool    `json:"inUse"`
	Room  float64 `json:"room"`
	// Short is what the server lacks for the user, if anything.
	Short string `json:"short,omitempty"`
}

// At explains one step.
func At(ctx context.Context, now question.Snapshot, which Which) (Step, error) {
	users := len(now.Scenario.Users)
	if which.Step < 0 || which.Step > users {
		return Step{}, fmt.Errorf("there is no step %d; they run from 0 to %d", which.Step, users)
	}
	if which.Step == 0 {
		reason := fmt.Sprintf("MCF lines up %s, smallest demand first, so that more will fit. Nobody is placed yet.", facts.Count(users, "user"))
		return Step{Line: lineSort, Reason: reason, Candidates: []Candidate{}}, nil
	}
	m, err := replay(ctx, now, func(number, _ int) bool { return number == which.Step })
	if err != nil {
		return Step{}, err
	}
	return m.step(), nil
}

// Of explains the step in which MCF placed a user, given by its index.
func Of(ctx context.Context, now question.Snapshot, user int) (Step, error) {
	m, err := replay(ctx, now, func(_, placed int) bool { return placed == user })
	if err != nil {
		return Step{}, err
	}
	return m.step(), nil
}

func (m moment) step() Step {
	ranked := preferred(m.Candidates)
	shown := ranked[:min(len(ranked), limits.ExplainedServers)]
	step := Step{
		Step: m.number, User: m.Scenario.Users[m.Decision.User].ID, Server: m.ID(m.Decision.Server),
		Candidates: make([]Candidate, len(shown)), More: len(ranked) - len(shown),
	}
	step.Line, step.Reason = m.reason(ranked)
	for i, c := range shown {
		step.Candidates[i] = Candidate{ID: m.ID(c.Server), InUse: c.InUse, Room: c.Room, Short: m.Shortfall(m.Decision.User, c.Server)}
	}
	m.Place(m.Decision.User, m.Decision.Server)
	score := m.Allocation().Score()
	step.Allocated, step.ServersUsed = score.Allocated, score.ServersUsed
	return step
}
