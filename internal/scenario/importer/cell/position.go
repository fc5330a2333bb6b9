package cell

import (
	"math"
	"regexp"
	"strings"
)

// Axis is which of the two coordinates a value is.
type Axis int

// A plain number has the Unknown axis; a compass letter gives it one.
const (
	Unknown Axis = iota
	Latitude
	Longitude
)

// Angle is one coordinate.
type Angle struct {
	Degrees float64
	Axis    Axis
	// WKT says that the axis comes from WKT's rule alone, which some files break.
	WKT bool
	// Area says that the position is the centre of an area.
	Area bool
	// Mark is the decimal mark that it was written with, or 0.
	Mark byte
}

const longestPosition = 200

var (
	sexagesimal = regexp.MustCompile(`^([-+]?)(\d{1,3}) ?[°: ] ?(\d{1,2}(?:\.\d+)?) ?(?:[': ] ?(?:(\d{1,2}(?:\.\d+)?) ?(?:"|'')?)?)?$`)
	wkt         = regexp.MustCompile(`(?i)^(?:SRID=\d+;)?\s*(?:MULTI)?POINT\s*Z?M?\s*\(+\s*([^\s(),]+)\s+([^\s(),]+)(?:\s+[^\s(),]+){0,2}\s*\)+$`)
	compassPair = regexp.MustCompile(`^([^NSEW]+[NSEW])[\s,;/]*([^NSEW]+[NSEW])$|^([NSEW][^NSEW]+?)[\s,;/]*([NSEW][^NSEW]+)$`)
)

// Degrees reads a coordinate: -37.81, -37,81, 37.81° S or 37°48'36"S. A lone
// point or comma is always the decimal mark, as no coordinate reaches a thousand.
func Degrees(cell string) (a Angle, ok bool) {
	if at := strings.LastIndexAny(cell, ".,"); at >= 0 {
		a.Mark = cell[at]
	}
	if a.Degrees, ok = plain(cell); ok || cell == "" || len(cell) > longestPosition {
		return a, ok
	}
	text, sign := strings.ToUpper(strings.Replace(unwrap(cell), ",", ".", 1)), 1.0
	for _, letter := range [...]string{"N", "S", "E", "W"} {
		rest, found := strings.CutSuffix(text, letter)
		if !found {
			rest, found = strings.CutPrefix(text, letter)
		}
		if !found {
			continue
		}
		if text, a.Axis = strings.TrimSpace(rest), Longitude; letter == "N" || letter == "S" {
			a.Axis = Latitude
		}
		if letter == "S" || letter == "W" {
			text, sign = strings.TrimPrefix(text, "-"), -1
		}
		break
	}
	if a.Degrees, ok = plain(strings.TrimSpace(strings.TrimSuffix(text, "°"))); !ok {
		a.Degrees, ok = fromMinutes(text, a.Axis != Unknown)
	}
	a.Degrees *= sign
	return a, ok
}

// fromMinutes wants a degree sign or a compass letter, or 10:30 would be a position.
func fromMinutes(text string, hasLetter bool) (float64, bool) {
	if !hasLetter && !strings.Contains(text, "°") {
		return 0, false
	}
	parts := sexagesimal.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	degrees, _ := plain(parts[2])
	minutes, _ := plain(parts[3])
	seconds, _ := plain(parts[4])
	if degrees += minutes/60 + seconds/3600; parts[1] == "-" {
		degrees = -degrees
	}
	return math.Round(degrees*1e6) / 1e6, minutes < 60 && seconds <= 60
}

// Pair reads both coordinates from one cell, in the order written. Those of WKT
// come with their axes, as WKT puts longitude first.
func Pair(cell string) (first, second Angle, ok bool) {
	if centre, isArea := areaCentre(cell); isArea {
		return Angle{Degrees: centre[0], Axis: Longitude, WKT: true, Area: true}, Angle{Degrees: centre[1], Axis: Latitude, WKT: true, Area: true}, true
	}
	if len(cell) < len("0 0") || len(cell) > longestPosition {
		return first, second, false
	}
	both := func(a, b string) bool {
		var okFirst, okSecond bool
		first, okFirst = Degrees(strings.TrimSpace(a))
		second, okSecond = Degrees(strings.TrimSpace(b))
		return okFirst && okSecond
	}
	text := unwrap(cell)
	if parts := wkt.FindStringSubmatch(text); parts != nil {
		ok = both(parts[1], parts[2])
		first.Axis, second.Axis, first.WKT, second.WKT = Longitude, Latitude, true, true
		return first, second, ok
	}
	text = strings.TrimSpace(strings.Trim(strings.TrimPrefix(text, "geo:"), "[](){}"))
	if parts := compassPair.FindStringSubmatch(text); parts != nil && both(parts[1]+parts[3], parts[2]+parts[4]) {
		return first, second, true
	}
	for _, separator := range [...]string{";", "/", "|", ", ", " ", ","} {
		a, b, found := strings.Cut(text, separator)
		// Without brackets or any decimal point, "59,91" is one number.
		if found && (separator != "," || strings.Contains(text, ".") || strings.ContainsAny(cell[:1], "[(")) && both(a, b) {
			return first, second, true
		}
	}
	return first, second, false
}
