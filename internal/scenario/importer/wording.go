package importer

import (
	"fmt"
	"strconv"
	"strings"
)

// shown is how many items of a list a message names.
const shown = 5

func shortened(text string) string {
	const longest = 60
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}

func quoted(text string) string { return strconv.Quote(shortened(text)) }

// joined words the first items of a list that has total items.
func joined(items []string, total int) string {
	items = items[:min(len(items), 3*shown)]
	if total > len(items) {
		return fmt.Sprintf("%s and %d more", strings.Join(items, ", "), total-len(items))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func listed(names []string) string {
	items := make([]string, len(names))
	for i, name := range names {
		items[i] = quoted(name)
	}
	return joined(items, len(items))
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

func wasOrWere(count int) string {
	if count == 1 {
		return "was"
	}
	return "were"
}

func (k Kind) singular() string { return strings.TrimSuffix(string(k), "s") }

// tally counts things and remembers the first few.
type tally struct {
	count int
	first []string
}

func (t *tally) add(format string, args ...any) {
	if t.count++; len(t.first) < shown {
		t.first = append(t.first, fmt.Sprintf(format, args...))
	}
}

func (t *tally) String() string { return joined(t.first, t.count) }

// label names a column in a message.
func label(columns []Column, index int) string {
	if columns[index].Name == "" {
		return "column " + strconv.Itoa(index+1)
	}
	return quoted(columns[index].Name)
}
