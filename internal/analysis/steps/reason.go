package steps

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eualab/eualab/solver"
)

// class is 0 for a server in use where the user fits, 1 for an unused one, and 2 for one that is too full.
func class(c solver.Candidate) int {
	switch {
	case !c.Fits:
		return 2
	case !c.InUse:
		return 1
	}
	return 0
}

// preferred orders candidates for reading. The choice itself is the solver's.
func preferred(candidates []solver.Candidate) []solver.Candidate {
	ranked := slices.Clone(candidates)
	slices.SortStableFunc(ranked, func(a, b solver.Candidate) int {
		return cmp.Or(class(a)-class(b), cmp.Compare(b.Room, a.Room))
	})
	return ranked
}

// reason gives the line of the algorithm that decided, and why.
func (m moment) reason(ranked []solver.Candidate) (int, string) {
	user, server := m.Decision.User, m.Decision.Server
	if len(ranked) == 0 {
		reason, _ := m.Uncovered(user)
		return lineCloud, reason
	}
	if server == solver.Cloud {
		return lineCloud, "No covering server has room: " + m.Shortfalls(user, m.Problem.Covering[user]) + "."
	}
	chosen := ranked[slices.IndexFunc(ranked, func(c solver.Candidate) bool { return c.Server == server })]
	id, rivals, tie, fullInUse := m.ID(server), 0, "", false
	for _, c := range ranked {
		fullInUse = fullInUse || (c.InUse && !c.Fits)
		if class(c) != class(chosen) {
			continue
		}
		rivals++
		if c.Server > server && c.Room == chosen.Room && tie == "" {
			tie = fmt.Sprintf(" %s has as much, but comes later in the scenario.", m.ID(c.Server))
		}
	}
	switch {
	case chosen.InUse && len(ranked) == 1:
		return lineInUse, id + " is the only server that covers it, and has room."
	case chosen.InUse && rivals == 1:
		return lineInUse, id + " is the only covering server that is in use and has room for it."
	case chosen.InUse:
		return lineInUse, fmt.Sprintf("Of the %d servers in use where it fits, %s has the most room.%s", rivals, id, tie)
	case len(ranked) == 1:
		return lineOpen, id + " is the only server that covers it, so MCF opens it."
	}
	cause := "No covering server is in use yet"
	if fullInUse {
		cause = "No server in use has room for it"
	}
	if rivals == 1 {
		return lineOpen, fmt.Sprintf("%s, so MCF opens %s, the only one where it fits.", cause, id)
	}
	return lineOpen, fmt.Sprintf("%s, so MCF opens %s, which has the most room of the %d where it fits.%s", cause, id, rivals, tie)
}
