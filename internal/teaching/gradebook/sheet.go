package gradebook

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/eualab/eualab/internal/base/rawfile"
)

const byteOrderMark = "\uFEFF"

// text is a file in an encoding where separators and quotes are single bytes.
type text struct {
	body string
	// wide turns the body back into UTF-16, if the file was that.
	wide encoding.Encoding
	// legacy says that the body is not UTF-8. It is taken for Windows-1252.
	legacy bool
}

func decode(file []byte) (t text, err error) {
	switch {
	case bytes.HasPrefix(file, []byte("PK\x03\x04")), bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")):
		return t, errors.New(`it is a workbook. Moodle and Canvas import CSV, so export that: in Moodle, choose "Plain text file"`)
	case bytes.HasPrefix(file, []byte("\xff\xfe")), len(file) > 1 && file[0] != 0 && file[1] == 0:
		t.wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(file, []byte("\xfe\xff")), len(file) > 1 && file[0] == 0 && file[1] != 0:
		t.wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	if t.wide != nil {
		file, err = t.wide.NewDecoder().Bytes(file)
	}
	if err != nil || bytes.IndexByte(bytes.TrimRight(file, "\x00"), 0) >= 0 {
		return t, errors.New("it is not text in UTF-8, UTF-16 or Windows-1252; save it as CSV in UTF-8")
	}
	t.body, t.legacy = string(file), !utf8.Valid(file)
	return t, nil
}

// sheet is a delimited file that knows where each cell lies, which encoding/csv does not tell.
type sheet struct {
	text
	separator byte
	rows      []row
}

type row struct{ cells []span }

// span is a cell's place in the body, with its quotes.
type span struct{ from, to int }

// split finds the cells of the first so many rows, as RFC 4180 has them. Lines may end in CR, LF or both.
func split(t text, separator byte, most int) (sheet, error) {
	s, body := sheet{text: t, separator: separator}, strings.TrimRight(t.body, "\x00\x1a")
	at := len(body) - len(strings.TrimPrefix(body, byteOrderMark))
	for at < len(body) && len(s.rows) < most {
		var cells []span
		for more := true; more; at++ {
			from := at
			if rest := strings.TrimLeft(body[at:], " "); strings.HasPrefix(rest, `"`) {
				length := quotedLength(rest)
				if length < 0 {
					return s, fmt.Errorf("line %d opens a quote that is never closed", lineAt(body, at))
				}
				at = len(body) - len(rest) + length
			}
			for at < len(body) && body[at] != separator && body[at] != '\r' && body[at] != '\n' {
				at++
			}
			cells, more = append(cells, span{from, at}), at < len(body) && body[at] == separator
			if strings.HasPrefix(body[at:], "\r\n") {
				at++
			}
		}
		s.rows = append(s.rows, row{cells})
	}
	return s, nil
}

// quotedLength measures the quoted text at the start of rest, or is -1 if it has no end.
func quotedLength(rest string) int {
	for i := 1; i < len(rest); i++ {
		if rest[i] == '"' {
			if i++; i == len(rest) || rest[i] != '"' {
				return i
			}
		}
	}
	return -1
}

func lineAt(body string, at int) int {
	return 1 + max(strings.Count(body[:at], "\n"), strings.Count(body[:at], "\r"))
}

func (s sheet) line(r int) int { return lineAt(s.body, s.rows[r].cells[0].from) }

// values are a row's cells as trimmed UTF-8.
func (s sheet) values(r int) []string {
	values := make([]string, len(s.rows[r].cells))
	for i, cell := range s.rows[r].cells {
		value := strings.TrimSpace(s.body[cell.from:cell.to])
		// Spreadsheets keep leading zeros by writing ="007" or '007.
		if unquoted, quoted := strings.CutPrefix(strings.TrimPrefix(value, "="), `"`); quoted {
			value = strings.ReplaceAll(strings.TrimSuffix(unquoted, `"`), `""`, `"`)
		}
		if s.legacy {
			converted, _, _ := rawfile.Text([]byte(value)) // decode has seen that it is text
			value = string(converted)
		}
		values[i] = norm.NFC.String(strings.TrimSpace(strings.TrimPrefix(value, "'")))
	}
	return values
}

// cell is a value as this file spells it.
func (s sheet) cell(value string) string {
	if s.legacy {
		value = strings.Map(func(r rune) rune {
			if _, known := charmap.Windows1252.EncodeRune(r); !known {
				return '?'
			}
			return r
		}, value)
		value, _ = charmap.Windows1252.NewEncoder().String(value) // every rune is known by now
	}
	if strings.ContainsAny(value, string(s.separator)+"\",;") {
		return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return value
}
