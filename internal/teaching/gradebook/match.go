package gradebook

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Nobody is what a [Finder] gives for a person who is not on the list, or not one alone.
const Nobody = -1

// Finder returns a function that gives the index in [Book.Students] of whoever has this identifier or, failing that, this name.
func (b *Book) Finder() func(id, name string) int {
	type key struct {
		column int
		text   string
	}
	const nameColumn = -1
	index := map[key]int{}
	add := func(k key, student int) {
		if _, shared := index[k]; shared {
			student = Nobody
		}
		if k.text != "" {
			index[k] = student
		}
	}
	for i, student := range b.Students {
		for column, id := range student.IDs {
			add(key{column, foldID(id)}, i)
		}
		add(key{nameColumn, foldName(student.Name)}, i)
	}
	return func(id, name string) int {
		id = foldID(id)
		for column := range b.Students[0].IDs {
			if student, listed := index[key{column, id}]; listed && student != Nobody {
				return student
			}
		}
		if student, listed := index[key{nameColumn, foldName(name)}]; listed {
			return student
		}
		return Nobody
	}
}

// foldID forgives case, spaces, and the leading zeros that a spreadsheet drops.
func foldID(id string) string {
	return strings.TrimLeft(cases.Fold().String(norm.NFKC.String(strings.Join(strings.Fields(id), ""))), "0")
}

// foldName forgives case, accents, punctuation and the order of words, as in "Ng, Zoë" and "zoe ng".
func foldName(name string) string {
	words := strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Cf), r == '\'', r == '’':
			return -1
		case unicode.IsPunct(r):
			return ' '
		}
		return r
	}, cases.Fold().String(norm.NFKD.String(name))))
	slices.Sort(words)
	return strings.Join(words, " ")
}
