package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Draw writes what paint puts on a white sheet as "svg", "png" or "pdf".
func Draw(w io.Writer, format string, width, height vg.Length, paint func(sheet draw.Canvas)) error {
	var canvas vg.CanvasWriterTo
	finish := func(file []byte) []byte { return file }
	switch format {
	case "svg":
		canvas, finish = vgsvg.New(width, height), withFallbackFonts
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerIn))}
		finish = withResolution
	case "pdf":
		canvas = vgpdf.New(width, height)
	default:
		return fmt.Errorf("unknown format %q; choose from svg, png, pdf", format)
	}
	sheet := draw.New(canvas)
	sheet.SetColor(color.White)
	sheet.Fill(sheet.Path())
	paint(sheet)
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return err
	}
	_, err := w.Write(finish(file.Bytes()))
	return err
}
