// Package csvsafe keeps people's text from being run as a formula when a
// spreadsheet opens a CSV file. It is for cells of text: a negative number is written as it is.
package csvsafe

import (
	"strings"
	"unicode"
)

// triggers start a formula. Some spreadsheets also take the full-width forms.
const triggers = "=+-@\t\r\n＝＋－＠"

// Text puts an apostrophe before a cell that a spreadsheet could take for a formula.
func Text(cell string) string {
	if risky(cell) {
		return "'" + cell
	}
	return cell
}

// Restore is the exact inverse of [Text]. Any other leading apostrophe stays.
func Restore(cell string) string {
	if rest, marked := strings.CutPrefix(cell, "'"); marked && risky(rest) {
		return rest
	}
	return cell
}

// risky looks past spaces, which a spreadsheet may trim, and past apostrophes,
// so that text which already looks guarded is guarded again and comes back whole.
func risky(cell string) bool {
	for _, r := range cell {
		if strings.ContainsRune(triggers, r) {
			return true
		}
		if r != '\'' && !unicode.IsSpace(r) {
			break
		}
	}
	return false
}
