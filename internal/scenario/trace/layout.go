package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// Role is what a column of a trace holds.
type Role string

// The roles. A log of connections has an end. A date, or a day, month and year, go with times that lack one.
const (
	roleID       Role = "id"
	roleTime     Role = "time"
	roleEnd      Role = "end"
	roleDate     Role = "date"
	roleDay      Role = "day"
	roleMonth    Role = "month"
	roleYear     Role = "year"
	roleLat      Role = "lat"
	roleLon      Role = "lon"
	rolePosition Role = "position"
)

var roles = []Role{roleID, roleTime, roleEnd, roleDate, roleDay, roleMonth, roleYear, roleLat, roleLon, rolePosition}

const rolesInWords = "id, time, end, date, day, month, year, lat, lon, position"

// Column is a column, its use if it has one, and its first cell.
type Column struct {
	Name   string `json:"name"`
	Role   Role   `json:"role,omitempty"`
	Sample string `json:"sample"`
}

// layout is how one table's rows are read. It is judged by the names and the first rows.
type layout struct {
	*importer.Table
	options Options
	notes   *notes
	columns []Column
	// headed says that the columns have names, and not just the numbers that pandas gives them.
	headed bool
	// declined are the roles that the options give to no column.
	declined []Role

	place place
	clock clock
}

// enoughToJudge is how many rows a file needs for its layout to be tried on the next.
const enoughToJudge = 10

// reusedFor is the layout for another table, or nil if that looks different. Judging each
// of thousands of files anew would take longer than reading them.
func (l *layout) reusedFor(t *importer.Table) *layout {
	if l == nil || l.Format != t.Format || !slices.Equal(l.Names, t.Names) {
		return nil
	}
	next := *l
	next.Table = t
	if at, err := next.place.read(t.Head[0]); err != nil || !next.place.plane && !onGlobe(at) {
		return nil
	}
	if c := next.clock; c.timed {
		if _, err := c.read(t.Head[0], c.time, new(dates)); err != nil || c.unit != nil && next.unitOf(c.time) != c.unit {
			return nil
		}
	}
	return &next
}

func (r *reader) layoutOf(t *importer.Table) (*layout, error) {
	l := &layout{Table: t, options: r.options, notes: &r.notes}
	for i, name := range t.Names {
		l.columns = append(l.columns, Column{Name: name, Sample: clip(t.Head[0].Cell(i))})
		l.headed = l.headed || name != "" && !isNumber(name)
	}
	if t.Format != "gpx" {
		if err := l.applyOptions(); err != nil {
			return l, err
		}
	}
	// Written times come first, as 8:00 and 4.5.2021 would also pass for a part of a position.
	l.findWrittenTimes()
	if err := l.findPlace(r.settings.Scenario); err != nil {
		return l, err
	}
	if err := l.findClock(); err != nil {
		return l, err
	}
	l.findID()
	return l, l.settleOrder(r.settings.Scenario, &r.report)
}

func clip(text string) string { return fmt.Sprintf("%.60s", text) }

func (l *layout) applyOptions() error {
	for _, role := range roles {
		wanted, given := l.options.Columns[role]
		if !given {
			continue
		}
		column := slices.IndexFunc(l.columns, func(c Column) bool { return strings.EqualFold(c.Name, wanted) })
		if number, err := strconv.Atoi(strings.TrimPrefix(wanted, "#")); column < 0 && err == nil {
			column = number - 1
		}
		switch {
		case wanted == "":
			l.declined = append(l.declined, role)
		case column < 0 || column >= len(l.columns):
			return fmt.Errorf("%w: there is no column %.40q for the %s; the columns are %s", errNoTrace, wanted, role, l.labels())
		case l.columns[column].Role != "":
			return fmt.Errorf("%s cannot be both the %s and the %s", l.label(column), l.columns[column].Role, role)
		default:
			l.columns[column].Role = role
		}
	}
	return nil
}

// column is -1 for a role that no column has.
func (l *layout) column(role Role) int {
	return slices.IndexFunc(l.columns, func(c Column) bool { return c.Role == role })
}

// assign gives a role that is still open to the first free column that suits it, and reports whether one has it now.
func (l *layout) assign(role Role, suits func(column int) bool) bool {
	for i := range l.columns {
		if l.column(role) < 0 && !slices.Contains(l.declined, role) && l.columns[i].Role == "" && suits(i) {
			l.columns[i].Role = role
		}
	}
	return l.column(role) >= 0
}

// cells are a column's first values.
func (l *layout) cells(column int) (cells []string) {
	for _, row := range l.Head {
		if text := row.Cell(column); !cell.Blank(text) {
			cells = append(cells, text)
		}
	}
	return cells
}

// most lets a few bad rows pass, so that they are named later.
func (l *layout) most(column int, test func(string) bool) bool {
	cells, passed := l.cells(column), 0
	for _, text := range cells {
		if test(text) {
			passed++
		}
	}
	return 2*passed > len(cells)
}

// named tests whether a column's name has one of the words.
func (l *layout) named(words string) func(column int) bool {
	return func(column int) bool {
		return slices.ContainsFunc(importer.Words(l.columns[column].Name), func(word string) bool { return among(word, words) })
	}
}

func among(word, words string) bool { return strings.Contains(" "+words+" ", " "+word+" ") }

func (l *layout) label(column int) string {
	if name := l.columns[column].Name; name != "" {
		return strconv.Quote(clip(name))
	}
	return "column " + strconv.Itoa(column+1)
}

func (l *layout) labels() string {
	var labels []string
	for i := range min(len(l.columns), 12) {
		labels = append(labels, l.label(i))
	}
	return strings.Join(labels, ", ")
}

// describe says which column was taken for what, as in `id from column 1, time from "began"`.
func (l *layout) describe() string {
	var parts []string
	for i, column := range l.columns {
		if role := string(column.Role); role != "" {
			if l.place.plane {
				role = strings.NewReplacer("lon", "x", "lat", "y").Replace(role)
			}
			parts = append(parts, role+" from "+l.label(i))
		}
	}
	return strings.Join(parts, ", ")
}
