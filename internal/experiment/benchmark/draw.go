package benchmark

// Nothing here may change: published scores depend on every draw. So it shares no code
// with package generate, has its own random numbers, and computes them with integers
// alone, which every processor and every version of Go does alike.

import (
	"math"
	"slices"
	"strconv"

	"github.com/eualab/eualab/sim"
)

const resources = 4

// Recipe says how one instance is drawn.
type Recipe struct {
	Users int `json:"users"`
	// ServersPercent is the share of the towers that get a server.
	ServersPercent int `json:"serversPercent"`
	// Capacity and Spread are the mean and standard deviation of each resource on a server.
	Capacity int `json:"capacity"`
	Spread   int `json:"spread"`
	// Radius is the least and the most, in metres.
	Radius [2]int `json:"radius"`
	// Demands is "paper" for the paper's three levels, "measured" for those with each amount
	// off by up to a quarter, or "many" for amounts that are each drawn from 1 to 7.
	Demands string `json:"demands"`
	// Units, if given, multiply each resource.
	Units [resources]int `json:"units,omitzero"`
	Seed  uint64         `json:"seed"`
}

func (r Recipe) draw(sites *Sites) *sim.Scenario {
	random := &splitMix{r.Seed}
	random.state = random.next() // neighbouring seeds would otherwise start close together
	s := &sim.Scenario{Source: sites.source, Resources: []string{"cpu", "ram", "storage", "bandwidth"}}

	// Every position is used once before any is used again.
	places := random.permutation(len(sites.users))
	for user := range r.Users {
		place := places[user%len(places)]
		if user >= len(places) {
			place = random.below(len(places))
		}
		s.Users = append(s.Users, sim.User{ID: "u" + strconv.Itoa(user+1), Position: sites.users[place], Demand: r.demand(random)})
	}
	towers := random.permutation(len(sites.towers))
	for server, tower := range towers[:(len(towers)*r.ServersPercent+50)/100] {
		s.Servers = append(s.Servers, sim.Server{
			ID: "s" + strconv.Itoa(server+1), Position: sites.towers[tower],
			Radius: r.radius(random, sites.metres()[tower]), Capacity: r.capacity(random),
		})
	}
	return s
}

// radius is uniform in tenths of a metre, and leaves no position within a centimetre
// of the edge, so that another program's rounding cannot change who is covered.
func (r Recipe) radius(random *splitMix, distances []float64) float64 {
	for {
		radius := float64(10*r.Radius[0]+random.below(10*(r.Radius[1]-r.Radius[0])+1)) / 10
		if !slices.ContainsFunc(distances, func(metres float64) bool { return math.Abs(metres-radius) < 0.01 }) {
			return radius
		}
	}
}

// capacity is whole, at least 1, and normal to the approximation of Irwin and Hall:
// twelve uniform numbers from 0 to 1 add up to a mean of 6 and a variance of 1.
func (r Recipe) capacity(random *splitMix) []float64 {
	const one = 1 << 20
	capacity := make([]float64, resources)
	for k := range capacity {
		deviate := int64(-6 * one)
		for range 12 {
			deviate += int64(random.below(one + 1))
		}
		amount := (int64(r.Capacity)*one + int64(r.Spread)*deviate + one/2) / one
		capacity[k] = float64(max(1, amount) * int64(max(1, r.Units[k])))
	}
	return capacity
}

func (r Recipe) demand(random *splitMix) []float64 {
	level := [...][resources]int{{1, 2, 1, 2}, {2, 3, 3, 4}, {5, 7, 6, 6}}[random.below(3)]
	demand := make([]float64, resources)
	for k := range demand {
		thousandths := 1000 * level[k]
		switch r.Demands {
		case "measured":
			thousandths = 750*level[k] + random.below(500*level[k]+1)
		case "many":
			thousandths = 1000 * (1 + random.below(7))
		}
		demand[k] = float64(thousandths*max(1, r.Units[k])) / 1000
	}
	return demand
}

// splitMix is the generator SplitMix64.
type splitMix struct{ state uint64 }

func (r *splitMix) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below is uniform from 0 to n-1, but for a bias of n in 2^64.
func (r *splitMix) below(n int) int { return int(r.next() % uint64(n)) }

// permutation is the inside-out shuffle of Fisher and Yates.
func (r *splitMix) permutation(n int) []int {
	order := make([]int, n)
	for i := range order {
		j := r.below(i + 1)
		order[i] = order[j]
		order[j] = i
	}
	return order
}
