// Package hand judges the moves of someone who allocates users by hand.
package hand

import (
	"context"
	"fmt"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/solver"
)

// Move puts a user on a server.
type Move struct {
	User   string `json:"user"`
	Server string `json:"server"`
}

// Verdict has a refusal if the move is illegal.
type Verdict struct {
	Refusal string `json:"refusal,omitempty"`
}

// Check judges a move against the allocation by hand. It changes nothing: the
// page makes a legal move as an edit.
func Check(_ context.Context, now question.Snapshot, move Move) (Verdict, error) {
	state := facts.Of(now.Instance, nil)
	state.Restore(byhand.Wishes(now.Scenario))
	user, err := state.User(move.User)
	if err != nil {
		return Verdict{}, err
	}
	server, err := state.Server(move.Server)
	if err != nil {
		return Verdict{}, err
	}
	if obstacle := state.Obstacle(user, server); obstacle != "" {
		return Verdict{Refusal: fmt.Sprintf("Cannot put %s on %s: %s.", move.User, move.Server, obstacle)}, nil
	}
	return Verdict{}, nil
}

// Lapses are the placements that later edits made illegal. Their users are in the cloud.
type Lapses struct {
	Count int `json:"count"`
	// First explains the first of them.
	First string `json:"first,omitempty"`
}

// Lapsed finds the placements that no longer hold.
func Lapsed(_ context.Context, now question.Snapshot, _ struct{}) (Lapses, error) {
	wishes := byhand.Wishes(now.Scenario)
	state := facts.Of(now.Instance, nil)
	state.Restore(wishes)
	var lapses Lapses
	for user, server := range wishes {
		if server == solver.Cloud || state.Allocation()[user] == server {
			continue
		}
		if lapses.Count++; lapses.Count == 1 {
			lapses.First = fmt.Sprintf("You put %s on %s, but now %s.", now.Scenario.Users[user].ID, state.ID(server), state.Obstacle(user, server))
		}
	}
	return lapses, nil
}
