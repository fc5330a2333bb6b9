package importer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/csvsafe"
	"github.com/eualab/eualab/internal/importer/cell"
	"github.com/eualab/eualab/internal/importer/table"
)

// headRows is how many rows the separator, the header and the columns are judged by.
const headRows = 100

// separators are in order of preference: a comma is also a decimal mark, and a space is everywhere.
var separators = []struct {
	name string
	mark byte
}{{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}}

func (p *part) readDelimited(text string) error {
	p.report.Format = "text"
	given := p.file.Separator
	// Excel reads the separator from a first line of "sep=;".
	if first := text[:strings.IndexAny(text[:min(len(text), 16)]+"\n", "\r\n")]; strings.HasPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep=") {
		if text = text[len(first):]; given == "" {
			given = strings.Trim(first, `"`)[len("sep="):]
		}
	}
	var mark byte
	switch {
	case given == "":
		mark = detectSeparator(text)
	case len(given) == 1 && !strings.Contains("\"\r\n", given):
		mark = given[0]
	}
	p.report.Separator = string(mark)
	for _, known := range separators {
		if known.name == given || known.mark == mark {
			mark, p.report.Separator = known.mark, known.name
		}
	}
	if mark == 0 {
		p.report.Separator = ""
		return fmt.Errorf("the separator is %q; give comma, semicolon, tab, bar, space or one character", given)
	}
	return p.readRows(table.Delimited(text, mark))
}

// detectSeparator prefers one that shows a header with latitude and longitude,
// and then the one that gives most rows the same number of cells.
func detectSeparator(text string) byte {
	best, bestScore := byte('\t'), 0
	for _, separator := range separators {
		head, _ := table.Head(table.Delimited(text, separator.mark), headRows) // the rows before an error still count
		widths := map[int]int{0: 0}
		for _, row := range head {
			if len(row.Cells) > 1 && (separator.mark != ' ' || bestScore == 0) {
				widths[len(row.Cells)]++
			}
		}
		score := slices.Max(slices.Collect(maps.Values(widths)))
		if at := slices.IndexFunc(head, namesPosition); at >= 0 && (separator.mark != ' ' || slices.ContainsFunc(head[at:], looksLikeData) && bestScore <= 1+len(head)/2) {
			score += headRows
		} else if len(head) > 1 && head[0].Width() == 1 && len(head[0].Cells) == 1 && guessRole(head[0].Cells[0], "").role == Position && isOneColumn(head[1:]) {
			score = headRows - 1
		}
		if score > bestScore {
			best, bestScore = separator.mark, score
		}
	}
	return best
}

func isOneColumn(rows []table.Row) bool {
	return !slices.ContainsFunc(rows, func(row table.Row) bool { return len(row.Cells) > 1 }) && slices.ContainsFunc(rows, looksLikeData)
}

// namesPosition reports whether a row is a header with a latitude and a longitude.
func namesPosition(row table.Row) bool {
	return !looksLikeData(row) && hasRole(row, Latitude) && hasRole(row, Longitude)
}

func hasRole(row table.Row, role Role) bool {
	return slices.ContainsFunc(row.Cells, func(name string) bool { return guessRole(name, "").role == role })
}

// looksLikeData wants decimals, which the years and counts in a title lack.
func looksLikeData(row table.Row) bool {
	decimals := 0
	for _, text := range row.Cells {
		if angle, ok := cell.Degrees(text); ok && (angle.Mark != 0 || strings.Contains(text, "°")) {
			decimals++
		} else if holdsPair(text) {
			return true
		}
	}
	return decimals >= 2
}

func holdsPair(text string) bool {
	first, second, ok := cell.Pair(text)
	return ok && (first.Mark != 0 || second.Mark != 0 || first.Axis != cell.Unknown)
}

// findHeader returns the header's index in head, or -1 if there is none, and that of the first row of data.
func findHeader(head []table.Row, given *int) (header, data int, err error) {
	if given != nil && *given == 0 {
		return -1, 0, nil
	}
	if given != nil {
		if header = slices.IndexFunc(head, func(row table.Row) bool { return row.Line == *given }); header < 0 {
			return 0, 0, fmt.Errorf("line %d cannot be the header: it is empty, or not among the first %d rows", *given, headRows)
		}
		return header, header + 1, nil
	}
	if header = slices.IndexFunc(head, namesPosition); header >= 0 && !slices.ContainsFunc(head[:header], func(row table.Row) bool {
		return looksLikeData(row) && row.Width() >= head[header].Width()
	}) {
		// A title may speak of latitude and longitude too.
		for header+1 < len(head) && namesPosition(head[header+1]) && head[header+1].Width() >= head[header].Width() {
			header++
		}
		return header, header + 1, nil
	}
	data = slices.IndexFunc(head, looksLikeData)
	if data < 0 {
		data = slices.IndexFunc(head, func(row table.Row) bool { return slices.ContainsFunc(row.Cells, isNumber) })
	}
	if data < 0 {
		return 0, 1, nil
	}
	// A row above the data that is like it in part is a bad row, not a title.
	for data > 0 && head[data-1].Width() >= head[data].Width() && slices.ContainsFunc(head[data-1].Cells, isDecimal) {
		data--
	}
	for header = data - 1; header >= 0; header-- {
		if row := head[header]; hasRole(row, Position) && 2*row.Width() > head[data].Width() {
			return header, header + 1, nil
		}
	}
	if data > 0 && head[data-1].Width() >= head[data].Width() {
		return data - 1, data, nil
	}
	return -1, data, nil
}

func isNumber(text string) bool {
	_, ok := cell.Degrees(text)
	return ok
}

func isDecimal(text string) bool { return isNumber(text) && strings.ContainsAny(text, ".,") }

// readRows finds the header of a text file or a sheet, and reads the rows below it.
func (p *part) readRows(rows table.Rows) error {
	head, err := table.Head(rows, headRows)
	if err != nil {
		return err
	}
	if len(head) == 0 {
		return errors.New("the table is empty")
	}
	header, data, err := findHeader(head, p.file.Header)
	if err != nil {
		return err
	}
	var names []string
	above := data
	if header >= 0 {
		p.report.Header, above = head[header].Line, header
		for _, name := range head[header].Cells {
			names = append(names, csvsafe.Restore(name))
		}
	} else {
		width := 0
		for _, row := range head[data:] {
			width = max(width, row.Width())
		}
		names = make([]string, width)
	}
	if above > 0 {
		p.report.note("%s above the table %s skipped, starting with line %d: %s.",
			counted(above, "line"), wasOrWere(above), head[0].Line, quoted(strings.Join(head[0].Cells[:head[0].Width()], " ")))
	}
	lastSkipped := 0
	if data > 0 {
		lastSkipped = head[data-1].Line
	}
	return p.readTable(func(yield func(table.Row, error) bool) {
		for row, err := range rows {
			if (err != nil || row.Line > lastSkipped) && !yield(row, err) {
				return
			}
		}
	}, names, head[data:])
}

// label names a column in a message.
func label(columns []Column, index int) string {
	if columns[index].Name == "" {
		return "column " + strconv.Itoa(index+1)
	}
	return quoted(columns[index].Name)
}
