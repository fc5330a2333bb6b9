package benchmark

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Known is the best result that anyone has found for an instance, with the best bounds.
type Known struct {
	Allocated   int `json:"allocated"`
	ServersUsed int `json:"serversUsed"`
	// No allocation has more than MaxAllocated users, and none with at least Allocated has fewer than MinServers servers.
	MaxAllocated int `json:"maxAllocated"`
	MinServers   int `json:"minServers"`
	// Runs has each solver's furthest attempt, whether or not it proved anything.
	Runs []Run `json:"runs,omitempty"`
}

// OurSolver is the name under which package optimal's runs are recorded.
const OurSolver = "Optimal"

// Run is one solver's attempt at an instance, on one core.
type Run struct {
	Solver string `json:"solver"`
	// Limit and Took are seconds of processor time, for both stages together.
	Limit  float64 `json:"limit"`
	Took   float64 `json:"took"`
	Proved Proved  `json:"proved"`
}

// Proved says how far a run came by itself.
type Proved string

// ProvedBoth is the most users and, with them, the fewest servers.
const (
	ProvedNothing Proved = "nothing"
	ProvedUsers   Proved = "users"
	ProvedBoth    Proved = "both"
)

func (p Proved) rank() int { return slices.Index([]Proved{ProvedNothing, ProvedUsers, ProvedBoth}, p) }

// Score is the best known result's.
func (k Known) Score() solver.Score {
	return solver.Score{Allocated: k.Allocated, ServersUsed: k.ServersUsed}
}

// Proven reports whether the result meets both bounds.
func (k Known) Proven() bool {
	return solver.Bounds{MaxAllocated: k.MaxAllocated, MinServers: k.MinServers}.Proves(k.Score())
}

// ProvenBy names the solvers that each proved the result by themselves.
func (k Known) ProvenBy() []string {
	var names []string
	for _, run := range k.Runs {
		if run.Proved == ProvedBoth {
			names = append(names, run.Solver)
		}
	}
	return names
}

// RulesOut reports whether the bounds say that no allocation has this score.
func (k Known) RulesOut(score solver.Score) bool {
	return score.Allocated > k.MaxAllocated || score.Allocated >= k.Allocated && score.ServersUsed < k.MinServers
}

// With adds a run's validated result and its bounds, and never loses anything. Either bound on servers
// holds for the better result, which serves at least as many users as the one it was proven for.
func (k Known) With(run Run, score solver.Score, bounds solver.Bounds) (Known, error) {
	found := Known{Allocated: score.Allocated, ServersUsed: score.ServersUsed, MaxAllocated: bounds.MaxAllocated, MinServers: bounds.MinServers}
	switch {
	case bounds.Proves(score):
		run.Proved = ProvedBoth
	case bounds.MaxAllocated == score.Allocated:
		run.Proved = ProvedUsers
	default:
		run.Proved = ProvedNothing
	}
	if len(k.Runs) == 0 {
		found.Runs = []Run{run}
		return found, nil
	}
	if k.RulesOut(score) || found.RulesOut(k.Score()) {
		return k, fmt.Errorf("%s contradicts the record: it has %+v within %+v, and the record %+v", run.Solver, score, bounds, k)
	}
	if score.Better(k.Score()) {
		k.Allocated, k.ServersUsed = score.Allocated, score.ServersUsed
	}
	k.MaxAllocated, k.MinServers = min(k.MaxAllocated, found.MaxAllocated), max(k.MinServers, found.MinServers)
	k.Runs = slices.Clone(k.Runs)
	if i := slices.IndexFunc(k.Runs, func(r Run) bool { return r.Solver == run.Solver }); i < 0 {
		k.Runs = append(k.Runs, run)
	} else if old := k.Runs[i]; cmp.Or(run.Proved.rank()-old.Proved.rank(), cmp.Compare(run.Limit, old.Limit)) >= 0 {
		k.Runs[i] = run
	}
	return k, nil
}
