package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/eualab/eualab/sim"
)

// Each choice has a random stream of its own, so that changing one parameter leaves the rest of an instance as it was.
const (
	// The lower numbers are package generate's, which draws the prices.
	towerStream = iota + 101
	radiusStream
	capacityStream
	userStream
	demandStream
)

func (r Recipe) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(r.Seed, stream)) }

// sample draws servers and users without replacement and leaves them in the scenario's order, by which
// algorithms break ties. With one seed, a larger sample holds every smaller one, amounts included.
func (r Recipe) sample(own *sim.Scenario) *sim.Scenario {
	s := withoutHeader(own)
	s.Source, s.Servers, s.Users = own.Source, r.sampleServers(own), r.sampleUsers(own)
	s.Name = fmt.Sprintf("%s: %d users, %d servers, seed %d", cmp.Or(own.Name, "Sample"), len(s.Users), len(s.Servers), r.Seed)
	return s
}

// ServerCount is how many of a scenario's servers an instance has.
func (r Recipe) ServerCount(own *sim.Scenario) int {
	return int(math.Round(float64(len(own.Servers)) * r.ServersPercent / 100))
}

func (r Recipe) sampleServers(own *sim.Scenario) []sim.Server {
	all := slices.Clone(own.Servers)
	radii, capacities := r.random(radiusStream), r.random(capacityStream)
	for i := range all {
		if !r.Keeps(Radius) {
			all[i].Radius = r.DrawRadius(radii)
		}
		if !r.Keeps(Capacity) {
			all[i].Capacity = r.DrawCapacity(capacities, len(own.Resources))
		}
		if r.PriceMax > 0 {
			all[i].Extra = maps.Clone(all[i].Extra) // the price goes there
		}
	}
	r.DrawPrices(all)
	return choose(all, r.ServerCount(own), r.random(towerStream))
}

// sampleUsers goes round the scenario's users as often as it takes. The copies of u7 are u7~2, u7~3 and so on.
func (r Recipe) sampleUsers(own *sim.Scenario) []sim.User {
	users := make([]sim.User, 0, r.Users)
	chance, demands := r.random(userStream), r.random(demandStream)
	taken := map[string]bool{}
	for round := 1; len(users) < r.Users; round++ {
		all := slices.Clone(own.Users)
		for i := range all {
			if !r.Keeps(Demand) {
				all[i].Demand = r.drawDemand(demands, own.Resources)
			}
			if r.Users > len(all) { // a copy's id may be one that the scenario has
				for taken[all[i].ID] {
					all[i].ID += "~" + strconv.Itoa(round)
				}
				taken[all[i].ID] = true
			}
		}
		users = append(users, choose(all, min(len(all), r.Users-len(users)), chance)...)
	}
	return users
}

// drawDemand fits the paper's four amounts to any resources: by name where it is one of the paper's, else in turn.
func (r Recipe) drawDemand(random *rand.Rand, resources []string) []float64 {
	level := r.DrawDemand(random)
	if len(r.Levels) > 0 {
		return level
	}
	demand := make([]float64, len(resources))
	for k, name := range resources {
		demand[k] = level[k%len(level)]
		if place := slices.Index(sim.DefaultResources(), name); place >= 0 {
			demand[k] = level[place]
		}
	}
	return demand
}

func choose[T any](all []T, count int, random *rand.Rand) []T {
	places := random.Perm(len(all))[:count]
	slices.Sort(places)
	chosen := make([]T, count)
	for i, place := range places {
		chosen[i] = all[place]
	}
	return chosen
}

// scaleCapacity rounds to 15 digits, so that 35 times 1.1 is 38.5.
func scaleCapacity(s *sim.Scenario, factor float64) {
	if factor == 1 {
		return
	}
	for i := range s.Servers {
		scaled := make([]float64, len(s.Servers[i].Capacity))
		for k, amount := range s.Servers[i].Capacity {
			scaled[k], _ = strconv.ParseFloat(strconv.FormatFloat(min(amount*factor, 1e308), 'g', 15, 64), 64)
		}
		s.Servers[i].Capacity = scaled
	}
	s.Name += fmt.Sprintf(", capacity × %g", factor)
}

// leavesNothingToChance reports whether every seed gives the same instance.
func (r Recipe) leavesNothingToChance(own *sim.Scenario) bool {
	if own == nil {
		return false
	}
	servers := r.ServerCount(own)
	return (servers == 0 || servers == len(own.Servers)) && r.Users%max(1, len(own.Users)) == 0 &&
		(r.Keeps(Radius) || r.RadiusMin == r.RadiusMax) && (r.Keeps(Capacity) || r.Spread == 0) && r.PriceMin == r.PriceMax &&
		(r.Keeps(Demand) || len(r.Levels) == 1 || len(r.Levels) == 0 && r.Demands == "same")
}
