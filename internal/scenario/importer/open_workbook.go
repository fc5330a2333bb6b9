package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/table"
)

func (p *part) openWorkbook() (*Table, error) {
	p.report.Format = "xlsx"
	book, err := table.OpenWorkbook(p.file.Data, cmp.Or(p.file.WorkbookBytes, limits.WorkbookBytes))
	if err != nil {
		return nil, err
	}
	sheets := book.Sheets()
	if len(sheets) == 0 {
		return nil, errors.New("the xlsx file has no visible sheet")
	}
	p.report.Sheets, p.report.Sheet = sheets, p.file.Sheet
	if p.file.Sheet == "" {
		p.report.Sheet = bestSheet(book, sheets, p.file.Kind)
		if len(sheets) > 1 {
			p.report.warn("Only the sheet %q was read, of %s.", p.report.Sheet, listed(sheets))
		}
	} else if !slices.ContainsFunc(sheets, func(name string) bool { return strings.EqualFold(name, p.file.Sheet) }) {
		return nil, fmt.Errorf("there is no sheet %q; the sheets are %s", p.file.Sheet, listed(sheets))
	}
	return p.openRows(book.Rows(p.report.Sheet))
}

// bestSheet is the first with positions, unless a later one is named after the kind.
func bestSheet(book *table.Workbook, sheets []string, kind Kind) string {
	const searched = 10
	best, bestScore := sheets[0], 0
	for _, sheet := range sheets[:min(len(sheets), searched)] {
		head, _ := table.Head(book.Rows(sheet), headRows) // reading the chosen sheet reports any error
		score := 0
		if slices.ContainsFunc(head, namesPosition) {
			score = 2
		} else if slices.ContainsFunc(head, looksLikeData) {
			score = 1
		}
		if score > 0 && kind != "" && kindInName(sheet) == kind {
			score += 2
		}
		if score > bestScore {
			best, bestScore = sheet, score
		}
	}
	return best
}
