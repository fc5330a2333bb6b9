package sim

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
)

// Builder makes instances for a program that solves a series of edits, or that
// shares its memory among many. Its zero value does what [NewInstance] does.
type Builder struct {
	// Earlier is the instance from before an edit, or nil. Users who have not moved keep its coverage.
	Earlier *Instance
	// MaxPairs, if above 0, lowers the limit on pairs of a user and a server that covers it.
	MaxPairs int
	// Reserve, if set, is told how many pairs the instance is about to hold in all. Its error ends the work.
	Reserve func(pairs int) error
}

// Instance works out who covers whom in a scenario that passes [Scenario.Validate].
// It is the one place where a scenario becomes a [solver.Problem].
func (b Builder) Instance(s *Scenario) (*Instance, error) {
	covering, err := b.covering(s)
	if err != nil {
		return nil, err
	}
	p := &solver.Problem{
		Capacity: make([][]float64, len(s.Servers)),
		Demand:   make([][]float64, len(s.Users)),
		Covering: covering,
	}
	for i := range s.Servers {
		p.Capacity[i] = s.Servers[i].Capacity
	}
	for i := range s.Users {
		p.Demand[i] = s.Users[i].Demand
	}
	return &Instance{Scenario: s, Problem: p}, nil
}

func (b Builder) covering(s *Scenario) ([][]int, error) {
	most, reserve := min(cmp.Or(max(b.MaxPairs, 0), limits.CoveringPairs), limits.CoveringPairs), b.Reserve
	if reserve == nil {
		reserve = func(int) error { return nil }
	}
	if lists := b.Earlier.coveringAfter(s); lists != nil {
		if pairs := countPairs(lists); pairs <= most {
			return lists, reserve(pairs)
		}
	}
	lists, err := s.search().Lists(most, reserve)
	if err != nil {
		return nil, err
	}
	return lists, reserve(countPairs(lists))
}

// coveringAfter measures only the users whom an edit moved. It returns nil where that would save nothing.
func (in *Instance) coveringAfter(edited *Scenario) [][]int {
	if in == nil || len(in.Scenario.Users) != len(edited.Users) || len(in.Scenario.Servers) != len(edited.Servers) {
		return nil
	}
	for i := range edited.Servers {
		if edited.Servers[i].circle() != in.Scenario.Servers[i].circle() {
			return nil
		}
	}
	var moved []int
	for i := range edited.Users {
		if edited.Users[i].Position != in.Scenario.Users[i].Position {
			moved = append(moved, i)
		}
	}
	// Each of them is measured against every server, while the index takes a few distances a user.
	if len(moved)*len(edited.Servers) > 2*len(edited.Users) {
		return nil
	}
	lists := slices.Clone(in.Problem.Covering)
	for _, user := range moved {
		lists[user] = nil
		for i := range edited.Servers {
			if edited.Servers[i].circle().Covers(edited.Users[user].Position) {
				lists[user] = append(lists[user], i)
			}
		}
	}
	return lists
}

func countPairs(lists [][]int) (pairs int) {
	for _, servers := range lists {
		pairs += len(servers)
	}
	return pairs
}
