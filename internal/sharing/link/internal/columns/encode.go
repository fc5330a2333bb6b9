package columns

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"slices"
	"strings"
)

// Encode rewrites a JSON text. [Decode] gives it back without the space between its tokens.
func Encode(text []byte) (plan, bits []byte, err error) {
	var compact bytes.Buffer
	if err := json.Compact(&compact, text); err != nil {
		return nil, nil, err
	}
	e := encoder{columns: 1}
	e.column([]string{compact.String()}, 0)
	return e.plan, e.bits, nil
}

type encoder struct {
	plan, bits []byte
	bitCount   int
	columns    int
}

// shortCell is the length up to which a lone cell is smaller whole than in columns.
const shortCell = 600

func (e *encoder) column(cells []string, depth int) {
	constant := allEqual(cells)
	if constant && (len(cells) > 1 || len(cells[0]) <= shortCell) {
		e.plan = append(e.plan, templateKind)
		e.string(cells[0])
		return
	}
	shapes, parts := make([]shape, len(cells)), make([][]string, len(cells))
	for i, cell := range cells {
		shapes[i], parts[i] = shapeOf(cell)
	}
	var done bool
	switch first := shapes[0]; {
	case first.kind == numberKind && allEqual(shapes):
		done = e.numbers(cells)
	case repeats(cells):
		groups, places := group(cells, cells)
		done = e.choice(groups, places, depth)
	case !allEqual(shapes):
		groups, places := group(cells, shapes)
		done = e.choice(groups, places, depth)
	case first.kind == templateKind:
		done = e.template(first.pattern, parts, depth)
	case first.kind == listKind:
		done = e.list(parts, depth)
	}
	if !done {
		e.plan = append(e.plan, textKind)
		e.string(strings.Join(cells, "\n") + "\n")
	}
}

func allEqual[T comparable](values []T) bool {
	return !slices.ContainsFunc(values, func(value T) bool { return value != values[0] })
}

// repeats reports whether the cells are a few values over and over, as levels of demand are.
func repeats(cells []string) bool {
	const mostValues, timesEach = 8, 2 * fewestAlike
	seen := map[string]bool{}
	for _, cell := range cells {
		if seen[cell] = true; len(seen) > min(mostValues, len(cells)/timesEach) {
			return false
		}
	}
	return true
}

// open begins a column that has others inside it, if the decoder's bounds leave room for them.
func (e *encoder) open(kind byte, inner, depth int) bool {
	if depth >= maxDepth || e.columns+inner > maxColumns {
		return false
	}
	e.plan, e.columns = append(e.plan, kind), e.columns+inner
	return true
}

func (e *encoder) numbers(cells []string) bool {
	decimals := 0
	for _, cell := range cells {
		decimals = max(decimals, decimalsOf(cell))
	}
	values := make([]int64, len(cells))
	for i, cell := range cells {
		var exact bool
		if values[i], exact = parseDecimal(cell, decimals); !exact {
			return false
		}
	}
	e.plan = append(e.plan, numberKind)
	e.uint(decimals)
	e.ints(values)
	return true
}

func (e *encoder) template(pattern string, parts [][]string, depth int) bool {
	if !e.open(templateKind, len(parts[0]), depth) {
		return false
	}
	e.string(pattern)
	cells := make([]string, len(parts))
	for place := range parts[0] {
		for i := range parts {
			cells[i] = parts[i][place]
		}
		e.column(cells, depth+1)
	}
	return true
}

func (e *encoder) choice(groups [][]string, places []int64, depth int) bool {
	if len(groups) < 2 || !e.open(choiceKind, len(groups), depth) {
		return false
	}
	e.uint(len(groups))
	e.ints(places)
	for _, cells := range groups {
		e.column(cells, depth+1)
	}
	return true
}

func (e *encoder) list(arrays [][]string, depth int) bool {
	if !e.open(listKind, 1, depth) {
		return false
	}
	lengths := make([]int64, len(arrays))
	for i, elements := range arrays {
		lengths[i] = int64(len(elements))
	}
	e.ints(lengths)
	e.column(slices.Concat(arrays...), depth+1)
	return true
}

func (e *encoder) uint(value int) { e.plan = binary.AppendUvarint(e.plan, uint64(value)) }

func (e *encoder) string(text string) {
	e.uint(len(text))
	e.plan = append(e.plan, text...)
}
