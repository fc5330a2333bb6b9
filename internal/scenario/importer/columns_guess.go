package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
)

func (l *layout) guessRoles() error {
	guesses := make([]guess, len(l.Columns))
	least := map[Role]int{}
	for i, c := range l.Columns {
		if g := guessRole(c.Name, l.Kind); !l.chosen[i] && l.find(g.role) < 0 && l.suits(i, g) {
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
		} else if g.role != Name && !l.sameValues(i, other) {
			return &Problem{
				Message: fmt.Sprintf("both %s and %s could be the column for %s; choose one", label(l.Columns, other), label(l.Columns, i), g.role),
				Cures:   []Cure{l.cure("Use", other, g.role), l.cure("Use", i, g.role)},
			}
		}
	}
	return nil
}

func (l *layout) cure(verb string, column int, role Role) Cure {
	return Cure{Label: verb + " " + label(l.Columns, column), Option: "columns", Column: column + 1, Value: string(role)}
}

func (l *layout) sameValues(a, b int) bool {
	return !slices.ContainsFunc(l.head, func(row table.Row) bool { return row.Cell(a) != row.Cell(b) })
}

// suits checks a guess against the kind and, where the name leaves doubt, the values.
func (l *layout) suits(column int, g guess) bool {
	name := words(l.Columns[column].Name)
	switch {
	case l.Format == "points" && g.role.locates():
		return column < 2 // the geometry, not a copy of it among the properties
	case g.role == Position:
		return slices.ContainsFunc(l.head, func(row table.Row) bool {
			return holdsPair(row.Cell(column)) || g.doubt == likely && strings.HasSuffix(row.Cell(column), ")")
		})
	case g.role == KindOfRow:
		return l.most(column, func(text string) bool { return kindOfRow(text) != "" })
	case l.Kind == Users && (g.role == Radius || g.role == Enabled || slices.Contains(name, "capacity")),
		l.Kind == Servers && slices.Contains(name, "demand"):
		return false
	case g.doubt != certain && g.role.locates():
		return l.most(column, isNumber)
	case g.doubt != certain && g.role == Radius:
		return l.most(column, func(text string) bool { return strings.ContainsAny(text, "0123456789") })
	}
	return true
}
