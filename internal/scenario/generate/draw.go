package generate

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
)

const resources = 4

// Servers and users draw from streams of their own, so that changing the
// parameters of one leaves the other as it was.
const (
	towerStream = iota + 1
	serverStream
	positionStream
	demandStream
	cityStream
	priceStream
	scatteredUserStream
)

func (r Recipe) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(r.Seed, stream)) }

// Draw makes a scenario on the dataset's towers and user positions. No position
// is used twice until all have been used.
func (r Recipe) Draw(data *dataset.Dataset) (*sim.Scenario, error) {
	if err := r.Validate(); err != nil {
		return nil, err
	}
	if r.Users > 0 && len(data.Users) == 0 {
		return nil, fmt.Errorf("the dataset has no positions for %d users", r.Users)
	}
	towers := r.random(towerStream).Perm(len(data.Towers))
	towers = towers[:int(math.Round(float64(len(towers))*r.ServersPercent/100))]
	s := &sim.Scenario{
		Name:      fmt.Sprintf("%d users, %d servers, mean capacity %g, seed %d", r.Users, len(towers), r.Capacity, r.Seed),
		Source:    data.Source,
		Resources: sim.DefaultResources(),
		Servers:   make([]sim.Server, len(towers)),
		Users:     make([]sim.User, r.Users),
	}
	random := r.random(serverStream)
	for i, tower := range towers {
		s.Servers[i] = sim.Server{
			ID: "s" + strconv.Itoa(i+1), Name: data.Towers[tower].Name, Position: data.Towers[tower].Position,
			Radius: r.DrawRadius(random), Capacity: r.DrawCapacity(random, resources),
		}
	}
	r.DrawPrices(s.Servers)
	positions, demands := r.random(positionStream), r.random(demandStream)
	var unused []int
	for i := range s.Users {
		if len(unused) == 0 {
			unused = positions.Perm(len(data.Users))
		}
		s.Users[i] = sim.User{ID: "u" + strconv.Itoa(i+1), Position: data.Users[unused[0]], Demand: r.DrawDemand(demands)}
		unused = unused[1:]
	}
	return s, nil
}

// DrawRadius is uniform, to a tenth of a metre.
func (r Recipe) DrawRadius(random *rand.Rand) float64 {
	return math.Round(10*(r.RadiusMin+float64(random.Float64()*(r.RadiusMax-r.RadiusMin)))) / 10
}

// DrawPrices gives each server a uniform price, if the recipe asks for prices. They are whole numbers if
// both ends of the range are, and hundredths otherwise.
func (r Recipe) DrawPrices(servers []sim.Server) {
	if r.PriceMax == 0 {
		return
	}
	steps := 100.0
	if r.PriceMin == math.Trunc(r.PriceMin) && r.PriceMax == math.Trunc(r.PriceMax) {
		steps = 1
	}
	random := r.random(priceStream)
	low, high := int64(math.Round(r.PriceMin*steps)), int64(math.Round(r.PriceMax*steps))
	for i := range servers {
		price := min(max(float64(low+random.Int64N(high-low+1))/steps, r.PriceMin), r.PriceMax)
		if servers[i].Extra == nil {
			servers[i].Extra = map[string]json.RawMessage{}
		}
		servers[i].Extra["price"] = strconv.AppendFloat(nil, price, 'f', -1, 64)
	}
}

// DrawCapacity gives whole, normally distributed amounts of at least 1.
func (r Recipe) DrawCapacity(random *rand.Rand, resources int) []float64 {
	capacity := make([]float64, resources)
	for k := range capacity {
		capacity[k] = max(1, math.Round(r.Capacity+float64(r.Spread*random.NormFloat64())))
	}
	return capacity
}

// DrawDemand picks one of the levels, each as likely as any other.
func (r Recipe) DrawDemand(random *rand.Rand) []float64 {
	levels := r.Levels
	if len(levels) == 0 {
		levels = demandSets[r.Demands]
	}
	if len(levels) > 0 {
		return slices.Clone(levels[random.IntN(len(levels))])
	}
	demand := make([]float64, resources)
	for k := range demand {
		demand[k] = float64(1 + random.IntN(7)) // the range of the paper's levels
	}
	return demand
}

// Round gives a position the six decimals of every position that the product makes.
func Round(at orb.Point) orb.Point {
	return orb.Point{math.Round(at[0]*1e6) / 1e6, math.Round(at[1]*1e6) / 1e6}
}
