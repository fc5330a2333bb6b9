package trace

import (
	"fmt"
	"slices"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/eualab/eualab/internal/scenario/importer"
)

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return message.NewPrinter(language.English).Sprintf("%d %s", count, many)
}

// spoken words milliseconds in the largest unit that gives two or more.
func spoken(ms int64) string {
	for _, unit := range []struct {
		name string
		ms   int64
	}{{"days", dayMs}, {"hours", 3_600_000}, {"minutes", 60_000}} {
		if ms >= 2*unit.ms {
			return fmt.Sprintf("%g %s", float64(10*ms/unit.ms)/10, unit.name)
		}
	}
	return fmt.Sprintf("%g s", float64(ms)/1000)
}

// notes say each thing once, although a thousand files may give cause for it.
type notes struct {
	list []importer.Note
}

const mostNotes = 12

func (n *notes) add(note importer.Note) {
	if len(n.list) < mostNotes && !slices.ContainsFunc(n.list, func(said importer.Note) bool { return said.Text == note.Text }) {
		n.list = append(n.list, note)
	}
}

func (n *notes) note(format string, args ...any) {
	n.add(importer.Note{Text: fmt.Sprintf(format, args...)})
}

// omissions counts what was left out for one reason, and remembers the first.
type omissions struct {
	count int
	first string
}

func (o *omissions) add(format string, args ...any) {
	if o.count++; o.count == 1 {
		o.first = fmt.Sprintf(format, args...)
	}
}

// tell always has room, as what was left out matters most.
func (o *omissions) tell(n *notes, one, many string) {
	text := fmt.Sprintf("Left out %s. The first: %s.", counted(o.count, one, many), o.first)
	if o.count == 1 {
		text = fmt.Sprintf("Left out 1 %s: %s.", one, o.first)
	}
	if o.count > 0 {
		n.list = append(n.list, importer.Note{Warning: true, Text: text})
	}
}

func question(message string, cures ...importer.Cure) error {
	return &importer.Problem{Message: message, Cures: cures}
}
