// Package experiment runs solvers over sweeps of instances, drawn from the dataset or a scenario.
// A [Plan] says what to run, a [Machine] runs it, a [Table] holds the runs, and a
// [Journal] keeps them across interruptions.
package experiment

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// formatVersion is that of sweep files and journals.
const formatVersion = 1

// Plan is an experiment. Its JSON form is a sweep file.
type Plan struct {
	Version int    `json:"version"`
	Name    string `json:"name"`
	// ScenarioFile names the scenario that instances are drawn from, beside the sweep file. Own is that scenario.
	ScenarioFile string        `json:"scenario,omitempty"`
	Own          *sim.Scenario `json:"-"`
	Solvers      []string      `json:"solvers"`
	// SolversChosen is false while the solvers are the default ones.
	SolversChosen bool `json:"-"`
	// Reference is the solver that is tested against each other one. If empty, [Plan.Tested] chooses.
	Reference string `json:"reference,omitempty"`
	Repeats   int    `json:"repeats"`
	Conditions
}

// Conditions are the parts of a plan that a run's outcome depends on.
type Conditions struct {
	Seed      uint64            `json:"seed"`
	TimeLimit Duration          `json:"timeLimit"`
	Settings  algorithms.Params `json:"settings,omitempty"`
	Sweeps    []Sweep           `json:"sweeps"`
}

// Duration is written in JSON as text, such as "500ms".
type Duration struct{ time.Duration }

// JSONShape tells the API's description that it is text.
func (Duration) JSONShape() any { return "" }

// MarshalJSON implements [json.Marshaler].
func (d Duration) MarshalJSON() ([]byte, error) { return json.Marshal(d.String()) }

// UnmarshalJSON implements [json.Unmarshaler].
func (d *Duration) UnmarshalJSON(data []byte) (err error) {
	var text string
	if err = json.Unmarshal(data, &text); err == nil {
		d.Duration, err = time.ParseDuration(text)
	}
	if err != nil {
		return fmt.Errorf(`expected a duration such as "500ms" or "10s", found %s`, data)
	}
	return nil
}

func defaults(name string, list algorithms.List, own *sim.Scenario) Plan {
	plan := Plan{
		Version: formatVersion, Name: name, Repeats: 100, Own: own,
		Solvers:    withPlugins(list, "optimal", "mcf", "greedy", "random", "icsoc19", "tpds20"),
		Conditions: Conditions{Seed: 1, TimeLimit: Duration{10 * time.Second}},
	}
	if own != nil {
		plan.ScenarioFile = ScenarioFile
	}
	return plan
}

// SuitSolvers replaces the default solvers, if a sweep has a cap, by those that honour caps.
func (p *Plan) SuitSolvers(list algorithms.List) {
	if p.SolversChosen || !slices.ContainsFunc(p.Sweeps, func(s Sweep) bool { return s.question().Capped() }) {
		return
	}
	p.Solvers = nil
	for _, algorithm := range list {
		if algorithm.Caps {
			p.Solvers = append(p.Solvers, algorithm.Name)
		}
	}
}

func withPlugins(list algorithms.List, names ...string) []string {
	for _, algorithm := range list {
		if algorithm.Pace == algorithms.External {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

// Instances is how many scenarios the plan draws.
func (p Plan) Instances() int {
	points := 0
	for _, sweep := range p.Sweeps {
		points += len(sweep.Values)
	}
	return points * p.Repeats
}

// Tested is the reference of a checked plan: the one it names, else MCF if that takes part, else the first solver.
func (p Plan) Tested() string {
	if p.Reference == "" && slices.Contains(p.Solvers, "mcf") {
		return "mcf"
	}
	return cmp.Or(p.Reference, p.Solvers[0])
}

// OneInstance reports whether every repeat of a sweep at x is the same instance, as when all of a scenario takes part as it is.
func (p Plan) OneInstance(sweep Sweep, x float64) bool {
	setting, _ := sweep.At(x)
	return setting.leavesNothingToChance(p.Own)
}

// Priced reports whether a sweep's runs have a bill: its question is about prices, or its servers have them.
func (p Plan) Priced(sweep Sweep) bool {
	if sweep.question().Priced() || sweep.Fixed.PriceMax > 0 {
		return true
	}
	priced := false
	if p.Own != nil {
		for _, server := range p.Own.Servers {
			if _, err := server.Price(); err != nil {
				return false
			}
			priced = priced || server.Extra["price"] != nil
		}
	}
	return priced
}

// Caveat warns of repeats that add nothing, or is empty.
func (p Plan) Caveat() string {
	for _, sweep := range p.Sweeps {
		if p.Repeats > 1 && !slices.ContainsFunc(sweep.Values, func(x float64) bool { return !p.OneInstance(sweep, x) }) {
			return fmt.Sprintf("Every repeat of the sweep %q is the same instance, as nothing is left to chance. "+
				"For intervals and tests, draw fewer users or servers than the scenario has, or new amounts.", sweep.Name)
		}
	}
	return ""
}

// Runs is how many times the plan calls a solver.
func (p Plan) Runs() int { return p.Instances() * len(p.Solvers) }

// Check names the first thing that is wrong with the plan, and what would be valid.
func (p Plan) Check(list algorithms.List) error {
	switch {
	case len(p.Solvers) == 0:
		names := make([]string, len(list))
		for i, algorithm := range list {
			names[i] = algorithm.Name
		}
		return fmt.Errorf("no solver is named; choose from %s", strings.Join(names, ", "))
	case p.Repeats < 1 || p.Repeats > limits.Repeats:
		return fmt.Errorf("repeats is %d; it must be from 1 to %d", p.Repeats, limits.Repeats)
	case p.Seed > limits.ExperimentSeed:
		return fmt.Errorf("seed is %d; it must be from 0 to %d", p.Seed, limits.ExperimentSeed)
	case p.TimeLimit.Duration <= 0:
		return fmt.Errorf("the time limit is %v; it must be above 0", p.TimeLimit)
	case len(p.Sweeps) < 1 || len(p.Sweeps) > limits.Sweeps:
		return fmt.Errorf("there are %d sweeps; there must be from 1 to %d", len(p.Sweeps), limits.Sweeps)
	case p.Runs() > limits.Runs:
		return fmt.Errorf("the experiment has %d runs; the limit is %d", p.Runs(), limits.Runs)
	}
	for i, name := range p.Solvers {
		if _, err := list.Find(name); err != nil {
			return err
		}
		if slices.Contains(p.Solvers[:i], name) {
			return fmt.Errorf("solver %s is named twice", name)
		}
	}
	if p.Reference != "" && !slices.Contains(p.Solvers, p.Reference) {
		return fmt.Errorf("the reference %q does not take part; choose from %s", p.Reference, strings.Join(p.Solvers, ", "))
	}
	if err := list.CheckParams(p.Settings); err != nil {
		return err
	}
	for i, sweep := range p.Sweeps {
		if err := p.checkSweep(sweep, list); err != nil && sweep.Name == "" {
			return fmt.Errorf("sweep %d: %w", i+1, err)
		} else if err != nil {
			return fmt.Errorf("sweep %q: %w", sweep.Name, err)
		}
		// Names become file names, and some file systems ignore case.
		if slices.ContainsFunc(p.Sweeps[:i], func(s Sweep) bool { return strings.EqualFold(s.Name, sweep.Name) }) {
			return fmt.Errorf("two sweeps are named %q; give each a name of its own", sweep.Name)
		}
	}
	return nil
}
