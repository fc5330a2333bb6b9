package runner

import (
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// StillAnswers reports whether the job's finished result for one instance is also its answer to an edit of it.
// Most steps of a drag leave everyone's coverage as it was, and so the bare problem.
func (j *Job) StillAnswers(result *sim.Result, before, after *sim.Instance) bool {
	_, geographic := j.solver.(sim.Geographic)
	if geographic || j.Pace == algorithms.External || j.Choice.Keep || j.Choice.FewestMoves {
		return false
	}
	// A search that ran out of time may yet do better.
	if j.Pace != algorithms.Instant && (result.Proof == nil || !result.Proof.Optimal) {
		return false
	}
	// A price is a property of the scenario's servers, so they must be the very same.
	p, q := before.Problem, after.Problem
	return same(p.Covering, q.Covering) && same(p.Demand, q.Demand) && same(before.Scenario.Servers, after.Scenario.Servers)
}

// same reports whether two slices are one. [sim.Builder] shares those that an edit left alone.
func same[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
