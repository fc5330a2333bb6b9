package report

import (
	"fmt"
	"slices"
	"strconv"
)

// Grid is a table for reading, with a row for each of a sweep's values. The
// report and the Experiments page show the same ones.
type Grid struct {
	Title  string    `json:"title"`
	Note   string    `json:"note"`
	Header []string  `json:"header"`
	Rows   [][]Entry `json:"rows"`
}

// Entry is a grid's cell.
type Entry struct {
	Text string `json:"text"`
	// Aside follows the text in smaller type.
	Aside  string `json:"aside,omitempty"`
	Strong bool   `json:"strong,omitempty"`
}

// Grids gives each sweep's means, shares of finished runs and tests, by the sweep's name.
func (r *Report) Grids() map[string][]Grid {
	type key struct {
		sweep, other, metric string
		x                    float64
	}
	tests := map[key]Entry{}
	for _, c := range r.Comparisons() {
		tests[key{c.Sweep, c.Other, c.Metric, c.X}] = Entry{
			Text: strconv.FormatFloat(c.P, 'g', 2, 64), Aside: fmt.Sprintf("%d/%d/%d", c.Positive, c.Zero, c.Negative), Strong: c.Significant,
		}
	}
	reference := r.label(r.table.Plan.Tested())
	all := map[string][]Grid{}
	for _, sweep := range r.Sweeps {
		var grids []Grid
		for i, metric := range sweep.Metrics {
			grids = append(grids, sweep.grid(metric.Label, "Means, with half the width of their 95% intervals.",
				func(_ Curve, cell Cell) Entry { return cell.mean(i, metric.Log) }))
		}
		grids = append(grids, sweep.grid("Exact runs that finished", "The others count with their best answer at the time limit.",
			func(_ Curve, cell Cell) Entry { return cell.finished() }))
		note := fmt.Sprintf("One-sided Wilcoxon signed-rank p-values, bold below %g, then the instances where %s is better/equal/worse.", alpha, reference)
		for _, metric := range sweep.Metrics {
			grids = append(grids, sweep.grid(fmt.Sprintf("Is %s better? %s", reference, metric.Label), note,
				func(curve Curve, cell Cell) Entry { return tests[key{sweep.Name, curve.Solver, metric.Name, cell.X}] }))
		}
		all[sweep.Name] = slices.DeleteFunc(grids, func(g Grid) bool { return len(g.Header) == 1 })
	}
	return all
}

// grid has a column for each solver with anything to show.
func (s Sweep) grid(title, note string, entry func(Curve, Cell) Entry) Grid {
	g := Grid{Title: title, Note: note, Header: []string{s.XLabel}}
	for _, x := range s.Values {
		g.Rows = append(g.Rows, []Entry{{Text: strconv.FormatFloat(x, 'f', -1, 64)}})
	}
	for _, curve := range s.Curves {
		if !slices.ContainsFunc(curve.Cells, func(cell Cell) bool { return entry(curve, cell).Text != "" }) {
			continue
		}
		g.Header = append(g.Header, curve.Label)
		for i, cell := range curve.Cells {
			g.Rows[i] = append(g.Rows[i], entry(curve, cell))
		}
	}
	return g
}

func (c Cell) mean(metric int, small bool) Entry {
	if c.Runs == 0 {
		return Entry{}
	}
	estimate, decimals := c.Estimates[metric], 2
	if small && estimate.Mean < 1 {
		decimals = 3
	}
	entry := Entry{Text: fmt.Sprintf("%.*f", decimals, estimate.Mean)}
	if estimate.Margin != nil {
		entry.Aside = fmt.Sprintf("±%.*f", decimals, *estimate.Margin)
	}
	return entry
}

func (c Cell) finished() Entry {
	if c.Finished == nil {
		return Entry{}
	}
	return Entry{Text: fmt.Sprintf("%.0f of %d", *c.Finished*float64(c.Runs), c.Runs)}
}
