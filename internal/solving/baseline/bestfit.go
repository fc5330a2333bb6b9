package baseline

import (
	"context"

	"github.com/eualab/eualab/solver"
)

// BestFit gives each user the covering server with the least room among those
// where it fits. Servers in use come before unused ones.
type BestFit struct{ Order Order }

// Solve allocates p's users. It never fails.
func (b BestFit) Solve(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
	ledger := newRoomLedger(p)
	for _, user := range b.Order.users(p) {
		ledger.admit(user, bestFit(ledger, user, p.Covering[user]))
	}
	return solver.Result{Allocation: ledger.Allocation()}, nil
}

func bestFit(ledger roomLedger, user int, covering []int) int {
	best, bestInUse := solver.Cloud, false
	for _, server := range covering {
		inUse := ledger.Users(server) > 0
		preferred := best == solver.Cloud || (inUse && !bestInUse) ||
			(inUse == bestInUse && ledger.room[server] < ledger.room[best])
		if preferred && ledger.Fits(user, server) {
			best, bestInUse = server, inUse
		}
	}
	return best
}
