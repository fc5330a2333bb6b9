package report

import (
	"fmt"

	"github.com/eualab/eualab/internal/base/figure"
)

// shortestMs is the resolution of a run's time, and stands in for 0 on a logarithmic axis.
const shortestMs = 0.001

func (r *Report) figure(sweep Sweep, metric int) figure.Figure {
	f := figure.Figure{XLabel: sweep.XLabel, YLabel: sweep.Metrics[metric].Label, Xs: sweep.Values, Notes: r.caveats(sweep)}
	if sweep.Metrics[metric].Log {
		f.LogFloor = shortestMs
	}
	for _, curve := range sweep.Curves {
		series := figure.Series{Label: curve.Label, Look: curve.Look}
		if curve.cutOff() {
			series.Label += "*"
		}
		for _, cell := range curve.Cells {
			if cell.Runs == 0 {
				continue
			}
			estimate := cell.Estimates[metric]
			point := figure.Point{X: cell.X, Y: estimate.Mean}
			if estimate.Margin != nil && !sweep.Metrics[metric].Log {
				point.Margin = *estimate.Margin
			}
			series.Points = append(series.Points, point)
		}
		f.Series = append(f.Series, series)
	}
	return f
}

func (c Curve) cutOff() bool {
	for _, cell := range c.Cells {
		if cell.Finished != nil && *cell.Finished < 1 {
			return true
		}
	}
	return false
}

// caveats go on the plot itself, because a plot travels without its report.
func (r *Report) caveats(sweep Sweep) (notes []string) {
	planned, counted, cutOff := 0, 0, false
	for _, curve := range sweep.Curves {
		cutOff = cutOff || curve.cutOff()
		for _, cell := range curve.Cells {
			planned += r.table.Plan.Repeats
			counted += cell.Runs
		}
	}
	if cutOff {
		notes = append(notes, fmt.Sprintf("* Includes runs stopped at the time limit of %g s.", r.table.Plan.TimeLimit.Seconds()))
	}
	if counted < planned {
		notes = append(notes, fmt.Sprintf("Incomplete: %d of %d runs.", counted, planned))
	}
	if r.table.Origin.StandIn {
		notes = append(notes, "Made on the stand-in dataset: positions are made up.")
	}
	return notes
}
