package trace

import (
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer"
)

// The words that name a user's column, from the surest on. A trip is a user only where no user is named.
var idWords = []string{
	"user subscriber taxi cab vehicle veh car bus bike driver device phone person pedestrian agent client customer individual " +
		"ue u imsi imei mmsi mac plate node object ship vessel participant benutzer fahrzeug 用户 车辆",
	"id",
	"track trajectory traj trip t name",
}

// subjectOf is "taxi" for "Taxi ID", "taxi_no" and "taxiid", and "id" for "ID".
func subjectOf(name string) string {
	subject := strings.Join(importer.Words(name), "")
	for _, suffix := range []string{"identifier", "number", "name", "code", "num", "key", "id", "no", "nr"} {
		if rest, found := strings.CutSuffix(subject, suffix); found && rest != "" {
			return rest
		}
	}
	return subject
}

func (l *layout) namesUser(column int) bool {
	return among(subjectOf(l.columns[column].Name), strings.Join(idWords, " "))
}

// idIn gives 7 for 7.0, and nothing for NaN.
func idIn(text string) string {
	if whole, found := strings.CutSuffix(text, ".0"); found && strings.Trim(whole, "0123456789") == "" {
		return whole
	}
	if text == "NaN" || text == "nan" || text == "NULL" {
		return ""
	}
	return text
}

// findID may find none. Then the file is one user's.
func (l *layout) findID() {
	for _, words := range idWords {
		if l.assign(roleID, func(column int) bool {
			subject := subjectOf(l.columns[column].Name)
			return subject != "" && among(subject, words) && len(l.cells(column)) > 0 && (subject != "id" || !l.numbersRows(column))
		}) {
			return
		}
	}
	if !l.headed {
		// What follows the position is a height, a speed or whether the taxi has a fare, unless it is text.
		position := slices.IndexFunc(l.columns, func(c Column) bool { return c.Role == roleLat || c.Role == roleLon || c.Role == rolePosition })
		l.assign(roleID, func(column int) bool {
			return column < position && !l.most(column, isFraction) && !l.numbersRows(column)
		})
		l.assign(roleID, func(column int) bool { return l.clock.isLog && !l.most(column, isNumber) })
	}
	if l.clock.timed && l.clashes(-1) {
		l.assign(roleID, func(column int) bool {
			return !l.most(column, isFraction) && !l.numbersRows(column) && !l.clashes(column)
		})
	}
	// An id by a name that is not known here still comes first, and repeats.
	l.assign(roleID, func(column int) bool {
		return column == 0 && l.clock.timed && !l.most(column, isFraction) && !l.most(column, isTime) && repeats(l.Rows, column)
	})
}

// clashes reports whether, with this column as the id, many of the first rows put a user in two places at once.
func (l *layout) clashes(id int) bool {
	places, clashes := map[[2]string]string{}, 0
	for _, row := range l.Head {
		key := [2]string{row.Cell(id), l.timeCells(row)}
		place := row.Cell(l.place.first) + " " + row.Cell(l.place.second)
		if other, seen := places[key]; seen && other != place {
			clashes++
		}
		places[key] = place
	}
	return 5*clashes > len(l.Head)
}

func (l *layout) timeCells(row table.Row) string {
	return row.Cell(l.clock.time) + " " + row.Cell(l.clock.date) + " " + row.Cell(l.clock.day)
}

// numbersRows reports whether a column counts the rows of one user's fixes, as a database or pandas
// adds it. Users who are listed by number for one moment after another share their times.
func (l *layout) numbersRows(column int) bool {
	if !l.clock.timed || l.clock.isLog {
		return false
	}
	count, previous, previousTime := 0, 0, ""
	for row, err := range l.Rows {
		number, notWhole := strconv.Atoi(row.Cell(column))
		if err != nil || notWhole != nil || count > 0 && (number != previous+1 || l.timeCells(row) == previousTime) {
			return false
		}
		count, previous, previousTime = count+1, number, l.timeCells(row)
	}
	return count > 2
}
