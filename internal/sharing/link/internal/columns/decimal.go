package columns

import (
	"bytes"
	"strconv"
	"strings"
)

// maxDigits keeps the difference of any two values within an int64.
const maxDigits = 18

func decimalsOf(cell string) int {
	_, fraction, _ := strings.Cut(cell, ".")
	return len(fraction)
}

// parseDecimal gives the cell times 10^decimals, provided that appendDecimal
// turns that back into the same characters. So -0, 1.50 and 1e9 stay text.
func parseDecimal(cell string, decimals int) (int64, bool) {
	whole, fraction, _ := strings.Cut(cell, ".")
	if len(fraction) > decimals || len(strings.TrimPrefix(whole, "-"))+decimals > maxDigits {
		return 0, false
	}
	value, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", decimals-len(fraction)), 10, 64)
	return value, err == nil && string(appendDecimal(nil, value, decimals)) == cell
}

func appendDecimal(out []byte, value int64, decimals int) []byte {
	size := uint64(value)
	if value < 0 {
		out, size = append(out, '-'), -size
	}
	unit := uint64(1)
	for range decimals {
		unit *= 10
	}
	out = strconv.AppendUint(out, size/unit, 10)
	if size%unit == 0 {
		return out
	}
	// Adding the unit keeps the fraction's leading zeros, and its 1 becomes the point.
	point := len(out)
	out = strconv.AppendUint(out, unit+size%unit, 10)
	out[point] = '.'
	return bytes.TrimRight(out, "0")
}
