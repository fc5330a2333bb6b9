package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
)

// separators are in order of preference: a comma is also a decimal mark, and a space is everywhere.
var separators = []struct {
	name string
	mark byte
}{{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}}

func (p *part) openDelimited(text string) (*Table, error) {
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
		return nil, fmt.Errorf("the separator is %q; give comma, semicolon, tab, bar, space or one character", given)
	}
	if mark == ',' && strings.HasPrefix(text, strings.Join(exportStart, ",")+",") {
		return p.openRows(table.Verbatim(text))
	}
	return p.openRows(table.Delimited(text, mark))
}

// detectSeparator prefers the one that puts most positions under a header that names them,
// and then the one that gives most rows the same number of cells.
func detectSeparator(text string) byte {
	best, bestScore := separators[0].mark, 0
	for _, separator := range separators {
		head, err := table.Head(table.Delimited(text, separator.mark), headRows) // the rows before an error still count
		if err != nil && bestScore == 0 {
			best = separator.mark // if none fits, its error says why
		}
		widths := map[int]int{0: 0}
		for _, row := range head {
			if len(row.Cells) > 1 && (separator.mark != ' ' || bestScore == 0) {
				widths[len(row.Cells)]++
			}
		}
		score := positionsUnderHeader(head)*(1+headRows) + slices.Max(slices.Collect(maps.Values(widths)))
		if score > bestScore {
			best, bestScore = separator.mark, score
		}
	}
	return best
}

// positionsUnderHeader counts the rows that have a position where a header above them says.
func positionsUnderHeader(head []table.Row) (most int) {
	for at, header := range head {
		if len(head)-at-1 <= most || looksLikeData(header) {
			continue
		}
		lat, lon, both := columnOf(header, Latitude), columnOf(header, Longitude), columnOf(header, Position)
		count := 0
		for _, row := range head[at+1:] {
			if isNumber(row.Cell(lat)) && isNumber(row.Cell(lon)) || holdsPair(row.Cell(both)) {
				count++
			}
		}
		most = max(most, count)
	}
	return most
}
