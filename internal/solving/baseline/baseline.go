// Package baseline holds the approaches that Lai et al. (IEEE TCC 2020, sections
// 6.1 and 7.2) compare MCF with. docs/algorithms.md defines each.
package baseline

import (
	"github.com/eualab/eualab/internal/base/norm"
	"github.com/eualab/eualab/solver"
)

// Order is the order in which a packing heuristic takes the users.
type Order int

// Sizes are MCF's scaled norms, and users of one size keep their order.
const (
	AsGiven Order = iota
	Decreasing
	Increasing
)

func (o Order) users(p *solver.Problem) []int {
	switch o {
	case Decreasing:
		return norm.Descending(p.Demand)
	case Increasing:
		return norm.Ascending(p.Demand)
	}
	users := make([]int, len(p.Demand))
	for user := range users {
		users[user] = user
	}
	return users
}

// roomLedger also knows each server's room as MCF measures it: the (squared)
// scaled norm of the capacity left.
type roomLedger struct {
	*solver.Ledger
	scale norm.Scale
	room  []float64
}

func newRoomLedger(p *solver.Problem) roomLedger {
	l := roomLedger{Ledger: solver.NewLedger(p), scale: norm.Of(p.Capacity), room: make([]float64, len(p.Capacity))}
	for server := range l.room {
		l.room[server] = l.scale.Squared(l.Left(server))
	}
	return l
}

// admit places a user that is in the cloud.
func (l roomLedger) admit(user, server int) {
	if server != solver.Cloud {
		l.Place(user, server)
		l.room[server] = l.scale.Squared(l.Left(server))
	}
}
