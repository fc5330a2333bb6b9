package experiment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Amount is an attribute that an instance either keeps from its scenario or draws anew.
type Amount string

// The amounts.
const (
	Radius   Amount = "radius"
	Capacity Amount = "capacity"
	Demand   Amount = "demand"
)

// Amounts lists them all.
func Amounts() []Amount { return []Amount{Radius, Capacity, Demand} }

// Enum tells the API's description the valid values.
func (Amount) Enum() []string { return []string{string(Radius), string(Capacity), string(Demand)} }

// Recipe says how an instance is drawn from a [Population].
type Recipe struct {
	generate.Recipe
	// CapacityFactor multiplies every capacity, kept or drawn.
	CapacityFactor *float64 `json:"capacityFactor,omitempty"`
	// Keep lists what stays as the scenario has it. A dataset has positions alone.
	Keep []Amount `json:"keep,omitzero"`
}

// Setting is what a sweep holds still: a recipe and the question that is asked of its instances.
type Setting struct {
	Recipe
	sim.Question
	// NoSeed hides the recipe's seed from JSON, as each repeat brings its own.
	NoSeed struct{} `json:"seed,omitzero"`
}

// Baseline is the setting that changes nothing about a scenario, or without one the paper's.
func Baseline(own *sim.Scenario) Setting {
	r := Recipe{Recipe: generate.Paper()}
	if own != nil {
		r.Users, r.ServersPercent, r.Keep = len(own.Users), 100, Amounts()
	}
	return Setting{Recipe: r}
}

// Keeps reports whether the amount stays as the scenario has it.
func (r Recipe) Keeps(amount Amount) bool { return slices.Contains(r.Keep, amount) }

func (r *Recipe) redraw(amount Amount) {
	r.Keep = slices.DeleteFunc(slices.Clone(r.Keep), func(kept Amount) bool { return kept == amount })
}

// Check names what keeps the recipe from drawing from this scenario, or without one from a dataset.
func (r Recipe) Check(own *sim.Scenario) error {
	for _, amount := range r.Keep {
		if !slices.Contains(Amounts(), amount) {
			return fmt.Errorf("keep lists %.40q; choose from radius, capacity, demand", amount)
		}
	}
	if factor := r.CapacityFactor; factor != nil && !(*factor >= 0 && *factor <= largestFactor) {
		return fmt.Errorf("the capacity factor is %.15g; it must be from 0 to %d", *factor, largestFactor)
	}
	if own == nil {
		if len(r.Keep) > 0 {
			return errors.New("keep needs a scenario to draw from, as the dataset has positions alone")
		}
		return r.Validate()
	}
	if r.Users > 0 && len(own.Users) == 0 {
		return fmt.Errorf("the scenario has no users to draw %d from", r.Users)
	}
	for i, level := range r.Levels {
		if len(level) != len(own.Resources) || slices.ContainsFunc(level, func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }) {
			return fmt.Errorf("demand level %d is %v; it must be %d amounts, one for each of the scenario's resources, none negative", i+1, level, len(own.Resources))
		}
	}
	if len(r.Levels) > 0 {
		r.Levels = generate.PaperLevels() // Validate knows only the paper's four resources
	}
	return r.Validate()
}

const largestFactor = 1_000_000

func (s Setting) check(own *sim.Scenario) error {
	if slices.Contains(s.Minimise, solver.CostMoves) {
		return errors.New(`a sweep has no earlier result to count "moves" from; minimise servers or price`)
	}
	if err := errors.Join(s.Recipe.Check(own), s.Question.Check()); err != nil {
		return err
	}
	if own != nil && s.Bare().Priced() && s.PriceMax == 0 {
		for _, server := range own.Servers {
			if _, err := server.Price(); err != nil {
				return err
			}
		}
	}
	return nil
}
