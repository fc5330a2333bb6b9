package importer

import (
	"encoding/json"
	"math"
	"regexp"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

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
	r.addPrice(row, s)
	return nil
}

// addPrice keeps a cell that is no price as text, as a scenario does: it stands in the way only of questions about prices.
func (r *rowReader) addPrice(row table.Row, s *sim.Server) {
	text := row.Cell(r.price)
	if r.price < 0 {
		return
	}
	if cell.Blank(text) {
		r.unpriced.add("%d", row.Line)
		return
	}
	price, err := cell.Money(text, r.markOf(text))
	value := rawjson.AppendFloat(nil, price)
	if err != nil || price < 0 {
		value = rawjson.AppendString(nil, text)
		r.oddPrices.add("%d", row.Line)
	}
	if s.Extra == nil {
		s.Extra = map[string]json.RawMessage{}
	}
	s.Extra["price"] = value
	r.part.room.extras++
}

var thousandsByPoint = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// markOf allows for xlsx and JSON, which store numbers with a point whatever the text beside them has.
// Among decimal commas, 1.200 is text, as no stored number ends in 0, but 1.234 could be either.
func (l *layout) markOf(text string) byte {
	switch {
	case l.Format == "text" || strings.Contains(text, ","):
		return l.mark
	case l.mark != ',' || !thousandsByPoint.MatchString(text):
		return '.'
	case strings.HasSuffix(text, "0"):
		return ','
	}
	return cell.InDoubt
}

// amounts is nil if the row gives none.
func (r *rowReader) amounts(row table.Row, kind Kind) (amounts []float64, err error) {
	columns := r.resources
	if list := r.list[kind]; len(list) > 1 {
		columns = list
	} else if len(list) == 1 && !cell.Blank(row.Cell(list[0])) {
		text := row.Cell(list[0])
		amounts, err = cell.List(text, r.markOf(text), limits.Resources)
		return amounts, r.checkAmounts(row, list[0], err, amounts...)
	}
	if len(columns) == 0 {
		return nil, nil
	}
	amounts = make([]float64, len(columns))
	for k, column := range columns {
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
