package runner

import (
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Choice is an algorithm with its settings, as the page and links hold it.
type Choice struct {
	// Solver is a name from the list, or [byhand.Name].
	Solver      string            `json:"solver"`
	Seed        uint64            `json:"seed"`
	Params      algorithms.Params `json:"params,omitempty"`
	TimeLimitMs float64           `json:"timeLimitMs,omitempty"`
	// Keep asks for the paper's policy for moving users in place of a fresh
	// solve: only users without a legal server are placed, by MCF's rule.
	Keep bool `json:"keep,omitempty"`
	// FewestMoves asks for another such policy: Optimal serves the most users, with the fewest moves from the last answer.
	FewestMoves bool `json:"fewestMoves,omitempty"`
	sim.Question
}

// ask puts the choice's question to an instance, whose last answer was start.
func (c Choice) ask(in *sim.Instance, start solver.Allocation) (*sim.Instance, error) {
	asked, err := in.Ask(c.Question)
	if err == nil && c.FewestMoves {
		if start == nil {
			start = solver.NewAllocation(len(in.Problem.Demand))
		}
		asked.Problem.Question.Minimise, asked.Problem.Question.From = []solver.Cost{solver.CostMoves}, start
	}
	return asked, err
}
