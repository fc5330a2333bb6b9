package importer

import (
	"path"
	"slices"
	"strings"
)

// guessKind goes by a column of kinds, then by columns that only one kind has, then by
// the names of the sheet and the file. People bring users more often than servers.
func (l *layout) guessKind(ownExport bool) Kind {
	byColumn := Kind("")
	for i, c := range l.Columns {
		role, name := c.Role, Words(c.Name)
		if !l.chosen[i] {
			role = guessRole(c.Name, "").role
		}
		switch {
		case role == KindOfRow && (l.chosen[i] || l.suits(i, guess{role: role})):
			return Both
		case ownExport || role == Demand || hasWord(name, "demand"):
			byColumn = Users
		case byColumn == "" && (role == Radius || role == Capacity || hasWord(name, "capacity")):
			byColumn = Servers
		}
	}
	candidates := []Kind{byColumn, kindInName(l.Sheet), kindInName(path.Base(l.Name))}
	for _, c := range l.Columns {
		candidates = append(candidates, kindInName(c.Name))
	}
	for _, kind := range candidates {
		if kind != "" {
			return kind
		}
	}
	return Users
}

// hasWord also finds the word with a number on its end.
func hasWord(words []string, word string) bool {
	return slices.ContainsFunc(words, func(other string) bool { return strings.TrimRight(other, "0123456789") == word })
}

// kindInName is the kind of the first word that speaks of one.
func kindInName(name string) Kind {
	for _, word := range Words(name) {
		for kind, owners := range ownerWords {
			if slices.Contains(owners, word) {
				return kind
			}
		}
	}
	return ""
}

func kindOfRow(text string) Kind {
	switch strings.ToLower(text) {
	case "server", "servers":
		return Servers
	case "user", "users":
		return Users
	}
	return ""
}
