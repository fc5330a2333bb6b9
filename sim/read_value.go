package sim

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// readText also takes a number, as tools turn a column of digits into numbers.
func readText(field string, v rawjson.Value) (string, error) {
	switch v.Kind() {
	case rawjson.Null, rawjson.String:
		return v.Text(), nil
	case rawjson.Number:
		return string(rawjson.AppendCanonical(nil, v)), nil
	}
	return "", fmt.Errorf("%s is %s; it must be text", field, v.Brief())
}

func readEnabled(v rawjson.Value) (bool, error) {
	switch strings.ToLower(v.Text()) {
	case "", "true", "1", "1.0", "t", "yes":
		return true, nil
	case "false", "0", "0.0", "f", "no":
		return false, nil
	}
	return false, fmt.Errorf("enabled is %s; it must be true or false", v.Brief())
}

// readNumber also takes a number in quotes, as ogr2ogr writes a table's columns.
func readNumber(v rawjson.Value) (x float64, ok bool) {
	if v.Kind() == rawjson.String {
		return numberInText(v.Text())
	}
	return v.Float()
}

func numberInText(text string) (x float64, ok bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// readNumbers reads a short list into a buffer that the next call reuses.
func (r *reader) readNumbers(list rawjson.Value) (numbers []float64, ok bool) {
	r.numbers = r.numbers[:0]
	for element := range list.Elements() {
		x, isNumber := readNumber(element)
		if !isNumber || len(r.numbers) == limits.Resources {
			return nil, false
		}
		r.numbers = append(r.numbers, x)
	}
	return r.numbers, len(r.numbers) > 0
}

func (r *reader) readAmounts(field string, v rawjson.Value) ([]float64, error) {
	amounts, ok := r.readNumbers(v)
	if only, alone := readNumber(v); alone {
		amounts, ok = []float64{only}, true
	} else if v.Kind() == rawjson.String {
		amounts, ok = listInText(v.Text())
	}
	if !ok {
		return nil, fmt.Errorf("%s is %s; it must be a list of 1 to %d numbers, one for each resource", field, v.Brief(), limits.Resources)
	}
	return append(make([]float64, 0, len(amounts)), amounts...), nil
}

// listInText reads what formats without lists make of one: "[ 1, 2 ]", "{1,2}", "1,2",
// NumPy's "[1 2]", or GDAL's "(2:1,2)", which starts with the length.
func listInText(text string) (amounts []float64, ok bool) {
	const longest = 40 * limits.Resources
	text = strings.TrimSpace(text)
	if len(text) < 3 || len(text) > longest {
		return nil, false
	}
	switch text[:1] + text[len(text)-1:] {
	case "[]", "()", "{}":
		text = text[1 : len(text)-1]
	default:
		if !strings.Contains(text, ",") {
			return nil, false
		}
	}
	length, rest, counted := strings.Cut(text, ":")
	if counted {
		text = rest
	}
	parts := strings.Split(text, ",")
	if len(parts) == 1 {
		parts = strings.Fields(text)
	}
	for _, part := range parts {
		x, isNumber := numberInText(part)
		if !isNumber {
			return nil, false
		}
		amounts = append(amounts, x)
	}
	return amounts, len(amounts) > 0 && len(amounts) <= limits.Resources && (!counted || length == strconv.Itoa(len(amounts)))
}
