package baseline

import (
	"context"

	"github.com/eualab/eualab/solver"
)

// Greedy gives each user in turn the covering server with the most room, in use or not.
type Greedy struct{}

// Solve allocates p's users. It never fails.
func (Greedy) Solve(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
	ledger := newRoomLedger(p)
	for user, covering := range p.Covering {
		best := solver.Cloud
		for _, server := range covering {
			if (best == solver.Cloud || ledger.room[server] > ledger.room[best]) && ledger.Fits(user, server) {
				best = server
			}
		}
		ledger.admit(user, best)
	}
	return solver.Result{Allocation: ledger.Allocation()}, nil
}
