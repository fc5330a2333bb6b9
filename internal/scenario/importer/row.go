package importer

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

var (
	errOtherKind = errors.New("the row is of the kind that is not wanted")
	errTotals    = errors.New("the row sums up others")
	errFull      = errors.New("a limit is passed")
)

// rowReader turns rows into features. Its columns are -1 where the table has none.
type rowReader struct {
	*layout
	part       *part
	radiusUnit float64

	first, second, id, name, radius, price, enabled, kind int
	list                                                  map[Kind][]int
	resources, kept                                       []int

	// fixes is nil unless the table is a trace.
	fixes  *firstFixes
	totals totals
	// log says that the rows are events, so that those on one position tell of one server.
	log                 bool
	areas, merged       int
	unpriced, oddPrices tally
}

func newRowReader(p *part, l *layout) *rowReader {
	r := &rowReader{
		layout: l, part: p, price: l.find(Price),
		id: l.find(ID), name: l.find(Name), radius: l.find(Radius), enabled: l.find(Enabled), kind: l.find(KindOfRow),
		list: map[Kind][]int{Servers: l.listColumns(Capacity), Users: l.listColumns(Demand)},
	}
	r.first, r.second = l.coordinateColumns()
	if r.radius >= 0 {
		if r.radiusUnit = unitInName(l.Columns[r.radius].Name); r.radiusUnit != 1 {
			l.note("%s was turned into metres.", label(l.Columns, r.radius))
		}
	}
	for i, c := range l.Columns {
		if name, ok := c.Role.resource(); ok {
			r.resources, p.resources = append(r.resources, i), append(p.resources, name)
		} else if c.Role == Keep {
			r.kept = append(r.kept, i)
		}
	}
	p.lines, p.ownExport = map[Kind][]int{}, l.sourceColumn >= 0
	return r
}

func (r *rowReader) add(row table.Row) error {
	if row.Flaw != nil {
		return row.Flaw
	}
	if row.Width() > len(r.Columns) {
		return fmt.Errorf("it has %d cells for %d columns; put quotes around a cell that holds the separator", row.Width(), len(r.Columns))
	}
	kind := r.Kind
	if r.kind >= 0 {
		if kind = kindOfRow(row.Cell(r.kind)); kind == "" && summaryIn(row) != "" {
			return errTotals
		} else if kind == "" {
			return r.badCell(row, r.kind, `is neither "server" nor "user"`)
		}
		if !r.Kind.includes(kind) {
			return errOtherKind
		}
	}
	at, err := r.position(row)
	if r.totals.sumUp(row, at, r.id >= 0 && row.Cell(r.id) == "" || err != nil) || err != nil && summaryIn(row) != "" {
		return errTotals
	}
	if err != nil {
		return err
	}
	amounts, err := r.amounts(row, kind)
	if err != nil {
		return err
	}
	r.totals.add(at)
	if r.part.source == "" {
		r.part.source = r.text(row, r.sourceColumn)
	}
	if kind == Users {
		return r.addUser(row, at, amounts)
	}
	return r.addServer(row, at, amounts)
}

func (r *rowReader) addUser(row table.Row, at orb.Point, demand []float64) error {
	p := r.part
	place, wanted := r.fixes.place(row, len(p.users))
	if !wanted {
		return nil
	}
	user := sim.User{ID: r.text(row, r.id), Name: r.text(row, r.name), Position: at, Demand: demand, Extra: r.properties(row)}
	if place < len(p.users) {
		p.users[place], p.lines[Users][place] = user, row.Line
		return nil
	}
	p.users, p.lines[Users] = append(p.users, user), append(p.lines[Users], row.Line)
	return r.count(0, 1)
}

func (r *rowReader) addServer(row table.Row, at orb.Point, capacity []float64) error {
	p := r.part
	server := sim.Server{ID: r.text(row, r.id), Name: r.text(row, r.name), Position: at, Capacity: capacity}
	if err := r.finishServer(row, &server); err != nil {
		return err
	}
	if p.file.Merge && p.merge(server, r.log) {
		r.merged++
		p.room.extras -= len(server.Extra)
		return nil
	}
	p.servers, p.lines[Servers] = append(p.servers, server), append(p.lines[Servers], row.Line)
	return r.count(1, 0)
}

func (r *rowReader) count(servers, users int) error {
	if r.part.room.take(servers, users) != nil {
		return errFull
	}
	return nil
}

func (r *rowReader) position(row table.Row) (orb.Point, error) {
	a, b, err := r.angles(row, r.first, r.second)
	if err != nil {
		return orb.Point{}, err
	}
	if row.Area || a.Area {
		r.areas++
	}
	switch at := r.point(a, b); {
	case r.Plane && max(math.Abs(at[0]), math.Abs(at[1])) > largestCoordinate:
		return at, fmt.Errorf("%.10g and %.10g are too large for metres on a plane", a.Degrees, b.Degrees)
	case r.Plane:
		return at, nil
	case a.Axis != cell.Unknown && a.Axis == b.Axis:
		return at, errors.New("its compass letters give the same coordinate twice")
	case math.Abs(at.Lon()) > 180:
		return at, fmt.Errorf("longitude %.10g is outside -180 to 180", at.Lon())
	case math.Abs(at.Lat()) > 90:
		return at, fmt.Errorf("latitude %.10g is outside -90 to 90; are the coordinates swapped?", at.Lat())
	default:
		return at, nil
	}
}
