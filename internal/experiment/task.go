package experiment

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// Place says which of an experiment's instances is meant. Repeats count from 1.
type Place struct {
	Sweep  string  `json:"sweep"`
	X      float64 `json:"x"`
	Repeat int     `json:"repeat"`
}

// Task is one instance and the solvers that are to run on it.
type Task struct {
	Place
	// Recipe draws the instance. The solvers get its seed too.
	Recipe   Recipe       `json:"recipe"`
	Question sim.Question `json:"question,omitzero"`
	// Priced asks for the bill of each run, whatever the question.
	Priced    bool              `json:"priced,omitempty"`
	Settings  algorithms.Params `json:"settings,omitempty"`
	TimeLimit Duration          `json:"timeLimit"`
	Solvers   []string          `json:"solvers"`
}

// Run is what one solver made of one instance.
type Run struct {
	Place
	sim.Summary
	// Error says why there are no figures.
	Error string `json:"error,omitempty"`
}

// Finished reports whether the run is an exact solver's, and whether it ended before the time limit.
func (r *Run) Finished() (finished, exact bool) {
	switch {
	case r.Proof != nil:
		return r.Proof.Optimal, true
	case r.Objective != nil:
		return r.Objective.Finished, true
	}
	return false, false
}

// Failure is a run that gave no figures.
func (p Place) Failure(solver string, cause error) Run {
	return Run{Place: p, Summary: sim.Summary{Solver: solver}, Error: cause.Error()}
}

func (p Place) String() string { return fmt.Sprintf("%s at %.15g, repeat %d", p.Sweep, p.X, p.Repeat) }

// InstanceSeed is the seed of a repeat. It is the same at every value, so that
// points along a curve differ only in what is varied, and no two experiment seeds share one.
func (c Conditions) InstanceSeed(repeat int) uint64 { return c.Seed*limits.Repeats + uint64(repeat) }

// Task returns the work for these solvers at one of the plan's places.
func (p Plan) Task(place Place, solvers ...string) Task {
	sweep := p.Sweeps[slices.IndexFunc(p.Sweeps, func(s Sweep) bool { return s.Name == place.Sweep })]
	setting, varied := sweep.At(place.X)
	setting.Seed = p.InstanceSeed(place.Repeat)
	settings := algorithms.Params{}
	maps.Copy(settings, p.Settings)
	maps.Copy(settings, varied)
	return Task{
		Place: place, Recipe: setting.Recipe, Question: setting.Question, Priced: p.Priced(sweep),
		Settings: settings, TimeLimit: p.TimeLimit, Solvers: solvers,
	}
}

// Row returns the task that repeats the run with this number in runs.csv.
func (p Plan) Row(number int) (Task, error) {
	if number < 1 || number > p.Runs() {
		return Task{}, fmt.Errorf("there is no row %d; the rows are 1 to %d", number, p.Runs())
	}
	instance, solver := (number-1)/len(p.Solvers), (number-1)%len(p.Solvers)
	return p.Task(p.place(instance/p.Repeats, instance%p.Repeats+1), p.Solvers[solver]), nil
}

// place finds a point, which counts the values of all sweeps in turn.
func (p Plan) place(point, repeat int) Place {
	sweep := 0
	for ; point >= len(p.Sweeps[sweep].Values); sweep++ {
		point -= len(p.Sweeps[sweep].Values)
	}
	return Place{Sweep: p.Sweeps[sweep].Name, X: p.Sweeps[sweep].Values[point], Repeat: repeat}
}

// Choice is the task's first solver and its settings, as the map takes them.
func (t Task) Choice() runner.Choice {
	return runner.Choice{
		Solver: t.Solvers[0], Seed: t.Recipe.Seed, Params: t.Settings, Question: t.Question,
		TimeLimitMs: min(t.TimeLimit.Duration, limits.SolveTime).Seconds() * 1000,
	}
}

// MapLink is the path that opens the map on the task's instance with its first solver. Stored is the id under
// which the server holds the scenario that it is drawn from, if any. web/static/js/features/run-link reads it.
func (t Task) MapLink(standIn bool, stored string) string {
	link := map[string]any{"version": 1, "recipe": t.Recipe, "standIn": standIn, "choice": t.Choice()}
	if stored != "" {
		link["scenario"] = stored
	}
	// A server that knows only version 1 would pass over these, and show another run.
	if stored != "" || t.Recipe.CapacityFactor != nil || !t.Question.Bare().Plain() {
		link["version"] = 2
	}
	text, _ := json.Marshal(link) // a checked plan's numbers are finite
	return "/?run=" + url.QueryEscape(string(text))
}
