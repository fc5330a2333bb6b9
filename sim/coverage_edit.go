package sim

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// coveringAfter mends the instance's coverage for an edited scenario, and shares the lists
// that stay. It returns nil where a fresh search would be as quick.
func (in *Instance) coveringAfter(edited *Scenario) [][]int {
	if in == nil || len(in.Scenario.Users) != len(edited.Users) || len(in.Scenario.Servers) > len(edited.Servers) {
		return nil
	}
	var users, servers []int
	for i := range edited.Users {
		if edited.Users[i].Position != in.Scenario.Users[i].Position {
			users = append(users, i)
		}
	}
	for i := range edited.Servers {
		if i >= len(in.Scenario.Servers) || edited.Servers[i].circle() != in.Scenario.Servers[i].circle() {
			servers = append(servers, i)
		}
	}
	// Each of them is measured against all of the other kind, while the index takes a few distances a user.
	if len(users)*len(edited.Servers)+len(servers)*len(edited.Users) > 2*len(edited.Users) {
		return nil
	}
	lists, shared := in.Problem.Covering, true
	measure := func(user, server int) {
		list := lists[user]
		at, was := slices.BinarySearch(list, server)
		if was == edited.Servers[server].reaches(edited.Users[user].Position) {
			return
		}
		if shared {
			lists, shared = slices.Clone(lists), false
		}
		if was {
			lists[user] = slices.Concat(list[:at], list[at+1:])
		} else {
			lists[user] = slices.Concat(list[:at], []int{server}, list[at:])
		}
	}
	for _, user := range users {
		for server := range edited.Servers {
			measure(user, server)
		}
	}
	for _, server := range servers {
		for user := range edited.Users {
			measure(user, server)
		}
	}
	return lists
}

// reaches is [Server.Covers], sparing most points the trigonometry: no distance is shorter than its part along a meridian.
func (s *Server) reaches(at orb.Point) bool {
	const metresPerDegree = orb.EarthRadius * math.Pi / 180
	return math.Abs(s.Position.Lat()-at.Lat())*metresPerDegree <= s.Radius+1 && s.circle().Covers(at)
}
