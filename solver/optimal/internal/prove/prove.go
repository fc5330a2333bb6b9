// Package prove closes the gap between an instance's best allocation and its bounds.
package prove

import (
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/pace"
)

// Optimum tries every allocation that could beat the record.
func Optimum(in *instance.Instance, record *instance.Record, clock *pace.Clock) {
	ledger := solver.NewLedger(&in.Problem)
	rest := make([]float64, len(in.Demand)+1)
	for user := len(in.Demand) - 1; user >= 0; user-- {
		rest[user] = rest[user+1] + in.Weight(user)
	}
	var place func(user int, score instance.Score)
	place = func(user int, score instance.Score) {
		clock.Spend(50)
		best := record.Now()
		if !(instance.Score{Value: min(score.Value+rest[user], best.MaxValue), Servers: score.Servers}).Better(best.Score) {
			return
		}
		if user == len(in.Demand) {
			record.Offer(ledger.Allocation())
			return
		}
		for _, server := range in.Covering[user] {
			if ledger.Fits(user, server) {
				next := instance.Score{Value: score.Value + in.Weight(user), Servers: score.Servers}
				if in.Thrifty && ledger.Users(server) == 0 {
					next.Servers++
				}
				ledger.Place(user, server)
				place(user+1, next)
				ledger.Place(user, solver.Cloud)
			}
		}
		place(user+1, score)
	}
	place(0, instance.Score{})
	record.LimitValue(record.Now().Value)
	record.LimitServers(record.Now().Servers)
}
