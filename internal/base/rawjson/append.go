package rawjson

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
)

// AppendString writes text as encoding/json does.
func AppendString(out []byte, text string) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			quoted, _ := json.Marshal(strings.ToValidUTF8(text, "\uFFFD")) // a string always encodes
			return append(out, quoted...)
		}
	}
	return append(append(append(out, '"'), text...), '"')
}

// AppendFloat writes a finite number in its shortest form, and -0 as 0.
func AppendFloat(out []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1e15 && x == math.Trunc(x):
		return strconv.AppendInt(out, int64(x), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(out, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(out, x, 'f', -1, 64)
}

// AppendCanonical writes v so that equal values give equal bytes: no spaces,
// members sorted by name, and one spelling of each string and number.
func AppendCanonical(out []byte, v Value) []byte {
	switch v.Kind() {
	case String:
		return AppendString(out, v.Text())
	case Number:
		if x, ok := v.Float(); ok && fitsFloat(v, x) {
			return AppendFloat(out, x)
		}
	case List:
		out = append(out, '[')
		for element := range v.Elements() {
			out = append(AppendCanonical(out, element), ',')
		}
		return append(bytes.TrimSuffix(out, []byte(",")), ']')
	case Object:
		return appendObject(out, v)
	}
	return append(out, v...)
}

// fitsFloat is false where x would lose digits of the number, as it would of a 64-bit id.
func fitsFloat(number Value, x float64) bool {
	const safeDigits, smallestNormal = 15, 0x1p-1022
	if exponent := bytes.IndexAny(number, "eE"); exponent >= 0 {
		number = number[:exponent]
	}
	digits := bytes.Trim(number, "-0.")
	return len(digits) == 0 || len(digits)-bytes.Count(digits, []byte(".")) <= safeDigits && math.Abs(x) >= smallestNormal
}

func appendObject(out []byte, v Value) []byte {
	type member struct {
		name  string
		value Value
	}
	var members []member
	for name, value := range v.Members() {
		members = append(members, member{strings.ToValidUTF8(string(name), "\uFFFD"), value})
	}
	slices.SortStableFunc(members, func(a, b member) int { return strings.Compare(a.name, b.name) })
	out = append(out, '{')
	for _, m := range members {
		out = append(AppendCanonical(append(AppendString(out, m.name), ':'), m.value), ',')
	}
	return append(bytes.TrimSuffix(out, []byte(",")), '}')
}
