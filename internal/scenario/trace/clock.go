package trace

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

const dayMs = 24 * 60 * 60 * 1000

// unit is what a plain number of time counts.
type unit struct {
	// names are those in options and headers.
	names, words string
	ms           float64
	// dated says that it counts from zero, a time in milliseconds since 1970.
	dated bool
	zero  int64
}

var (
	plainUnits = []unit{
		{names: "ns nanoseconds", words: "nanoseconds", ms: 1e-6}, {names: "us microseconds", words: "microseconds", ms: 1e-3},
		{names: "ms millis milliseconds", words: "milliseconds", ms: 1}, {names: "s sec secs seconds", words: "seconds", ms: 1000},
		{names: "min mins minutes", words: "minutes", ms: 60_000}, {names: "h hours", words: "hours", ms: 3_600_000},
		{names: "days", words: "days", ms: dayMs},
	}
	unixUnits = []unit{
		{words: "Unix time", ms: 1000, dated: true}, {words: "Unix time in milliseconds", ms: 1, dated: true},
		{words: "Unix time in microseconds", ms: 1e-3, dated: true}, {words: "Unix time in nanoseconds", ms: 1e-6, dated: true},
	}
	serialDays = unit{words: "a spreadsheet's days since 30 December 1899", ms: dayMs, dated: true, zero: -25_569 * dayMs}
)

// A spreadsheet's days from 1982 to 2064.
const earliestSerial, latestSerial = 30_000, 60_000

func unitNamed(name string) *unit {
	for i := range plainUnits {
		if name != "" && among(name, plainUnits[i].names) {
			return &plainUnits[i]
		}
	}
	return nil
}

// clock reads a row's times.
type clock struct {
	timed, dated, isLog bool
	// These are columns, or -1.
	time, end, date, day, month, year int
	// unit is nil where times are written out.
	unit *unit
}

var errNoTime = errors.New("it has no time")

// read gives the time in a column, with the row's date if it has none of its own.
func (c *clock) read(row table.Row, column int, d *dates) (ms int64, err error) {
	ms, hasDate, err := d.read(row.Cell(column), c.unit)
	switch {
	case err != nil || hasDate:
		return ms, err
	case c.date >= 0:
		midnight, _, err := d.read(row.Cell(c.date), &serialDays)
		return midnight + ms, err
	case c.day >= 0:
		midnight, err := c.midnight(row)
		return midnight + ms, err
	case c.dated:
		return 0, fmt.Errorf("%q has no date, unlike the other times", clip(row.Cell(column)))
	}
	return ms, nil
}

func (c *clock) midnight(row table.Row) (int64, error) {
	parts := [3]int{1970, 1, 1}
	for i, column := range [3]int{c.year, c.month, c.day} {
		if column < 0 {
			continue
		}
		x, err := cell.Number(row.Cell(column), 0)
		if err != nil || x < 0 || x > 220012 {
			return 0, fmt.Errorf("%q is no year, month or day", clip(row.Cell(column)))
		}
		parts[i] = int(x)
	}
	if parts[1] > 12 {
		parts[0], parts[1] = parts[1]/100, parts[1]%100
	}
	return time.Date(parts[0], time.Month(parts[1]), parts[2], 0, 0, 0, 0, time.UTC).UnixMilli(), nil
}

// dates reads times, and gathers from all files what they show of the order of day and month, and of zones.
type dates struct {
	given, proven cell.DateOrder
	// either is the first date that could be read both ways, and proof the first that could not.
	either, proof string
	// offset is the zone of the earliest time that has one, in minutes.
	offset, earliest int64
	zoned, unzoned   bool
}

func (d *dates) read(text string, u *unit) (ms int64, hasDate bool, err error) {
	if cell.Blank(text) {
		return 0, false, errNoTime
	}
	// A date such as 20210504 is a number too.
	if u != nil && (u != &serialDays || !isDate(text)) {
		if x, err := cell.Number(text, 0); err == nil && math.Abs(x*u.ms) < 1e14 {
			return u.zero + int64(math.Round(x*u.ms)), u.dated, nil
		}
	}
	m, ok := cell.Time(text)
	if !ok {
		return 0, false, fmt.Errorf("%q is no time", clip(text))
	}
	if m.Zoned && (!d.zoned || m.Ms < d.earliest) {
		d.zoned, d.earliest, d.offset = true, m.Ms, int64(m.Offset)
	}
	d.unzoned = d.unzoned || m.HasClock && !m.Zoned
	switch {
	case m.Either && d.given == cell.MonthFirst:
		return m.OtherMs, true, nil
	case m.Either && d.either == "":
		d.either = text
	case m.Proves == "":
	case d.given != "" && m.Proves != d.given:
		return 0, false, fmt.Errorf("%q is not %s", clip(text), d.given)
	case d.proven == "":
		d.proven, d.proof = m.Proves, text
	case d.proven != m.Proves:
		return 0, false, fmt.Errorf("%q is %s, but %q is %s", clip(text), m.Proves, clip(d.proof), d.proven)
	}
	return m.Ms, m.HasDate, nil
}

// settle asks for the order of day and month if no date has shown it.
func (d *dates) settle(n *notes) error {
	if d.either != "" && d.given == "" && d.proven == "" {
		m, _ := cell.Time(d.either)
		day := func(ms int64) string {
			return time.UnixMilli(ms + int64(m.Offset)*60_000).UTC().Format("2 January 2006")
		}
		return question(fmt.Sprintf("is %q on %s or on %s? No date shows whether the day or the month comes first", d.either, day(m.Ms), day(m.OtherMs)),
			importer.Cure{Label: day(m.Ms) + ": day first", Option: "dates", Value: string(cell.DayFirst)},
			importer.Cure{Label: day(m.OtherMs) + ": month first", Option: "dates", Value: string(cell.MonthFirst)})
	}
	if d.proven != "" {
		n.note("Dates were read %s, as %q must be.", d.proven, d.proof)
	}
	if d.zoned && d.unzoned {
		n.add(importer.Note{Warning: true, Text: "Some times have a zone and some have none. Those were taken as UTC."})
	}
	return nil
}
