package lagrangian

import (
	"math"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Surrogate is one made-up resource that stands for all the real ones and for coverage.
//
// Give each user u any size s[u] ≥ 0, and each server j any prices p[j] ≥ 0 for its
// resources. A user's size is at most its cost there, p[j]·demand[u], plus the rest, so
// the sizes of any legal load add up to no more than
//
//	Supply[j] = p[j]·capacity[j] + the sum over covered u of max(s[u] - p[j]·demand[u], 0).
//
// Serving n users thus takes enough servers to supply the n smallest sizes. With the best
// sizes and prices that is the bound of the linear relaxation with x[u,j] ≤ y[j].
type Surrogate struct {
	Size, Supply []float64
}

// surrogateDual is the Lagrangian dual of serving so many users on the fewest servers.
// Its variables are a size for each class, the prices, and the most that a size counts for.
type surrogateDual struct {
	clock   *scheduler.Clock
	goods   int
	classOf []int
	// By class: its users, and their demand for each good in mean demands.
	count, demand []float64
	// By server: its classes, its capacity for each good, and its latest supply.
	classes          [][]int32
	capacity, supply []float64
	// unserved is how many users may be left out, and rent what a server costs: about as many as it serves.
	unserved, rent float64
	// smoothing is the width over which the corners of max(·, 0) are rounded.
	smoothing float64
	shares    []share
}

// share is how much of a class a server would take at the present sizes and prices.
type share struct {
	class int32
	users float64
}

// Surrogates passes ever better surrogates for allocations like the given one to found.
func Surrogates(in *instance.Instance, like instance.Score, clock *scheduler.Clock, found func(Surrogate)) {
	const steps = 60
	d := newSurrogateDual(in, like, clock)
	x, scale := d.start()
	for d.smoothing = 0.1; d.smoothing > 0.001; d.smoothing /= 3 {
		minimise(d.smoothed, x, scale, steps, clock)
		found(d.surrogate(x))
	}
}

func newSurrogateDual(in *instance.Instance, like instance.Score, clock *scheduler.Clock) *surrogateDual {
	classes, classOf := in.Classes(math.MaxInt, clock)
	d := &surrogateDual{
		clock: clock, goods: in.Resources() + 1, classOf: classOf,
		classes: make([][]int32, len(in.Capacity)), supply: make([]float64, len(in.Capacity)),
		unserved: float64(len(in.Demand)) - like.Value, rent: max(like.Value, 1) / float64(max(like.Servers, 1)),
	}
	mean := in.MeanDemand()
	for c, class := range classes {
		for k, amount := range in.Kinds[class.Kind].Demand {
			d.demand = append(d.demand, amount/mean[k])
		}
		d.count, d.demand = append(d.count, float64(len(class.Users))), append(d.demand, 1)
		for _, server := range class.Servers {
			d.classes[server] = append(d.classes[server], int32(c))
		}
		clock.Spend(10 * len(class.Servers))
	}
	for server, cardinality := range in.Cardinalities() {
		for k, amount := range in.Capacity[server] {
			// All users together need as many mean demands as there are users.
			d.capacity = append(d.capacity, min((amount+solver.Tolerance)/mean[k], 2*float64(len(in.Demand))))
		}
		d.capacity = append(d.capacity, float64(cardinality))
	}
	return d
}

// start prices all goods alike, and estimates how far each variable should move for a unit of gradient.
func (d *surrogateDual) start() (x, scale []float64) {
	for c, count := range d.count {
		size := 0.0
		for _, amount := range d.demand[c*d.goods:][:d.goods] {
			size += amount / float64(d.goods)
		}
		x, scale = append(x, size), append(scale, 1/count)
	}
	for range d.capacity {
		x, scale = append(x, 1/float64(d.goods)), append(scale, 0.5/d.rent)
	}
	return append(x, 2), append(scale, 1/(1+d.unserved))
}

// smoothed is minus the dual function, with its gradient:
//
//	the sum over servers of max(supply - rent, 0) + unserved·top - the sum over users of min(size, top).
func (d *surrogateDual) smoothed(x, gradient []float64) (value float64) {
	classes, last := len(d.count), len(x)-1
	value, gradient[last] = d.unserved*x[last], d.unserved
	for c, count := range d.count {
		over, slope := 0.0, 0.0
		if d.unserved > 0 {
			over, slope = ramp(x[c]-x[last], d.smoothing)
		}
		value -= count * (x[c] - over)
		gradient[c] = count * (slope - 1)
		gradient[last] -= count * slope
	}
	width := d.smoothing * d.rent / 2
	for server := range d.classes {
		// The softplus, whose slope says how far the server is open.
		gain := (d.supplyOf(server, x, d.smoothing) - d.rent) / width
		value += width * (max(gain, 0) + math.Log1p(math.Exp(-math.Abs(gain))))
		open := 1 / (1 + math.Exp(-gain))
		byPrice := gradient[classes+server*d.goods:][:d.goods]
		for k := range byPrice {
			byPrice[k] = open * d.capacity[server*d.goods+k]
		}
		for _, s := range d.shares {
			users := open * s.users
			gradient[s.class] += users
			for k, amount := range d.demand[int(s.class)*d.goods:][:d.goods] {
				byPrice[k] -= users * amount
			}
		}
		d.clock.Spend(80 + d.goods*(len(d.classes[server])+2*len(d.shares)))
	}
	return value
}

// ramp is max(x, 0) with its corner rounded over a width (Huber's function), and its slope.
func ramp(x, width float64) (value, slope float64) {
	switch {
	case x <= 0:
		return 0, 0
	case x >= width:
		return x - width/2, 1
	}
	return x * x / (2 * width), x / width
}

// supplyOf is exact without smoothing. It leaves the server's shares.
func (d *surrogateDual) supplyOf(server int, x []float64, smoothing float64) (supply float64) {
	prices := x[len(d.count)+server*d.goods:][:d.goods]
	for k, price := range prices {
		supply += price * d.capacity[server*d.goods+k]
	}
	shares, demands := d.shares[:0], d.demand
	for _, c := range d.classes[server] {
		rest := x[c]
		for k, amount := range demands[int(c)*len(prices):][:len(prices)] {
			rest -= prices[k] * amount
		}
		if rest > 0 {
			value, slope := ramp(rest, smoothing)
			supply, shares = supply+d.count[c]*value, append(shares, share{c, d.count[c] * slope})
		}
	}
	d.shares = shares
	return supply
}

// surrogate shrinks each size by far more than rounding can have taken from its cost and its rest.
func (d *surrogateDual) surrogate(x []float64) Surrogate {
	s := Surrogate{Size: make([]float64, len(d.classOf)), Supply: make([]float64, len(d.classes))}
	for user, class := range d.classOf {
		s.Size[user] = x[class] * (1 - 1e-9)
	}
	for server, classes := range d.classes {
		s.Supply[server] = d.supplyOf(server, x, 0)
		d.clock.Spend(d.goods * len(classes))
	}
	return s
}
