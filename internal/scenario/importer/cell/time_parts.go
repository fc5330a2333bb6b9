package cell

import (
	"slices"
	"strings"
	"time"
)

func startsClock(tokens []token) bool {
	return len(tokens) > 1 && tokens[0].value >= 0 && len(tokens[0].text) <= 3 && (tokens[1].before == ':' || tokens[1].is("am", "pm"))
}

// readClock takes 8:00, 08:00:05.25, 8:00 PM and a zone, and returns the tokens after them.
// Hours go past 24 in a log that runs past midnight.
func (m *Moment) readClock(tokens []token) (rest []token, ok bool) {
	follows := func(marks string) bool {
		return len(tokens) > 0 && tokens[0].value >= 0 && strings.IndexByte(marks, tokens[0].before) >= 0
	}
	hours, ms := tokens[0].value, 0
	tokens = tokens[1:]
	for _, unit := range [...]int{60_000, 1000} {
		if !follows(":") {
			break
		}
		if len(tokens[0].text) > 2 || tokens[0].value > 59+1000/unit { // a minute may have a leap second
			return nil, false
		}
		ms, tokens = ms+unit*tokens[0].value, tokens[1:]
		if unit == 1000 && follows(".,") {
			for i, scale := 0, 100; i < min(3, len(tokens[0].text)); i, scale = i+1, scale/10 {
				ms += scale * int(tokens[0].text[i]-'0')
			}
			tokens = tokens[1:]
		}
	}
	if len(tokens) > 1 && tokens[0].is("a", "p") && tokens[1].is("m") { // a.m.
		tokens[1].text, tokens = tokens[0].text+"m", tokens[1:]
	}
	if len(tokens) > 0 && tokens[0].is("am", "pm") {
		if hours > 12 {
			return nil, false
		}
		if hours %= 12; tokens[0].is("pm") {
			hours += 12
		}
		tokens = tokens[1:]
	}
	tokens, ok = m.readZone(tokens)
	m.HasClock, m.Ms = true, int64(hours)*3_600_000+int64(ms)-int64(m.Offset)*60_000
	return tokens, ok
}

// readZone takes Z, UTC, +01, +0100, GMT-03:30 and "+0100 CET". A name such as CST stands for
// several zones, so it is passed over.
func (m *Moment) readZone(tokens []token) (rest []token, ok bool) {
	for len(tokens) > 0 {
		t := tokens[0]
		switch {
		case t.is("Z", "UTC", "GMT"):
			m.Zoned = true
		case t.value < 0 && len(t.text) <= 4 && strings.HasSuffix(t.text, "T") && t.text == strings.ToUpper(t.text) && t.month() == 0:
		case t.value >= 0 && (t.before == '+' || t.before == '-'):
			hours, minutes := t.value, 0
			if len(t.text) > 2 {
				hours, minutes = t.value/100, t.value%100
			} else if len(tokens) > 1 && tokens[1].before == ':' {
				minutes, tokens = tokens[1].value, tokens[1:]
			}
			if hours > 14 || minutes < 0 || minutes > 59 {
				return nil, false
			}
			if m.Zoned, m.Offset = true, 60*hours+minutes; t.before == '-' {
				m.Offset = -m.Offset
			}
		default:
			return tokens, true
		}
		tokens = tokens[1:]
	}
	return nil, true
}

// month is 0 for a token that names none.
func (t token) month() int {
	for month := time.January; t.value < 0 && month <= time.December; month++ {
		if t.abbreviates(month.String()) {
			return int(month)
		}
	}
	return 0
}

// readDate adds a date of three tokens to the clock in m.
func (m *Moment) readDate(date []token) bool {
	if len(date) != 3 {
		return false
	}
	var ms int64
	if named := slices.IndexFunc(date, func(t token) bool { return t.value < 0 }); named >= 0 {
		month := date[named].month()
		date = slices.Delete(date, named, named+1)
		if len(date[0].text) == 4 {
			slices.Reverse(date)
		}
		ms, m.HasDate = midnight(date[1], month, date[0].value)
	} else if date[1].before != date[2].before || strings.IndexByte("-/._", date[1].before) < 0 {
		return false
	} else if len(date[0].text) == 4 {
		ms, m.HasDate = midnight(date[0], date[1].value, date[2].value)
	} else {
		ms = m.readEitherOrder(date[0].value, date[1].value, date[2])
	}
	m.Ms += ms
	return m.HasDate
}

func (m *Moment) readEitherOrder(first, second int, year token) int64 {
	dayFirst, asDay := midnight(year, second, first)
	monthFirst, asMonth := midnight(year, first, second)
	switch m.HasDate = asDay || asMonth; {
	case !asDay:
		m.Proves = MonthFirst
		return monthFirst
	case !asMonth:
		m.Proves = DayFirst
	case first != second:
		m.Either, m.OtherMs = true, m.Ms+monthFirst
	}
	return dayFirst
}

// midnight reads a year of two digits as one from 1970 to 2069.
func midnight(year token, month, day int) (ms int64, exists bool) {
	y := year.value
	if len(year.text) == 2 && y >= 0 {
		y = 1970 + (y+30)%100
	}
	if y < 1900 || y > 2200 || month < 1 || month > 12 || day < 1 || day > 31 {
		return 0, false
	}
	date := time.Date(y, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date.UnixMilli(), day <= 28 || date.Day() == day
}
