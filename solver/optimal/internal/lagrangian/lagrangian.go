// Package lagrangian bounds and allocates instances too large for the simplex method.
//
// Put a price on each server's resources, and let every user buy from the
// cheapest server if that costs less than the user's weight. For any prices, the
// worth of all capacity plus the users' profits is at least the weight of any
// allocation: a Lagrangian bound. Prices that balance supply and demand make it
// tight, and say where each user should go.
package lagrangian

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// market holds the prices. Beside the problem's resources it sells seats, one to each user.
type market struct {
	*instance.Instance
	clock  *scheduler.Clock
	goods  int
	supply []float64 // by server, then good
	price  []float64 // likewise
	// step is how fast a price follows its sales.
	step []float64
	// choice is the server that each user last bought from.
	choice solver.Allocation
}

// Balance adjusts the prices for a while, tightens the record's bound, and returns an allocation that follows them.
func Balance(in *instance.Instance, record *instance.Record, clock *scheduler.Clock, random *rand.Rand) solver.Allocation {
	const passes, cooling = 24, 0.8
	m := newMarket(in, clock)
	order := shuffled(len(in.Demand), random)
	rate := 0.5
	for pass := 1; pass <= passes; pass++ {
		m.trade(order, rate)
		rate *= cooling
		if pass%8 == 0 {
			record.LimitValue(m.bound())
		}
	}
	return m.allocate()
}

// shuffled mixes the users in short runs, which are read from memory much faster than single ones.
func shuffled(users int, random *rand.Rand) []int {
	run := min(users/2000+1, 32)
	order := make([]int, 0, users)
	for _, i := range random.Perm((users + run - 1) / run) {
		for user := i * run; user < min((i+1)*run, users); user++ {
			order = append(order, user)
		}
	}
	return order
}

func newMarket(in *instance.Instance, clock *scheduler.Clock) *market {
	m := &market{Instance: in, clock: clock, goods: in.Resources() + 1, choice: solver.NewAllocation(len(in.Demand))}
	mean, weight, users := make([]float64, m.goods), 0.0, float64(len(in.Demand))
	for user, demand := range in.Demand {
		for k, amount := range demand {
			mean[k] += amount / users
		}
		weight += in.Weight(user) / users
	}
	mean[m.goods-1] = 1
	for server, seats := range in.Seats() {
		for _, capacity := range in.Capacity[server] {
			m.supply = append(m.supply, capacity+solver.Tolerance)
		}
		m.supply = append(m.supply, float64(seats))
	}
	m.price, m.step = make([]float64, len(m.supply)), make([]float64, len(m.supply))
	for i, supply := range m.supply {
		// Selling the whole supply twice over makes a typical demand dearer by about its weight.
		if typical := mean[i%m.goods]; typical > 1e-100 && supply < 1e100 {
			m.step[i] = weight / typical / max(supply, typical)
		}
	}
	clock.Spend(10 * in.Links())
	return m
}

func (m *market) cost(user, server int) float64 {
	price := m.price[server*m.goods : (server+1)*m.goods]
	cost := price[m.goods-1]
	for k, amount := range m.Demand[user] {
		cost += price[k] * amount
	}
	return cost
}

// cheapest returns the user's best buy and its profit, or the cloud and 0.
func (m *market) cheapest(user int) (best int, profit float64) {
	best, weight := solver.Cloud, m.Weight(user)
	for _, server := range m.Covering[user] {
		if gain := weight - m.cost(user, server); gain > profit {
			best, profit = server, gain
		}
	}
	m.clock.Spend(40 + 2*m.goods*len(m.Covering[user]))
	return best, profit
}

// trade lets each user buy once. A sale raises prices at once, and all prices sink
// as supply arrives: a stochastic subgradient method.
func (m *market) trade(order []int, rate float64) {
	const deliveries = 32
	for batch := range slices.Chunk(order, len(order)/deliveries+1) {
		share := rate * float64(len(batch)) / float64(len(order))
		for _, user := range batch {
			if m.choice[user], _ = m.cheapest(user); m.choice[user] == solver.Cloud {
				continue
			}
			first := m.choice[user] * m.goods
			for k, amount := range m.Demand[user] {
				m.price[first+k] += rate * m.step[first+k] * amount
			}
			m.price[first+m.goods-1] += rate * m.step[first+m.goods-1]
		}
		for i, supply := range m.supply {
			m.price[i] = max(m.price[i]-share*m.step[i]*supply, 0)
		}
		m.clock.Spend(2 * len(m.supply))
	}
}

// bound is the worth of the supply plus the users' profits.
func (m *market) bound() float64 {
	total, weights := 0.0, 0.0
	for i, supply := range m.supply {
		total += m.price[i] * supply
	}
	for user := range m.Demand {
		_, profit := m.cheapest(user)
		total, weights = total+profit, weights+m.Weight(user)
	}
	if math.IsNaN(total) {
		return math.Inf(1)
	}
	// All terms are positive, and each profit is off by a few roundings of a weight.
	return total + (total+weights)*float64(len(m.supply)+len(m.Demand))*0x1p-49
}

// allocate places the most profitable users first: where they last bought if there is room, else as cheaply as possible.
func (m *market) allocate() solver.Allocation {
	type buyer struct {
		user   int
		profit float64
	}
	buyers := make([]buyer, len(m.Demand))
	for user, servers := range m.Covering {
		buyers[user] = buyer{user, math.Inf(-1)}
		for _, server := range servers {
			buyers[user].profit = max(buyers[user].profit, m.Weight(user)-m.cost(user, server))
		}
		m.clock.Spend(2 * m.goods * len(servers))
	}
	slices.SortFunc(buyers, func(a, b buyer) int {
		m.clock.Spend(10)
		return cmp.Or(cmp.Compare(b.profit, a.profit), a.user-b.user)
	})
	ledger := solver.NewLedger(&m.Problem)
	for _, b := range buyers {
		if server := m.choice[b.user]; server != solver.Cloud && ledger.Fits(b.user, server) {
			ledger.Place(b.user, server)
		}
		m.clock.Spend(50)
	}
	for _, b := range buyers {
		best := ledger.Allocation()[b.user]
		if best != solver.Cloud {
			continue
		}
		for _, server := range m.Covering[b.user] {
			if ledger.Fits(b.user, server) && (best == solver.Cloud || m.cost(b.user, server) < m.cost(b.user, best)) {
				best = server
			}
		}
		ledger.Place(b.user, best)
		m.clock.Spend(20 * len(m.Covering[b.user]))
	}
	return ledger.Allocation()
}
