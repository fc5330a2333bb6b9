// Package figure draws line plots for print: one column of a two-column paper
// wide, in 8 point type, with series that stay apart in black and white.
package figure

import (
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	width      = 3.5 * vg.Inch
	plotHeight = 2.3 * vg.Inch
	border     = vg.Length(4)
	dotsPerIn  = 300
)

// Figure is a plot with its legend and notes below it.
type Figure struct {
	XLabel, YLabel string
	// Xs ascend, and span the x axis whether or not any series has points there.
	Xs     []float64
	Series []Series
	Notes  []string
	// LogFloor, if above 0, makes the y axis logarithmic; smaller values are drawn at it.
	LogFloor float64
}

// Series is one line. Look picks its colour, dashes and marker.
type Series struct {
	Label  string
	Look   int
	Shape  Shape
	Points []Point
}

// Shape says how a series is drawn.
type Shape int

const (
	// MarkedLine joins the points, and gives each its marker and bar.
	MarkedLine Shape = iota
	// PlainLine is for more points than markers would suit.
	PlainLine
	// Markers leaves the points unjoined.
	Markers
	// Band fills the area that the points' bars would span.
	Band
)

// Point has a bar that reaches Margin above and below it.
type Point struct{ X, Y, Margin float64 }

// Write draws the figure as "svg", "png" or "pdf".
func (f Figure) Write(w io.Writer, format string) error {
	key := newLegend(f)
	return Draw(w, format, width, plotHeight+key.height()+2*border, func(sheet draw.Canvas) {
		inside := draw.Crop(sheet, border, -border, border, -border)
		f.plot().Draw(draw.Crop(inside, 0, 0, key.height(), 0))
		key.draw(draw.Crop(inside, 0, 0, 0, -plotHeight))
	})
}

func lettering(points vg.Length) text.Style {
	return text.Style{
		Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: points},
		YAlign: draw.YCenter, Handler: plot.DefaultTextHandler,
	}
}

func (f Figure) plot() *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = f.XLabel, f.YLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(8).Font, lettering(7).Font
		axis.Label.Padding, axis.Tick.Length, axis.Padding = 3, 3, 4
	}
	f.setAxes(p)
	grid := plotter.NewGrid()
	grid.Vertical.Color = nil
	grid.Horizontal = draw.LineStyle{Color: color.Gray{Y: 220}, Width: 0.4}
	p.Add(grid, lines{f})
	return p
}

// lines is the [plot.Plotter] of all series.
type lines struct{ Figure }

func (l lines) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	at := func(x, y float64) vg.Point {
		return vg.Point{X: toX(x), Y: toY(min(max(l.scaled(y), p.Y.Min), p.Y.Max))}
	}
	// The first series lies on top.
	for i := len(l.Series) - 1; i >= 0; i-- {
		series := l.Series[i]
		style := lookOf(series.Look)
		var path, low, high []vg.Point
		for _, point := range series.Points {
			path = append(path, at(point.X, point.Y))
			low, high = append(low, at(point.X, point.Y-point.Margin)), append(high, at(point.X, point.Y+point.Margin))
			if point.Margin > 0 && series.Shape != Band {
				style.bar(c, low[len(low)-1], high[len(high)-1])
			}
		}
		if series.Shape == Band {
			style.band(c, low, high)
			continue
		}
		style.line(c, series.Shape, path, path)
	}
}
