// Package exchange is the form in which an algorithm outside this process, in
// the page or in a resident plugin, gets a problem and gives its answer.
package exchange

import (
	"context"
	"time"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Problem is what allocate(problem) gets. Servers and users are known by their index, from 0.
type Problem struct {
	Resources []string    `json:"resources"`
	Capacity  [][]float64 `json:"capacity"`
	Demand    [][]float64 `json:"demand"`
	// Covering lists, for each user, the switched-on servers that reach it, ascending.
	Covering [][]int `json:"covering"`
	// Positions are longitude, latitude. Radius is in metres.
	ServerPositions [][2]float64 `json:"serverPositions"`
	UserPositions   [][2]float64 `json:"userPositions"`
	Radius          []float64    `json:"radius"`
	ServerIDs       []string     `json:"serverIds"`
	UserIDs         []string     `json:"userIds"`
	Seed            uint64       `json:"seed"`
	// TimeLimitMs is 0 if there is no limit.
	TimeLimitMs int64 `json:"timeLimitMs"`
}

// NewProblem shares the vectors of s and p. No list is nil, so none becomes null.
func NewProblem(s *sim.Scenario, p *solver.Problem, seed uint64, limit time.Duration) Problem {
	servers, users := len(s.Servers), len(s.Users)
	out := Problem{
		Resources: s.Resources, Seed: seed, TimeLimitMs: (limit + time.Millisecond - 1).Milliseconds(),
		Capacity: make([][]float64, servers), ServerPositions: make([][2]float64, servers),
		Radius: make([]float64, servers), ServerIDs: make([]string, servers),
		Demand: make([][]float64, users), UserPositions: make([][2]float64, users),
		Covering: make([][]int, users), UserIDs: make([]string, users),
	}
	for i := range s.Servers {
		server := &s.Servers[i]
		out.Capacity[i], out.ServerPositions[i], out.Radius[i], out.ServerIDs[i] = p.Capacity[i], server.Position, server.Radius, server.ID
	}
	for i := range s.Users {
		user := &s.Users[i]
		out.Demand[i], out.UserPositions[i], out.Covering[i], out.UserIDs[i] = p.Demand[i], user.Position, p.Covering[i], user.ID
		if p.Covering[i] == nil {
			out.Covering[i] = []int{}
		}
	}
	return out
}

// TimeLeft is the time to ctx's deadline, or 0 if it has none.
func TimeLeft(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return max(1, time.Until(deadline))
	}
	return 0
}
