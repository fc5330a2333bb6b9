package sim

import (
	"encoding/json"
	"math"
	"slices"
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
	// Price is the used servers' total, where the question is about prices.
	Price *float64 `json:"price,omitempty"`
	// Moves is counted where the question has an earlier result.
	Moves *int `json:"moves,omitempty"`
}

// Proof holds the bounds, and whether the result meets them at every level of its question.
type Proof struct {
	Optimal      bool `json:"optimal"`
	MaxAllocated int  `json:"maxAllocated"`
	MinServers   int  `json:"minServers"`
	// MinPrice and MinMoves are there if the question minimises them. Like MinServers
	// then, they hold among allocations as good in users and in every earlier aim.
	MinPrice *float64 `json:"minPrice,omitempty"`
	MinMoves *int     `json:"minMoves,omitempty"`
}

// Objective is [solver.Objective] as results carry it.
type Objective struct {
	Value    float64 `json:"value"`
	Bound    float64 `json:"bound"`
	Finished bool    `json:"finished"`
}

func newResult(in *Instance, name string, answer solver.Result, took time.Duration) *Result {
	s, q := in.Scenario, in.Problem.Question
	score := in.Problem.Outcome(answer.Allocation)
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
	if q.Priced() {
		r.Stats.Price = &score.Price
	}
	if q.From != nil {
		r.Stats.Moves = &score.Moves
	}
	if answer.Bounds != nil {
		r.Proof = newProof(in.Problem, answer)
	}
	if answer.Objective != nil {
		objective := Objective(*answer.Objective)
		r.Objective = &objective
	}
	return r
}

func newProof(p *solver.Problem, answer solver.Result) *Proof {
	proof := &Proof{Optimal: p.Proves(answer), MaxAllocated: answer.Bounds.MaxAllocated, MinServers: answer.Bounds.MinServers}
	if aims := p.Question.Aims(); len(answer.CostBounds) == len(aims) {
		for level, bound := range answer.CostBounds {
			switch aims[level] {
			case solver.CostServers:
				proof.MinServers = int(bound)
			case solver.CostPrice:
				proof.MinPrice = &bound
			case solver.CostMoves:
				proof.MinMoves = new(int(bound))
			}
		}
	}
	return proof
}

// Assignment gives each served user's server by id, as [Question.From] takes it.
func (r *Result) Assignment() map[string]string {
	assignment := make(map[string]string, r.Stats.Allocated)
	for user, server := range r.Allocation {
		if server != solver.Cloud {
			assignment[r.scenario.Users[user].ID] = r.scenario.Servers[server].ID
		}
	}
	return assignment
}

// MarshalJSON gives the summary and the assignment, with users in the scenario's order.
func (r *Result) MarshalJSON() ([]byte, error) {
	out, err := json.Marshal(r.Summary)
	if err != nil {
		return nil, err
	}
	size := 256 // for the ends, and for what an export adds
	for user, server := range r.Allocation {
		if size += len(r.scenario.Users[user].ID) + len(`"":null,`); server != solver.Cloud {
			size += len(r.scenario.Servers[server].ID) - 2
		}
	}
	out = append(slices.Grow(out[:len(out)-1], size), `,"assignment":{`...)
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
