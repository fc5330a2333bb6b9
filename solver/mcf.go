package solver

import (
	"context"
	"math"

	"github.com/eualab/eualab/internal/base/norm"
)

// MCF is Most Capacity First, Heuristic 1 of Lai et al., "Cost-Effective App
// User Allocation in an Edge Computing Environment", IEEE TCC 2020.
//
// Users are placed from the smallest demand up. Each goes to the covering server
// with the most capacity left, among those where it fits; servers in use come
// before unused ones, and ties go to the first. The zero value is ready to use.
type MCF struct {
	// Keep leaves users where Options.Start had them while that is legal, and
	// places only the rest: the paper's policy for moving users (section 5.2).
	Keep bool
	// Observe, if set, is told of each decision before it is booked.
	Observe func(Decision)
}

// Decision is one step of [MCF].
type Decision struct {
	User int
	// Server is the choice, or [Cloud].
	Server int
	// Candidates are all servers that cover the user.
	Candidates []Candidate
}

// Candidate is a covering server as [MCF] saw it.
type Candidate struct {
	Server      int
	Fits, InUse bool
	// Room is the scaled Euclidean norm of the capacity left.
	Room float64
}

// Solve allocates p's users. It never fails.
func (m MCF) Solve(_ context.Context, p *Problem, opts Options) (Result, error) {
	ledger := NewLedger(p)
	if m.Keep {
		ledger.Restore(opts.Start)
	}
	scale := norm.Of(p.Capacity)
	room := make([]float64, len(p.Capacity))
	for server := range room {
		room[server] = scale.Squared(ledger.Left(server))
	}
	for _, user := range norm.Ascending(p.Demand) {
		if ledger.allocation[user] != Cloud {
			continue
		}
		server := mostCapacity(ledger, room, user)
		if m.Observe != nil {
			m.Observe(Decision{User: user, Server: server, Candidates: candidates(ledger, room, user)})
		}
		if server != Cloud {
			ledger.Place(user, server)
			room[server] = scale.Squared(ledger.Left(server))
		}
	}
	return Result{Allocation: ledger.allocation}, nil
}

func mostCapacity(ledger *Ledger, room []float64, user int) int {
	best, bestInUse := Cloud, false
	for _, server := range ledger.problem.Covering[user] {
		inUse := ledger.users[server] > 0
		preferred := best == Cloud || (inUse && !bestInUse) || (inUse == bestInUse && room[server] > room[best])
		if preferred && ledger.Fits(user, server) {
			best, bestInUse = server, inUse
		}
	}
	return best
}

func candidates(ledger *Ledger, room []float64, user int) []Candidate {
	covering := ledger.problem.Covering[user]
	seen := make([]Candidate, len(covering))
	for i, server := range covering {
		seen[i] = Candidate{
			Server: server,
			Fits:   ledger.Fits(user, server),
			InUse:  ledger.users[server] > 0,
			Room:   math.Sqrt(room[server]),
		}
	}
	return seen
}
