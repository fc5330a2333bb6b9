// Package scorecard writes a benchmark's report for people, programs and papers.
package scorecard

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/base/version"
	"github.com/eualab/eualab/internal/experiment/benchmark"
)

// Write gives the report as "text", "json", a "latex" table, or a plot in "svg", "png" or "pdf".
func Write(w io.Writer, format string, report *benchmark.Report) error {
	switch format {
	case "text":
		return writeText(w, report)
	case "latex":
		return writeLaTeX(w, report)
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(report)
	}
	return writePlot(w, format, report)
}

// column is one figure of a family.
type column struct {
	heading  string
	decimals int
	// fullScale is the least that a plot's axis reaches.
	fullScale float64
	of        func(benchmark.Summary) *float64
}

var columns = []column{
	{"Users gap (%)", 2, 1, func(s benchmark.Summary) *float64 { return &s.UsersGap }},
	{"Servers gap (%)", 2, 1, func(s benchmark.Summary) *float64 { return s.ServersGap }},
	{"Optimal (%)", 0, 100, func(s benchmark.Summary) *float64 { return s.OptimalShare }},
	{"Time (ms)", 2, 0.1, func(s benchmark.Summary) *float64 { return s.SolveMs }},
}

func (c column) text(s benchmark.Summary) string {
	if value := c.of(s); value != nil {
		return decimal(*value, c.decimals)
	}
	return "-"
}

func decimal(value float64, decimals int) string {
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

// table has the headings, a row for each family, and one for all.
func table(report *benchmark.Report) [][]string {
	rows := [][]string{{"Family", "Instances", "Proven"}}
	for _, c := range columns {
		rows[0] = append(rows[0], c.heading)
	}
	for _, s := range summaries(report) {
		row := []string{s.Family, strconv.Itoa(s.Instances), strconv.Itoa(s.Proven)}
		for _, c := range columns {
			row = append(row, c.text(s))
		}
		rows = append(rows, row)
	}
	return rows
}

func summaries(report *benchmark.Report) []benchmark.Summary {
	return append(slices.Clone(report.Families), report.Summary)
}

// title never lets a run with failures pass for one without.
func title(report *benchmark.Report) string {
	text := report.Solver + " on " + suiteName(report.Suite, report.Whole)
	if failed := report.Summary.Failed; failed > 0 {
		text += fmt.Sprintf(", with %d of %d answers missing or illegal", failed, report.Summary.Instances)
	}
	return text
}

// suiteName never lets the stand-in or a part of a suite pass for anything else.
func suiteName(name string, whole bool) string {
	if name == benchmark.StandIn1 {
		name += " (made-up positions, not " + benchmark.EUA1 + ")"
	}
	if !whole {
		return "a part of " + name
	}
	return name
}

// edition says whose best known results are meant, as they may improve.
func edition() string { return "EUA Lab " + version.String() }

// legend explains the columns, a sentence at a time.
func legend(report *benchmark.Report) []string {
	sentences := []string{
		"Gaps are means, from the best known results in " + edition() + "; that in servers is per user served.",
		"Optimal is the share of the proven optima that were reached.",
	}
	if all := report.Summary; all.Proven > 0 {
		sentences = append(sentences, fmt.Sprintf("HiGHS or SCIP has confirmed %d of the %d.", all.Confirmed, all.Proven))
	}
	return sentences
}
