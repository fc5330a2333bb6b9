// Package facts states in plain words what is true of an allocation, whichever
// algorithm made it.
package facts

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// State is an instance with some of its users placed.
type State struct {
	*sim.Instance
	*solver.Ledger
}

// Of books a valid allocation, which may be nil.
func Of(in *sim.Instance, a solver.Allocation) State {
	state := State{in, solver.NewLedger(in.Problem)}
	for user, server := range a {
		state.Place(user, server)
	}
	return state
}

// Shown is the state that the map shows.
func Shown(now question.Snapshot) (State, error) {
	if now.Result == nil {
		return State{}, errors.New("there is no allocation to explain, as the algorithm failed")
	}
	return Of(now.Instance, now.Result.Allocation), nil
}

// Label is the name by which people know an algorithm.
func Label(now question.Snapshot, name string) string {
	if name == byhand.Name {
		return "By hand"
	}
	if algorithm, err := now.Runner.Algorithms.Find(name); err == nil {
		return algorithm.Label
	}
	return name
}

// User finds a user by id.
func (s State) User(id string) (int, error) {
	if user := slices.IndexFunc(s.Scenario.Users, func(u sim.User) bool { return u.ID == id }); user >= 0 {
		return user, nil
	}
	return 0, fmt.Errorf("there is no user %q", id)
}

// Server finds a server by id.
func (s State) Server(id string) (int, error) {
	if server := slices.IndexFunc(s.Scenario.Servers, func(f sim.Server) bool { return f.ID == id }); server >= 0 {
		return server, nil
	}
	return 0, fmt.Errorf("there is no server %q", id)
}

// ID is a server's id, or empty for the cloud.
func (s State) ID(server int) string {
	if server == solver.Cloud {
		return ""
	}
	return s.Scenario.Servers[server].ID
}

// Metres is how far a user is from a server.
func (s State) Metres(user, server int) float64 {
	return geo.DistanceHaversine(s.Scenario.Servers[server].Position, s.Scenario.Users[user].Position)
}

// Lacking lists the resources of which a server has too little left for a user that is not on it.
func (s State) Lacking(user, server int) []int {
	if s.Fits(user, server) {
		return nil
	}
	var lacking []int
	tightest := 0
	for k := range s.Scenario.Resources {
		if s.short(user, server, k) > solver.Tolerance {
			lacking = append(lacking, k)
		}
		if s.short(user, server, k) > s.short(user, server, tightest) {
			tightest = k
		}
	}
	if lacking == nil { // only the ledger's carried rounding error tells
		return []int{tightest}
	}
	return lacking
}

func (s State) short(user, server, resource int) float64 {
	return s.Problem.Demand[user][resource] - s.Left(server)[resource]
}

// Shortfall says what a server lacks for a user, as in "2 RAM and 1 CPU". It is empty if the user fits.
func (s State) Shortfall(user, server int) string {
	var parts []string
	for _, k := range s.Lacking(user, server) {
		parts = append(parts, Amount(s.short(user, server, k))+" "+Resource(s.Scenario.Resources[k]))
	}
	return List(parts)
}

// Shortfalls tells of servers that are all too full for a user, beginning with
// those that lack least: "s12 is short of 2 RAM, s40 of 1 CPU".
func (s State) Shortfalls(user int, servers []int) string {
	const named = 3
	missing := make(map[int]float64, len(servers))
	for _, server := range servers {
		for _, k := range s.Lacking(user, server) {
			missing[server] += s.short(user, server, k) / max(s.Problem.Demand[user][k], solver.Tolerance)
		}
	}
	var parts []string
	separator := ", "
	for i, server := range Least(servers, named, func(server int) float64 { return missing[server] }) {
		verb := " of "
		if i == 0 {
			verb = " is short of "
		}
		if len(s.Lacking(user, server)) > 1 {
			separator = "; "
		}
		parts = append(parts, s.ID(server)+verb+s.Shortfall(user, server))
	}
	switch rest := len(servers) - named; {
	case rest == 1:
		parts = append(parts, "and 1 more is too full")
	case rest > 1:
		parts = append(parts, fmt.Sprintf("and %d more are too full", rest))
	}
	return strings.Join(parts, separator)
}

// Obstacle says why a user may not go to a server. It is empty if the user may.
func (s State) Obstacle(user, server int) string {
	target := &s.Scenario.Servers[server]
	switch {
	case target.Off:
		return target.ID + " is switched off"
	case !slices.Contains(s.Problem.Covering[user], server):
		return fmt.Sprintf("%s is %s outside the coverage of %s",
			s.Scenario.Users[user].ID, Distance(s.Metres(user, server)-target.Radius), target.ID)
	case s.Allocation()[user] != server && !s.Fits(user, server):
		return target.ID + " is short of " + s.Shortfall(user, server)
	}
	return ""
}
