package trace

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

const (
	timeWords  = "time timestamp datetime ts t epoch unix unixtime utc when seconds secs sec ms millis step timestep tick frame slot zeit zeitstempel uhrzeit heure 时间"
	startWords = "start starttime started began begin begintime from since connected 开始时间"
	endWords   = "end endtime ended stop stoptime stopped finish finished until to disconnected 结束时间"
	dateWords  = "date day datum fecha 日期"
)

func written(test func(cell.Moment) bool) func(string) bool {
	return func(text string) bool {
		m, ok := cell.Time(text)
		return ok && test(m)
	}
}

var (
	isTime  = written(func(cell.Moment) bool { return true })
	isClock = written(func(m cell.Moment) bool { return m.HasClock })
	isDate  = written(func(m cell.Moment) bool { return m.HasDate })
)

// findWrittenTimes finds the columns of dates and clocks. A spreadsheet leaves out the clock at midnight.
func (l *layout) findWrittenTimes() {
	hasClock := func(column int) bool { return l.most(column, isTime) && slices.ContainsFunc(l.cells(column), isClock) }
	isEnd, isStart := l.named(endWords), l.named(startWords)
	l.assign(roleTime, func(column int) bool { return hasClock(column) && isStart(column) })
	l.assign(roleTime, func(column int) bool { return hasClock(column) && !isEnd(column) && l.named(timeWords)(column) })
	if l.assign(roleTime, func(column int) bool { return hasClock(column) && !isEnd(column) }) {
		start := l.column(roleTime)
		l.assign(roleEnd, func(column int) bool {
			// Without names, it is the next column if that is of the same kind.
			return hasClock(column) && (isEnd(column) || !l.headed && column == start+1 && l.most(column, isDate) == l.most(start, isDate))
		})
	}
	if time := l.column(roleTime); time < 0 || !l.most(time, isDate) {
		l.assign(roleDate, func(column int) bool {
			return l.most(column, isDate) && !hasClock(column) && (l.named(dateWords)(column) || !l.most(column, isNumber))
		})
	}
}

// findClock settles how times are read. Plain numbers are times by their column's name, or by their size.
func (l *layout) findClock() error {
	isEnd := l.named(endWords)
	numbers := func(column int) bool { return l.most(column, isNumber) }
	for _, words := range []string{startWords, "time timestamp datetime", timeWords} {
		l.assign(roleTime, func(column int) bool { return l.named(words)(column) && !isEnd(column) && numbers(column) })
	}
	// An id can be as large as a Unix time, but it comes first.
	for last := len(l.columns) - 1; last >= 0; last-- {
		l.assign(roleTime, func(column int) bool {
			return column == last && numbers(column) && l.unitBySize(column).dated &&
				(!l.headed || l.named(dateWords)(column) || l.unitBySize(column) != &serialDays && !l.namesUser(column) && l.column(roleDate) < 0)
		})
	}
	if date := l.column(roleDate); date >= 0 && l.column(roleTime) < 0 {
		l.columns[date].Role = roleTime
	}
	c := &l.clock
	if c.time = l.column(roleTime); c.time < 0 {
		*c = clock{time: -1, end: -1, date: -1, day: -1}
		return l.checkUntimed()
	}
	if c.timed = true; numbers(c.time) && !l.most(c.time, isTime) {
		c.unit = l.unitOf(c.time)
		l.assign(roleEnd, func(column int) bool { return isEnd(column) && numbers(column) })
		l.notes.note("Times were read as %s.", c.unit.words)
	}
	if c.dated = l.most(c.time, isDate) || c.unit != nil && c.unit.dated; !c.dated {
		l.findDate()
	}
	c.end, c.date, c.day, c.month, c.year = l.column(roleEnd), l.column(roleDate), l.column(roleDay), l.column(roleMonth), l.column(roleYear)
	c.isLog, c.dated = c.end >= 0, c.dated || c.date >= 0 || c.day >= 0 && (c.year >= 0 || c.month >= 0 && l.most(c.month, between(190001, 220012)))
	return nil
}

// findDate also knows the Shanghai Telecom log's month 201406 and date 15.
func (l *layout) findDate() {
	holds := func(words string, test func(string) bool) func(int) bool {
		return func(column int) bool { return l.named(words)(column) && l.most(column, test) }
	}
	if !l.assign(roleDate, holds(dateWords, between(earliestSerial, latestSerial))) && l.assign(roleDay, holds(dateWords+" data", between(0, 366))) {
		l.assign(roleMonth, holds("month", isNumber))
		l.assign(roleYear, holds("year", between(1900, 2200)))
	}
}

func between(low, high float64) func(string) bool {
	return func(text string) bool {
		x, err := cell.Number(text, 0)
		return err == nil && x >= low && x <= high
	}
}

// checkUntimed lets a table without times pass as a walk only if no column could be its times.
func (l *layout) checkUntimed() error {
	if slices.Contains(l.declined, roleTime) {
		return nil
	}
	for i, column := range l.columns {
		switch {
		case column.Role != "":
		case l.named(timeWords + " " + dateWords + " " + startWords)(i):
			return fmt.Errorf("line %d: %s holds %q, which is no time that is known here; write it as 2021-05-04 08:00:00", l.Head[0].Line, l.label(i), column.Sample)
		case !l.headed && len(l.columns) > 3:
			return fmt.Errorf("%w: no column is clearly a time, among %s; give one the role time", errNoTrace, l.labels())
		}
	}
	return nil
}

func (l *layout) unitOf(column int) *unit {
	bySize := l.unitBySize(column)
	named := unitNamed(l.options.Unit)
	for _, word := range importer.Words(l.columns[column].Name) {
		if named == nil && !bySize.dated {
			named = unitNamed(word)
		}
	}
	if named == nil || named.ms == bySize.ms {
		return bySize
	}
	return named
}

// unitBySize knows Unix times from 1989 to 2096 in any unit, and a spreadsheet's days. All else is seconds.
func (l *layout) unitBySize(column int) *unit {
	for i := range unixUnits {
		if l.most(column, between(6e11/unixUnits[i].ms, 4e12/unixUnits[i].ms)) {
			return &unixUnits[i]
		}
	}
	// A clock's seconds make five decimals or more of a day. Simulators count their seconds more roundly.
	fine := slices.ContainsFunc(l.cells(column), func(text string) bool {
		mark := strings.LastIndexAny(text, ".,")
		return mark >= 0 && len(text)-mark > 5
	})
	switch inSheet := l.Format == "xlsx"; {
	case l.most(column, between(earliestSerial, latestSerial)) && (fine || inSheet && l.most(column, isDecimal)):
		return &serialDays
	case inSheet && fine && l.most(column, between(0, math.Nextafter(1, 0))):
		return unitNamed("days")
	}
	return unitNamed("s")
}
