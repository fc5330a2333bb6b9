// Package report turns an experiment's runs into what people read: a summary,
// significance tests, CSV files, plots and a page.
package report

import (
	"math"
	"slices"

	"github.com/eualab/eualab/sim"
)

// Metric is a measure of a run.
type Metric struct {
	// Name is the stem of its columns and files.
	Name  string `json:"name"`
	Label string `json:"label"`
	// Better is +1 where more is better, -1 where less is, and 0 for a metric that is not tested.
	Better float64 `json:"better"`
	// Log asks for a logarithmic axis, and so for no bars: an interval may reach below 0.
	Log bool `json:"log"`
	of  func(sim.Stats) float64
}

// paperMetrics are in the order of the paper's figures. Like the paper, we do not test times.
var paperMetrics = []Metric{
	{Name: "users_per_server", Label: "Users per server used", Better: 1,
		of: func(s sim.Stats) float64 { return ratio(s.Allocated, s.ServersUsed) }},
	{Name: "servers_used_percent", Label: "Servers used (%)", Better: -1,
		of: func(s sim.Stats) float64 { return ratio(100*s.ServersUsed, s.Servers) }},
	{Name: "allocated_percent", Label: "Users allocated (%)", Better: 1,
		of: func(s sim.Stats) float64 { return ratio(100*s.Allocated, s.Users) }},
	{Name: "solve_ms", Label: "Solve time (ms)", Log: true,
		of: func(s sim.Stats) float64 { return s.SolveMs }},
}

var price = Metric{Name: "price", Label: "Total price", Better: -1, of: func(s sim.Stats) float64 {
	if s.Price == nil {
		return 0
	}
	return *s.Price
}}

// metrics are the paper's four, and then the price if it is in question.
func metrics(priced bool) []Metric {
	if priced {
		return append(slices.Clip(paperMetrics), price)
	}
	return paperMetrics
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// lead is how much better a is than b. Rounding lets equal differences of unequal fractions tie.
func (m Metric) lead(a, b sim.Stats) float64 {
	return math.Round(m.Better*(m.of(a)-m.of(b))*1e9) / 1e9
}
