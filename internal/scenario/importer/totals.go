package importer

import (
	"math"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
)

// summaries gives, for the labels that spreadsheets put below a table, whether they are of a "sum" or a "mean".
var summaries = func() map[string]string {
	all := map[string]string{}
	for kind, labels := range map[string]string{
		"sum":  "total totals grandtotal subtotal sum summe gesamt gesamtergebnis ergebnis totale totaal totalgénéral somme suma итого всего 合计 总计 合計 총계 합계",
		"mean": "average avg mean mittelwert durchschnitt moyenne promedio среднее 平均 平均值",
	} {
		for label := range strings.FieldsSeq(labels) {
			all[strings.Join(Words(label), "")] = kind
		}
	}
	return all
}()

// summaryIn finds such a label in a row, also as the first or last of a few words, as in "North Total".
func summaryIn(row table.Row) string {
	for _, text := range row.Cells {
		if words := Words(text); len(words) > 0 && len(words) <= 3 {
			for _, label := range [...]string{strings.Join(words, ""), words[0], words[len(words)-1]} {
				if kind := summaries[label]; kind != "" {
					return kind
				}
			}
		}
	}
	return ""
}

// totals knows a row that sums up those above it by its coordinates, so that a filling station named Total stays a site.
type totals struct {
	// all has every row so far, and group those since the last total.
	all, group running
}

type running struct {
	sum   orb.Point
	count float64
}

func (t *totals) add(at orb.Point) {
	for _, r := range [...]*running{&t.all, &t.group} {
		r.sum, r.count = orb.Point{r.sum[0] + at[0], r.sum[1] + at[1]}, r.count+1
	}
}

// sumUp judges a row. One that is odd, as it has no id or is not on Earth, needs no label to be a sum.
func (t *totals) sumUp(row table.Row, at orb.Point, odd bool) bool {
	near := func(r running, divisor, tolerance float64) bool {
		return math.Abs(r.sum[0]/divisor-at[0]) <= tolerance && math.Abs(r.sum[1]/divisor-at[1]) <= tolerance
	}
	const asShown, asStored = 0.006, 1e-4
	for _, r := range [...]running{t.all, t.group} {
		isSum := r.count > 1 && near(r, 1, asShown) && (odd || summaryIn(row) == "sum") || r.count == 1 && near(r, 1, 0) && summaryIn(row) == "sum"
		if isSum || r.count > 1 && near(r, r.count, asStored) && summaryIn(row) == "mean" {
			t.group = running{}
			return true
		}
	}
	return false
}
