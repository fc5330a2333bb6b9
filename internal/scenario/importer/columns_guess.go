package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

func (l *layout) guessRoles() error {
	guesses := make([]guess, len(l.Columns))
	least := map[Role]int{}
	for i, c := range l.Columns {
		if g := guessRole(c.Name, l.Kind); !l.chosen[i] && l.find(g.role) < 0 && l.suits(i, g) && l.listOf(i) == "" {
			guesses[i] = g
			if doubt, seen := least[g.role]; !seen || g.doubt < doubt {
				least[g.role] = g.doubt
			}
		}
	}
	// Of the two ways to give a position, the person's choice or the surer name wins.
	_, hasLat := least[Latitude]
	_, hasLon := least[Longitude]
	inOne, hasOne := least[Position]
	if l.find(Position) >= 0 || hasOne && l.find(Latitude) < 0 && l.find(Longitude) < 0 && (!hasLat || !hasLon || inOne < least[Latitude]) {
		least[Latitude], least[Longitude] = -1, -1
	} else {
		least[Position] = -1
	}
	for i, g := range guesses {
		if g.role == "" || g.role == Ignore || g.doubt != least[g.role] {
			continue
		}
		other := l.find(g.role)
		if other < 0 {
			l.Columns[i].Role = g.role
		} else if g.role != Name && g.role != Price && !l.sameValues(i, other) {
			return &Problem{
				Message: fmt.Sprintf("both %s and %s could be the column for %s; choose one", label(l.Columns, other), label(l.Columns, i), g.role),
				Cures:   []Cure{l.cure("Use", other, g.role), l.cure("Use", i, g.role)},
			}
		}
	}
	l.guessLists()
	return nil
}

// numbered is the name of one amount of a list, such as capacity1, demand_2 or capacity[0].
var numbered = regexp.MustCompile(`(?i)^(cap|capacity|capacities|dem|demands?|res|resources?)[ ._#/\[(-]{0,2}0?(\d)[\])]?$`)

// listOf is the list that a numbered column belongs to, if any.
func (l *layout) listOf(column int) Role {
	match := numbered.FindStringSubmatch(l.Columns[column].Name)
	if match == nil {
		return ""
	}
	switch stem := strings.ToLower(match[1][:3]); {
	case stem == "cap" && l.Kind != Users, stem == "res" && l.Kind == Servers:
		return Capacity
	case stem == "dem" && l.Kind != Servers, stem == "res" && l.Kind == Users:
		return Demand
	}
	return ""
}

// guessLists gives numbered columns their role, unless the amounts stand elsewhere.
func (l *layout) guessLists() {
	for i := range l.Columns {
		role, elsewhere := l.listOf(i), false
		for other := 0; other < len(l.Columns) && role != ""; other++ {
			_, isResource := l.Columns[other].Role.resource()
			elsewhere = elsewhere || isResource || l.Columns[other].Role == role && l.listOf(other) == ""
		}
		if role != "" && !l.chosen[i] && !elsewhere {
			l.Columns[i].Role = role
		}
	}
}

// listColumns are in the order of their numbers, and otherwise in the file's.
func (l *layout) listColumns(role Role) (columns []int) {
	for i, c := range l.Columns {
		if c.Role == role {
			columns = append(columns, i)
		}
	}
	number := func(column int) string {
		if match := numbered.FindStringSubmatch(l.Columns[column].Name); match != nil {
			return match[2]
		}
		return ""
	}
	slices.SortStableFunc(columns, func(a, b int) int { return strings.Compare(number(a), number(b)) })
	return columns
}

func (l *layout) cure(verb string, column int, role Role) Cure {
	return Cure{Label: verb + " " + label(l.Columns, column), Option: "columns", Column: column + 1, Value: string(role)}
}

func (l *layout) sameValues(a, b int) bool {
	return !slices.ContainsFunc(l.head, func(row table.Row) bool { return row.Cell(a) != row.Cell(b) })
}

// suits checks a guess against the kind and, where the name leaves doubt, the values.
func (l *layout) suits(column int, g guess) bool {
	name := Words(l.Columns[column].Name)
	switch {
	case l.Format == "points" && g.role.locates():
		return column < 2 // the geometry, not a copy of it among the properties
	case g.role == Position:
		return slices.ContainsFunc(l.head, func(row table.Row) bool {
			return holdsPair(row.Cell(column)) || l.Plane && holdsWholePair(row.Cell(column)) || g.doubt == likely && strings.HasSuffix(row.Cell(column), ")")
		})
	case g.role == KindOfRow:
		return l.most(column, func(text string) bool { return kindOfRow(text) != "" })
	case l.Kind == Users && (g.role == Radius || g.role == Enabled || g.role == Price || slices.Contains(name, "capacity")),
		l.Kind == Servers && slices.Contains(name, "demand"):
		return false
	case g.doubt != certain && g.role.locates():
		return l.most(column, func(text string) bool {
			_, err := cell.Length(text, '.', 1)
			return err == nil || isNumber(text)
		})
	case g.role == Price:
		return g.doubt == certain || l.most(column, func(text string) bool {
			_, err := cell.Money(text, '.')
			return err == nil
		})
	case g.doubt != certain && g.role == Radius:
		return l.most(column, func(text string) bool { return strings.ContainsAny(text, "0123456789") })
	}
	return true
}
