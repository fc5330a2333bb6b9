// Package byhand reads the allocation that a person made by dragging users onto
// servers. It lives in the scenario, so undo, files and links all carry it.
package byhand

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

const (
	// Name stands in place of an algorithm's name.
	Name = "hand"
	// Property is the user property that holds the chosen server's id.
	Property = "byHand"
)

// Wishes returns the server that each user was put on, legal or not.
func Wishes(s *sim.Scenario) solver.Allocation {
	servers := make(map[string]int, len(s.Servers))
	for i := range s.Servers {
		servers[s.Servers[i].ID] = i
	}
	wishes := solver.NewAllocation(len(s.Users))
	for user := range s.Users {
		var id string
		if raw := s.Users[user].Extra[Property]; raw == nil || json.Unmarshal(raw, &id) != nil {
			continue
		}
		if server, exists := servers[id]; exists {
			wishes[user] = server
		}
	}
	return wishes
}

// Solver grants the wishes in file order. One that an edit made illegal leaves its user in the cloud.
type Solver struct{ scenario *sim.Scenario }

// For makes Solver a [sim.Geographic].
func (Solver) For(s *sim.Scenario) solver.Solver { return Solver{s} }

// Solve returns the legal part of the allocation by hand.
func (s Solver) Solve(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
	if s.scenario == nil {
		return solver.Result{}, errors.New("an allocation by hand needs its scenario")
	}
	ledger := solver.NewLedger(p)
	ledger.Restore(Wishes(s.scenario))
	return solver.Result{Allocation: ledger.Allocation()}, nil
}
