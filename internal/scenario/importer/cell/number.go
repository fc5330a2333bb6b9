// Package cell reads numbers and positions as people and spreadsheets write them.
package cell

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Blank reports whether a cell holds no value, in the ways that tools mark that.
func Blank(cell string) bool {
	if len(cell) > len("(null)") {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "-", "–", "—", "na", "n/a", "#n/a", "<na>", "nan", "null", "(null)", "none", `\n`:
		return true
	}
	return false
}

var (
	errNoNumber = errors.New("is not a number")
	errEither   = errors.New("could have a decimal mark or a thousands mark; write it without the mark, or with more or fewer decimals")

	spellings = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "′", "'", "″", `"`, "”", `"`, "º", "°", "˚", "°")
	// grouped is a number whose thousands are set apart, such as 1,200.5 or 1 200,5.
	grouped = regexp.MustCompile(`^([-+]?[1-9]\d{0,2})((?:,\d{3})+|(?:\.\d{3})+|(?: \d{3})+|(?:'\d{3})+)([.,]\d+)?$`)
)

// unwrap removes what makes a spreadsheet keep a cell as text: '12 or ="12".
func unwrap(cell string) string {
	if inner, wrapped := strings.CutPrefix(cell, `="`); wrapped {
		cell = strings.TrimSuffix(inner, `"`)
	}
	return strings.TrimSpace(width.Fold.String(spellings.Replace(strings.TrimPrefix(cell, "'"))))
}

// plain reads a decimal number with a point, and none of the other forms that Go knows.
func plain(text string) (float64, bool) {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c|' ' != 'e' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// InDoubt as a decimal mark refuses both 1,200 and 1.200.
const InDoubt = '?'

// Number reads a number. Mark is the file's decimal mark, or 0 if nothing shows it;
// it settles whether 1,200 and 1.200 are a little over one or a little over a thousand.
func Number(cell string, mark byte) (float64, error) {
	if x, ok := plain(cell); ok && (mark != ',' && mark != InDoubt || !strings.Contains(cell, ".")) {
		return x, nil
	}
	text := unwrap(cell)
	if parts := grouped.FindStringSubmatch(text); parts != nil {
		separator, decimals := parts[2][0], parts[3]
		either := len(parts[2]) == len(",000") && decimals == "" && (separator == ',' || separator == '.')
		switch {
		case either && (mark == InDoubt || mark == 0 && separator == ','):
			return 0, errEither
		case either && (mark == separator || mark == 0):
		case decimals == "" || decimals[0] != separator:
			text = parts[1] + strings.ReplaceAll(parts[2], string(separator), "") + decimals
		}
	}
	if x, ok := plain(strings.Replace(text, ",", ".", 1)); ok {
		return x, nil
	}
	return 0, errNoNumber
}

// Metres gives the length of a unit, or 0 if the word is none.
func Metres(unit string) float64 {
	switch strings.ToLower(unit) {
	case "m", "metre", "metres", "meter", "meters":
		return 1
	case "km", "kilometre", "kilometres", "kilometer", "kilometers":
		return 1000
	case "ft", "feet":
		return 0.3048
	case "mi", "mile", "miles":
		return 1609.344
	}
	return 0
}

// Length reads metres. A unit in the cell goes before that of its column.
func Length(cell string, mark byte, columnUnit float64) (float64, error) {
	number := strings.TrimRightFunc(cell, func(r rune) bool { return r|' ' >= 'a' && r|' ' <= 'z' })
	if unit := Metres(cell[len(number):]); unit != 0 {
		cell, columnUnit = strings.TrimSpace(number), unit
	}
	x, err := Number(cell, mark)
	if columnUnit != 1 {
		x = math.Round(x*columnUnit*1e6) / 1e6
	}
	return x, err
}

var currency = regexp.MustCompile(`^(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3} )\s*|[\s\x{a0}]*(?:\p{Sc}|[A-Z]{3}|元)$`)

// Money reads a number with or without its currency: $1,200.50, 12,5 € or EUR 90.
func Money(cell string, mark byte) (float64, error) {
	return Number(currency.ReplaceAllString(cell, ""), mark)
}

// List reads one number or several: "[1, 2]", "1;2", "1 2", "1,2,3" or GDAL's "(2:1,2)".
func List(cell string, mark byte, most int) ([]float64, error) {
	inner := strings.TrimSpace(strings.Trim(cell, "[](){}"))
	if length, rest, counted := strings.Cut(inner, ":"); counted && length == strconv.Itoa(strings.Count(rest, ",")+1) {
		inner = rest
	}
	if inner == cell {
		// "1,5" is a list only in a file whose decimals have a point, and "1,200" not even there.
		x, err := Number(cell, mark)
		if err == nil && (mark == ',' || !strings.Contains(cell, ",") || grouped.MatchString(cell)) || errors.Is(err, errEither) {
			return []float64{x}, err
		}
	}
	separator := " "
	if at := strings.IndexAny(inner, ";|"); at >= 0 {
		separator = inner[at : at+1]
	} else if strings.Contains(inner, ",") && (mark != ',' || inner != cell || strings.Contains(inner, ", ") || !strings.Contains(inner, " ")) {
		separator = ","
	}
	var amounts []float64
	for part := range strings.SplitSeq(inner, separator) {
		if part == "" && separator == " " {
			continue
		}
		x, err := Number(strings.TrimSpace(part), mark)
		if err != nil || len(amounts) == most {
			return nil, errors.New("is neither a number nor a list of up to " + strconv.Itoa(most))
		}
		amounts = append(amounts, x)
	}
	if amounts == nil {
		return nil, errNoNumber
	}
	return amounts, nil
}

// Truth reads yes or no.
func Truth(cell string) (value, ok bool) {
	switch strings.ToLower(cell) {
	case "true", "t", "yes", "y", "on", "1", "1.0", "wahr", "vrai":
		return true, true
	case "false", "f", "no", "n", "off", "0", "0.0", "falsch", "faux":
		return false, true
	}
	return false, false
}
