// Package instance holds a problem as the exact solver sees it, makes it
// smaller, splits it into independent components, and records what is known of each.
package instance

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Instance is a problem with its objective. Every server in a user's Covering
// has room for that user alone.
type Instance struct {
	solver.Problem
	// Kind gives each user's place in Kinds.
	Kind []int
	// Kinds are the distinct demands. Components share the list of the whole.
	Kinds []Kind
	// Lexicographic says that every weight is 1 and that fewer servers break ties.
	Lexicographic bool
	// Patternless treats every server as having too many patterns, for tests to compare the two ways.
	Patternless bool
	// Kept, if set, says which servers count as in use even without a user. Only [Instance.Score] heeds it.
	Kept []bool
	// Users and Servers give, for a part of another instance, its indices there.
	Users, Servers []int
}

// Kind is a distinct demand, and the worth of serving a user who has it.
type Kind struct {
	Demand []float64
	Weight float64
}

// New prepares p. Without a weight function the objective is lexicographic.
func New(p *solver.Problem, weight func(demand []float64) float64) *Instance {
	in := &Instance{Problem: *p, Kind: make([]int, len(p.Demand)), Lexicographic: weight == nil}
	known := map[string]int{}
	var key []byte
	for user, demand := range p.Demand {
		key = appendAmounts(key[:0], demand)
		kind, ok := known[string(key)]
		if !ok {
			kind = len(in.Kinds)
			known[string(key)] = kind
			in.Kinds = append(in.Kinds, Kind{Demand: demand, Weight: 1})
			if weight != nil {
				in.Kinds[kind].Weight = weight(demand)
			}
		}
		in.Kind[user] = kind
	}
	in.Covering = usable(p)
	return in
}

// usable copies the covering lists without the servers too small for the user.
func usable(p *solver.Problem) [][]int {
	empty := solver.NewLedger(p)
	covering := make([][]int, len(p.Covering))
	all := make([]int, 0, links(p.Covering))
	for user, servers := range p.Covering {
		first := len(all)
		for _, server := range servers {
			if empty.Fits(user, server) {
				all = append(all, server)
			}
		}
		covering[user] = all[first:len(all):len(all)]
	}
	return covering
}

func links(covering [][]int) int {
	count := 0
	for _, servers := range covering {
		count += len(servers)
	}
	return count
}

func appendAmounts(key []byte, amounts []float64) []byte {
	for _, amount := range amounts {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(amount))
	}
	return key
}

// Links counts the pairs of a user and a server that covers it.
func (in *Instance) Links() int { return links(in.Covering) }

// Dense reports whether users have so many servers that capacity decides far more than coverage does.
func (in *Instance) Dense() bool { return in.Links() > 12*len(in.Demand) }

// Weight is the worth of serving a user.
func (in *Instance) Weight(user int) float64 { return in.Kinds[in.Kind[user]].Weight }

// MeanDemand gives each resource a unit in which amounts compare whatever their own.
// It is the users' mean demand, unless that is too small to divide by.
func (in *Instance) MeanDemand() []float64 {
	mean := make([]float64, in.Resources())
	for _, demand := range in.Demand {
		for k, amount := range demand {
			mean[k] += amount / float64(len(in.Demand))
		}
	}
	for k := range mean {
		mean[k] = min(max(mean[k], 1e-200), math.MaxFloat64)
	}
	return mean
}

// Covered lists each server's users, ascending.
func (in *Instance) Covered() [][]int {
	counts := make([]int, len(in.Capacity))
	for _, servers := range in.Covering {
		for _, server := range servers {
			counts[server]++
		}
	}
	all := make([]int, in.Links())
	covered := make([][]int, len(counts))
	for server, count := range counts {
		covered[server], all = all[:0:count], all[count:]
	}
	for user, servers := range in.Covering {
		for _, server := range servers {
			covered[server] = append(covered[server], user)
		}
	}
	return covered
}

// Score is an allocation's total weight and, if they count, its servers.
type Score struct {
	Value   float64
	Servers int
}

// Better reports whether s has more weight than other, or as much on fewer servers.
func (s Score) Better(other Score) bool {
	return s.Value > other.Value || (s.Value == other.Value && s.Servers < other.Servers)
}

// Score rates an allocation.
func (in *Instance) Score(a solver.Allocation) Score {
	if in.Lexicographic {
		score := a.Score()
		if in.Kept != nil {
			score.ServersUsed = len(slices.DeleteFunc(in.UsedOrKept(a), func(used bool) bool { return !used }))
		}
		return Score{Value: float64(score.Allocated), Servers: score.ServersUsed}
	}
	var score Score
	for user, server := range a {
		if server != solver.Cloud {
			score.Value += in.Weight(user)
		}
	}
	return score
}

// UsedOrKept says which servers count as in use.
func (in *Instance) UsedOrKept(a solver.Allocation) []bool {
	used := make([]bool, len(in.Capacity))
	copy(used, in.Kept)
	for _, server := range a {
		if server != solver.Cloud {
			used[server] = true
		}
	}
	return used
}

// Legal returns a copy of a without the users that the validator would object to.
func (in *Instance) Legal(a solver.Allocation) solver.Allocation {
	ledger := solver.NewLedger(&in.Problem)
	ledger.Restore(a)
	return ledger.Allocation()
}
