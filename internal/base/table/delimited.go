package table

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/eualab/eualab/internal/base/limits"
)

// Delimited reads CSV and its kin. A separator of ' ' stands for any run of spaces and tabs.
//
// encoding/csv does not serve here: it has no bound on a row's cells, knows neither
// old Mac line ends nor spaces around quotes, and its lazy mode lets one stray
// quote swallow the rest of a file without a word.
func Delimited(text string, separator byte) Rows { return split(text, separator, false) }

// Verbatim reads a CSV file that a program wrote, leaving the spaces and line ends in its cells.
func Verbatim(text string) Rows { return split(text, ',', true) }

func split(text string, separator byte, verbatim bool) Rows {
	return func(yield func(Row, error) bool) {
		s := splitter{text: text, separator: separator, verbatim: verbatim, line: 1}
		var cells []string
		for s.at < len(text) {
			row := Row{Line: s.line, Cells: cells[:0]}
			if err := s.readRow(&row); err != nil {
				yield(Row{}, err)
				return
			}
			if cells = row.Cells; row.Width() > 0 && !yield(row, nil) {
				return
			}
		}
	}
}

type splitter struct {
	text      string
	separator byte
	verbatim  bool
	at, line  int
}

func (s *splitter) clean(cell string) string {
	if s.verbatim {
		return cell
	}
	return Trim(cell)
}

func (s *splitter) readRow(row *Row) error {
	if s.line > limits.Lines {
		return fmt.Errorf("the file has more than %d lines, which is the limit", limits.Lines)
	}
	for {
		cell, err := s.readCell()
		if err != nil {
			return err
		}
		if len(row.Cells) < limits.Columns {
			row.Cells = append(row.Cells, cell)
		} else if cell != "" {
			return tooManyColumns(row.Line)
		}
		if s.at == len(s.text) {
			return nil
		}
		end := s.text[s.at]
		s.at++
		if end == '\r' && strings.HasPrefix(s.text[s.at:], "\n") {
			s.at++
		}
		if end == '\r' || end == '\n' {
			s.line++
			return nil
		}
	}
}

func (s *splitter) endsCell(at int) bool {
	if at == len(s.text) {
		return true
	}
	c := s.text[at]
	return c == s.separator || c == '\n' || c == '\r' || c == '\t' && s.separator == ' '
}

func (s *splitter) skipPadding() {
	for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.separator != '\t') {
		s.at++
	}
}

func (s *splitter) readCell() (string, error) {
	s.skipPadding()
	start := s.at
	if strings.HasPrefix(s.text[start:], `"`) {
		if cell, closed, err := s.readQuoted(); closed || err != nil {
			return cell, err
		}
	}
	for s.at = start; !s.endsCell(s.at); {
		s.at++
	}
	return s.clean(s.text[start:s.at]), nil
}

// readQuoted gives closed as false for a cell that only starts with a quotation, such as `"Old" mast`.
func (s *splitter) readQuoted() (cell string, closed bool, err error) {
	start := s.at + 1
	for s.at = start; ; s.at++ {
		next := strings.IndexByte(s.text[s.at:], '"')
		if next < 0 {
			return "", false, s.unclosed()
		}
		if s.at += next + 1; !strings.HasPrefix(s.text[s.at:], `"`) {
			break
		}
	}
	cell = s.text[start : s.at-1]
	lineEnds := 0
	if strings.ContainsAny(cell, "\r\n") {
		unix := strings.ReplaceAll(strings.ReplaceAll(cell, "\r\n", "\n"), "\r", "\n")
		if lineEnds = strings.Count(unix, "\n"); !s.verbatim {
			cell = unix
		}
	}
	if s.separator != ' ' {
		s.skipPadding()
	}
	if closed = s.endsCell(s.at); !closed && lineEnds > 0 {
		return "", false, s.unclosed()
	}
	s.line += lineEnds
	return s.clean(strings.ReplaceAll(cell, `""`, `"`)), closed, nil
}

func (s *splitter) unclosed() error {
	return fmt.Errorf("line %d: a quotation mark opens a cell and none closes it; close it or remove it", s.line)
}

// Trim removes spaces and the invisible marks that come along with pasted text.
func Trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\u200E' || r == '\u200F'
	})
}
