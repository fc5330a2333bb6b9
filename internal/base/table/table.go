// Package table reads rows of text from CSV, xlsx, GeoJSON and KML files. It does
// not know what the cells mean, and holds one row at a time.
package table

import (
	"fmt"
	"iter"

	"github.com/eualab/eualab/internal/base/limits"
)

// Row is a row with at least one cell that is not empty.
type Row struct {
	// Line is where the row starts in its file, from 1.
	Line int
	// Cells are trimmed, and valid until the next row is read.
	Cells []string
	// Flaw, if not nil, says why this row cannot be used.
	Flaw error
	// Area says that the position is the centre of an area.
	Area bool
}

// Cell is empty past the end of the row.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Width counts the cells up to the last that is not empty.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.Cells[width-1] == "" {
		width--
	}
	return width
}

// Rows can be read any number of times. An error ends them.
type Rows = iter.Seq2[Row, error]

// Head copies the first rows. It leaves an error to whoever reads on.
func Head(rows Rows, count int) (head []Row, err error) {
	for row, err := range rows {
		if err != nil {
			return head, err
		}
		row.Cells = append([]string(nil), row.Cells...)
		if head = append(head, row); len(head) == count {
			break
		}
	}
	return head, nil
}

func tooManyColumns(line int) error {
	return fmt.Errorf("line %d: there are more than %d columns, which is the limit", line, limits.Columns)
}
