package importer

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// clock is the columns that say when a row happened: a moment, or a date and a time of day. Each is -1 if absent.
type clock struct{ date, time int }

func (c clock) found() bool { return c.date >= 0 || c.time >= 0 }

func (c clock) uses(column int) bool { return column == c.date || column == c.time }

// of orders the rows. One without a time comes last.
func (c clock) of(row table.Row, monthFirst bool) (sum float64) {
	for _, column := range [...]int{c.date, c.time} {
		if column < 0 {
			continue
		}
		if moment, ok := cell.Time(row.Cell(column)); ok && moment.Either && monthFirst {
			sum += float64(moment.OtherMs)
		} else if ok {
			sum += float64(moment.Ms)
		} else if number, err := cell.Number(row.Cell(column), 0); err == nil {
			sum += number
		} else {
			return math.Inf(1)
		}
	}
	return sum
}

var (
	timeWords = strings.Fields("t ts time timestamp datetime timestep timeslot slot step tick frame epoch sec second seconds utc unixtime began start 时间")
	// recordWords mark the dates of a list's upkeep, not of events.
	recordWords = strings.Fields("created updated modified installed built licensed issued edited expiry expires commissioned install")
	// epoch is Unix time, or a spreadsheet's serial day.
	epoch = regexp.MustCompile(`^(?:1\d{9}(?:\d{3}|\.\d+)?|[34]\d{4}[.,]\d+)$`)
)

func (l *layout) findClock() clock {
	found, numeric := clock{-1, -1}, -1
	for i, c := range l.Columns {
		has := func(list []string) bool {
			return slices.ContainsFunc(Words(c.Name), func(word string) bool { return slices.Contains(list, word) })
		}
		if c.Role != Ignore && c.Role != Keep || l.Kind == Servers && has(recordWords) {
			continue
		}
		holds := func(date, clock bool) bool {
			return l.most(i, func(text string) bool {
				moment, ok := cell.Time(text)
				return ok && moment.HasDate == date && moment.HasClock == clock
			})
		}
		switch {
		case holds(true, true):
			return clock{-1, i}
		case found.date < 0 && holds(true, false):
			found.date = i
		case found.time < 0 && holds(false, true):
			found.time = i
		case numeric < 0 && (has(timeWords) && l.most(i, isNumber) || c.Name == "" && i > 0 && l.most(i, epoch.MatchString)):
			numeric = i
		}
	}
	if !found.found() {
		found.time = numeric
	}
	return found
}

// firstFixes keeps, of each user in a trace, the earliest row. Nil keeps every row.
type firstFixes struct {
	clock      clock
	id         int
	monthFirst bool
	earliest   map[string]fix
	rows       int
}

type fix struct {
	place int
	time  float64
}

// noticeMovement looks for users whose ids repeat over time, and for one user's track, which has no ids.
func (l *layout) noticeMovement(rows table.Rows, c clock) *firstFixes {
	id := l.find(ID)
	if l.Kind != Users || !c.found() {
		return nil
	}
	if id < 0 {
		if l.Movement = l.runsInTime(c); l.Movement {
			l.warn("Its rows follow one another in time, like the fixes of one user's track. Each became a user of its own.")
		}
		return nil
	}
	if l.Movement = c.repeats(rows, id); !l.Movement {
		return nil
	}
	return &firstFixes{clock: c, id: id, monthFirst: l.monthFirst(c), earliest: map[string]fix{}}
}

// noticeMovingServers warns of a trace that is being read as servers.
func (l *layout) noticeMovingServers(rows table.Rows, c clock) {
	if l.Kind != Servers || l.Movement || c.time < 0 || l.options.Merge {
		return
	}
	for i, column := range l.Columns {
		ids := column.Role == ID || column.Role == Ignore && !c.uses(i) && (i == 0 && column.Name == "" || idDoubt(column.Name, Users) == certain)
		if !ids {
			continue
		}
		if l.Movement = c.repeats(rows, i); l.Movement {
			l.warn("The ids in %s repeat over time, so it looks like a trace, whose rows are fixes and not servers.", label(l.Columns, i))
		}
		return
	}
}

// repeats reports whether any id in a column comes at two times.
func (c clock) repeats(rows table.Rows, id int) bool {
	times := map[string]float64{}
	for row, err := range limited(rows) {
		if err != nil || row.Cell(id) == "" {
			continue // reading the rows reports an error
		}
		now := c.of(row, false)
		if before, seen := times[row.Cell(id)]; seen && before != now {
			return true
		}
		times[row.Cell(id)] = now
	}
	return false
}

// runsInTime reports whether the first rows are in order of time, forwards or backwards.
func (l *layout) runsInTime(c clock) bool {
	rising := func(a, b table.Row) int { return cmp.Compare(c.of(a, false), c.of(b, false)) }
	falling := func(a, b table.Row) int { return rising(b, a) }
	return c.time >= 0 && len(l.head) >= 3 && rising(l.head[0], l.head[len(l.head)-1]) != 0 &&
		(slices.IsSortedFunc(l.head, rising) || slices.IsSortedFunc(l.head, falling))
}

// monthFirst takes the reading of dates such as 01/02/2024 under which the first rows span less time.
func (l *layout) monthFirst(c clock) bool {
	span := func(monthFirst bool) float64 {
		first, last := math.Inf(1), math.Inf(-1)
		for _, row := range l.head {
			if at := c.of(row, monthFirst); !math.IsInf(at, 0) {
				first, last = min(first, at), max(last, at)
			}
		}
		return last - first
	}
	return span(true) < span(false)
}

// place says where among count users a row belongs, and whether it is wanted there.
func (f *firstFixes) place(row table.Row, count int) (place int, wanted bool) {
	if f == nil || row.Cell(f.id) == "" {
		return count, true
	}
	f.rows++
	now := f.clock.of(row, f.monthFirst)
	earlier, seen := f.earliest[row.Cell(f.id)]
	if seen && earlier.time <= now {
		return 0, false
	}
	if place = count; seen {
		place = earlier.place
	}
	f.earliest[row.Cell(f.id)] = fix{place, now}
	return place, true
}

func (f *firstFixes) tell(l *layout) {
	if f != nil {
		l.warn("The ids in %s repeat over time, so it is a trace: %d fixes of %s. Each user was placed at its first fix.",
			label(l.Columns, f.id), f.rows, counted(len(f.earliest), "user"))
		l.offer(Cure{Label: "Make a user of every row", Option: "columns", Column: f.id + 1, Value: string(Ignore)})
	}
}
