package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Colours, dashes and markers follow the page's charts, and repeat with different periods.
var (
	colours = []uint32{
		0x0072b2, 0xd55e00, 0x009e73, 0xb8579b, 0xb07d00, 0x50565f,
		0x2f9bd6, 0x882255, 0x6b7a1e, 0x5b4bc4, 0x8c564b, 0x16858a,
	}
	dashes  = [][]vg.Length{nil, {4, 2}, {1.2, 1.5}}
	markers = []draw.GlyphDrawer{
		draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{},
		outline{{Y: 1.2}, {X: 1}, {Y: -1.2}, {X: -1}},
		outline{{Y: -1.2}, {X: 1, Y: 0.6}, {X: -1, Y: 0.6}},
		draw.CrossGlyph{}, draw.PlusGlyph{},
	}
)

type look struct {
	stroke draw.LineStyle
	marker draw.GlyphStyle
}

func lookOf(number int) look {
	rgb := colours[number%len(colours)]
	colour := color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
	return look{
		stroke: draw.LineStyle{Color: colour, Width: 0.9, Dashes: dashes[number%len(dashes)]},
		marker: draw.GlyphStyle{Color: colour, Radius: 2.3, Shape: markers[number%len(markers)]},
	}
}

func (l look) line(c draw.Canvas, shape Shape, path, marked []vg.Point) {
	if len(path) > 1 && shape != Markers {
		c.StrokeLines(l.stroke, path)
	}
	if len(path) > 1 && shape == PlainLine {
		return
	}
	for _, point := range marked {
		c.DrawGlyphNoClip(l.marker, point)
	}
}

// band fills the area between two paths with a pale and opaque tint, since some journals refuse transparency.
func (l look) band(c draw.Canvas, low, high []vg.Point) {
	r, g, b, _ := l.stroke.Color.RGBA()
	pale := func(channel uint32) uint8 { return uint8(255 - (255-channel>>8)*3/10) }
	slices.Reverse(high)
	c.FillPolygon(color.RGBA{R: pale(r), G: pale(g), B: pale(b), A: 255}, append(low, high...))
}

func (l look) bar(c draw.Canvas, from, to vg.Point) {
	c.StrokeLines(draw.LineStyle{Color: l.stroke.Color, Width: 0.4}, []vg.Point{from, to})
}

// outline is a marker with these corners, in radii.
type outline []vg.Point

func (o outline) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	path.Move(at.Add(o[0].Scale(style.Radius)))
	for _, corner := range o[1:] {
		path.Line(at.Add(corner.Scale(style.Radius)))
	}
	path.Close()
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 0.5})
	c.Stroke(path)
}
