package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
)

// idOwners are the things that have ids, beyond the words that tell a file's kind.
var idOwners = map[Kind][]string{
	Servers: strings.Fields("bs bts basestation edgeserver edgenode fognode cell enb enodeb gnb ap accesspoint hotspot rsu cloudlet gateway host 基站"),
	Users:   strings.Fields("taxi cab vehicle veh car bus bike driver subscriber mobile phone pedestrian agent imsi track trajectory 用户 车辆"),
}

var (
	idSuffix = regexp.MustCompile(`^(.*?)(?:ids?|identifier|no|nr|num|number|code|key|ref|编号|番号)$`)
	// plainIDs belong to nothing in particular.
	plainIDs = strings.Fields("objectid fid gid oid osmid ogcfid guid recordid rowid ref 编号 番号 kennung")
)

// idDoubt says how likely a name that [guessRole] passes over is that of ids: certain for "BaseStationId"
// or "taxi" in a table of that kind, likely for "OBJECTID", possible for any other "id", else remote.
func idDoubt(name string, kind Kind) int {
	words := Words(name)
	joinedUp := strings.Join(words, "")
	owner := strings.TrimPrefix(joinedUp, "id")
	if match := idSuffix.FindStringSubmatch(joinedUp); match != nil {
		owner = match[1]
	}
	hasID := slices.Contains(words, "id")
	for _, k := range [...]Kind{Servers, Users} {
		owns := func(word string) bool {
			return slices.Contains(ownerWords[k], word) || slices.Contains(idOwners[k], word)
		}
		// A plural, such as "users", heads a count.
		plural := owner == joinedUp && len(owner) > 3 && (strings.HasSuffix(owner, "s") || owner == "people")
		if owns(owner) && !plural || hasID && slices.ContainsFunc(words, owns) {
			if kind.includes(k) {
				return certain
			}
			return remote
		}
	}
	switch {
	case slices.Contains(plainIDs, joinedUp):
		return likely
	case hasID:
		return possible
	}
	return remote
}

// settleID looks further for ids, and takes a column only if its values bear the name out:
// they are all different, or they are those of users over time.
func (l *layout) settleID(rows table.Rows, clock clock) {
	if l.find(ID) >= 0 {
		return
	}
	const mostTried = 4 // each takes a pass over the rows
	tried := 0
	for doubt := certain; doubt < remote; doubt++ {
		for i, c := range l.Columns {
			if l.chosen[i] || c.Role != Ignore || clock.uses(i) || l.idDoubtOf(i, clock) != doubt || tried == mostTried {
				continue
			}
			tried++
			if l.Kind == Users && clock.found() && doubt == certain || l.distinct(rows, i) {
				l.Columns[i].Role = ID
				return
			}
		}
	}
}

// idDoubtOf also takes the first column of a table that has times and no header, as T-Drive's and Rome's.
func (l *layout) idDoubtOf(column int, clock clock) int {
	name := l.Columns[column].Name
	switch {
	case l.most(column, hasFraction) || !l.most(column, func(text string) bool { return text != "" }):
		return remote
	case name == "" && l.Header == 0 && column == 0 && clock.found():
		return certain
	}
	return idDoubt(name, l.Kind)
}

// hasFraction is false of 7.0, as pandas writes whole numbers in a column with gaps.
func hasFraction(text string) bool { return isDecimal(text) && !strings.HasSuffix(text, ".0") }

// distinct reports whether no value comes twice in one kind. Servers that are merged may repeat theirs in one place.
func (l *layout) distinct(rows table.Rows, column int) bool {
	first, second := l.coordinateColumns()
	kind, places := l.find(KindOfRow), map[[2]string][2]string{}
	for row, err := range limited(rows) {
		if err != nil || row.Cell(column) == "" || row.Cell(column) == l.Columns[column].Name {
			continue // reading the rows reports an error
		}
		key, place := [2]string{string(kindOfRow(row.Cell(kind))), row.Cell(column)}, [2]string{row.Cell(first), row.Cell(second)}
		if earlier, seen := places[key]; seen && (earlier != place || !l.options.Merge || l.Kind != Servers) {
			return false
		}
		places[key] = place
	}
	return true
}
