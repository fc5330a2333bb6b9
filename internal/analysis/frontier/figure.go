package frontier

import (
	"math"

	"github.com/eualab/eualab/internal/base/figure"
	"github.com/eualab/eualab/solver"
)

// figure has the curve, MCF as a point and, until the curve is proven, a band up to its bounds.
func (c *Curve) figure() figure.Figure {
	best := figure.Series{Label: "Optimal", Shape: figure.PlainLine}
	band := figure.Series{Label: "Up to the bound", Shape: figure.Band}
	if c.Points[0].Cap > 0 {
		best.Points = []figure.Point{{}}
	}
	for _, p := range c.Points {
		half := float64(p.MaxAllocated-p.Allocated) / 2
		best.Points = append(best.Points, figure.Point{X: p.Cap, Y: float64(p.Allocated)})
		band.Points = append(band.Points, figure.Point{X: p.Cap, Y: float64(p.Allocated) + half, Margin: half})
	}
	mcf := figure.Series{Label: "MCF", Look: 1, Shape: figure.Markers, Points: []figure.Point{{X: c.MCF.Cost, Y: float64(c.MCF.Allocated)}}}
	f := figure.Figure{XLabel: "Servers", YLabel: "Users served", Series: []figure.Series{best, mcf}, Notes: []string{c.Verdict()}}
	if f.Xs = []float64{0, min(1.03*max(c.Points[len(c.Points)-1].Cap, c.MCF.Cost), math.MaxFloat64)}; c.By == solver.CostPrice {
		f.XLabel = "Budget"
	}
	if !c.Proven {
		f.Series[0].Label = "Best found"
		f.Series = append(f.Series, band)
	}
	f.Notes = append(f.Notes, lines(printable(c.Source))...)
	return f
}

// lines breaks a note to the figure's width, and cuts it short where it would crowd out the plot.
func lines(text string) (lines []string) {
	const width, most = 70, 4
	rest := []rune(text)
	for len(rest) > width && len(lines) < most-1 {
		end := width
		for end > width/2 && rest[end] != ' ' {
			end--
		}
		lines, rest = append(lines, string(rest[:end])), rest[end:]
	}
	if len(rest) > width {
		rest = append(rest[:width-1], '…')
	}
	if len(rest) > 0 {
		lines = append(lines, string(rest))
	}
	return lines
}
