package scorecard

import (
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/eualab/eualab/internal/base/figure"
	"github.com/eualab/eualab/internal/experiment/benchmark"
)

// The plot spans both columns of a paper.
const (
	plotWidth   = 7.16 * vg.Inch
	namesWidth  = vg.Length(78)
	rowHeight   = vg.Length(12)
	titleHeight = vg.Length(18)
	axisHeight  = vg.Length(30)
)

var lettering = text.Style{
	Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: 7},
	YAlign: draw.YCenter, Handler: plot.DefaultTextHandler,
}

// writePlot draws a panel of bars for each column of the table, with a bar for each family.
func writePlot(w io.Writer, format string, report *benchmark.Report) error {
	rows := summaries(report)
	slices.Reverse(rows) // the y axis runs upwards
	height := titleHeight + axisHeight + rowHeight*vg.Length(len(rows))
	return figure.Draw(w, format, plotWidth, height, func(sheet draw.Canvas) {
		heading := lettering
		heading.Font.Size = 8
		sheet.FillText(heading, vg.Point{X: 4, Y: height - titleHeight/2}, title(report))
		tiles := draw.Tiles{Rows: 1, Cols: len(columns), PadLeft: namesWidth, PadTop: titleHeight, PadBottom: 4, PadRight: 6, PadX: 12}
		for i, c := range columns {
			p := plot.New()
			p.Add(bars{c, rows, i == 0})
			p.HideY()
			p.X.Label.Text, p.X.Label.TextStyle.Font, p.X.Tick.Label.Font = c.heading, heading.Font, lettering.Font
			p.X.Tick.Length, p.X.Label.Padding = 3, 3
			p.Draw(tiles.At(sheet, i, 0))
		}
	})
}

// bars is one panel. Each bar has its figure beside it, and the first panel has the families' names.
type bars struct {
	column
	rows  []benchmark.Summary
	named bool
}

func (b bars) DataRange() (xMin, xMax, yMin, yMax float64) {
	xMax = b.fullScale
	for _, row := range b.rows {
		if value := b.of(row); value != nil {
			xMin, xMax = min(xMin, *value), max(xMax, *value)
		}
	}
	return xMin, xMax + (xMax-xMin)*0.35, -0.5, float64(len(b.rows)) - 0.5 // with room for the figures
}

func (b bars) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	for i, row := range b.rows {
		y, from, to := toY(float64(i)), toX(0), toX(0)
		if value := b.of(row); value != nil {
			to = toX(*value)
		}
		c.StrokeLine2(draw.LineStyle{Color: barColour(i == 0), Width: rowHeight * 0.65}, from, y, to, y)
		c.FillText(lettering, vg.Point{X: max(from, to) + 2, Y: y}, b.text(row))
		if b.named {
			c.FillText(lettering, vg.Point{X: 4, Y: y}, row.Family)
		}
	}
}

func barColour(total bool) color.Color {
	if total {
		return color.Gray{Y: 70}
	}
	return color.RGBA{G: 0x72, B: 0xb2, A: 255}
}
