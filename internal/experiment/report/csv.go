package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/csvsafe"
)

// sheet writes rows of text, numbers and truth values. Nil is an empty cell.
type sheet struct{ *csv.Writer }

func newSheet(w io.Writer, header string) sheet {
	s := sheet{csv.NewWriter(w)}
	_ = s.Write(strings.Split(header, ",")) // close reports any error
	return s
}

// computed is a figure whose last digits are rounding noise.
type computed float64

func (s sheet) row(values ...any) {
	cells := make([]string, len(values))
	for i, value := range values {
		switch v := value.(type) {
		case string:
			cells[i] = csvsafe.Text(v)
		case int:
			cells[i] = strconv.Itoa(v)
		case uint64:
			cells[i] = strconv.FormatUint(v, 10)
		case float64:
			cells[i] = strconv.FormatFloat(v, 'f', -1, 64)
		case computed:
			cells[i] = strconv.FormatFloat(float64(v), 'g', 10, 64)
		case *float64: // a sum of prices
			if v != nil {
				cells[i] = strconv.FormatFloat(*v, 'g', 15, 64)
			}
		case bool:
			cells[i] = strconv.FormatBool(v)
		}
	}
	_ = s.Write(cells)
}

func (s sheet) close() error {
	s.Flush()
	return s.Error()
}

func (r *Report) writeRuns(w io.Writer) error {
	header, priced := "x,repeat,solver,users,allocated,servers,servers_used,solve_ms,finished,max_allocated,min_servers", r.priced()
	if priced {
		header += ",price,min_price"
	}
	s := newSheet(w, header+",sweep,seed,row,dataset,error")
	for number, run := range r.table.Rows() {
		var figures [8]any
		if stats := run.Stats; hasFigures(run) {
			figures = [8]any{stats.Users, stats.Allocated, stats.Servers, stats.ServersUsed, computed(stats.SolveMs)}
		}
		if finished, exact := run.Finished(); exact {
			figures[5] = finished
		}
		if run.Proof != nil {
			figures[6], figures[7] = run.Proof.MaxAllocated, run.Proof.MinServers
		}
		cells := append([]any{run.X, run.Repeat, run.Solver}, figures[:]...)
		if priced {
			var bound *float64
			if run.Proof != nil {
				bound = run.Proof.MinPrice
			}
			cells = append(cells, run.Stats.Price, bound)
		}
		// Line tools count on one run a line, and a plugin's complaint may have several.
		reason := strings.Join(strings.Fields(run.Error), " ")
		s.row(append(cells, run.Sweep, r.table.Plan.InstanceSeed(run.Repeat), number, r.table.Origin.Name(), reason)...)
	}
	return s.close()
}

func (r *Report) writeSummary(w io.Writer) error {
	header, columns := "x,solver,runs,failed", metrics(r.priced())
	for _, metric := range columns {
		header += strings.ReplaceAll(",M_mean,M_ci_low,M_ci_high", "M", metric.Name)
	}
	s := newSheet(w, header+",finished_share,sweep,dataset")
	for _, sweep := range r.Sweeps {
		for i, x := range sweep.Values {
			for _, curve := range sweep.Curves {
				cell := curve.Cells[i]
				cells := append([]any{x, curve.Solver, cell.Runs, cell.Failed}, cell.figures(len(columns))...)
				s.row(append(cells, sweep.Name, r.table.Origin.Name())...)
			}
		}
	}
	return s.close()
}

func (c Cell) figures(metrics int) []any {
	figures := make([]any, 3*metrics+1)
	for i, e := range c.Estimates {
		figures[3*i] = computed(e.Mean)
		if e.Margin != nil {
			figures[3*i+1], figures[3*i+2] = computed(e.Mean-*e.Margin), computed(e.Mean+*e.Margin)
		}
	}
	if c.Finished != nil {
		figures[len(figures)-1] = computed(*c.Finished)
	}
	return figures
}

func (r *Report) writeComparisons(w io.Writer) error {
	s := newSheet(w, "x,reference,other,metric,alternative,pairs,better,equal,worse,statistic,z,p_value,method,significant,sweep,dataset")
	alternative := map[string]string{}
	for _, metric := range metrics(true) {
		alternative[metric.Name] = map[float64]string{1: "greater", -1: "less"}[metric.Better]
	}
	for _, c := range r.Comparisons() {
		s.row(c.X, r.table.Plan.Tested(), c.Other, c.Metric, alternative[c.Metric], c.Positive+c.Zero+c.Negative, c.Positive, c.Zero, c.Negative,
			c.W, computed(c.Z), computed(c.P), string(c.Method), c.Significant, c.Sweep, r.table.Origin.Name())
	}
	return s.close()
}
