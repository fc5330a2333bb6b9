// Package compare scores an algorithm other than the one on the map.
package compare

import (
	"context"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Entrant names the algorithm. It runs with the map's seed and settings.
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
	choice.Solver, choice.Keep = entrant.Solver, false
	if entrant.TimeLimitMs != 0 {
		choice.TimeLimitMs = entrant.TimeLimitMs
	}
	job, err := now.Runner.Prepare(choice)
	if err != nil {
		return sim.Summary{}, err
	}
	var start solver.Allocation
	if entrant.Solver == "optimal" {
		start = bestKnown(now)
	}
	result, err := job.Solve(ctx, now.Instance, start, nil)
	if err != nil {
		return sim.Summary{}, err
	}
	if result.Proof != nil {
		now.Memory.Store(bestKey{}, best{now.Scenario, result.Allocation})
	}
	return result.Summary, nil
}

func bestKnown(now question.Snapshot) solver.Allocation {
	ledger := solver.NewLedger(now.Problem)
	if stored, _ := now.Memory.Load(bestKey{}); stored != nil {
		last := stored.(best)
		ledger.Restore(edit.Carry(last.allocation, last.scenario, now.Scenario))
	}
	if now.Result != nil && now.Result.Allocation.Score().Better(ledger.Allocation().Score()) {
		return now.Result.Allocation
	}
	return ledger.Allocation()
}
