package experiment

import (
	"iter"
	"slices"
	"sync"
)

// Table holds a plan's runs, each at most once, in an order that does not
// depend on when they finished. It is safe for concurrent use.
type Table struct {
	Plan   Plan
	Origin Origin

	// points gives, for a place with no repeat, its count among all sweeps' values.
	points map[Place]int
	mu     sync.Mutex
	runs   []*Run
	done   int
}

// NewTable returns an empty table for a checked plan.
func NewTable(plan Plan, origin Origin) *Table {
	t := &Table{Plan: plan, Origin: origin, points: map[Place]int{}, runs: make([]*Run, plan.Runs())}
	for point := range plan.Instances() / plan.Repeats {
		t.points[plan.place(point, 0)] = point
	}
	return t
}

// Number is a run's row in runs.csv, from 1, or 0 if the plan has no such run.
func (t *Table) Number(place Place, solver string) int {
	point, known := t.points[Place{Sweep: place.Sweep, X: place.X}]
	column := slices.Index(t.Plan.Solvers, solver)
	if !known || column < 0 || place.Repeat < 1 || place.Repeat > t.Plan.Repeats {
		return 0
	}
	return (point*t.Plan.Repeats+place.Repeat-1)*len(t.Plan.Solvers) + column + 1
}

// Add stores a run, and reports whether the plan was still waiting for it.
func (t *Table) Add(run Run) bool {
	number := t.Number(run.Place, run.Solver)
	t.mu.Lock()
	defer t.mu.Unlock()
	if number == 0 || t.runs[number-1] != nil {
		return false
	}
	t.runs[number-1] = &run
	t.done++
	return true
}

// Get returns a run, which nobody may change, or nil if it is not there.
func (t *Table) Get(place Place, solver string) *Run {
	number := t.Number(place, solver)
	if number == 0 {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.runs[number-1]
}

// Done is how many runs are there, failed ones included.
func (t *Table) Done() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.done
}

// Snapshot returns a copy that later runs do not reach.
func (t *Table) Snapshot() *Table {
	t.mu.Lock()
	defer t.mu.Unlock()
	return &Table{Plan: t.Plan, Origin: t.Origin, points: t.points, runs: slices.Clone(t.runs), done: t.done}
}

// Rows gives the runs that are there, with their numbers.
func (t *Table) Rows() iter.Seq2[int, *Run] {
	return func(yield func(int, *Run) bool) {
		for i, run := range t.Snapshot().runs {
			if run != nil && !yield(i+1, run) {
				return
			}
		}
	}
}

// Missing returns those of the solvers that have yet to run at a place of the plan.
func (t *Table) Missing(place Place, solvers []string) []string {
	return slices.DeleteFunc(slices.Clone(solvers), func(solver string) bool {
		return t.Number(place, solver) == 0 || t.Get(place, solver) != nil
	})
}

// Pending gives the work that is left for these solvers. It goes through all
// values once before it repeats any, so that whole curves appear early and the
// pace so far predicts the rest.
func (t *Table) Pending(solvers []string) iter.Seq[Task] {
	return func(yield func(Task) bool) {
		for repeat := 1; repeat <= t.Plan.Repeats; repeat++ {
			for point := range len(t.points) {
				place := t.Plan.place(point, repeat)
				if missing := t.Missing(place, solvers); len(missing) > 0 && !yield(t.Plan.Task(place, missing...)) {
					return
				}
			}
		}
	}
}
