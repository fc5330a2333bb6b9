package report

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/stats"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// Report is an experiment's results at one moment.
type Report struct {
	Sweeps []Sweep `json:"sweeps"`
	// Failures has an entry for each solver with failed runs.
	Failures []Failure `json:"failures"`

	table      *experiment.Table
	algorithms algorithms.List
}

// Sweep has a curve for each solver.
type Sweep struct {
	experiment.Sweep
	XLabel string `json:"xLabel"`
	// Held says what the sweep holds still.
	Held    string   `json:"held"`
	Metrics []Metric `json:"metrics"`
	Curves  []Curve  `json:"curves"`
}

// Curve has a cell for each of the sweep's values.
type Curve struct {
	Solver string `json:"solver"`
	Label  string `json:"label"`
	// Look is the solver's place in the list, so that it is drawn alike in every experiment.
	Look  int    `json:"look"`
	Cells []Cell `json:"cells"`
}

// Cell sums up one solver's repeats at one value.
type Cell struct {
	X float64 `json:"x"`
	// Runs counts those with figures, which leaves out the failed ones.
	Runs   int `json:"runs"`
	Failed int `json:"failed"`
	// Estimates follow the sweep's metrics, and are nil without runs.
	Estimates []stats.Estimate `json:"estimates"`
	// Finished is the share of an exact solver's runs that ended before the time limit.
	Finished *float64 `json:"finished,omitempty"`
}

// Failure counts a solver's failed runs and quotes the first.
type Failure struct {
	Solver string `json:"solver"`
	Count  int    `json:"count"`
	Row    int    `json:"row"`
	Error  string `json:"error"`
}

// New sums up the runs that the table has now.
func New(table *experiment.Table, list algorithms.List) *Report {
	r := &Report{table: table.Snapshot(), algorithms: list, Failures: []Failure{}}
	for _, sweep := range table.Plan.Sweeps {
		parameter, _ := sweep.Parameter(list) // the plan has been checked
		summed := Sweep{Sweep: sweep, XLabel: parameter.Label, Held: held(sweep), Metrics: metrics(table.Plan.Priced(sweep))}
		for _, solver := range table.Plan.Solvers {
			curve := Curve{Solver: solver, Label: r.label(solver), Look: r.look(solver)}
			for _, x := range sweep.Values {
				curve.Cells = append(curve.Cells, summarise(x, summed.Metrics, r.repeats(sweep.Name, x, solver)))
			}
			summed.Curves = append(summed.Curves, curve)
		}
		r.Sweeps = append(r.Sweeps, summed)
	}
	for number, run := range r.table.Rows() {
		if run.Error == "" {
			continue
		}
		if i := slices.IndexFunc(r.Failures, func(f Failure) bool { return f.Solver == run.Solver }); i >= 0 {
			r.Failures[i].Count++
		} else {
			r.Failures = append(r.Failures, Failure{Solver: run.Solver, Count: 1, Row: number, Error: run.Error})
		}
	}
	return r
}

// Done is how many runs the report covers.
func (r *Report) Done() int { return r.table.Done() }

func (r *Report) priced() bool { return slices.ContainsFunc(r.table.Plan.Sweeps, r.table.Plan.Priced) }

func (r *Report) seeded(solver string) bool {
	algorithm, _ := r.algorithms.Find(solver)
	return algorithm.Seeded
}

func (r *Report) look(solver string) int {
	return slices.IndexFunc(r.algorithms, func(a algorithms.Algorithm) bool { return a.Name == solver })
}

func (r *Report) label(solver string) string {
	algorithm, _ := r.algorithms.Find(solver)
	return cmp.Or(algorithm.Label, solver)
}

// repeats has nil for each run that is still to come.
func (r *Report) repeats(sweep string, x float64, solver string) []*experiment.Run {
	runs := make([]*experiment.Run, r.table.Plan.Repeats)
	for i := range runs {
		runs[i] = r.table.Get(experiment.Place{Sweep: sweep, X: x, Repeat: i + 1}, solver)
	}
	return runs
}

func hasFigures(run *experiment.Run) bool { return run != nil && run.Error == "" }

func summarise(x float64, metrics []Metric, runs []*experiment.Run) Cell {
	cell := Cell{X: x}
	samples := make([][]float64, len(metrics))
	finishedRuns, exactRuns := 0, 0
	for _, run := range runs {
		if !hasFigures(run) {
			if run != nil {
				cell.Failed++
			}
			continue
		}
		cell.Runs++
		for i, metric := range metrics {
			samples[i] = append(samples[i], metric.of(run.Stats))
		}
		if finished, exact := run.Finished(); exact {
			exactRuns++
			if finished {
				finishedRuns++
			}
		}
	}
	if cell.Runs > 0 {
		for _, sample := range samples {
			cell.Estimates = append(cell.Estimates, stats.Mean(sample))
		}
	}
	if exactRuns > 0 {
		cell.Finished = new(ratio(finishedRuns, exactRuns))
	}
	return cell
}
