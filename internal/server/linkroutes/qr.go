package linkroutes

import (
	"errors"
	"fmt"
	"strings"

	"github.com/skip2/go-qrcode"
)

// qrCapacity is the most bytes that any QR code holds.
const qrCapacity = 2953

// drawQR draws the text's QR code, black on white with its quiet zone, to fit any size.
func drawQR(text string) (string, error) {
	if text == "" {
		return "", errors.New("there is no text to put in a QR code")
	}
	if len(text) > qrCapacity {
		return "", fmt.Errorf("the text has %d bytes; a QR code holds up to %d", len(text), qrCapacity)
	}
	// A screen does not get scratched, so the least correction, with its larger dots, scans best.
	code, err := qrcode.New(text, qrcode.Low)
	if err != nil {
		return "", err
	}
	rows := code.Bitmap()
	var path strings.Builder
	for y, row := range rows {
		for x := 0; x < len(row); x++ {
			start := x
			for x < len(row) && row[x] {
				x++
			}
			if x > start {
				fmt.Fprintf(&path, "M%d %dh%dv1H%dz", start, y, x-start, start)
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[1]d" shape-rendering="crispEdges">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path d="%[2]s"/></svg>`, len(rows), path.String()), nil
}
