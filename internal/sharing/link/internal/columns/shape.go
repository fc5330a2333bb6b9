package columns

import "strings"

// shape is what cells must have in common to share a column.
type shape struct {
	kind byte
	// pattern is a template's.
	pattern string
	// precise keeps a few numbers with many decimals from widening all the others.
	precise bool
}

const (
	// longestTuple is the longest array whose places each get a column: a position, or eight resources.
	longestTuple = 8
	// usualDecimals are those of the positions that the product makes.
	usualDecimals = 6
)

// shapeOf gives a cell's shape, and the parts that fill its template or list.
func shapeOf(cell string) (shape, []string) {
	switch cell[0] {
	case '{', '[':
		pattern, parts := split(cell)
		if cell[0] == '[' && len(parts) > longestTuple {
			return shape{kind: listKind}, parts
		}
		return shape{kind: templateKind, pattern: pattern}, parts
	case '"':
		// An id such as "u17" is a prefix and a number.
		body := cell[:len(cell)-1]
		if prefix := strings.TrimRight(body, "0123456789"); prefix != body {
			return shape{kind: templateKind, pattern: prefix + hole + `"`}, []string{body[len(prefix):]}
		}
	default:
		if _, exact := parseDecimal(cell, decimalsOf(cell)); exact {
			return shape{kind: numberKind, precise: decimalsOf(cell) > usualDecimals}, nil
		}
	}
	return shape{kind: textKind}, nil
}

// split takes the values out of a compact JSON object or array, leaving holes.
func split(cell string) (pattern string, values []string) {
	var rest strings.Builder
	rest.WriteByte(cell[0])
	start, depth := 1, 0
	for i := 1; i < len(cell); i++ {
		switch c := cell[i]; {
		case c == '"':
			for i++; cell[i] != '"'; i++ {
				if cell[i] == '\\' {
					i++
				}
			}
		case c == '{' || c == '[':
			depth++
		case depth > 0:
			if c == '}' || c == ']' {
				depth--
			}
		case c == ':':
			rest.WriteString(cell[start : i+1])
			start = i + 1
		case c == ',' || c == '}' || c == ']':
			if i > start {
				values = append(values, cell[start:i])
				rest.WriteString(hole)
			}
			rest.WriteByte(c)
			start = i + 1
		}
	}
	return rest.String(), values
}

// fewestAlike is how many cells it takes to pay for a column of their own.
const fewestAlike = 4

// group sorts cells by their keys, in order of first appearance. All those with a rare key share one group.
func group[Key comparable](cells []string, keys []Key) (groups [][]string, places []int64) {
	counts := map[Key]int{}
	for _, key := range keys {
		counts[key]++
	}
	var rare Key
	placeOf := map[Key]int{}
	for i, key := range keys {
		if counts[key] < fewestAlike {
			key = rare
		}
		place, known := placeOf[key]
		if !known {
			place, placeOf[key], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[place], places = append(groups[place], cells[i]), append(places, int64(place))
	}
	return groups, places
}
