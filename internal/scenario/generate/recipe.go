// Package generate draws scenarios as the paper's section 6.2 does. The same
// recipe and dataset always give the same scenario.
package generate

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
)

// Recipe is the paper's parameters and a seed.
type Recipe struct {
	Users int `json:"users"`
	// ServersPercent is the share of the dataset's towers that get a server.
	ServersPercent float64 `json:"serversPercent"`
	// Capacity and Spread are the mean and standard deviation of each resource on a server.
	Capacity float64 `json:"capacity"`
	Spread   float64 `json:"spread"`
	// RadiusMin and RadiusMax are in metres.
	RadiusMin float64 `json:"radiusMin"`
	RadiusMax float64 `json:"radiusMax"`
	// PriceMin and PriceMax bound the servers' prices. While PriceMax is 0, servers get none.
	PriceMin float64 `json:"priceMin,omitempty"`
	PriceMax float64 `json:"priceMax,omitempty"`
	// Demands names a set from [DemandSets].
	Demands string `json:"demands"`
	// Levels, if given, are the demands to draw from in place of a named set.
	Levels [][]float64 `json:"levels,omitempty"`
	Seed   uint64      `json:"seed"`
}

// Paper is the setting that the paper's three experiments share.
func Paper() Recipe {
	return Recipe{Users: 500, ServersPercent: 50, Capacity: 35, Spread: 10, RadiusMin: 100, RadiusMax: 150, Demands: "paper", Seed: 1}
}

// demandSets are the paper's. "many" has no levels: each amount is drawn alone.
var demandSets = map[string][][]float64{
	"paper":  {{1, 2, 1, 2}, {2, 3, 3, 4}, {5, 7, 6, 6}},
	"wide":   {{1, 1, 1, 1}, {4, 5, 6, 6}, {7, 9, 10, 7}},
	"same":   {{2, 3, 3, 4}},
	"skewed": {{3, 2, 3, 2}, {2, 3, 2, 3}, {1, 2, 1, 3}},
	"many":   nil,
}

// DemandSets lists the valid values of [Recipe.Demands].
func DemandSets() []string { return slices.Sorted(maps.Keys(demandSets)) }

// PaperLevels returns the paper's low, medium and high demand.
func PaperLevels() [][]float64 { return demandSets["paper"] }

// largest keeps drawn amounts and radii finite.
const largest = 1e12

// Validate names the first parameter that is out of range.
func (r Recipe) Validate() error {
	for _, p := range []struct {
		name             string
		value, low, high float64
	}{
		{"users", float64(r.Users), 0, limits.Users},
		{"servers percent", r.ServersPercent, 0, 100},
		{"capacity", r.Capacity, 0, largest},
		{"spread", r.Spread, 0, largest},
		{"smallest radius", r.RadiusMin, 0, largest},
		{"largest radius", r.RadiusMax, r.RadiusMin, largest},
		{"lowest price", r.PriceMin, 0, largest},
		{"highest price", r.PriceMax, r.PriceMin, largest},
	} {
		if !(p.value >= p.low && p.value <= p.high) {
			return fmt.Errorf("%s is %.15g; it must be from %.15g to %.15g", p.name, p.value, p.low, p.high)
		}
	}
	if _, known := demandSets[r.Demands]; !known && len(r.Levels) == 0 {
		return fmt.Errorf("unknown demands %q; choose from %s", r.Demands, strings.Join(DemandSets(), ", "))
	}
	for i, level := range r.Levels {
		if len(level) != resources || slices.ContainsFunc(level, func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }) {
			return fmt.Errorf("demand level %d is %v; it must be %d amounts, none negative", i+1, level, resources)
		}
	}
	return nil
}
