package importer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// headRows is how many rows the separator, the header and the columns are judged by.
const headRows = 100

// namesPosition reports whether a row is a header with a latitude and a longitude.
func namesPosition(row table.Row) bool {
	return !looksLikeData(row) && columnOf(row, Latitude) >= 0 && columnOf(row, Longitude) >= 0
}

func columnOf(header table.Row, role Role) int {
	return slices.IndexFunc(header.Cells, func(name string) bool { return guessRole(name, "").role == role && !hasDecimals(name) })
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

func holdsWholePair(text string) bool {
	_, _, ok := cell.Pair(text)
	return ok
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
	if len(head) > 1 && isNumbering(head[0]) {
		return 0, 1, nil
	}
	for header = data - 1; header >= 0; header-- {
		if row := head[header]; columnOf(row, Position) >= 0 && 2*row.Width() > head[data].Width() {
			return header, header + 1, nil
		}
	}
	// A row above the data that is like it in part is a bad row, not a title.
	for data > 0 && head[data-1].Width() >= head[data].Width() &&
		slices.ContainsFunc(head[data-1].Cells, func(text string) bool { return isDecimal(text) || hasDecimals(text) }) {
		data--
	}
	if data > 0 && head[data-1].Width() >= head[data].Width() {
		return data - 1, data, nil
	}
	return -1, data, nil
}

// knownLayouts are those of public files that have no header.
var knownLayouts = []struct {
	name    string
	columns []string
	fits    func(cells []string) bool
}{
	{"OpenCelliD", strings.Fields("radio mcc net area cell unit lon lat range samples changeable created updated averageSignal"),
		func(cells []string) bool {
			return slices.Contains([]string{"GSM", "UMTS", "LTE", "NR", "CDMA"}, cells[0])
		}},
	{"Geolife", strings.Fields("latitude longitude code altitude days date time"), func(cells []string) bool {
		date, _ := cell.Time(cells[5])
		clock, _ := cell.Time(cells[6])
		days, _ := cell.Number(cells[4], 0)
		return date.HasDate && clock.HasClock && len(cells[2]) == 1 && days > 1000 && isNumber(cells[0]) && isNumber(cells[1])
	}},
}

// isNumbering knows the header that pandas writes for columns without names.
func isNumbering(row table.Row) bool {
	return strings.HasPrefix(strings.TrimPrefix(strings.Join(row.Cells, ","), ",")+",", "0,1,") && !slices.ContainsFunc(row.Cells, isDecimal)
}

func isNumber(text string) bool {
	_, ok := cell.Degrees(text)
	return ok
}

var hasDecimals = regexp.MustCompile(`\d[.,]\d\d`).MatchString

func isDecimal(text string) bool { return isNumber(text) && strings.ContainsAny(text, ".,") }

// openRows finds the header of a text file or a sheet.
func (p *part) openRows(rows table.Rows) (*Table, error) {
	head, err := table.Head(rows, headRows)
	if err != nil {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errors.New("the table is empty")
	}
	header, data, err := findHeader(head, p.file.Header)
	if err != nil {
		return nil, err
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
		for _, known := range knownLayouts {
			if data < len(head) && len(head[data].Cells) == len(known.columns) && known.fits(head[data].Cells) {
				names = known.columns
				p.report.note("It has no header, and was read with the columns of %s.", known.name)
			}
		}
	}
	if above > 0 {
		p.report.note("%s above the table %s skipped, starting with line %d: %s.",
			counted(above, "line"), wasOrWere(above), head[0].Line, quoted(strings.Join(head[0].Cells[:head[0].Width()], " ")))
	}
	lastSkipped := 0
	if data > 0 {
		lastSkipped = head[data-1].Line
	}
	return &Table{Names: names, Head: head[data:], Rows: func(yield func(table.Row, error) bool) {
		for row, err := range rows {
			if (err != nil || row.Line > lastSkipped) && !yield(row, err) {
				return
			}
		}
	}}, nil
}
