package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

var (
	errOtherKind = errors.New("the row is of the kind that is not wanted")
	errFull      = errors.New("a limit is passed")
)

// rowReader turns rows into features. Its columns are -1 where the table has none.
type rowReader struct {
	*layout
	part *part
	// mark is the decimal mark of the coordinates, or 0.
	mark       byte
	radiusUnit float64

	first, second, id, name, radius, enabled, kind int
	list                                           map[Kind]int
	resources, kept                                []int
}

func newRowReader(p *part, l *layout, mark byte) *rowReader {
	r := &rowReader{
		layout: l, part: p, mark: mark,
		id: l.find(ID), name: l.find(Name), radius: l.find(Radius), enabled: l.find(Enabled), kind: l.find(KindOfRow),
		list: map[Kind]int{Servers: l.find(Capacity), Users: l.find(Demand)},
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
		if kind = kindOfRow(row.Cell(r.kind)); kind == "" {
			return r.badCell(row, r.kind, `is neither "server" nor "user"`)
		}
		if !r.Kind.includes(kind) {
			return errOtherKind
		}
	}
	at, err := r.position(row)
	if err != nil {
		return err
	}
	amounts, err := r.amounts(row, kind)
	if err != nil {
		return err
	}
	p, servers, users := r.part, 0, 0
	if kind == Users {
		p.users, users = append(p.users, sim.User{
			ID: r.text(row, r.id), Name: r.text(row, r.name), Position: at, Demand: amounts, Extra: r.properties(row),
		}), 1
	} else {
		server := sim.Server{ID: r.text(row, r.id), Name: r.text(row, r.name), Position: at, Capacity: amounts}
		if err := r.finishServer(row, &server); err != nil {
			return err
		}
		p.servers, servers = append(p.servers, server), 1
	}
	p.lines[kind] = append(p.lines[kind], row.Line)
	if p.source == "" {
		p.source = r.text(row, r.sourceColumn)
	}
	if p.room.take(servers, users) != nil {
		return errFull
	}
	return nil
}

func (r *rowReader) position(row table.Row) (orb.Point, error) {
	a, b, err := r.angles(row, r.first, r.second)
	if err != nil {
		return orb.Point{}, err
	}
	switch at := r.point(a, b); {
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

func (r *rowReader) finishServer(row table.Row, s *sim.Server) (err error) {
	s.Radius = absent
	if text := row.Cell(r.radius); !cell.Blank(text) {
		s.Radius, err = cell.Length(text, r.markOf(text), r.radiusUnit)
		if err := r.checkAmounts(row, r.radius, err, s.Radius); err != nil {
			return err
		}
	}
	if text := row.Cell(r.enabled); !cell.Blank(text) {
		enabled, ok := cell.Truth(text)
		if !ok {
			return r.badCell(row, r.enabled, "is neither true nor false")
		}
		s.Off = !enabled
	}
	s.Extra = r.properties(row)
	return nil
}

var thousandsByPoint = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// markOf allows for xlsx and JSON, which store numbers with a point whatever the text beside them has.
// Among decimal commas, 1.200 is text, as no stored number ends in 0, but 1.234 could be either.
func (r *rowReader) markOf(text string) byte {
	switch {
	case r.Format == "text" || strings.Contains(text, ","):
		return r.mark
	case r.mark != ',' || !thousandsByPoint.MatchString(text):
		return '.'
	case strings.HasSuffix(text, "0"):
		return ','
	}
	return cell.InDoubt
}

// amounts is nil if the row gives none.
func (r *rowReader) amounts(row table.Row, kind Kind) (amounts []float64, err error) {
	if text := row.Cell(r.list[kind]); !cell.Blank(text) {
		amounts, err = cell.List(text, r.markOf(text), limits.Resources)
		return amounts, r.checkAmounts(row, r.list[kind], err, amounts...)
	}
	if len(r.resources) == 0 {
		return nil, nil
	}
	amounts = make([]float64, len(r.resources))
	for k, column := range r.resources {
		amounts[k] = absent
		if text := row.Cell(column); !cell.Blank(text) {
			amounts[k], err = cell.Number(text, r.markOf(text))
			if err := r.checkAmounts(row, column, err, amounts[k]); err != nil {
				return nil, err
			}
		}
	}
	return amounts, nil
}

func (r *rowReader) checkAmounts(row table.Row, column int, err error, amounts ...float64) error {
	if err != nil {
		return r.badCell(row, column, err.Error())
	}
	for _, x := range amounts {
		if x < 0 {
			return r.badCell(row, column, "is negative")
		}
		if math.IsInf(x, 0) {
			return r.badCell(row, column, "is too large")
		}
	}
	return nil
}
