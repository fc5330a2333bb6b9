// Package experiment runs solvers over sweeps of generated instances. A [Plan]
// says what to run, a [Machine] runs it, a [Table] holds the runs, and a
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
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// formatVersion is that of sweep files, journals and map links.
const formatVersion = 1

// Plan is an experiment. Its JSON form is a sweep file.
type Plan struct {
	Version int      `json:"version"`
	Name    string   `json:"name"`
	Solvers []string `json:"solvers"`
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

// Names lists the experiments that need no file.
func Names() []string { return []string{"set1", "set2", "set3", "packing"} }

// Named returns one of the paper's experiments: a row of its Table 2, or its
// Figure 7. The list's plugins take part beside the paper's solvers.
func Named(name string, list algorithms.List) (Plan, bool) {
	paper := Recipe{Recipe: generate.Paper()}
	sets := []Sweep{
		{Name: "set1", Vary: "users", Values: tenSteps(100, 100), Fixed: paper},
		{Name: "set2", Vary: "serversPercent", Values: tenSteps(10, 10), Fixed: paper},
		{Name: "set3", Vary: "capacity", Values: tenSteps(30, 5), Fixed: paper},
	}
	plan := defaults(name, list)
	if name == "packing" {
		plan.Solvers, plan.Sweeps = withPlugins(list, "mcf", "ff", "ffd", "ffi", "bf", "bfd", "bfi"), sets
		return plan, true
	}
	plan.Sweeps = slices.DeleteFunc(sets, func(s Sweep) bool { return s.Name != name })
	return plan, len(plan.Sweeps) > 0
}

func defaults(name string, list algorithms.List) Plan {
	return Plan{
		Version: formatVersion, Name: name, Repeats: 100,
		Solvers:    withPlugins(list, "optimal", "mcf", "greedy", "random", "icsoc19", "tpds20"),
		Conditions: Conditions{Seed: 1, TimeLimit: Duration{10 * time.Second}},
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

func tenSteps(first, step float64) []float64 {
	values := make([]float64, 10)
	for i := range values {
		values[i] = first + step*float64(i)
	}
	return values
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

// Runs is how many times the plan calls a solver.
func (p Plan) Runs() int { return p.Instances() * len(p.Solvers) }

// Check names the first thing that is wrong with the plan, and what would be valid.
func (p Plan) Check(list algorithms.List) error {
	switch {
	case len(p.Solvers) == 0:
		_, err := list.Find("")
		_, choices, _ := strings.Cut(err.Error(), "; ")
		return fmt.Errorf("no solver is named; %s", choices)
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
		if err := sweep.check(list); err != nil && sweep.Name == "" {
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
