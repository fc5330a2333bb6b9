package cell

import (
	"slices"
	"strings"
	"time"
)

// DateOrder says whether a date such as 04/05/2021 starts with its day or its month.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

// Moment is a date, a time of day, or both.
type Moment struct {
	HasDate, HasClock bool
	// Ms counts milliseconds from 1970, or without a date from midnight. A time without a zone is taken as UTC.
	Ms int64
	// Zoned says that an offset from UTC was written, and Offset is that in minutes.
	Zoned  bool
	Offset int
	// Either says that day and month could be swapped. Then Ms has the day first, and OtherMs the month.
	Either  bool
	OtherMs int64
	// Proves is the order of a date that is possible in one order only, such as 13/05/2021.
	Proves DateOrder
}

// Time reads ISO 8601, RFC 1123, 20210504080000 and the dates and clocks that spreadsheets and
// programs write. Counts of seconds or days are left to [Number], as only their column tells the unit.
//
// time.Parse does not serve here: it wants the layout in advance, and a spreadsheet's
// column changes layout from row to row, as when midnight loses its clock.
func Time(cell string) (m Moment, ok bool) {
	var room [mostTokens]token
	tokens, ok := tokenise(room[:0], cell)
	if !ok {
		return m, false
	}
	var dateRoom [mostTokens]token
	date := dateRoom[:0]
	for len(tokens) > 0 {
		if !m.HasClock && startsClock(tokens) {
			if tokens, ok = m.readClock(tokens); !ok {
				return m, false
			}
			continue
		}
		if !tokens[0].isFiller() {
			date = append(date, tokens[0])
		}
		tokens = tokens[1:]
	}
	if len(date) == 0 {
		return m, m.HasClock
	}
	const dayMs = 24 * 60 * 60 * 1000
	return m, m.Ms+int64(m.Offset)*60_000 <= dayMs && m.readDate(date)
}

// token is a run of digits or of letters, and the mark before it: a space only if there is no other.
type token struct {
	text   string
	before byte
	// value is -1 for letters.
	value int
}

const mostTokens, longestTime = 20, 64

func tokenise(tokens []token, text string) ([]token, bool) {
	if len(text) < len("1:00") || len(text) > longestTime {
		return nil, false
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r > 'z' || r == '=' || r == '\'' }) {
		text = eastAsianDate.Replace(unwrap(text))
	}
	isDigit := func(c byte) bool { return c >= '0' && c <= '9' }
	isLetter := func(c byte) bool { return c|' ' >= 'a' && c|' ' <= 'z' }
	var before byte
	for at := 0; at < len(text); {
		start, value := at, 0
		switch c := text[at]; {
		case isDigit(c):
			for ; at < len(text) && isDigit(text[at]); at++ {
				value = value%1e8*10 + int(text[at]-'0')
			}
		case isLetter(c):
			for value = -1; at < len(text) && isLetter(text[at]); {
				at++
			}
		case strings.IndexByte("-+/.,:_ ", c) < 0:
			return nil, false
		default:
			if c != ' ' || before == 0 || before == ',' {
				before = c
			}
			at++
			continue
		}
		if len(tokens) > mostTokens-6 {
			return nil, false
		}
		tokens, before = appendExpanded(tokens, token{text[start:at], before, value}), 0
	}
	return tokens, len(tokens) > 0 && (tokens[0].before == 0 || tokens[0].before == ' ')
}

var eastAsianDate = strings.NewReplacer("年", "-", "月", "-", "日", " ")

// appendExpanded cuts up ISO 8601's basic format: 20210504, 20210504080000, or 080000 after a date.
func appendExpanded(tokens []token, t token) []token {
	var widths []int
	var marks string
	afterDate := len(tokens) == 3 && tokens[2].value >= 0 && t.before != '.' || len(tokens) == 4 && tokens[3].text == "T"
	switch n := len(t.text); {
	case t.value < 0:
	case len(tokens) == 0 && (n == 8 || n == 12 || n == 14) && t.text >= "1970" && t.text < "2100":
		widths, marks = []int{4, 2, 2, 2, 2, 2}, "\x00-- ::"
	case afterDate && len(tokens[0].text) == 4 && (n == 4 || n == 6):
		widths, marks = []int{2, 2, 2}, " ::"
	}
	if widths == nil {
		return append(tokens, t)
	}
	for i, rest := 0, t.text; rest != ""; i++ {
		part := token{text: rest[:widths[i]], before: marks[i]}
		for _, digit := range []byte(part.text) {
			part.value = part.value*10 + int(digit-'0')
		}
		tokens, rest = append(tokens, part), rest[widths[i]:]
	}
	return tokens
}

func (t token) is(words ...string) bool {
	return t.value < 0 && slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, t.text) })
}

// abbreviates knows a name by its first three letters or more.
func (t token) abbreviates(name string) bool {
	return len(t.text) >= 3 && len(t.text) <= len(name) && strings.EqualFold(t.text, name[:len(t.text)])
}

func (t token) isFiller() bool {
	if t.value >= 0 {
		return false
	}
	for day := range time.Weekday(7) {
		if t.abbreviates(day.String()) {
			return true
		}
	}
	return t.is("T", "at", "of", "st", "nd", "rd", "th")
}
