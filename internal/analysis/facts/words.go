package facts

import (
	"fmt"
	"strconv"
	"strings"
)

// Resource gives a resource's name as a sentence spells it.
func Resource(name string) string {
	switch name {
	case "cpu", "ram", "gpu":
		return strings.ToUpper(name)
	}
	return name
}

// Amount drops the noise that sums of fractions leave.
func Amount(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

// Distance rounds to what matters on a map, but never to nothing.
func Distance(metres float64) string {
	switch {
	case metres < 1:
		return "less than 1 m"
	case metres < 9999.5:
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.0f km", metres/1000)
}

// Count gives "1 user" or "2 users".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List gives "a, b and c".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
