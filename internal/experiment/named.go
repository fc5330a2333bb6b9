package experiment

import (
	"math"
	"slices"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// DefaultOnScenario is the experiment that a scenario gets when none is named.
const DefaultOnScenario = "factor"

// Names lists the experiments that need no file.
func Names() []string {
	return []string{"set1", "set2", "set3", "packing", DefaultOnScenario, "budget"}
}

// Named returns a built-in experiment, on this scenario or without one on the dataset. The sets are the rows
// of the paper's Table 2, and packing is its Figure 7. The list's plugins take part beside the paper's solvers.
func Named(name string, list algorithms.List, own *sim.Scenario) (Plan, bool) {
	whole := Baseline(own)
	paper := Baseline(nil)
	paper.Keep = whole.Keep
	sets := []Sweep{
		{Name: "set1", Vary: "users", Values: tenSteps(100, 100), Fixed: paper},
		{Name: "set2", Vary: "serversPercent", Values: tenSteps(10, 10), Fixed: paper},
		{Name: "set3", Vary: "capacity", Values: tenSteps(30, 5), Fixed: paper},
	}
	plan := defaults(name, list, own)
	switch name {
	case "packing":
		plan.Solvers, plan.Sweeps = withPlugins(list, "mcf", "ff", "ffd", "ffi", "bf", "bfd", "bfi"), sets
		plan.SolversChosen = true
	case DefaultOnScenario:
		plan.Sweeps = []Sweep{{Name: name, Vary: "capacityFactor", Values: []float64{0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3}, Fixed: whole}}
	case "budget":
		plan.Sweeps = []Sweep{{Name: name, Vary: "maxServers", Values: tenthsOfServers(own), Fixed: whole}}
	default:
		plan.Sweeps = slices.DeleteFunc(sets, func(s Sweep) bool { return s.Name != name })
	}
	if own != nil && (name == DefaultOnScenario || name == "budget") {
		plan.Repeats = 1 // the whole scenario is the one instance
	}
	plan.SuitSolvers(list)
	return plan, len(plan.Sweeps) > 0
}

func tenSteps(first, step float64) []float64 {
	values := make([]float64, 10)
	for i := range values {
		values[i] = first + step*float64(i)
	}
	return values
}

func tenthsOfServers(own *sim.Scenario) []float64 {
	servers := 60.0 // about half of the dataset's towers
	if own != nil {
		servers = float64(len(own.Servers))
	}
	values := make([]float64, 10)
	for i := range values {
		values[i] = math.Ceil(servers * float64(i+1) / 10)
	}
	return slices.Compact(values)
}
