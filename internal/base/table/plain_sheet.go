package table

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/eualab/eualab/internal/base/limits"
)

// plainSheet reads the rows of a large sheet that has only numbers and simple texts, as an exported log has.
// Excelize decodes each cell by reflection, which takes 15 s for half a million rows. It still reads every other sheet.
type plainSheet struct {
	// rest is the XML of the rows that are still to come, and line the number of the last that was given.
	rest  []byte
	line  int
	texts []string
}

// plainSheetOf is nil unless the workbook has one sheet, of at least so many bytes, and all of that is plain.
func plainSheetOf(file *excelize.File, leastBytes int) *plainSheet {
	var sheets [][]byte
	file.Pkg.Range(func(name, content any) bool {
		if path, _ := name.(string); strings.Contains(path, "worksheets/") && strings.HasSuffix(path, ".xml") {
			data, _ := content.([]byte)
			sheets = append(sheets, data)
		}
		return true
	})
	if len(sheets) != 1 || len(file.GetSheetList()) != 1 || len(sheets[0]) < leastBytes {
		return nil
	}
	_, body, _ := bytes.Cut(sheets[0], []byte("<sheetData>"))
	body, _, whole := bytes.Cut(body, []byte("</sheetData>"))
	// Reading a row with cells has excelize load the shared strings.
	rows, err := file.Rows(file.GetSheetList()[0])
	for err == nil && whole && file.SharedStrings == nil && rows.Next() {
		_, err = rows.Columns(excelize.Options{RawCellValue: true})
	}
	if !whole || err != nil || file.SharedStrings == nil {
		return nil
	}
	sheet := plainSheet{rest: body}
	for _, text := range file.SharedStrings.SI {
		sheet.texts = append(sheet.texts, text.String())
	}
	for trial := sheet; len(trial.rest) > 0; {
		if _, plain := trial.row(); !plain {
			return nil
		}
	}
	return &sheet
}

// reader gives each line's cells in turn, as excelize does: none for a line that the file leaves out.
func (s plainSheet) reader() func() (cells []string, more bool, err error) {
	return func() ([]string, bool, error) {
		if len(s.rest) == 0 {
			return nil, false, nil
		}
		cells, _ := s.row()
		return cells, true, nil
	}
}

func (s *plainSheet) row() (cells []string, plain bool) {
	s.line++
	attributes, rest, empty, ok := openTag(s.rest, "<row ")
	number, err := strconv.Atoi(string(attribute(attributes, ` r="`)))
	if !ok || err != nil || number < s.line || number > excelize.TotalRows {
		return nil, false
	}
	if number > s.line {
		return nil, true
	}
	for closed := empty; !closed; {
		if rest, closed = bytes.CutPrefix(rest, []byte("</row>")); !closed {
			if cells, rest, ok = s.appendCell(cells, rest); !ok {
				return nil, false
			}
		}
	}
	s.rest = rest
	return cells, true
}

func (s *plainSheet) appendCell(cells []string, xml []byte) (_ []string, rest []byte, plain bool) {
	attributes, rest, empty, ok := openTag(xml, "<c ")
	if ok && !empty {
		rest, empty = bytes.CutPrefix(rest, []byte("</c>"))
	}
	if !ok || empty {
		return cells, rest, ok
	}
	text, rest, ok := s.value(string(attribute(attributes, ` t="`)), rest)
	column := 0
	for _, letter := range bytes.TrimRight(attribute(attributes, ` r="`), "0123456789") {
		if column = 26*column + int(letter-'A'+1); letter < 'A' || letter > 'Z' || column > limits.Columns {
			return nil, nil, false
		}
	}
	if !ok || column <= len(cells) {
		return nil, nil, false
	}
	if text == "" {
		return cells, rest, true
	}
	return append(append(cells, make([]string, column-1-len(cells))...), text), rest, true
}

// value cuts off the content of a cell of this type, and its end tag.
func (s *plainSheet) value(kind string, xml []byte) (text string, rest []byte, plain bool) {
	if kind == "inlineStr" {
		rest, opened := bytes.CutPrefix(xml, []byte("<is><t>"))
		value, rest, closed := bytes.Cut(rest, []byte("</t></is></c>"))
		escaped := bytes.ContainsAny(value, "<&\r") || bytes.Contains(value, []byte("_x"))
		return string(value), rest, opened && closed && !escaped && utf8.Valid(value)
	}
	rest, opened := bytes.CutPrefix(xml, []byte("<v>"))
	value, rest, closed := bytes.Cut(rest, []byte("</v></c>"))
	if !opened || !closed || len(bytes.Trim(value, "0123456789.-+Ee")) > 0 {
		return "", nil, false
	}
	if kind != "s" {
		return string(value), rest, kind == "" || kind == "n"
	}
	index, err := strconv.Atoi(string(value))
	if err != nil || index < 0 || index >= len(s.texts) {
		return "", nil, false
	}
	return s.texts[index], rest, true
}

// openTag cuts off a tag that starts so. Its attributes keep the space before the first.
func openTag(xml []byte, start string) (attributes, rest []byte, empty, ok bool) {
	tag, rest, closed := bytes.Cut(xml, []byte(">"))
	if !closed || !bytes.HasPrefix(tag, []byte(start)) || bytes.ContainsAny(tag, "'&\t\r\n") || bytes.Contains(tag, []byte(" =")) || bytes.Contains(tag, []byte("= ")) {
		return nil, nil, false, false
	}
	attributes, empty = bytes.CutSuffix(tag[len(start)-1:], []byte("/"))
	return attributes, rest, empty, true
}

func attribute(attributes []byte, opening string) []byte {
	_, after, _ := bytes.Cut(attributes, []byte(opening))
	value, _, _ := bytes.Cut(after, []byte(`"`))
	return value
}
