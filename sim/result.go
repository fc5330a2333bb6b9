package sim

import (
	"encoding/json"
	"math"
	"time"

	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/solver"
)

// Result is a validated allocation of a scenario. Its JSON form adds
// "assignment", which gives each user's server by id, and null for the cloud.
type Result struct {
	Summary
	// Allocation gives each user's server as an index into the scenario's, or [solver.Cloud].
	Allocation solver.Allocation

	scenario *Scenario
}

// Summary is a result without its allocation.
type Summary struct {
	Solver string `json:"solver"`
	Stats  Stats  `json:"stats"`
	// Proof comes from Optimal alone.
	Proof *Proof `json:"proof,omitempty"`
	// Objective comes from exact solvers with another aim, such as ICSOC19.
	Objective *Objective `json:"objective,omitempty"`
}

// Stats are the figures of a result.
type Stats struct {
	Users       int `json:"users"`
	Allocated   int `json:"allocated"`
	Servers     int `json:"servers"`
	ServersUsed int `json:"serversUsed"`
	// UsersPerServer is Allocated over ServersUsed to two decimals, or 0.
	UsersPerServer float64 `json:"usersPerServer"`
	SolveMs        float64 `json:"solveMs"`
}

// Proof is [solver.Bounds], and whether the result meets both.
type Proof struct {
	Optimal      bool `json:"optimal"`
	MaxAllocated int  `json:"maxAllocated"`
	MinServers   int  `json:"minServers"`
}

// Objective is [solver.Objective] as results carry it.
type Objective struct {
	Value    float64 `json:"value"`
	Bound    float64 `json:"bound"`
	Finished bool    `json:"finished"`
}

func newResult(s *Scenario, name string, answer solver.Result, took time.Duration) *Result {
	score := answer.Allocation.Score()
	r := &Result{Allocation: answer.Allocation, scenario: s, Summary: Summary{Solver: name, Stats: Stats{
		Users:       len(s.Users),
		Allocated:   score.Allocated,
		Servers:     len(s.Servers),
		ServersUsed: score.ServersUsed,
		SolveMs:     float64(took.Microseconds()) / 1000,
	}}}
	if score.ServersUsed > 0 {
		r.Stats.UsersPerServer = math.Round(100*float64(score.Allocated)/float64(score.ServersUsed)) / 100
	}
	if b := answer.Bounds; b != nil {
		r.Proof = &Proof{Optimal: b.Proves(score), MaxAllocated: b.MaxAllocated, MinServers: b.MinServers}
	}
	if answer.Objective != nil {
		objective := Objective(*answer.Objective)
		r.Objective = &objective
	}
	return r
}

// MarshalJSON gives the summary and the assignment, with users in the scenario's order.
func (r *Result) MarshalJSON() ([]byte, error) {
	out, err := json.Marshal(r.Summary)
	if err != nil {
		return nil, err
	}
	out = append(out[:len(out)-1], `,"assignment":{`...)
	for user, server := range r.Allocation {
		if user > 0 {
			out = append(out, ',')
		}
		out = append(rawjson.AppendString(out, r.scenario.Users[user].ID), ':')
		if server == solver.Cloud {
			out = append(out, "null"...)
		} else {
			out = rawjson.AppendString(out, r.scenario.Servers[server].ID)
		}
	}
	return append(out, "}}"...), nil
}
