package baseline

import (
	"context"

	"github.com/eualab/eualab/solver"
)

// FirstFit gives each user the first covering server in use where it fits, or
// else the first unused one.
type FirstFit struct{ Order Order }

// Solve allocates p's users. It never fails.
func (f FirstFit) Solve(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
	ledger := solver.NewLedger(p)
	for _, user := range f.Order.users(p) {
		ledger.Place(user, firstFit(ledger, user, p.Covering[user]))
	}
	return solver.Result{Allocation: ledger.Allocation()}, nil
}

func firstFit(ledger *solver.Ledger, user int, covering []int) int {
	unused := solver.Cloud
	for _, server := range covering {
		if ledger.Users(server) > 0 {
			if ledger.Fits(user, server) {
				return server
			}
		} else if unused == solver.Cloud && ledger.Fits(user, server) {
			unused = server
		}
	}
	return unused
}
