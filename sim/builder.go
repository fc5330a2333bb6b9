package sim

import (
	"cmp"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
)

// Builder makes instances for a program that solves a series of edits, or that
// shares its memory among many. Its zero value does what [NewInstance] does.
type Builder struct {
	// Earlier is the instance from before an edit, or nil. Only what has moved since is measured again.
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
	earlier := new(solver.Problem)
	if b.Earlier != nil {
		earlier = b.Earlier.Problem
	}
	p := &solver.Problem{
		Capacity: vectors(earlier.Capacity, len(s.Servers), func(i int) []float64 { return s.Servers[i].Capacity }),
		Demand:   vectors(earlier.Demand, len(s.Users), func(i int) []float64 { return s.Users[i].Demand }),
		Covering: covering,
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

func countPairs(lists [][]int) (pairs int) {
	for _, servers := range lists {
		pairs += len(servers)
	}
	return pairs
}

// vectors lists the features' amounts. It returns the earlier list if they are the very same, as after a move.
func vectors(earlier [][]float64, count int, of func(int) []float64) [][]float64 {
	same := earlier != nil && len(earlier) == count
	for i := 0; same && i < count; i++ {
		now := of(i)
		same = len(now) == len(earlier[i]) && (len(now) == 0 || &now[0] == &earlier[i][0])
	}
	if same {
		return earlier
	}
	list := make([][]float64, count)
	for i := range list {
		list[i] = of(i)
	}
	return list
}
