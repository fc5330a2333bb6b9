package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// layout is a table's columns as understood.
type layout struct {
	*Report
	options Options
	head    []table.Row
	// chosen marks the columns whose role the person gave.
	chosen []bool
	// order is that of the coordinates in the file; empty if only the values can tell.
	order Order
	// headerOverWKT lets that order overrule the longitude that WKT puts first.
	headerOverWKT bool
	// mark is the decimal mark of the coordinates, or 0.
	mark byte
	// units are the lengths in metres of the two coordinates' units on a plane.
	units [2]float64
	// sourceColumn holds the credit for the data in our own export, or is -1.
	sourceColumn int
}

func (l *layout) find(role Role) int {
	return slices.IndexFunc(l.Columns, func(c Column) bool { return c.Role == role })
}

// most reports whether the test holds for at least half of a column's first values.
func (l *layout) most(column int, test func(string) bool) bool {
	passed, failed := 0, 0
	for _, row := range l.head {
		if text := row.Cell(column); test(text) {
			passed++
		} else if !cell.Blank(text) {
			failed++
		}
	}
	return passed > 0 && passed >= failed
}

func (l *layout) understand(names []string) error {
	l.Columns, l.chosen, l.sourceColumn = make([]Column, len(names)), make([]bool, len(names)), -1
	for i, name := range names {
		l.Columns[i] = Column{name, Ignore}
	}
	for _, row := range l.head[:min(len(l.head), shown)] {
		sample := Sample{Line: row.Line, Cells: []string{}}
		for _, text := range row.Cells {
			sample.Cells = append(sample.Cells, shortened(text))
		}
		l.Sample = append(l.Sample, sample)
	}
	ownExport := l.takeOwnExport(names)
	if err := l.applyChoices(); err != nil {
		return err
	}
	l.Kind = cmp.Or(l.options.Kind, l.guessKind(ownExport))
	return cmp.Or(l.guessRoles(), l.settlePosition(), l.checkRoles())
}

// settleUnused comes last, as some roles are found only by reading all rows.
func (l *layout) settleUnused() {
	var unused []string
	for i := range l.Columns {
		switch c := &l.Columns[i]; {
		case c.Role != Ignore || i == l.sourceColumn:
		case l.options.KeepColumns && !l.chosen[i] && !reserved(c.Name):
			c.Role = Keep
		case c.Name != "" || l.most(i, func(text string) bool { return text != "" }):
			unused = append(unused, label(l.Columns, i))
		}
	}
	if len(unused) > 0 {
		l.note("Not used: %s.", joined(unused, len(unused)))
	}
}

// reserved names mean something in a scenario, so no property of the person's own can have one.
func reserved(name string) bool {
	return slices.Contains([]string{"kind", "name", "radius", "capacity", "demand", "enabled"}, name)
}

// exportStart is followed by longitude and latitude, or by x and y.
var exportStart = []string{"id", "server", "status", "distance_m"}

// takeOwnExport knows the CSV file of a result, whose resources may have any names.
func (l *layout) takeOwnExport(names []string) bool {
	onPlane := len(names) > len(exportStart) && names[len(exportStart)] == "x"
	before, after := slices.Concat(exportStart, []string{"longitude", "latitude"}), []string{"name", "source"}
	if onPlane {
		before = slices.Concat(exportStart, []string{"x", "y"})
	}
	end := len(names) - len(after)
	if end <= len(before) || !slices.Equal(names[:len(before)], before) || !slices.Equal(names[end:], after) {
		return false
	}
	roles := []Role{ID, Ignore, Ignore, Ignore, Longitude, Latitude}
	prefixed := !slices.ContainsFunc(names[len(before):end], func(name string) bool { return !strings.HasPrefix(name, "demand_") })
	for _, name := range names[len(before):end] {
		if prefixed {
			name = strings.TrimPrefix(name, "demand_")
		}
		roles = append(roles, resourceRole(name))
	}
	for i, role := range append(roles, Name, Ignore) {
		l.Columns[i].Role, l.chosen[i] = role, true
	}
	l.sourceColumn, l.Plane = len(names)-1, l.Plane || onPlane
	return true
}

func (l *layout) applyChoices() error {
	for _, key := range slices.Sorted(maps.Keys(l.options.Columns)) {
		role, err := ParseRole(string(l.options.Columns[key]))
		if err != nil {
			return err
		}
		at := slices.IndexFunc(l.Columns, func(c Column) bool { return strings.EqualFold(c.Name, key) })
		if number, err := strconv.Atoi(strings.TrimPrefix(key, "#")); err == nil && (at < 0 || key[0] == '#') {
			at = number - 1
		}
		if at < 0 || at >= len(l.Columns) {
			return fmt.Errorf("there is no column %s; the columns are %s", quoted(key), l.labels())
		}
		l.Columns[at].Role, l.chosen[at] = role, true
	}
	return nil
}

func (l *layout) labels() string {
	var all []string
	for i := range l.Columns {
		all = append(all, label(l.Columns, i))
	}
	return joined(all, len(all))
}

func (l *layout) checkRoles() error {
	resources := 0
	for i, c := range l.Columns {
		if _, ok := c.Role.resource(); ok {
			resources++
		}
		if first := l.find(c.Role); first != i && !slices.Contains([]Role{Ignore, Keep, Capacity, Demand}, c.Role) {
			return fmt.Errorf("both %s and %s have the role %s; give it to one", label(l.Columns, first), label(l.Columns, i), c.Role)
		}
		if c.Role == Keep && reserved(c.Name) {
			return fmt.Errorf("%s cannot be kept as a property, as scenarios use that name; rename the column", label(l.Columns, i))
		}
	}
	most := max(resources, len(l.listColumns(Capacity)), len(l.listColumns(Demand)))
	switch list := max(l.find(Capacity), l.find(Demand)); {
	case most > limits.Resources:
		return fmt.Errorf("%d columns are resources; the limit is %d", most, limits.Resources)
	case resources > 0 && list >= 0:
		return &Problem{
			Message: fmt.Sprintf("amounts stand both in %s and in a column for each resource; use one or the other", label(l.Columns, list)),
			Cures:   []Cure{l.cure("Do not use", list, Ignore)},
		}
	case l.Kind == Both && l.find(KindOfRow) < 0:
		return fmt.Errorf(`a table of both servers and users needs a column "kind" that says "server" or "user"`)
	}
	return nil
}
