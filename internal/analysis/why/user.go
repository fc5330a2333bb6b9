// Package why explains where a user is, and what limits a server.
package why

import (
	"context"
	"fmt"
	"math"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/solver"
)

// Subject names a user or a server.
type Subject struct {
	ID string `json:"id"`
}

// UserAnswer says why a user is where it is.
type UserAnswer struct {
	// Server is empty for the cloud.
	Server string `json:"server,omitempty"`
	// Headline is a fact of the allocation, and Detail what the algorithm had to do with it.
	Headline string `json:"headline"`
	Detail   string `json:"detail,omitempty"`
	// Step is MCF's step for this user, if MCF made the allocation.
	Step int `json:"step,omitempty"`
	// Nearest is the server with the nearest edge, for a user out of coverage.
	Nearest string `json:"nearest,omitempty"`
	// Covering begins with the user's own server, then those with room. More counts those left out.
	Covering []Covering `json:"covering"`
	More     int        `json:"more"`
}

// Covering is a server that covers the user.
type Covering struct {
	ID     string  `json:"id"`
	Metres float64 `json:"metres"`
	Users  int     `json:"users"`
	// Short is what the server lacks to take the user, if anything.
	Short string `json:"short,omitempty"`
}

// placement is one user in the allocation on the map.
type placement struct {
	facts.State
	user, server int
	// roomy and full are the other covering servers, from the nearest.
	roomy, full []int
}

// User explains a user.
func User(ctx context.Context, now question.Snapshot, subject Subject) (UserAnswer, error) {
	state, err := facts.Shown(now)
	if err != nil {
		return UserAnswer{}, err
	}
	user, err := state.User(subject.ID)
	if err != nil {
		return UserAnswer{}, err
	}
	p := place(state, user)
	answer := UserAnswer{Server: p.ID(p.server)}
	answer.Covering, answer.More = p.covering()
	if len(answer.Covering) == 0 {
		reason, nearest := p.Uncovered(user)
		answer.Headline, answer.Nearest = reason, p.ID(nearest)
		return answer, nil
	}
	answer.Headline = p.headline() + p.heldBack(now)
	answer.Detail, answer.Step, err = p.detail(ctx, now)
	return answer, err
}

func place(state facts.State, user int) placement {
	p := placement{State: state, user: user, server: state.Allocation()[user]}
	covering := state.Problem.Covering[user]
	for _, server := range facts.Least(covering, len(covering), func(server int) float64 { return state.Metres(user, server) }) {
		switch {
		case server == p.server:
		case state.Fits(user, server):
			p.roomy = append(p.roomy, server)
		default:
			p.full = append(p.full, server)
		}
	}
	return p
}

func (p placement) covering() (listed []Covering, more int) {
	var servers []int
	if p.server != solver.Cloud {
		servers = append(servers, p.server)
	}
	servers = append(append(servers, p.roomy...), p.full...)
	listed = make([]Covering, min(len(servers), limits.ExplainedServers))
	for i, server := range servers[:len(listed)] {
		listed[i] = Covering{ID: p.ID(server), Metres: math.Round(p.Metres(p.user, server)), Users: p.Users(server)}
		if server != p.server {
			listed[i].Short = p.Shortfall(p.user, server)
		}
	}
	return listed, len(servers) - len(listed)
}

func (p placement) headline() string {
	if p.server == solver.Cloud {
		if len(p.roomy) > 0 {
			return fmt.Sprintf("In the cloud, although %s has room for it.", p.ID(p.roomy[0]))
		}
		return "In the cloud: " + p.Shortfalls(p.user, p.full) + "."
	}
	on := fmt.Sprintf("On %s, %s away.", p.ID(p.server), facts.Distance(p.Metres(p.user, p.server)))
	switch {
	case len(p.roomy)+len(p.full) == 0:
		return on + " No other server covers it."
	case len(p.roomy) == 0:
		return on + " No other covering server has room for it now."
	case len(p.roomy) == 1:
		return fmt.Sprintf("%s %s has room for it too.", on, p.ID(p.roomy[0]))
	}
	return fmt.Sprintf("%s %d other servers have room for it too.", on, len(p.roomy))
}
