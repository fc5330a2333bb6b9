package gradebook

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Column is the marks for one piece of work.
type Column struct {
	Title string
	OutOf float64
	// Marks go by the index in [Book.Students]. Whoever has none keeps what the file has.
	Marks map[int]float64
}

// moodleNoMark is the only cell that Moodle skips in a new grade item. It would store an empty one as a mark.
const moodleNoMark = "-"

var (
	// exportedSuffix is what an earlier import and export adds to a title: Canvas its id, and Moodle the kind of display.
	exportedSuffix = regexp.MustCompile(`^(?: \((?:\d+|Real)\))?$`)
	// canvasTotal matches the headings that Canvas takes for its own totals, and skips.
	canvasTotal  = regexp.MustCompile(`(Current|Final|Override) (Score|Points|Grade)`)
	decimalComma = regexp.MustCompile(`^\d+,\d\d?$`)
)

// heading avoids what Canvas reads a meaning into. A number in round brackets would be an assignment's id.
func heading(title string) string {
	title = strings.NewReplacer("(", "[", ")", "]").Replace(strings.Join(strings.Fields(title), " "))
	return canvasTotal.ReplaceAllString(title, "$1-$2")
}

// With returns the file with these columns. Each takes the place of one with its title, or else is added on the right.
func (b *Book) With(columns []Column) ([]byte, error) {
	headings, width := b.values(b.header), 0
	for _, row := range b.rows[b.header:] {
		width = max(width, len(row.cells))
	}
	type place struct{ row, column int }
	written, comma := map[place]string{}, b.hasDecimalCommas()
	number := func(value float64) string {
		text := strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64)
		if comma {
			return strings.Replace(text, ".", ",", 1)
		}
		return text
	}
	for _, column := range columns {
		title := heading(column.Title)
		at := slices.IndexFunc(headings, func(h string) bool {
			suffix, same := strings.CutPrefix(h, title)
			return same && exportedSuffix.MatchString(suffix)
		})
		if at < 0 {
			at, width = width, width+1
			written[place{b.header, at}] = title
			if b.Format == "Moodle" {
				for _, student := range b.Students {
					written[place{student.row, at}] = moodleNoMark
				}
			}
		}
		if b.pointsRow > 0 {
			written[place{b.pointsRow, at}] = number(column.OutOf)
		}
		for student, mark := range column.Marks {
			written[place{b.Students[student].row, at}] = number(mark)
		}
	}

	var out strings.Builder
	copied := 0
	for r := b.header; r < len(b.rows); r++ {
		cells := b.rows[r].cells
		if len(cells) == 1 && len(headings) > 1 && !slices.ContainsFunc(b.Students, func(s Student) bool { return s.row == r }) || cells[0].from == cells[len(cells)-1].to {
			continue // an empty line or a remark
		}
		for c := range width {
			cell := cells[min(c, len(cells)-1)]
			value, changed := written[place{r, c}]
			switch {
			case c >= len(cells):
				out.WriteString(b.body[copied:cell.to] + string(b.separator) + b.cell(value))
				copied = cell.to
			case changed:
				out.WriteString(b.body[copied:cell.from] + b.cell(value))
				copied = cell.to
			}
		}
	}
	out.WriteString(b.body[copied:])
	if b.wide != nil {
		return b.wide.NewEncoder().Bytes([]byte(out.String()))
	}
	return []byte(out.String()), nil
}

func (b *Book) hasDecimalCommas() bool {
	for r := b.header + 1; r < len(b.rows); r++ {
		if slices.ContainsFunc(b.values(r), decimalComma.MatchString) {
			return true
		}
	}
	return false
}
