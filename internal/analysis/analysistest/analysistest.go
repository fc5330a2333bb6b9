// Package analysistest makes scenarios and snapshots for the tests of its siblings.
package analysistest

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"sync"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// At is a point some metres east and north of where the equator meets the prime meridian.
func At(east, north float64) orb.Point {
	const metresPerDegree = orb.EarthRadius * math.Pi / 180
	return orb.Point{east / metresPerDegree, north / metresPerDegree}
}

// Server stands on the equator and has a radius of 100 m.
func Server(id string, east, cpu, ram float64) sim.Server {
	return sim.Server{ID: id, Position: At(east, 0), Radius: 100, Capacity: []float64{cpu, ram}}
}

// User stands on the equator.
func User(id string, east, cpu, ram float64) sim.User {
	return sim.User{ID: id, Position: At(east, 0), Demand: []float64{cpu, ram}}
}

// On returns the user, put on a server by hand.
func On(server string, user sim.User) sim.User {
	user.Extra = map[string]json.RawMessage{byhand.Property: json.RawMessage(strconv.Quote(server))}
	return user
}

// Scenario has two resources.
func Scenario(servers []sim.Server, users ...sim.User) *sim.Scenario {
	return &sim.Scenario{Resources: []string{"cpu", "ram"}, Servers: servers, Users: users}
}

// Random is a small scenario with overlapping and tight servers, some of them off, and users out of reach.
func Random(seed uint64) *sim.Scenario {
	r := rand.New(rand.NewPCG(seed, 0))
	s := Scenario(nil)
	for i := range 1 + r.IntN(6) {
		server := Server(fmt.Sprint("s", i+1), 0, float64(2+r.IntN(6)), float64(2+r.IntN(6)))
		server.Position, server.Off = At(250*r.Float64(), 150*r.Float64()), r.IntN(8) == 0
		s.Servers = append(s.Servers, server)
	}
	for i := range r.IntN(20) {
		user := User(fmt.Sprint("u", i+1), 0, float64(r.IntN(30))/10, float64(1+r.IntN(3)))
		user.Position = At(300*r.Float64(), 200*r.Float64())
		s.Users = append(s.Users, user)
	}
	return s
}

// Solved is what a question sees once the named algorithm, built in or extra, has solved the scenario.
func Solved(tb testing.TB, s *sim.Scenario, solver string, extra ...algorithms.Algorithm) question.Snapshot {
	tb.Helper()
	now := question.Snapshot{
		Choice: runner.Choice{Solver: solver, Seed: 1}, Runner: runner.New(append(algorithms.Builtin(), extra...)), Memory: &sync.Map{},
	}
	job, err := now.Runner.Prepare(now.Choice)
	if err == nil {
		now.Instance, err = sim.NewInstance(s)
	}
	if err == nil {
		now.Result, err = job.Solve(tb.Context(), now.Instance, nil, nil)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return now
}
