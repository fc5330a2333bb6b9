package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	rowHeight   = vg.Length(10)
	sampleWidth = vg.Length(16)
	gap         = vg.Length(3)
)

// legend lies below the plot, where it hides no curve.
type legend struct {
	Figure
	columns     int
	columnWidth vg.Length
}

func newLegend(f Figure) legend {
	l := legend{Figure: f}
	for _, series := range f.Series {
		l.columnWidth = max(l.columnWidth, sampleWidth+2*gap+lettering(7).Width(series.Label))
	}
	l.columns = max(1, min(3, len(f.Series), int((width-2*border)/max(1, l.columnWidth))))
	l.columnWidth = max(l.columnWidth, (width-2*border)/4)
	return l
}

func (l legend) rows() int { return (len(l.Series) + l.columns - 1) / l.columns }

func (l legend) height() vg.Length { return gap + rowHeight*vg.Length(l.rows()+len(l.Notes)) }

func (l legend) draw(c draw.Canvas) {
	middleOf := func(row int) vg.Length { return c.Max.Y - gap - rowHeight*(vg.Length(row)+0.5) }
	left := c.Center().X - l.columnWidth*vg.Length(l.columns)/2
	for i, series := range l.Series {
		start := vg.Point{X: left + l.columnWidth*vg.Length(i%l.columns), Y: middleOf(i / l.columns)}
		along := func(distance vg.Length) vg.Point { return start.Add(vg.Point{X: distance}) }
		sample := func(rise vg.Length) []vg.Point {
			return []vg.Point{start.Add(vg.Point{Y: rise}), start.Add(vg.Point{X: sampleWidth, Y: rise})}
		}
		if series.Shape == Band {
			lookOf(series.Look).band(c, sample(-gap), sample(gap))
		} else {
			lookOf(series.Look).line(c, series.Shape, sample(0), []vg.Point{along(sampleWidth / 2)})
		}
		c.FillText(lettering(7), along(sampleWidth+gap).Add(vg.Point{Y: 0.8}), series.Label)
	}
	small := lettering(6)
	small.XAlign = draw.XCenter
	for i, note := range l.Notes {
		c.FillText(small, vg.Point{X: c.Center().X, Y: middleOf(l.rows() + i)}, note)
	}
}
