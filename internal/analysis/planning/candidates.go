package planning

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/norm"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// rounds is how many disjoint greedy choices of sites become the candidates.
const rounds = 3

// generate picks candidates from a grid around the users in the cloud, and returns an allocation to start from.
//
// Each round is the greedy rule for maximum coverage, with capacities: take the grid point that serves the
// most users who still wait, until none helps. Later rounds start afresh on the points that are left, which
// gives the exact search alternatives in the same neighbourhoods.
func (s *siting) generate(ctx context.Context, state facts.State, template sim.Server) (solver.Allocation, error) {
	turn := s.now.Runner.Join(ctx)
	defer turn.Leave()
	start := slices.Clone(state.Allocation())
	waiting := sim.Scenario{Resources: s.asked.Resources}
	var indices []int
	for user, server := range start {
		if server == solver.Cloud {
			waiting.Users, indices = append(waiting.Users, s.asked.Users[user]), append(indices, user)
		}
	}
	points := sites(state, template.Radius, turn.Yield)
	for _, at := range points[:min(len(points), limits.SiteGridPoints)] {
		if template.Position = at; !occupied(s.asked.Servers, at) {
			waiting.Servers = append(waiting.Servers, template)
		}
	}
	in, err := s.now.NewBuilder().Instance(&waiting)
	if err != nil {
		return nil, err
	}
	g := newGreedy(in.Problem, turn.Yield)
	perRound := limits.NewServers
	if s.Count != nil {
		perRound = *s.Count + limits.SpareSites
	}
	for round := range rounds {
		for pick, site := range g.choose(min(perRound, limits.GeneratedSites-len(s.candidates))) {
			for _, user := range site.users {
				if round == 0 && (s.Count == nil || pick < *s.Count) {
					start[indices[user]] = len(s.asked.Servers) + len(s.candidates)
				}
			}
			s.candidates = append(s.candidates, waiting.Servers[site.index])
		}
	}
	s.method = fmt.Sprintf("Chosen among %s near users who are not served, on a grid with points %s apart.",
		facts.Count(len(s.candidates), "candidate site"), facts.Distance(spacing(template.Radius)))
	return start, ctx.Err()
}

func occupied(servers []sim.Server, at orb.Point) bool {
	return slices.ContainsFunc(servers, func(server sim.Server) bool {
		return math.Abs(server.Position.Lat()-at.Lat())*metresPerDegree <= sameSpot && geo.DistanceHaversine(server.Position, at) <= sameSpot
	})
}

// greedy fills servers one at a time, with the smallest users first.
type greedy struct {
	problem *solver.Problem
	yield   func()
	// inReach lists each server's users, and is nil for those already chosen.
	inReach [][]int
}

// filled is a server with the users that it takes.
type filled struct {
	index int
	users []int
}

func newGreedy(p *solver.Problem, yield func()) *greedy {
	g := &greedy{p, yield, make([][]int, len(p.Capacity))}
	for _, user := range norm.Ascending(p.Demand) {
		for _, server := range p.Covering[user] {
			g.inReach[server] = append(g.inReach[server], user)
		}
	}
	return g
}

// choose takes at most n servers that no earlier call took. A server's gain seldom grows as
// others are taken, so only the leader's is counted again.
func (g *greedy) choose(n int) (chosen []filled) {
	ledger := solver.NewLedger(g.problem)
	fill := func(server int) (users []int) {
		for _, user := range g.inReach[server] {
			if ledger.Allocation()[user] == solver.Cloud && ledger.Fits(user, server) {
				ledger.Place(user, server)
				users = append(users, user)
			}
		}
		return users
	}
	gain := make([]int, len(g.inReach))
	for server, users := range g.inReach {
		gain[server] = len(users)
	}
	for len(chosen) < n && len(gain) > 0 {
		g.yield()
		leader := slices.Index(gain, slices.Max(gain))
		if gain[leader] == 0 {
			break
		}
		users := fill(leader)
		if len(users) >= gain[leader] {
			chosen, gain[leader], g.inReach[leader] = append(chosen, filled{leader, users}), 0, nil
			continue
		}
		gain[leader] = len(users)
		for _, user := range users {
			ledger.Place(user, solver.Cloud)
		}
	}
	return chosen
}
