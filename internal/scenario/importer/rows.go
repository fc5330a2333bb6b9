package importer

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/base/table"
)

// room counts what all files together have brought, to stop at a limit before it takes the memory.
type room struct {
	settings               Settings
	servers, users, extras int
	// stacks finds the first server on each position, in the files that are merged.
	stacks map[orb.Point]*stack
}

func (r *room) take(servers, users int) error {
	r.servers, r.users = r.servers+servers, r.users+users
	mostServers, mostUsers := cmp.Or(r.settings.MostServers, limits.Servers), cmp.Or(r.settings.MostUsers, limits.Users)
	switch {
	case r.servers > mostServers:
		return fmt.Errorf("there are more than %d servers, which is the limit here; cut the file down to your area", mostServers)
	case r.users > mostUsers:
		return fmt.Errorf("there are more than %d users, which is the limit here; cut the file down to your area", mostUsers)
	case r.extras > limits.ExtraProperties:
		return fmt.Errorf("more than %d cells are kept as properties, which is the limit; keep fewer columns", limits.ExtraProperties)
	}
	return nil
}

func limited(rows table.Rows) table.Rows {
	return func(yield func(table.Row, error) bool) {
		count := 0
		for row, err := range rows {
			if count++; count > limits.Rows {
				err = fmt.Errorf("the table has more than %d rows, which is the limit", limits.Rows)
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

// readTable makes features of the rows.
func (p *part) readTable(t *Table) error {
	l := &layout{Report: p.report, options: p.file.Options, head: t.Head}
	if l.Plane = p.file.Plane; len(t.Head) == 0 {
		return errors.New("it has no rows of points")
	}
	if err := l.understand(t.Names); err != nil {
		return err
	}
	clock := l.findClock()
	l.settleID(t.Rows, clock)
	fixes := l.noticeMovement(t.Rows, clock)
	l.settleUnused()
	if err := l.surveyPositions(t.Rows); err != nil {
		return err
	}
	reader := newRowReader(p, l)
	reader.fixes, reader.log = fixes, clock.found() && reader.id < 0
	bad, err := reader.addAll(t)
	l.Servers, l.Users = len(p.servers), len(p.users)
	reader.tell()
	l.noticeMovingServers(t.Rows, clock)
	return cmp.Or(err, p.judgeBadRows(bad, reader.merged))
}

func (r *rowReader) addAll(t *Table) (bad tally, err error) {
	var asides, totals tally
	otherKind := 0
	for row, err := range t.Rows {
		if err != nil {
			return bad, err
		}
		switch err := r.add(row); {
		case err == nil:
		case errors.Is(err, errOtherKind):
			otherKind++
		case errors.Is(err, errFull):
			return bad, r.part.room.take(0, 0)
		case errors.Is(err, errTotals):
			totals.add("%d", row.Line)
		case isComment(row, len(t.Names)) || slices.Equal(row.Cells, t.Names):
			asides.add("%d", row.Line)
		default:
			bad.add("line %d: %v", row.Line, err)
		}
	}
	if totals.count > 0 {
		r.warn("%s of totals or averages %s left out: line %s.", counted(totals.count, "row"), wasOrWere(totals.count), &totals)
	}
	if asides.count > 0 {
		r.note("Comments and repeated headers were skipped: line %s.", &asides)
	}
	if otherKind > 0 {
		r.note("Only the %s were taken, not the other %s.", r.Kind, counted(otherKind, "row"))
	}
	return bad, nil
}

// tell notes what the rows that were read have shown.
func (r *rowReader) tell() {
	if r.areas > 0 {
		r.note("%s %s drawn as a polygon; the centre of each area was taken.", counted(r.areas, "feature"), wasOrWere(r.areas))
	}
	if r.unpriced.count > 0 {
		r.warn("A server without a price costs 1: line %s.", &r.unpriced)
	}
	if r.oddPrices.count > 0 {
		r.warn("A price that is negative or not a plain number was kept as text, and stops questions about prices: line %s.", &r.oddPrices)
	}
	r.fixes.tell(r.layout)
	r.part.tellStacks(r.merged, r.log)
}

// isComment is asked only of rows that cannot be read. A full row that starts with # may have an id such as #12.
func isComment(row table.Row, columns int) bool {
	first := row.Cell(0)
	return strings.HasPrefix(first, "```") || strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "#") && row.Width() == 1 && columns > 1
}

func (p *part) judgeBadRows(bad tally, merged int) error {
	good := len(p.servers) + len(p.users) + merged
	lines := strings.Join(bad.first, "\n")
	if more := bad.count - len(bad.first); more > 0 {
		lines += fmt.Sprintf("\nand %d more", more)
	}
	switch {
	case bad.count == 0 && good == 0:
		return fmt.Errorf("it holds no %s", strings.Replace(string(p.report.Kind), string(Both), "points", 1))
	case bad.count == 0:
		return nil
	case p.file.SkipBadRows && good > 0:
		p.report.warn("%s %s skipped:\n%s", counted(bad.count, "bad row"), wasOrWere(bad.count), lines)
		return nil
	}
	problem := &Problem{Message: lines}
	if bad.count > 1 {
		problem.Message = fmt.Sprintf("%d rows cannot be read:\n%s", bad.count, lines)
	}
	if good > 0 {
		problem.Cures = []Cure{{Label: "Skip " + counted(bad.count, "bad row"), Option: "skipBadRows"}}
	}
	return problem
}

// absent marks a radius or an amount that the file does not give.
var absent = math.NaN()

// text copies a cell, so that the scenario does not keep the whole file in memory.
func (l *layout) text(row table.Row, column int) string {
	if l.Format == "text" {
		return strings.Clone(csvsafe.Restore(row.Cell(column)))
	}
	return row.Cell(column)
}

// properties keeps a cell as a number only if that changes none of its digits, as it would of "007".
func (r *rowReader) properties(row table.Row) (kept map[string]json.RawMessage) {
	for _, column := range r.kept {
		text := r.text(row, column)
		if text == "" {
			continue
		}
		value := rawjson.AppendString(nil, text)
		if x, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(x) < 1e15 && string(rawjson.AppendFloat(nil, x)) == text {
			value = []byte(text)
		}
		if kept == nil {
			kept = map[string]json.RawMessage{}
		}
		name := r.Columns[column].Name
		if name == "" || kept[name] != nil {
			name = cmp.Or(name, "column") + "_" + strconv.Itoa(column+1)
		}
		kept[name] = value
	}
	r.part.room.extras += len(kept)
	return kept
}
