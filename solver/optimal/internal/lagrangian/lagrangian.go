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

// dual holds the prices. Beside the problem's resources it sells cardinality, one to each user.
type dual struct {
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

// Solve adjusts the prices for a while, tightens the incumbent's bound, and returns an allocation that follows them.
func Solve(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, random *rand.Rand) solver.Allocation {
	const passes, cooling = 24, 0.8
	d := newDual(in, clock)
	order := shuffled(len(in.Demand), random)
	rate := 0.5
	for pass := 1; pass <= passes; pass++ {
		d.trade(order, rate)
		rate *= cooling
		if pass%8 == 0 {
			incumbent.LimitValue(d.bound())
		}
	}
	return d.allocate()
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

func newDual(in *instance.Instance, clock *scheduler.Clock) *dual {
	d := &dual{Instance: in, clock: clock, goods: in.Resources() + 1, choice: solver.NewAllocation(len(in.Demand))}
	mean, weight, users := make([]float64, d.goods), 0.0, float64(len(in.Demand))
	for user, demand := range in.Demand {
		for k, amount := range demand {
			mean[k] += amount / users
		}
		weight += in.Weight(user) / users
	}
	mean[d.goods-1] = 1
	for server, cardinality := range in.Cardinalities() {
		for _, capacity := range in.Capacity[server] {
			d.supply = append(d.supply, capacity+solver.Tolerance)
		}
		d.supply = append(d.supply, float64(cardinality))
	}
	d.price, d.step = make([]float64, len(d.supply)), make([]float64, len(d.supply))
	for i, supply := range d.supply {
		// Selling the whole supply twice over makes a typical demand dearer by about its weight.
		if typical := mean[i%d.goods]; typical > 1e-100 && supply < 1e100 {
			d.step[i] = weight / typical / max(supply, typical)
		}
	}
	clock.Spend(10 * in.Links())
	return d
}

func (d *dual) cost(user, server int) float64 {
	price := d.price[server*d.goods : (server+1)*d.goods]
	cost := price[d.goods-1]
	for k, amount := range d.Demand[user] {
		cost += price[k] * amount
	}
	return cost
}

// cheapest returns the user's best buy and its profit, or the cloud and 0.
func (d *dual) cheapest(user int) (best int, profit float64) {
	best, weight := solver.Cloud, d.Weight(user)
	for _, server := range d.Covering[user] {
		if gain := weight - d.cost(user, server); gain > profit {
			best, profit = server, gain
		}
	}
	d.clock.Spend(40 + 2*d.goods*len(d.Covering[user]))
	return best, profit
}

// trade lets each user buy once. A sale raises prices at once, and all prices sink
// as supply arrives: a stochastic subgradient method.
func (d *dual) trade(order []int, rate float64) {
	const deliveries = 32
	for batch := range slices.Chunk(order, len(order)/deliveries+1) {
		share := rate * float64(len(batch)) / float64(len(order))
		for _, user := range batch {
			if d.choice[user], _ = d.cheapest(user); d.choice[user] == solver.Cloud {
				continue
			}
			first := d.choice[user] * d.goods
			for k, amount := range d.Demand[user] {
				d.price[first+k] += rate * d.step[first+k] * amount
			}
			d.price[first+d.goods-1] += rate * d.step[first+d.goods-1]
		}
		for i, supply := range d.supply {
			d.price[i] = max(d.price[i]-share*d.step[i]*supply, 0)
		}
		d.clock.Spend(2 * len(d.supply))
	}
}

// bound is the worth of the supply plus the users' profits.
func (d *dual) bound() float64 {
	total, weights := 0.0, 0.0
	for i, supply := range d.supply {
		total += d.price[i] * supply
	}
	for user := range d.Demand {
		_, profit := d.cheapest(user)
		total, weights = total+profit, weights+d.Weight(user)
	}
	if math.IsNaN(total) {
		return math.Inf(1)
	}
	// All terms are positive, and each profit is off by a few roundings of a weight.
	return total + (total+weights)*float64(len(d.supply)+len(d.Demand))*0x1p-49
}

// allocate places the most profitable users first: where they last bought if there is room, else as cheaply as possible.
func (d *dual) allocate() solver.Allocation {
	type buyer struct {
		user   int
		profit float64
	}
	buyers := make([]buyer, len(d.Demand))
	for user, servers := range d.Covering {
		buyers[user] = buyer{user, math.Inf(-1)}
		for _, server := range servers {
			buyers[user].profit = max(buyers[user].profit, d.Weight(user)-d.cost(user, server))
		}
		d.clock.Spend(2 * d.goods * len(servers))
	}
	slices.SortFunc(buyers, func(a, b buyer) int {
		d.clock.Spend(10)
		return cmp.Or(cmp.Compare(b.profit, a.profit), a.user-b.user)
	})
	ledger := solver.NewLedger(&d.Problem)
	for _, b := range buyers {
		if server := d.choice[b.user]; server != solver.Cloud && ledger.Fits(b.user, server) {
			ledger.Place(b.user, server)
		}
		d.clock.Spend(50)
	}
	for _, b := range buyers {
		best := ledger.Allocation()[b.user]
		if best != solver.Cloud {
			continue
		}
		for _, server := range d.Covering[b.user] {
			if ledger.Fits(b.user, server) && (best == solver.Cloud || d.cost(b.user, server) < d.cost(b.user, best)) {
				best = server
			}
		}
		ledger.Place(b.user, best)
		d.clock.Spend(20 * len(d.Covering[b.user]))
	}
	return ledger.Allocation()
}
