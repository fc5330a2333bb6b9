package solver

import (
	"container/heap"
	"context"
	"slices"

	"github.com/eualab/eualab/internal/base/norm"
)

// BestValue is Best Value First, a heuristic that honours every cap of a [Question].
//
// It opens one server at a time: the one that adds the most users for its cost,
// filled from the smallest demand up. It stops when enough users are served or
// no server that the caps allow adds any. It pays no heed to moves.
type BestValue struct{}

// Solve allocates p's users. It never fails.
func (BestValue) Solve(_ context.Context, p *Problem, _ Options) (Result, error) {
	ledger, waiting := NewLedger(p), make([][]int, len(p.Capacity))
	for _, user := range norm.Ascending(p.Demand) {
		for _, server := range p.Covering[user] {
			waiting[server] = append(waiting[server], user)
		}
	}
	var offers offerHeap
	for server, users := range waiting {
		offers = append(offers, offer{server: server, users: len(users), cost: p.shareOfCaps(server)})
	}
	heap.Init(&offers)
	var total Outcome
	for wanted := p.Question.counted(len(p.Demand)); len(offers) > 0 && total.Allocated < wanted; {
		// An offer only gets worse as users are served, so the best needs renewing and no other.
		best, with := &offers[0], total
		with.ServersUsed, with.Price = total.ServersUsed+1, total.Price+p.PriceOf(best.server)
		var taken []int
		if p.Question.Allows(with) {
			taken = ledger.fill(best.server, waiting[best.server], wanted-total.Allocated)
		}
		if len(taken) > 0 && len(taken) < best.users {
			best.users = len(taken)
			for _, user := range taken {
				ledger.Place(user, Cloud)
			}
			heap.Fix(&offers, 0)
			continue
		}
		if heap.Pop(&offers); len(taken) > 0 {
			total = with
			total.Allocated += len(taken)
		}
	}
	return Result{Allocation: ledger.allocation}, nil
}

// shareOfCaps is the part of the caps that a server takes, or without caps its part in the first aim.
func (p *Problem) shareOfCaps(server int) float64 {
	q, share := p.Question, 0.0
	if q.MaxServers == nil && q.MaxPrice == nil {
		byPrice, byServers := slices.Index(q.Minimise, CostPrice), slices.Index(q.Minimise, CostServers)
		if byPrice >= 0 && (byServers < 0 || byPrice < byServers) {
			return p.PriceOf(server)
		}
		return 1
	}
	if q.MaxServers != nil {
		share += 1 / float64(max(*q.MaxServers, 1))
	}
	if q.MaxPrice != nil && p.PriceOf(server) > 0 {
		share += min(p.PriceOf(server) / *q.MaxPrice, 1)
	}
	return share
}

// fill places up to so many of the users who are in the cloud and fit, in order, and returns them.
func (l *Ledger) fill(server int, users []int, most int) (placed []int) {
	for _, user := range users {
		if len(placed) < most && l.allocation[user] == Cloud && l.Fits(user, server) {
			l.Place(user, server)
			placed = append(placed, user)
		}
	}
	return placed
}

// offer is the users that a server would add, as last counted.
type offer struct {
	server, users int
	cost          float64
}

// offerHeap has the most users for the cost on top, then the most users, then the first server.
type offerHeap []offer

func (h *offerHeap) Len() int      { return len(*h) }
func (h *offerHeap) Swap(a, b int) { (*h)[a], (*h)[b] = (*h)[b], (*h)[a] }
func (h *offerHeap) Push(any)      { panic("offers are only ever removed") }

func (h *offerHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func (h *offerHeap) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	if x, y := float64(a.users)*b.cost, float64(b.users)*a.cost; x != y {
		return x > y
	}
	return a.users > b.users || (a.users == b.users && a.server < b.server)
}
