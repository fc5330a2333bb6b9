// Package compare scores an algorithm other than the one on the map.
package compare

import (
	"context"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Entrant names the algorithm. It runs with the map's seed, settings and planning question.
type Entrant struct {
	Solver string `json:"solver"`
	// TimeLimitMs replaces the map's limit if it is above 0.
	TimeLimitMs float64 `json:"timeLimitMs"`
}

// best is Optimal's last answer on a connection.
type best struct {
	scenario   *sim.Scenario
	allocation solver.Allocation
}

type bestKey struct{}

// Score solves the scenario. Optimal carries on from its last answer, so that
// asking again never makes the yardstick worse; every other algorithm starts afresh.
func Score(ctx context.Context, now question.Snapshot, entrant Entrant) (sim.Summary, error) {
	choice := now.Choice
	choice.Solver, choice.Keep, choice.FewestMoves = entrant.Solver, false, false
	if entrant.TimeLimitMs != 0 {
		choice.TimeLimitMs = entrant.TimeLimitMs
	}
	job, err := now.Runner.Prepare(choice)
	if err != nil {
		return sim.Summary{}, err
	}
	// The coverage is shared, but a second solve needs memory in proportion to it, so its pairs count again.
	builder := now.NewBuilder()
	builder.Earlier = now.Instance
	in, err := builder.Instance(now.Scenario)
	if err == nil {
		in, err = in.Ask(choice.Question)
	}
	if err != nil {
		return sim.Summary{}, err
	}
	var start solver.Allocation
	if entrant.Solver == "optimal" {
		start = bestKnown(now, in.Problem)
	}
	result, err := job.Solve(ctx, in, start, nil)
	if err != nil {
		return sim.Summary{}, err
	}
	if result.Proof != nil {
		now.Memory.Store(bestKey{}, best{now.Scenario, result.Allocation})
	}
	return result.Summary, nil
}

// bestKnown is the better answer to p's question of Optimal's last one and the map's, if either is within its caps.
func bestKnown(now question.Snapshot, p *solver.Problem) solver.Allocation {
	var known []solver.Allocation
	if stored, _ := now.Memory.Load(bestKey{}); stored != nil {
		last, ledger := stored.(best), solver.NewLedger(p)
		ledger.Restore(edit.Carry(last.allocation, last.scenario, now.Scenario))
		known = append(known, ledger.Allocation())
	}
	if now.Result != nil {
		known = append(known, now.Result.Allocation)
	}
	start := solver.NewAllocation(len(p.Demand))
	for _, a := range known {
		if outcome := p.Outcome(a); p.Question.Allows(outcome) && p.Question.Better(outcome, p.Outcome(start)) {
			start = a
		}
	}
	return start
}
