package advice

import (
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// change replaces one server, or adds it if index is past the last.
type change struct {
	index  int
	server sim.Server
	title  string
}

// apply gives what [sim.NewInstance] would for the changed scenario, working out
// one server's coverage only. It is nil if the change would pass a limit.
func (c change) apply(in *sim.Instance) *sim.Instance {
	s, p := *in.Scenario, *in.Problem
	s.Servers, p.Capacity = with(s.Servers, c.index, c.server), with(p.Capacity, c.index, c.server.Capacity)
	if c.index < len(in.Scenario.Servers) {
		if old := &in.Scenario.Servers[c.index]; old.Radius == c.server.Radius && old.Off == c.server.Off {
			return &sim.Instance{Scenario: &s, Problem: &p}
		}
	}
	p.Covering = slices.Clone(p.Covering)
	pairs := 0
	for user, list := range p.Covering {
		at, was := slices.BinarySearch(list, c.index)
		switch is := covers(&c.server, s.Users[user].Position); {
		case is && !was:
			p.Covering[user] = slices.Concat(list[:at], []int{c.index}, list[at:])
		case was && !is:
			p.Covering[user] = slices.Concat(list[:at], list[at+1:])
		}
		pairs += len(p.Covering[user])
	}
	if pairs > limits.CoveringPairs {
		return nil
	}
	return &sim.Instance{Scenario: &s, Problem: &p}
}

func with[T any](items []T, index int, item T) []T {
	changed := make([]T, max(len(items), index+1))
	copy(changed, items)
	changed[index] = item
	return changed
}

// size is what the cost of applying a change and solving grows with.
func size(p *solver.Problem) int {
	total := 1 + len(p.Demand) + len(p.Capacity)
	for _, list := range p.Covering {
		total += len(list)
	}
	return total
}
