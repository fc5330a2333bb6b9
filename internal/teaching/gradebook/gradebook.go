// Package gradebook reads the list of students in a gradebook that Moodle or Canvas
// exported, and writes marks into it while every other byte stays as it was.
package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Book is a gradebook file.
type Book struct {
	// Format is "Canvas", "Moodle", or "CSV" for any other list.
	Format   string
	Students []Student

	sheet
	header int
	// pointsRow is Canvas's "Points Possible", or 0 for none.
	pointsRow int
}

// Student is one row of the list.
type Student struct {
	Name string
	// IDs has a cell for each column that identifies people, such as the student number and the email
	// address. Those that students know best come first. Some may be empty.
	IDs []string

	row int
}

// ID is the student's first identifier, or empty.
func (s Student) ID() string { return cmp.Or(s.IDs...) }

// Email is the student's first identifier that is an email address, or empty.
func (s Student) Email() string {
	if i := slices.IndexFunc(s.IDs, func(id string) bool { return strings.Contains(id, "@") }); i >= 0 {
		return s.IDs[i]
	}
	return ""
}

// ErrNoHeader means that a file has no column of names or identifiers.
var ErrNoHeader = errors.New(`no column names the students. Export the grades from Moodle as "Plain text file" or from Canvas ` +
	`with "Export Entire Gradebook", or give a CSV file whose first row has "Name" and "Student number" or "Email"`)

// headerRows is how far down the header may be, below a title.
const headerRows = 12

// Read parses a gradebook.
func Read(file []byte) (*Book, error) {
	text, err := decode(file)
	if err != nil {
		return nil, err
	}
	b, layout, err := findHeader(text)
	if err != nil {
		return nil, err
	}
	b.Format = layout.format
	width := len(b.rows[b.header].cells)
	for r := b.header + 1; r < len(b.rows); r++ {
		cells := b.values(r)
		student := layout.student(cells)
		switch name := bare(student.Name); {
		case name == "pointspossible":
			b.pointsRow = r
		case student.Name+student.ID() == "", layout.format == "Canvas" && name == "studenttest", slices.Equal(cells, b.values(b.header)):
		case student.ID() == "" && slices.Contains([]string{"total", "average", "mean"}, name):
		case len(cells) == 1 && width > 1 && student.ID() == "": // a remark below the table
		case len(cells) > width && strings.Join(cells[width:], "") != "":
			return nil, fmt.Errorf("line %d has %d cells, and the header %d; a name with %q in it needs quotes", b.line(r), len(cells), width, b.separator)
		default:
			student.row = r
			b.Students = append(b.Students, student)
		}
	}
	if len(b.Students) == 0 {
		return nil, errors.New("it lists no students")
	}
	if b.Format == "CSV" && layout.isMoodleRow(b.values(b.Students[0].row)) {
		b.Format = "Moodle"
	}
	return b, nil
}

// findHeader takes the row and the separator that give the most columns with a known meaning.
func findHeader(text text) (best *Book, found layout, err error) {
	for _, separator := range []byte(",;\t:|") {
		head, unclosed := split(text, separator, headerRows)
		for r := range head.rows {
			if l := layoutOf(head.values(r)); l.known() > found.known() {
				best, found = &Book{sheet: head, header: r}, l
			}
		}
		if separator == ',' {
			err = unclosed
		}
	}
	if best == nil {
		return nil, found, cmp.Or(err, ErrNoHeader)
	}
	best.sheet, err = split(text, best.separator, len(text.body)+1)
	return best, found, err
}
