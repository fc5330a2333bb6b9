package frontier

import (
	"github.com/eualab/eualab/internal/base/figure"
	"github.com/eualab/eualab/solver"
)

func (c *Curve) figure() figure.Figure {
	best, bound := figure.Series{Label: "Optimal"}, figure.Series{Label: "Upper bound", Look: 2}
	for _, p := range c.Points {
		best.Points = append(best.Points, figure.Point{X: p.Cap, Y: float64(p.Allocated)})
		bound.Points = append(bound.Points, figure.Point{X: p.Cap, Y: float64(p.MaxAllocated)})
	}
	mcf := figure.Series{Label: "MCF", Look: 1, Points: []figure.Point{{X: c.MCF.Cost, Y: float64(c.MCF.Allocated)}}}
	f := figure.Figure{XLabel: "Servers", YLabel: "Users served", Series: []figure.Series{best, mcf}, Notes: []string{c.Verdict()}}
	if f.Xs = []float64{0, max(c.Points[len(c.Points)-1].Cap, c.MCF.Cost)}; c.By == solver.CostPrice {
		f.XLabel = "Budget"
	}
	if !c.Proven {
		f.Series = append(f.Series, bound)
	}
	return f
}
