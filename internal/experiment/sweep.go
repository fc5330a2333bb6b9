package experiment

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// Sweep varies one parameter and holds the others still.
type Sweep struct {
	Name string `json:"name"`
	// Vary names one of [Parameters].
	Vary string `json:"vary"`
	// Values ascend.
	Values []float64 `json:"values"`
	Fixed  Recipe    `json:"fixed"`
}

// Recipe is a [generate.Recipe] whose JSON form has no seed, as each repeat brings its own.
type Recipe struct {
	generate.Recipe
	NoSeed struct{} `json:"seed,omitzero"`
}

// Parameter is something that a sweep can vary.
type Parameter struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// set is nil for an algorithm's setting.
	set func(*generate.Recipe, float64)
}

var recipeParameters = []Parameter{
	{"users", "Number of users", func(r *generate.Recipe, x float64) { r.Users = int(x) }},
	{"serversPercent", "Edge servers available (%)", func(r *generate.Recipe, x float64) { r.ServersPercent = x }},
	{"capacity", "Mean server capacity", func(r *generate.Recipe, x float64) { r.Capacity = x }},
	{"spread", "Standard deviation of capacity", func(r *generate.Recipe, x float64) { r.Spread = x }},
	{"radius", "Coverage radius (m)", func(r *generate.Recipe, x float64) { r.RadiusMin, r.RadiusMax = x, x }},
}

// Parameters lists those of the scenario, then the algorithms' settings.
func Parameters(list algorithms.List) []Parameter {
	all := slices.Clone(recipeParameters)
	for _, algorithm := range list {
		for _, param := range algorithm.Params {
			all = append(all, Parameter{Name: param.Name, Label: algorithm.Label + ": " + param.Label})
		}
	}
	return all
}

// Parameter returns what the sweep varies, or an error that lists what it could.
func (s Sweep) Parameter(list algorithms.List) (Parameter, error) {
	var names []string
	for _, parameter := range Parameters(list) {
		if parameter.Name == s.Vary {
			return parameter, nil
		}
		names = append(names, parameter.Name)
	}
	return Parameter{}, fmt.Errorf("vary is %q; choose from %s", s.Vary, strings.Join(names, ", "))
}

// At returns the recipe at one value, and the setting that is varied, if any.
func (s Sweep) At(x float64) (generate.Recipe, algorithms.Params) {
	recipe := s.Fixed.Recipe
	for _, parameter := range recipeParameters {
		if parameter.Name == s.Vary {
			parameter.set(&recipe, x)
			return recipe, nil
		}
	}
	return recipe, algorithms.Params{s.Vary: x}
}

var sweepName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

func (s Sweep) check(list algorithms.List) error {
	if _, err := s.Parameter(list); err != nil {
		return err
	}
	if !sweepName.MatchString(s.Name) {
		return errors.New("its name goes into file names, so it must be 1 to 40 letters, digits, hyphens or underscores")
	}
	if len(s.Values) < 1 || len(s.Values) > limits.SweepValues {
		return fmt.Errorf("values has %d numbers; it must list from 1 to %d", len(s.Values), limits.SweepValues)
	}
	for i, x := range s.Values {
		if slices.Contains(s.Values[:i], x) {
			return fmt.Errorf("values has %.15g twice", x)
		}
		if s.Vary == "users" && (x != math.Trunc(x) || math.Abs(x) > limits.Users) {
			return fmt.Errorf("users is %.15g; it must be a whole number from 0 to %d", x, limits.Users)
		}
		recipe, setting := s.At(x)
		if err := errors.Join(recipe.Validate(), list.CheckParams(setting)); err != nil {
			return err
		}
	}
	return nil
}
