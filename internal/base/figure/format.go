package figure

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
)

// withFallbackFonts adds fonts of the same widths to an SVG, for machines that lack Liberation Sans.
func withFallbackFonts(svg []byte) []byte {
	return bytes.ReplaceAll(svg, []byte("font-family:Liberation Sans;"), []byte("font-family:'Liberation Sans',Arial,Helvetica,sans-serif;"))
}

// withResolution adds the chunk without which Word and LaTeX place a PNG at three or four times its size.
func withResolution(png []byte) []byte {
	const afterHeader, inMetres = 33, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dotsPerIn/0.0254)))
	chunk := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{inMetres})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(chunk)-len("pHYs")))
	return slices.Concat(png[:afterHeader], length, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk)), png[afterHeader:])
}
