package experiment

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/solver"
)

// Sweep varies one parameter and holds the others still.
type Sweep struct {
	Name string `json:"name"`
	// Vary names one of [Parameters].
	Vary string `json:"vary"`
	// Values ascend.
	Values []float64 `json:"values"`
	Fixed  Setting   `json:"fixed"`
}

// Parameter is something that a sweep can vary.
type Parameter struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// most, if not 0, says that the values are whole numbers up to it.
	most float64
	// set is nil for an algorithm's setting.
	set func(*Setting, float64)
}

// A varied amount is drawn, even where the scenario's own would otherwise be kept.
var instanceParameters = []Parameter{
	{"users", "Number of users", limits.Users, func(s *Setting, x float64) { s.Users = int(x) }},
	{"serversPercent", "Edge servers available (%)", 0, func(s *Setting, x float64) { s.ServersPercent = x }},
	{"capacity", "Mean server capacity", 0, func(s *Setting, x float64) { s.Capacity = x; s.redraw(Capacity) }},
	{"spread", "Standard deviation of capacity", 0, func(s *Setting, x float64) { s.Spread = x; s.redraw(Capacity) }},
	{"radius", "Coverage radius (m)", 0, func(s *Setting, x float64) { s.RadiusMin, s.RadiusMax = x, x; s.redraw(Radius) }},
	{"capacityFactor", "Capacity factor", 0, func(s *Setting, x float64) { s.CapacityFactor = &x }},
	{"maxServers", "Cap on servers", limits.Servers, func(s *Setting, x float64) { s.MaxServers = new(int(x)) }},
	{"maxPrice", "Cap on the price", 0, func(s *Setting, x float64) { s.MaxPrice = &x }},
	{"serve", "Users to serve", limits.Users, func(s *Setting, x float64) { s.Serve = new(int(x)) }},
}

// Parameters lists those of the instance and its question, then the algorithms' settings.
func Parameters(list algorithms.List) []Parameter {
	all := slices.Clone(instanceParameters)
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

// At returns the setting at one value, and the algorithm's setting that is varied, if any.
func (s Sweep) At(x float64) (Setting, algorithms.Params) {
	setting := s.Fixed
	for _, parameter := range instanceParameters {
		if parameter.Name == s.Vary {
			parameter.set(&setting, x)
			return setting, nil
		}
	}
	return setting, algorithms.Params{s.Vary: x}
}

// question has the sweep's aims, and each of its caps at some value.
func (s Sweep) question() solver.Question {
	setting, _ := s.At(0)
	return setting.Bare()
}

var sweepName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

// checkSweep needs a plan whose solvers are all in the list.
func (p Plan) checkSweep(s Sweep, list algorithms.List) error {
	parameter, err := s.Parameter(list)
	if err != nil {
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
		if parameter.most > 0 && (x != math.Trunc(x) || math.Abs(x) > parameter.most) {
			return fmt.Errorf("%s is %.15g; it must be a whole number from 0 to %.0f", s.Vary, x, parameter.most)
		}
		setting, varied := s.At(x)
		if err := errors.Join(setting.check(p.Own), list.CheckParams(varied)); err != nil {
			return err
		}
	}
	for _, name := range p.Solvers {
		algorithm, _ := list.Find(name)
		if err := algorithm.Answers(s.question()); err != nil {
			return err
		}
	}
	return nil
}
